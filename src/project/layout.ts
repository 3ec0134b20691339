// Finds a project's root, and tells its own files from its tests and from the code of others.

import { basename, dirname, join } from "node:path";
import { formatNameOf } from "../files/extensions.js";
import { ignoreTest, repositoryRoot } from "../files/git.js";
import { isInside, lookUp, relativePath, upwards } from "../files/paths.js";
import { readBytes } from "../files/stored-text.js";
import { walk } from "../files/walk.js";
import type { Language } from "../languages/emacs-lisp/files.js";
import { languageOf } from "../languages/emacs-lisp/files.js";
import { manifestAbove } from "../languages/typescript/sources/manifest.js";
import { words } from "../util/collections.js";

const TEST_FOLDERS = words(
  "test tests testing t spec specs __tests__ __mocks__ e2e fixture fixtures __fixtures__ testdata test-data features",
);
const OTHERS_FOLDERS = words(
  "vendor vendored third_party third-party thirdparty 3rdparty external extern deps elpa straight quelpa",
);
/** Beside a TypeScript library, these hold programs that use it. */
const SCRIPT_USERS = words(
  "example examples demo demos sample samples docs doc website site scripts bench benchmark benchmarks playground dist build coverage",
);
const TEST_FILE =
  /^tests?(?:-.*)?\.el$|-tests?(?:-helpers?)?\.el$|\.(?:test|spec|bench|test-d|config|stories)\.[cm]?[jt]sx?$/;
const GENERATED_LISP = /(?:-autoloads|-pkg|loaddefs)\.el$/;
const PACKAGE_MARKERS = ["Eask", "Cask", "Eldev"];

export interface Project {
  root: string;
  /** All are real paths. */
  documents: string[];
  sources: string[];
  /** Every source file that was seen, chosen or not. */
  candidates: string[];
  /** The folders of tests and of others' code that were left out. */
  leftOut: string[];
}

/** The nearest package, or else the repository. */
export function projectRoot(cwd: string): string {
  const repository = repositoryRoot(cwd);
  const folders = upwards(cwd).filter((folder) => repository === undefined || isInside(repository, folder));
  const isPackage = (folder: string): boolean => {
    const manifest = lookUp(join(folder, "package.json")) && manifestAbove(folder);
    return (
      (manifest?.name !== undefined && !manifest.private) || PACKAGE_MARKERS.some((name) => lookUp(join(folder, name)))
    );
  };
  return folders.find(isPackage) ?? repository ?? cwd;
}

function isLeftOut(folder: string): boolean {
  const name = basename(folder).toLowerCase();
  // Under `src`, a folder of features is the program's own.
  if (name === "features") return !!lookUp(join(folder, "step-definitions")) || !!lookUp(join(folder, "support"));
  return TEST_FOLDERS.has(name) || OTHERS_FOLDERS.has(name) || /-tests?$/.test(name) || !!lookUp(join(folder, ".git"));
}

/** Judges a file by its path alone, since it may be gone. */
export function isTestOrVendored(root: string, path: string): boolean {
  const folders = upwards(dirname(path)).filter((folder) => folder !== root && isInside(root, folder));
  return TEST_FILE.test(basename(path)) || GENERATED_LISP.test(path) || folders.some(isLeftOut);
}

/** A library may be about tests, and be named so, without holding any. */
function isLibraryAboutTests(path: string): boolean {
  try {
    const text = readBytes(path).toString("latin1");
    return /^\(def(?:custom|group) /m.test(text) && !/^\((?:ert-deftest|describe) /m.test(text);
  } catch {
    return false;
  }
}

function ownSources(root: string, paths: string[]): string[] {
  const project = basename(root).replace(/^emacs-|[.-]el$/g, "");
  const isOwn = (path: string): boolean =>
    basename(path) === `${project}.el` ||
    (TEST_FILE.test(basename(path)) ? isLibraryAboutTests(path) : !GENERATED_LISP.test(path));
  const inLanguage = (language: Language): string[] => paths.filter((path) => languageOf(path) === language);
  const lisp = inLanguage("lisp").filter(isOwn);
  const isLibrary = lisp.length === 0 || manifestAbove(root)?.private === false;
  const scripts = inLanguage("typescript").filter(
    (path) =>
      isLibrary &&
      isOwn(path) &&
      !relativePath(root, dirname(path))
        .split("/")
        .some((name) => SCRIPT_USERS.has(name)),
  );
  // Beside TypeScript, JavaScript is built or is tooling. Alone or with typings, it counts if it is published.
  const typed = scripts.filter((path) => /tsx?$/.test(path));
  const isPublished = manifestAbove(root)?.name !== undefined && lisp.length === 0;
  // C counts beside Lisp: it holds Emacs's primitives, or a package's module.
  return [
    ...lisp,
    ...(lisp.length > 0 ? inLanguage("c") : []),
    ...(typed.every((path) => /\.d\.[cm]?ts$/.test(path)) && isPublished ? scripts : typed),
  ];
}

export async function findProject(root: string): Promise<Project> {
  const ignores = await ignoreTest(root, root);
  const all = (await walk(".", root)).entries.filter(({ isLink }) => !isLink).map(({ path }) => path);
  const verdicts = new Map<string, string | undefined>([[root, undefined]]);
  const leftOutAbove = (folder: string): string | undefined => {
    if (!verdicts.has(folder))
      verdicts.set(folder, leftOutAbove(dirname(folder)) ?? (isLeftOut(folder) ? folder : undefined));
    return verdicts.get(folder);
  };
  const counted = all.filter((path) => (formatNameOf(path) || languageOf(path)) && !ignores(path));
  const own = counted.filter((path) => leftOutAbove(dirname(path)) === undefined);
  return {
    root,
    documents: own.filter(formatNameOf),
    sources: ownSources(root, own),
    candidates: all.filter(languageOf),
    leftOut: [...new Set(counted.flatMap((path) => leftOutAbove(dirname(path)) ?? []))],
  };
}

/** The chosen files as few folders, globs and names, from the root. */
export function summarize(root: string, chosen: readonly string[], candidates: readonly string[]): string[] {
  const wanted = new Set(chosen);
  const unwanted = candidates.filter((path) => !wanted.has(path));
  const nameOf = (path: string): string => {
    const folder = upwards(dirname(path)).findLast(
      (each) => isInside(root, each) && each !== root && !unwanted.some((other) => isInside(each, other)),
    );
    if (folder) return relativePath(root, folder);
    const extension = /\.[^/\\]*$/.exec(basename(path))?.[0] ?? "";
    const isLike = (other: string): boolean => dirname(other) === dirname(path) && other.endsWith(extension);
    const asGlob = chosen.filter(isLike).length > 2 && !unwanted.some(isLike);
    return relativePath(root, asGlob ? join(dirname(path), `*${extension}`) : path);
  };
  return [...new Set(chosen.map(nameOf))];
}
