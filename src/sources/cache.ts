// Keeps the index of a group of sources between runs.

import { statSync } from "node:fs";
import { readBytes } from "../files/stored-text.js";
import { digest, readEntry, writeEntry } from "./store.js";
import type { SourceFile } from "./tree.js";

/** A file may change twice within one tick of its clock, and some clocks tick only this often. */
const CLOCK_TICK_MS = 2000;

/** The hash of a file's content, and the status under which it need not be hashed again. */
export interface Fingerprint {
  content: string;
  status?: string;
}

interface Entry<Kept> {
  fingerprints: Fingerprint[];
  segment: Kept;
}

/** No program can set the time of a file's last change of status, so an edit always shows in it. */
export function statusOf(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  const isSettled = status && Date.now() - Math.max(status.ctimeMs, status.mtimeMs) > CLOCK_TICK_MS;
  return isSettled ? [status.size, status.ino, status.mtimeMs, status.ctimeMs].join() : undefined;
}

export function contentHash(bytes: Buffer): string {
  return digest(bytes).toString("base64");
}

function isUnchanged({ realPath }: SourceFile, { content, status }: Fingerprint): boolean {
  return (status !== undefined && status === statusOf(realPath)) || content === contentHash(readBytes(realPath));
}

export function readCached<Kept>(files: SourceFile[]): Kept | undefined {
  const entry = readEntry<Entry<Kept>>(files);
  try {
    const isFresh = entry && files.every((file, index) => isUnchanged(file, entry.fingerprints[index] as Fingerprint));
    return isFresh ? entry.segment : undefined;
  } catch {
    return undefined;
  }
}

export function writeCached(files: SourceFile[], fingerprints: (Fingerprint | undefined)[], segment: unknown): void {
  // A file that could not be read may be readable next time.
  if (!fingerprints.includes(undefined)) writeEntry(files, { fingerprints, segment });
}
