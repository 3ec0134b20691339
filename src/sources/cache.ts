// Keeps the index of a group of sources between runs. Whatever goes wrong with it only makes a run read the sources.

import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import zlib from "node:zlib";
import { lookUp, packagePath } from "../files/paths.js";
import { readBytes } from "../files/stored-text.js";
import type { SourceFile } from "./tree.js";

const MAX_BYTES = 256 * 2 ** 20;
const CHECKSUM_BYTES = 8;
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

function digest(bytes: Buffer | string): Buffer {
  return createHash("sha1").update(bytes).digest();
}

/** Only later releases of Node 20 have the quick one. */
function checksum(bytes: Buffer): Buffer {
  return Buffer.alloc(CHECKSUM_BYTES, zlib.crc32 ? zlib.crc32(bytes).toString(16) : digest(bytes));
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

function cacheFolder(): string {
  const { XDG_CACHE_HOME = "", LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? join(homedir(), "Library/Caches") : join(homedir(), ".cache");
  // The specification has a relative path ignored.
  return join(
    (isAbsolute(XDG_CACHE_HOME) && XDG_CACHE_HOME) || (process.platform === "win32" && LOCALAPPDATA) || usual,
    "texishift",
  );
}

function entryPath(files: SourceFile[]): string {
  const build = readFileSync(packagePath("dist", "build-id.txt"), "utf8");
  return join(cacheFolder(), `${digest(JSON.stringify([build, process.versions.v8, files])).toString("hex")}.index`);
}

function isUnchanged({ realPath }: SourceFile, { content, status }: Fingerprint): boolean {
  return (status !== undefined && status === statusOf(realPath)) || content === contentHash(readBytes(realPath));
}

export function readCached<Kept>(files: SourceFile[]): Kept | undefined {
  try {
    const path = entryPath(files);
    const stored = readBytes(path, MAX_BYTES);
    const payload = stored.subarray(CHECKSUM_BYTES);
    if (!checksum(payload).equals(stored.subarray(0, CHECKSUM_BYTES))) return undefined;
    const { fingerprints, segment } = deserialize(payload) as Entry<Kept>;
    if (!files.every((file, index) => isUnchanged(file, fingerprints[index] as Fingerprint))) return undefined;
    attempt(() => utimesSync(path, new Date(), new Date()));
    return segment;
  } catch {
    return undefined;
  }
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // The folder may be read-only, or another run may have been quicker.
  }
}

/** Removes what was used longest ago, down to the limit. */
function prune(folder: string): void {
  const entries = readdirSync(folder)
    .filter((name) => /\.index(?:\..*\.tmp)?$/.test(name))
    .flatMap((name) =>
      lookUp(join(folder, name))?.status.isFile()
        ? [{ path: join(folder, name), ...statSync(join(folder, name)) }]
        : [],
    );
  let total = 0;
  for (const { path, size } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    total += size;
    if (total > MAX_BYTES) attempt(() => rmSync(path));
  }
}

export function writeCached(files: SourceFile[], fingerprints: (Fingerprint | undefined)[], segment: unknown): void {
  // A file that could not be read may be readable next time.
  if (fingerprints.includes(undefined)) return;
  attempt(() => {
    const path = entryPath(files);
    const staged = `${path}.${randomUUID()}.tmp`;
    const payload = serialize({ fingerprints, segment });
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(staged, checksum(payload));
      writeFileSync(staged, payload, { flag: "a" });
      renameSync(staged, path);
    } finally {
      rmSync(staged, { force: true });
    }
    prune(dirname(path));
  });
}
