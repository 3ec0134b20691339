// The files of a manual, as steps and languages see them.

import type { Document, Signature } from "./document.js";
import { signaturesOf } from "./queries.js";

/** A text that may not have been parsed. */
export interface Source {
  readonly path: string;
  /** Where it is on disk, unless it is only a text. */
  readonly location: string | undefined;
  readonly text: string;
  /** Quick tests, which see through break hints and flags: for any part of the text, and for a whole name. */
  has(word: string): boolean;
  hasName(name: string): boolean;
  /** Also sees through the escapes that the name's characters may need. */
  mayHold(name: string): boolean;
  /** Whether it has a node, heading or anchor with this key. */
  declares(key: string): boolean;
  readonly document: Document;
  /** The files that it includes and that were not found. */
  readonly lostIncludes: readonly string[];
  /** Set once it has turned out that it cannot be processed. */
  readonly failed: boolean;
  /** Whether it looks like a chapter of something else. */
  readonly isFragment: boolean;
  /** Whether the user left it out, and it is read only because another file includes it. */
  readonly isExcluded: boolean;
}

/** The files that make one manual. A change to any of them gives a new object, so it can be a cache key. */
export interface Manual {
  name: string;
  sources: readonly Source[];
  /** The file that includes this one, and the path that it gives. */
  includerOf(source: Source): { source: Source; path: string } | undefined;
}

/** The manual's files that hold `word`. No others need to be parsed to look for it. */
export function sourcesWith(manual: Manual, word: string): Source[] {
  return manual.sources.filter((source) => source.mayHold(word));
}

export function documentedIn(manual: Manual, name: string): Signature[] {
  return sourcesWith(manual, name).flatMap(({ document }) =>
    signaturesOf(document).filter((each) => each.name === name),
  );
}
