// Indexes groups of source files on all cores, unless the cache has them.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { packagePath } from "../files/paths.js";
import { readCached, writeCached } from "./cache.js";
import type { Job, SourceFile } from "./read-source.js";
import { wordsOf, work } from "./read-source.js";
import type { PackedFacts, Segment } from "./segment.js";
import { joinFacts } from "./segment.js";
import { WordSet } from "./word-set.js";

const FILES_FOR_A_THREAD = 100;
const MAX_THREADS = 7;

export interface Indexing {
  cache?: boolean;
  progress?(message: string): void;
  /** How many threads help the main one. By default it follows the cores and the number of files. */
  threads?: number;
}

function startThreads(job: Job, count: number, results: PackedFacts[]): Promise<unknown> {
  const finished = Array.from({ length: count }, () => {
    const worker = new Worker(packagePath("dist", "worker.cjs"), { workerData: job, execArgv: [] });
    return new Promise<void>((done, fail) => {
      worker.on("error", fail).on("message", (message: [number, PackedFacts] | null) => {
        if (!message) return done();
        results[message[0]] = message[1];
      });
    });
  });
  return Promise.all(finished);
}

/** The first group is the project's. This thread joins in once `meanwhile`, its own work, is done. */
export async function indexGroups(
  groups: SourceFile[][],
  { cache = false, progress, threads }: Indexing,
  meanwhile: Promise<void>,
): Promise<Segment[]> {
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
  const usual = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(count / FILES_FOR_A_THREAD));
  const helpers = startThreads(job, threads ?? usual, results);
  try {
    await meanwhile;
    work(job, (index, facts) => {
      results[index] = facts;
      progress?.(`reading sources: ${index + 1}/${count}`);
    });
  } finally {
    Atomics.store(job.cursor, 0, count);
    await helpers;
  }
  return job.groups.map(({ files, words }, index) => {
    const facts = results.splice(0, files.length);
    const segment =
      cached[index] ??
      joinFacts(
        files.map(({ path }) => path),
        facts,
        wordsOf(words),
        index === 0,
      );
    if (cache && files.length > 0)
      writeCached(
        files,
        facts.map(({ fingerprint }) => fingerprint),
        segment,
      );
    return segment;
  });
}
