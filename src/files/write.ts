import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, InputError } from "../util/errors.js";

export interface Replacement {
  /** The name for messages. */
  path: string;
  realPath: string;
  /** What the file held when it was read; absent if it may be new. */
  before?: Buffer;
  after: Buffer;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes the bytes beside the file, with its mode and owner. */
function stage(realPath: string, bytes: Buffer, staged: Set<string>): string {
  const old = fs.statSync(realPath, { throwIfNoEntry: false });
  const temporary = join(dirname(realPath), `.texishift-${randomUUID()}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
  staged.add(temporary);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (old) {
      try {
        fs.fchownSync(descriptor, old.uid, old.gid);
      } catch {
        // Only root may give a file away. Like an editor's, our copy then belongs to us.
      }
      fs.fchmodSync(descriptor, old.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  return temporary;
}

function checkUnchanged({ realPath, before }: Replacement): void {
  if (!before) return;
  fs.accessSync(realPath, fs.constants.W_OK);
  if (fs.lstatSync(realPath).isSymbolicLink() || !fs.readFileSync(realPath).equals(before)) {
    throw new Error("it changed since it was read");
  }
}

/** Puts the old bytes back, and gives the files for which that failed. */
function rollBack(replaced: Replacement[], staged: Set<string>): string[] {
  return replaced.flatMap(({ path, realPath, before }) => {
    try {
      if (before) fs.renameSync(stage(realPath, before, staged), realPath);
      return [];
    } catch {
      return [path];
    }
  });
}

/** Replaces all of the files or none. Each is swapped by one rename, so a kill leaves it wholly old or wholly new. */
export function writeAll(replacements: readonly Replacement[]): void {
  const staged = new Set<string>();
  const replaced: Replacement[] = [];
  let current: Replacement | undefined;
  // A handled signal waits for this synchronous code to end.
  const postpone = (): void => {};
  for (const signal of SIGNALS) process.on(signal, postpone);
  try {
    const temporaries = new Map<Replacement, string>();
    for (current of replacements) temporaries.set(current, stage(current.realPath, current.after, staged));
    for (current of replacements) checkUnchanged(current);
    for (current of replacements) {
      fs.renameSync(temporaries.get(current) as string, current.realPath);
      replaced.push(current);
    }
  } catch (error) {
    const stuck = rollBack(replaced, staged);
    const outcome = stuck.length === 0 ? "no file was changed" : `could not restore ${stuck.join(", ")}`;
    throw new InputError(`${current?.path}: cannot be written: ${causeOf(error)}; ${outcome}`);
  } finally {
    for (const temporary of staged) fs.rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, postpone);
  }
}
