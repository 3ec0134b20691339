// One pass over a repository's history, to find the commit that took each definition away.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { GIT_SETTINGS } from "../files/git.js";
import { InputError } from "../util/errors.js";
import { squeeze } from "../util/text.js";
import type { Repository } from "./repository.js";

export interface Commit {
  hash: string;
  date: string;
  subject: string;
}

const HEADER = "\x01";
/** A commit's header, a file's, or a changed line that opens a definition in Lisp, C or TypeScript. */
const LINE = new RegExp(
  String.raw`^(?:${HEADER}(.*)|diff --git a/.* b/(.*)|([-+])[ \t]*(?:\((?:[^\s()]*def[^\s()]*)[ \t]+[('"]?([^\s()"']+)|DEF(?:UN|VAR_\w+) ?\("([^"]+)|export (?:(?:declare|async|abstract|const|function\*?|class|let|type|interface|enum) )+([\w$]+)))`,
  "gm",
);
const PATHS = ["*.el", "*.c", "*.m", "*.ts", "*.tsx", "*.mts", "*.cts"];

export interface Search {
  /** A range of commits, as `git log` takes it. */
  range: string;
  /** The pass ends once it has met all of these. */
  wanted: ReadonlySet<string>;
  counts(realPath: string): boolean;
  progress?(message: string): void;
}

/** For each name, the latest commit that removed a definition of it and added none. */
export async function findRemovals(
  { root }: Repository,
  { range, wanted, counts, progress }: Search,
): Promise<Map<string, Commit>> {
  const options = [
    "-p",
    "-U0",
    "--no-renames",
    "--no-color",
    "--no-ext-diff",
    "--no-textconv",
    "--no-show-signature",
    "--src-prefix=a/",
    "--dst-prefix=b/",
    "--date=short",
  ];
  const log = spawn("git", [...GIT_SETTINGS, "log", ...options, `--format=${HEADER}%H %ad %s`, range, "--", ...PATHS], {
    cwd: root,
  });
  const ended = new Promise<number | null>((done) => log.on("close", done));
  let complaint = "";
  log.stderr.on("data", (chunk) => {
    complaint += chunk;
  });
  const removals = new Map<string, Commit>();
  const changed = { "-": new Set<string>(), "+": new Set<string>() };
  let [commit, isCounted, seen, rest]: [Commit | undefined, boolean, number, string] = [undefined, false, 0, ""];
  const closeCommit = (): void => {
    for (const name of changed["-"])
      if (commit && !changed["+"].has(name) && !removals.has(name)) removals.set(name, commit);
    for (const names of Object.values(changed)) names.clear();
  };
  for await (const chunk of log.stdout.setEncoding("utf8") as AsyncIterable<string>) {
    const text = rest + chunk;
    rest = text.slice(text.lastIndexOf("\n") + 1);
    for (const [, header, path, sign, ...names] of text.slice(0, text.length - rest.length).matchAll(LINE)) {
      if (header !== undefined) {
        closeCommit();
        const [hash = "", date = "", ...subject] = header.split(" ");
        commit = { hash, date, subject: subject.join(" ") };
        progress?.(`reading the history: ${++seen} commits, back to ${date}`);
      } else if (path !== undefined) isCounted = counts(join(root, path));
      else if (isCounted) changed[sign as "-" | "+"].add(names.find(Boolean) as string);
    }
    if ([...wanted].every((name) => removals.has(name))) {
      log.kill();
      return removals;
    }
  }
  closeCommit();
  if ((await ended) !== 0) throw new InputError(`Git could not read the history: ${squeeze(complaint)}`);
  return removals;
}
