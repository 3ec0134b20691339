// The work of reading many source files, which threads share.

import type { Facts } from "../api/facts.js";
import type { PackedFacts } from "../api/segment.js";
import { packFacts } from "../api/segment.js";
import type { Words } from "../api/word-set.js";
import { noWords } from "../api/word-set.js";
import { readBytes } from "../files/stored-text.js";
import type { Fingerprint, IndexedFile } from "./cache.js";
import { contentHash, statusOf } from "./cache.js";
import type { SourceFile } from "./tree.js";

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
  files: SourceFile[];
  /** Holds the number of the next file that no thread has taken. */
  cursor: Int32Array;
  isCached: boolean;
}

export function indexFile(file: SourceFile, reader: FileReader, bytes: () => Buffer): PackedFacts {
  const words = noWords();
  return packFacts(reader.read(file, bytes, words), words);
}

/** Takes files from the job until none is left. */
export function work(
  { files, cursor, isCached }: Job,
  reader: FileReader,
  onIndexed: (index: number, indexed: IndexedFile) => void,
): void {
  for (let index = Atomics.add(cursor, 0, 1); index < files.length; index = Atomics.add(cursor, 0, 1)) {
    const file = files[index] as SourceFile;
    let fingerprint: Fingerprint | undefined;
    const facts = indexFile(file, reader, () => {
      // The status comes first, so that a change during the read shows later.
      const status = isCached ? statusOf(file.realPath) : undefined;
      const bytes = readBytes(file.realPath);
      if (isCached) fingerprint = { status, content: contentHash(bytes) };
      return bytes;
    });
    onIndexed(index, { facts, fingerprint });
  }
}
