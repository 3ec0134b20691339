// Finds the source files, and reads them on all cores.

import { availableParallelism } from "node:os";
import { basename, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { isInside, lookUp, packagePath, relativePath } from "../files/paths.js";
import { portablePath, walk } from "../files/walk.js";
import type { FileError } from "../public-types.js";
import { causeOf, InputError } from "../util/errors.js";
import { ApiIndex } from "./api-index.js";
import { locateEmacs } from "./emacs.js";
import { type Facts, nameFile } from "./facts.js";
import { languageOf, libraryOf } from "./languages.js";
import { type Job, readSourceText, type SourceFile, wordsOf, work } from "./read-source.js";
import { Typings } from "./typings.js";
import { WordSet } from "./word-set.js";

const FILES_FOR_A_THREAD = 100;
const MAX_THREADS = 7;

export interface SourceRequest {
  sources: readonly string[];
  /** Whether the sources were found, and not named. */
  discovered?: boolean;
  emacs: boolean;
  /** Whether key bindings are read too. */
  withKeymaps?: boolean;
  cwd: string;
  progress?(message: string): void;
  /** How many threads help the main one. By default it follows the cores and the number of files. */
  threads?: number;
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

function startThreads(job: Job, count: number, results: Facts[]): { done: Promise<unknown>; stop(): void } {
  const workers = Array.from(
    { length: count },
    () => new Worker(packagePath("dist", "worker.cjs"), { workerData: job, execArgv: [] }),
  );
  const finished = workers.map(
    (worker) =>
      new Promise<void>((done, fail) => {
        worker.on("error", fail).on("message", (message: [number, string] | null) => {
          if (message) results[message[0]] = JSON.parse(message[1]) as Facts;
          else done();
        });
      }),
  );
  return { done: Promise.all(finished), stop: () => Atomics.store(job.cursor, 0, job.files.length) };
}

/** Reads the sources. `meanwhile` is the caller's own work, which runs while other threads make a start. */
export async function loadApi(
  { sources, discovered, emacs, withKeymaps, cwd, progress, threads }: SourceRequest,
  meanwhile: () => Promise<void>,
): Promise<{ api: ApiIndex; errors: FileError[]; broken: FileError[] }> {
  const own = new Set<string>();
  for (const argument of sources) for (const path of await listSources(argument, cwd)) own.add(path);
  const describe = (
    realPath: string,
    language: SourceFile["language"] = languageOf(realPath) === "lisp" ? "lisp" : "c",
  ): SourceFile => ({
    realPath,
    language,
    withKeymaps,
    path: isInside(resolve(cwd, ".."), realPath) ? relativePath(cwd, realPath) : realPath,
  });
  const files = [...own].filter((path) => languageOf(path) !== "typescript").map((path) => describe(path));
  const isEmacs = files.some(({ realPath }) => libraryOf(realPath) === "subr");
  for (const file of files) file.isOfPackage = !isEmacs;
  let ownCount = files.length;
  let interned: string[] = [];
  if (emacs) {
    const { lisp, doc, symbols } = locateEmacs();
    // A project's library replaces the copy of it that ships with Emacs.
    const replaced = new Set([...own].filter((path) => languageOf(path) === "lisp").map(libraryOf));
    const root = lookUp(lisp)?.realPath ?? lisp;
    const themesFolder = lookUp(resolve(root, "../etc/themes"))?.realPath;
    const themes = themesFolder ? await listSources(themesFolder, cwd) : [];

    const installed = [...(isEmacs ? [] : await listSources(root, cwd)), ...themes].filter(
      (path) => !own.has(path) && !replaced.has(libraryOf(path)),
    );
    files.push(...installed.map((path) => describe(path)));
    // Where the sources are Emacs's own, the installed one may be another version, and fills in only what they lack.
    if (!files.some(({ realPath }) => basename(realPath) === "lread.c")) {
      files.push(describe(doc, "doc"));
      interned = symbols;
    }
    if (isEmacs || own.size === 0) ownCount = files.length;
  }
  const tables = (count: number): Job["buffers"]["own"] => ({
    code: WordSet.forFiles(count).buffer,
    text: WordSet.forFiles(count).buffer,
  });
  const buffers = { own: tables(ownCount), emacs: tables(files.length - ownCount) };
  const job: Job = { files, cursor: new Int32Array(new SharedArrayBuffer(4)), ownCount, buffers };
  const emacsWords = wordsOf(job, "emacs");
  for (const name of interned) emacsWords.code.add(name);
  const results: Facts[] = [];
  const usual = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(files.length / FILES_FOR_A_THREAD));
  const helpers = startThreads(job, threads ?? usual, results);
  try {
    await meanwhile();
    work(job, (index, facts) => {
      results[index] = facts;
      progress?.(`reading sources: ${index + 1}/${files.length}`);
    });
  } finally {
    helpers.stop();
    await helpers.done;
  }
  for (const [index, facts] of results.entries()) nameFile(facts, (files[index] as SourceFile).path);
  const faults = results.flatMap(({ error }) => error ?? []);
  // A folder may hold a fixture that is broken on purpose. A file that was asked for by name must be read.
  const named = new Set(
    sources.flatMap((path) => lookUp(resolve(cwd, path))?.realPath ?? []).map((path) => describe(path).path),
  );
  const typescript = [...own].filter((path) => languageOf(path) === "typescript").map((path) => describe(path));
  const typings = typescript.length === 0 ? undefined : new Typings(typescript, cwd);
  for (const { path, realPath } of typescript.filter((each) => /ts$/.test(each.path) || named.has(each.path))) {
    try {
      readSourceText(realPath);
    } catch (error) {
      faults.push({ file: path, message: causeOf(error) });
    }
  }
  return {
    api: new ApiIndex(results.slice(0, ownCount), results.slice(ownCount), wordsOf(job, "own"), emacsWords, typings),
    errors: faults.filter(({ file }) => named.has(file) && !discovered),
    broken: faults.filter(({ file }) => !named.has(file) || discovered),
  };
}
