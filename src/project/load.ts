// Finds the source files, and makes the index of them.

import { basename, join, resolve, sep } from "node:path";
import type { Segment } from "../api/segment.js";
import { ApiIndex } from "../api/symbol-index.js";
import { lookUp, relativePath } from "../files/paths.js";
import { portablePath, walk } from "../files/walk.js";
import { languageOf, libraryOf } from "../languages/emacs-lisp/files.js";
import type { Installation } from "../languages/emacs-lisp/sources/installation.js";
import { locateEmacs } from "../languages/emacs-lisp/sources/installation.js";
import { Typings } from "../languages/typescript/sources/typings.js";
import type { FileError } from "../public-types.js";
import type { SourceFile } from "../sources/read-source.js";
import { readSourceText } from "../sources/read-source.js";
import type { Indexing } from "../sources/threads.js";
import { indexGroups } from "../sources/threads.js";
import { causeOf, InputError } from "../util/errors.js";

export interface SourceRequest extends Indexing {
  sources: readonly string[];
  /** Whether the sources were found, and not named. */
  discovered?: boolean;
  emacs: boolean;
  /** Whether key bindings are read too. */
  withKeymaps?: boolean;
  cwd: string;
}

export interface LoadedApi {
  api: ApiIndex;
  /** Sources that cannot be read: those that were asked for by name, and the others. */
  errors: FileError[];
  broken: FileError[];
  /** The real paths of the project's sources. */
  paths: string[];
}

export async function listSources(given: string, cwd: string): Promise<string[]> {
  const argument = portablePath(given, cwd);
  const named = lookUp(resolve(cwd, argument));
  const paths =
    named && !named.status.isDirectory()
      ? [named.realPath]
      : (await walk(argument, cwd)).entries.flatMap(({ path, isLink }) =>
          isLink ? (lookUp(path)?.realPath ?? []) : path,
        );
  const sources = paths.filter(languageOf);
  if (sources.length === 0)
    throw new InputError(`--source ${argument}: matches no Emacs Lisp, C, TypeScript or JavaScript file`);
  return sources;
}

/** The installed Lisp, without the libraries that the project has its own version of. */
async function installedLisp({ lisp }: Installation, own: string[], isEmacs: boolean, cwd: string): Promise<string[]> {
  const replaced = new Set(own.filter((path) => languageOf(path) === "lisp").map(libraryOf));
  const root = lookUp(lisp)?.realPath ?? lisp;
  const themesFolder = lookUp(resolve(root, "../etc/themes"))?.realPath;
  const themes = themesFolder ? await listSources(themesFolder, cwd) : [];
  const all = [...(isEmacs ? [] : await listSources(root, cwd)), ...themes];
  return all.filter((path) => languageOf(path) !== "typescript" && !replaced.has(libraryOf(path)));
}

function unreadable(files: SourceFile[]): FileError[] {
  return files.flatMap(({ path, realPath }) => {
    try {
      readSourceText(realPath);
      return [];
    } catch (error) {
      return { file: path, message: causeOf(error) };
    }
  });
}

/** Reads the sources. `meanwhile` is the caller's own work, which runs while Emacs and other threads make a start. */
export async function loadApi(
  request: SourceRequest,
  meanwhile: () => Promise<void> = async () => {},
): Promise<LoadedApi> {
  const { sources, discovered, emacs, withKeymaps, cwd } = request;
  const located = emacs ? locateEmacs() : undefined;
  located?.catch(() => {});
  const listed: string[][] = [];
  for (const argument of sources) listed.push(await listSources(argument, cwd));
  const paths = [...new Set(listed.flat())];
  const parent = join(resolve(cwd, ".."), sep);
  const describe = (realPath: string, isOfPackage = false): SourceFile => ({
    realPath,
    language: languageOf(realPath) === "lisp" ? "lisp" : languageOf(realPath) ? "c" : "doc",
    path: realPath.startsWith(parent) ? relativePath(cwd, realPath) : realPath,
    isOfPackage,
    withKeymaps,
  });
  const isEmacs = paths.some((path) => libraryOf(path) === "subr");
  const scripts = paths.filter((path) => languageOf(path) === "typescript").map((path) => describe(path));
  const own = paths.filter((path) => languageOf(path) !== "typescript").map((path) => describe(path, !isEmacs));

  const working = meanwhile();
  working.catch(() => {});
  const installation = await located;
  const installed = installation ? await installedLisp(installation, paths, isEmacs, cwd) : [];
  // Where the sources are Emacs's own, the installed one may be another version, and fills in only what they lack.
  const primitives = paths.some((path) => basename(path) === "lread.c") ? undefined : installation;
  const others = [...installed, ...(primitives ? [primitives.doc] : [])].map((path) => describe(path));
  const groups = isEmacs || paths.length === 0 ? [[...own, ...others], []] : [own, others];
  const { segments, complete } = await indexGroups(groups, request, working);
  const [project, rest] = segments as [Segment, Segment];

  // A folder may hold a fixture that is broken on purpose. A file that was asked for by name must be read.
  const named = new Set(
    sources.flatMap((path) => lookUp(resolve(cwd, path))?.realPath ?? []).map((path) => describe(path).path),
  );
  const faults = [
    ...project.errors,
    ...rest.errors,
    ...unreadable(scripts.filter(({ path }) => /ts$/.test(path) || named.has(path))),
  ];
  return {
    api: new ApiIndex(
      project,
      rest,
      primitives?.symbols ?? [],
      scripts.length > 0 ? new Typings(scripts, cwd) : undefined,
      complete,
    ),
    errors: faults.filter(({ file }) => named.has(file) && !discovered),
    broken: faults.filter(({ file }) => !named.has(file) || discovered),
    paths,
  };
}
