// Indexes groups of source files on all cores, unless the cache has them.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Facts } from "../api/facts.js";
import type { PackedFacts, Segment } from "../api/segment.js";
import { joinFacts } from "../api/segment.js";
import { packagePath } from "../files/paths.js";
import { indexBlobs } from "./blobs.js";
import type { IndexedFile } from "./cache.js";
import { GroupCache } from "./cache.js";
import type { FileReader, Job } from "./job.js";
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

function startThread(job: Job, results: IndexedFile[]): Promise<void> {
  const worker = new Worker(packagePath("dist", "worker.cjs"), { workerData: job, execArgv: [] });
  return new Promise((done, fail) =>
    worker.on("error", fail).on("message", (result: [number, IndexedFile] | null) => {
      if (result) results[result[0]] = result[1];
      else done();
    }),
  );
}

async function indexFiles(
  files: SourceFile[],
  reader: FileReader,
  { cache = false, progress, threads, meanwhile }: Indexing,
): Promise<IndexedFile[]> {
  const job: Job = { reader: reader.name, files, cursor: new Int32Array(new SharedArrayBuffer(4)), isCached: cache };
  const results: IndexedFile[] = [];
  const usual = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(files.length / FILES_FOR_A_THREAD));
  const helpers = Promise.all(Array.from({ length: threads ?? usual }, () => startThread(job, results)));
  helpers.catch(() => {});
  try {
    await meanwhile;
    work(job, reader, (index, indexed) => {
      results[index] = indexed;
      progress?.(`reading sources: ${index + 1}/${files.length}`);
    });
  } finally {
    Atomics.store(job.cursor, 0, files.length);
    await helpers;
  }
  return results;
}

export async function indexGroup<File extends SourceFile, Own extends Facts>(
  files: File[],
  reader: FileReader<File, Own>,
  request: Indexing & { tree: SourceTree },
): Promise<Segment<Own>> {
  const { tree } = request;
  const paths = files.map(({ path }) => path);
  const join = (packed: PackedFacts[]): Segment<Own> => joinFacts(reader.empty(), paths, packed);
  const isFromGit = files.some(({ realPath }) => tree.idOf(realPath) !== undefined);
  if (isFromGit || files.length === 0) return join(indexBlobs(files, reader, tree));
  const cache = request.cache ? new GroupCache(reader.name, files) : undefined;
  const whole = cache?.readSegment();
  if (whole) return whole as Segment<Own>;
  const kept = cache?.readFiles() ?? [];
  const changed = files.filter((_, at) => !kept[at]);
  const fresh = (await indexFiles(changed, reader, request)).values();
  const indexed = files.map((_, at) => kept[at] ?? (fresh.next().value as IndexedFile));
  const segment = join(indexed.map(({ facts }) => facts));
  cache?.write(indexed, segment);
  return segment;
}
