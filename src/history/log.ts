// One pass over a repository's history, to find the commits after which the code has fewer of some word.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { searchedPart } from "../api/names.js";
import { hashOf } from "../api/word-set.js";
import { gitCall } from "../files/git.js";
import { remember } from "../util/collections.js";
import { InputError } from "../util/errors.js";
import { squeeze } from "../util/text.js";

export interface Commit {
  hash: string;
  date: string;
  subject: string;
}

const HEADER = "\x01";
/** Every language's names are made of these. */
const WORD = /[\w$-]+/g;
/** Each overrides a setting that a user may have. */
const PLAIN_PATCHES =
  `-p -U0 --text --no-merges --no-renames --no-color --no-ext-diff --no-textconv --no-show-signature --no-relative
  --no-notes --src-prefix=a/ --dst-prefix=b/ --date=short --encoding=UTF-8`.split(/\s+/);

export interface Search {
  /** A range of commits, as `git log` takes it. */
  range: string;
  extensions: string[];
  counts(realPath: string): boolean;
  progress?(message: string): void;
}

interface Entry {
  commit: Commit;
  /** The hashes of the words that it took more of than it added. */
  lost: Int32Array;
}

/** Git writes an odd name as C would a string. */
function pathIn(header: string): string {
  const both = header.slice("diff --git ".length);
  const name = both.slice((both.length + 1) / 2);
  return (name.startsWith('"') ? name.slice(1, -1).replace(/\\(["\\])/g, "$1") : name).slice("b/".length);
}

async function* readLog(root: string, { range, extensions, counts }: Search): AsyncGenerator<Entry> {
  const format = `--format=${HEADER}%H %ad %s`;
  const log = spawn(
    "git",
    ...gitCall(root, ["log", ...PLAIN_PATCHES, format, range, "--", ...extensions.map((each) => `*.${each}`)]),
  );
  const ended = new Promise<number | null>((done) => log.on("close", done));
  const complaint = log.stderr.toArray();
  const balance = new Map<string, number>();
  const isCounted = remember((header) => counts(join(root, pathIn(header))));
  const entryOf = (commit: Commit): Entry => ({
    commit,
    lost: Int32Array.from(
      [...balance].filter(([, count]) => count < 0),
      ([word]) => hashOf(word),
    ),
  });
  let commit: Commit | undefined;
  let file = "";
  let isInHunk = false;
  try {
    for await (const line of createInterface({ input: log.stdout, crlfDelay: Infinity })) {
      if (line.startsWith(HEADER)) {
        if (commit) yield entryOf(commit);
        const [hash = "", date = "", ...subject] = line.slice(1).split(" ");
        commit = { hash, date, subject: subject.join(" ") };
        balance.clear();
      } else if (line.startsWith("diff --git ")) [file, isInHunk] = [line, false];
      else if (line.startsWith("@@")) isInHunk = isCounted(file);
      else if (isInHunk && /^[-+]/.test(line))
        for (const word of line.slice(1).match(WORD) ?? [])
          balance.set(word, (balance.get(word) ?? 0) + (line[0] === "-" ? -1 : 1));
    }
    if (commit) yield entryOf(commit);
    if ((await ended) !== 0)
      throw new InputError(`Git could not read the history: ${squeeze((await complaint).join(""))}`);
  } finally {
    log.kill();
  }
}

/** It is read only as far as it is asked. */
export class Log {
  private readonly entries: Entry[] = [];
  private readonly rest: AsyncGenerator<Entry>;

  constructor(
    root: string,
    private readonly search: Search,
  ) {
    this.rest = readLog(root, search);
  }

  /** The commits that may have taken a definition of this name away, latest first. */
  async *thinning(name: string): AsyncGenerator<Commit> {
    const hashes = (searchedPart(name).match(WORD) ?? []).map((word) => hashOf(word));
    for (let index = 0; ; index++) {
      const entry = this.entries[index] ?? (await this.next());
      if (!entry) return;
      if (hashes.every((hash) => entry.lost.includes(hash))) yield entry.commit;
    }
  }

  private async next(): Promise<Entry | undefined> {
    const { value, done } = await this.rest.next();
    if (done) return undefined;
    this.entries.push(value);
    this.search.progress?.(`reading the history: ${this.entries.length} commits, back to ${value.commit.date}`);
    return value;
  }

  async close(): Promise<void> {
    await this.rest.return(undefined);
  }
}
