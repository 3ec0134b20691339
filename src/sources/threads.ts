// Indexes groups of source files on all cores, unless the cache has them.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Facts } from "../api/facts.js";
import type { Segment } from "../api/segment.js";
import { joinFacts } from "../api/segment.js";
import { roomForWords, wordsOf } from "../api/word-set.js";
import { packagePath } from "../files/paths.js";
import { indexBlobs } from "./blobs.js";
import { readCached, writeCached } from "./cache.js";
import type { FileReader, Job, Result } from "./job.js";
import { work } from "./job.js";
import type { SourceFile, SourceTree } from "./tree.js";

const FILES_FOR_A_THREAD = 100;
const MAX_THREADS = 7;

export interface Indexing {
  cache?: boolean;
  progress?(message: string): void;
  /** How many threads help the main one. By default it follows the cores and the number of files. */
  threads?: number;
  /** The caller's own work, after which this thread joins in. */
  meanwhile?: Promise<void>;
}

function startThread(job: Job, results: Result[]): Promise<void> {
  const worker = new Worker(packagePath("dist", "worker.cjs"), { workerData: job, execArgv: [] });
  return new Promise((done, fail) =>
    worker.on("error", fail).on("message", (result: Result | null) => {
      if (result) results[result.index] = result;
      else done();
    }),
  );
}

/** Gives a segment for each group. */
export async function indexGroups<File extends SourceFile, Own extends Facts>(
  groups: File[][],
  reader: FileReader<File, Own>,
  { cache = false, progress, threads, meanwhile, tree }: Indexing & { tree: SourceTree },
): Promise<Segment<Own>[]> {
  const cached = groups.map((files) => {
    if (files.some(({ realPath }) => tree.idOf(realPath) !== undefined)) return indexBlobs(files, reader, tree);
    return cache && files.length > 0 ? readCached<Segment<Own>>(files) : undefined;
  });
  const open = groups.map((files, index) => (cached[index] ? [] : files));
  const job: Job = {
    reader: reader.name,
    groups: open.map((files) => {
      const { code, text } = roomForWords(files.length);
      return { files, words: { code: code.slots, text: text.slots } };
    }),
    cursor: new Int32Array(new SharedArrayBuffer(4)),
    isCached: cache,
  };
  const count = open.flat().length;
  const results: Result[] = [];
  const usual = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(count / FILES_FOR_A_THREAD));
  const helpers = Promise.all(Array.from({ length: threads ?? usual }, () => startThread(job, results)));
  helpers.catch(() => {});
  try {
    await meanwhile;
    work(job, reader, (result) => {
      results[result.index] = result;
      progress?.(`reading sources: ${result.index + 1}/${count}`);
    });
  } finally {
    Atomics.store(job.cursor, 0, count);
    await helpers;
  }
  return job.groups.map(({ files, words }, index) => {
    const own = results.splice(0, files.length);
    const segment =
      cached[index] ??
      joinFacts(
        reader.empty(),
        files.map(({ path }) => path),
        own.map(({ facts }) => facts),
        wordsOf(words),
      );
    if (cache && files.length > 0)
      writeCached(
        files,
        own.map(({ fingerprint }) => fingerprint),
        segment,
      );
    return segment;
  });
}
