// The target that a broken reference may mean.

import type { Source } from "../model/manual.js";
import { nearest } from "../util/nearest.js";

export function keysOf(files: readonly Source[], isAnchor: boolean): string[] {
  return files.flatMap(({ document }) =>
    document.targets.flatMap(({ key }) => (key.startsWith("#") === isAnchor ? key : [])),
  );
}

/** The target that is spelt nearly as the key is, or has all its words or no others. */
export function nearestTarget(key: string, keys: string[]): string | undefined {
  const wordsOf = (each: string): string[] => each.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const own = wordsOf(key);
  const akin = keys.filter((each) => {
    const other = wordsOf(each);
    const shared = own.filter((word) => other.includes(word)).length;
    return shared > 0 && (shared === own.length || shared === other.length);
  });
  return nearest(key, keys, Math.max(1, key.length >> 2)) ?? nearest(key, akin);
}

/** Site generators differ in what they keep of a heading's punctuation and leading number. */
export function roughSlug(key: string): string {
  return key
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/^\d+/, "");
}
