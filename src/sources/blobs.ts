// Indexes files that come from Git. Versions share most of theirs, so each is read once.

import type { Facts } from "../api/facts.js";
import type { PackedFacts, Segment } from "../api/segment.js";
import { joinFacts, packFacts } from "../api/segment.js";
import type { Words } from "../api/word-set.js";
import { WordList, WordSet } from "../api/word-set.js";
import type { FileReader } from "./job.js";
import type { SourceFile, SourceTree } from "./tree.js";

const MAX_KEPT = 20_000;

const kept = new Map<string, { facts: PackedFacts; words: Words<WordList> }>();

export function indexBlobs<File extends SourceFile, Own extends Facts>(
  files: File[],
  reader: FileReader<File, Own>,
  tree: SourceTree,
): Segment<Own> {
  if (kept.size > MAX_KEPT) kept.clear();
  const keyOf = (file: File): string => JSON.stringify([tree.idOf(file.realPath), file]);
  tree.expect(files.filter((file) => !kept.has(keyOf(file))).map(({ realPath }) => realPath));
  const all = files.map((file) => {
    let read = kept.get(keyOf(file));
    if (!read) {
      const words = { code: new WordList(), text: new WordList() };
      read = { facts: packFacts(reader.read(file, () => tree.read(file.realPath), words)), words };
      if (tree.idOf(file.realPath) !== undefined) kept.set(keyOf(file), read);
    }
    return read;
  });
  const joined = (part: keyof Words): WordSet => {
    const set = WordSet.forWords(all.reduce((sum, { words }) => sum + words[part].hashes.size, 0));
    for (const { words } of all) for (const hash of words[part].hashes) set.addHash(hash);
    return set;
  };
  return joinFacts(
    reader.empty(),
    files.map(({ path }) => path),
    all.map(({ facts }) => facts),
    { code: joined("code"), text: joined("text") },
  );
}
