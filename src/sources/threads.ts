// Indexes groups of source files on all cores, unless the cache has them.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { PackedFacts, Segment } from "../api/segment.js";
import { joinFacts, packBindings } from "../api/segment.js";
import { WordSet } from "../api/word-set.js";
import { packagePath } from "../files/paths.js";
import { readCached, writeCached } from "./cache.js";
import type { Job, SourceFile } from "./read-source.js";
import { wordsOf, work } from "./read-source.js";

const FILES_FOR_A_THREAD = 100;
const MAX_THREADS = 7;

export interface Indexing {
  cache?: boolean;
  progress?(message: string): void;
  /** How many threads help the main one. By default it follows the cores and the number of files. */
  threads?: number;
}

/** A thread reports each file by its number, then `null`, and then the key bindings of all its files. */
export type Report = { index: number; facts: PackedFacts } | null | { bindings: [number, string][] };

function startThread(job: Job, facts: PackedFacts[], bindings: string[]): Record<"read" | "ended", Promise<void>> {
  const worker = new Worker(packagePath("dist", "worker.cjs"), { workerData: job, execArgv: [] });
  const until = (isLast: (report: Report) => boolean): Promise<void> =>
    new Promise((done, fail) => worker.on("error", fail).on("message", (report: Report) => isLast(report) && done()));
  worker.on("message", (report: Report) => {
    if (report && "facts" in report) facts[report.index] = report.facts;
    else for (const [index, text] of report?.bindings ?? []) bindings[index] = text;
  });
  const ended = until((report) => report !== null && "bindings" in report);
  ended.catch(() => {});
  return { read: until((report) => report === null), ended };
}

/**
 * The first group is the project's. This thread joins in once `meanwhile`, its own work, is done. Few steps need key
 * bindings, so other threads go on with those, and the segments have them only once `complete` is settled.
 */
export async function indexGroups(
  groups: SourceFile[][],
  { cache = false, progress, threads }: Indexing,
  meanwhile: Promise<void>,
): Promise<{ segments: Segment[]; complete: Promise<void> }> {
  const cached = groups.map((files) => (cache && files.length > 0 ? readCached(files) : undefined));
  const open = groups.map((files, index) => (cached[index] ? [] : files));
  const job: Job = {
    groups: open.map((files) => ({
      files,
      words: { code: WordSet.forFiles(files.length).slots, text: WordSet.forFiles(files.length / 2).slots },
    })),
    cursor: new Int32Array(new SharedArrayBuffer(4)),
    isCached: cache,
  };
  const count = open.flat().length;
  const results: PackedFacts[] = [];
  const bindings: string[] = [];
  const usual = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(count / FILES_FOR_A_THREAD));
  const helpers = Array.from({ length: threads ?? usual }, () => startThread(job, results, bindings));
  try {
    await meanwhile;
    work(job, (index, facts, binders) => {
      results[index] = facts;
      bindings[index] = packBindings(binders);
      progress?.(`reading sources: ${index + 1}/${count}`);
    });
  } finally {
    Atomics.store(job.cursor, 0, count);
    await Promise.all(helpers.map(({ read }) => read));
  }
  const made = job.groups.map(({ files, words }, index) => {
    const facts = results.splice(0, files.length);
    const paths = files.map(({ path }) => path);
    const segment = cached[index] ?? joinFacts(paths, facts, wordsOf(words), index === 0);
    return { files, segment, fingerprints: facts.map(({ fingerprint }) => fingerprint) };
  });
  const complete = Promise.all(helpers.map(({ ended }) => ended)).then(() => {
    for (const { files, segment, fingerprints } of made.filter((each) => each.files.length > 0)) {
      segment.bindings = bindings.splice(0, files.length);
      if (cache) writeCached(files, fingerprints, segment);
    }
  });
  complete.catch(() => {});
  return { segments: made.map(({ segment }) => segment), complete };
}
