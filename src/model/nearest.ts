import { distance } from "fastest-levenshtein";

/** The candidate most like `name`, if one is within `limit` edits. Ties go to the first in alphabetical order. */
export function nearest(name: string, candidates: Iterable<string>, limit = Infinity): string | undefined {
  let best: string | undefined;
  let bestDistance = limit;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bestDistance) continue;
    const edits = distance(name, candidate);
    if (edits < bestDistance || (edits === bestDistance && (best === undefined || candidate < best))) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

/** Whether the names differ by one character, or by two that changed places. */
export function isTypoOf(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  const edits = distance(a, b);
  return edits === 1 || (edits === 2 && [...a].sort().join("") === [...b].sort().join(""));
}

export function didYouMean(name: string, candidates: Iterable<string>, limit?: number): string {
  const best = nearest(name, candidates, limit);
  return best === undefined ? "" : `; did you mean ${best}?`;
}
