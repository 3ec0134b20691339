// Which files are Emacs Lisp's, and which of them are a package's own.

import { basename, join } from "node:path";
import { lookUp } from "../../files/paths.js";
import type { SourceTree } from "../../sources/tree.js";
import type { Files } from "../language.js";

/** Emacs keeps an old copy of its autoloads to boot from, which lists names that are gone. */
const STALE_AUTOLOADS = /(?:^|[\\/])ldefs-boot\.el(\.gz)?$/;
const TEST_FILE = /^tests?(?:-.*)?\.el$|-tests?(?:-helpers?)?\.el$/;
const GENERATED = /(?:-autoloads|-pkg|loaddefs)\.el$/;
const PACKAGE_MARKERS = ["Eask", "Cask", "Eldev"];

export function isLisp(path: string): boolean {
  return /\.el(\.gz)?$/i.test(path) && !STALE_AUTOLOADS.test(path);
}

export function isC(path: string): boolean {
  return /\.(c|h|m|cc)$/i.test(path);
}

export function isAutoloads(path: string): boolean {
  return path.includes("loaddefs");
}

/** The name by which Emacs loads a file. */
export function libraryOf(path: string): string {
  return path.replace(/^.*[\\/]|\.el(\.gz)?$/gi, "");
}

/** A library may be about tests, and be named so, without holding any. */
function isLibraryAboutTests(path: string, tree: SourceTree): boolean {
  try {
    const text = tree.read(path).toString("latin1");
    return /^\(def(?:custom|group) /m.test(text) && !/^\((?:ert-deftest|describe) /m.test(text);
  } catch {
    return false;
  }
}

export const files: Files = {
  extensions: ["el", "elc", "eln"],
  owns: (path) => isLisp(path) || isC(path),
  isPackage: (folder) => PACKAGE_MARKERS.some((name) => lookUp(join(folder, name))),
  isTestOrBuilt: (path) => TEST_FILE.test(basename(path)) || GENERATED.test(path),
  choose({ root, paths, tree }) {
    const project = basename(root).replace(/^emacs-|[.-]el$/g, "");
    const isOwn = (path: string): boolean =>
      basename(path) === `${project}.el` ||
      (TEST_FILE.test(basename(path)) ? isLibraryAboutTests(path, tree) : !GENERATED.test(path));
    const lisp = paths.filter((path) => isLisp(path) && isOwn(path));
    // C counts beside Lisp: it holds Emacs's primitives, or a package's module.
    return lisp.length > 0 ? [...lisp, ...paths.filter(isC)] : [];
  },
};
