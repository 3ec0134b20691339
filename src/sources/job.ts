// The work of reading many source files, which threads share.

import type { Facts } from "../api/facts.js";
import type { PackedFacts } from "../api/segment.js";
import { packFacts } from "../api/segment.js";
import type { Words } from "../api/word-set.js";
import { wordsOf } from "../api/word-set.js";
import { readBytes } from "../files/stored-text.js";
import { MAX_FILE_BYTES } from "../util/errors.js";
import type { Fingerprint } from "./cache.js";
import { contentHash, statusOf } from "./cache.js";
import type { SourceFile } from "./tree.js";

const SCRATCH_BYTES = 2 ** 21;

/** For a language whose files can each be read alone. */
export interface FileReader<File extends SourceFile = SourceFile, Own extends Facts = Facts> {
  /** Tells a thread which reader to use. */
  name: string;
  empty(): Own;
  /** A file that can't be read gives facts with an error. */
  read(file: File, bytes: () => Buffer, words: Words): Own;
}

export interface Job {
  reader: string;
  groups: { files: SourceFile[]; words: Record<keyof Words, Int32Array> }[];
  /** Holds the number of the next file, over all groups, that no thread has taken. */
  cursor: Int32Array;
  isCached: boolean;
}

export interface Result {
  /** The file's number, over all groups. */
  index: number;
  facts: PackedFacts;
  fingerprint?: Fingerprint;
}

/** Takes files from the job until none is left. */
export function work({ groups, cursor, isCached }: Job, reader: FileReader, onResult: (result: Result) => void): void {
  const queue = groups.flatMap((group) => {
    const words = wordsOf(group.words);
    return group.files.map((file) => ({ file, words }));
  });
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  for (let index = Atomics.add(cursor, 0, 1); index < queue.length; index = Atomics.add(cursor, 0, 1)) {
    const { file, words } = queue[index] as (typeof queue)[number];
    let fingerprint: Fingerprint | undefined;
    const read = (): Buffer => {
      // The status comes first, so that a change during the read shows later.
      const status = isCached ? statusOf(file.realPath) : undefined;
      const bytes = readBytes(file.realPath, MAX_FILE_BYTES, scratch);
      if (isCached) fingerprint = { status, content: contentHash(bytes) };
      return bytes;
    };
    const facts = packFacts(reader.read(file, read, words));
    onResult({ index, facts, fingerprint });
  }
}
