// Reads old versions of files from Git, without touching the working tree.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { git, gitPaths, repositoryRoot } from "../files/git.js";
import { lookUp, relativePath } from "../files/paths.js";
import { InputError } from "../util/errors.js";
import { squeeze } from "../util/text.js";

const DEEPEN = "run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`";

export class Repository {
  private constructor(
    readonly root: string,
    private readonly option: string,
  ) {}

  /** `option` is what asked for it, for messages. */
  static around(folder: string, option: string): Repository {
    const { status, stdout, stderr, error } = spawnSync("git", ["rev-parse", "--show-toplevel"], {
      cwd: folder,
      encoding: "utf8",
    });
    if (error) throw new InputError(`${option} needs Git, which was not found; install it, or put it on PATH`);
    if (status === 0) return new Repository(lookUp(stdout.trimEnd())?.realPath ?? stdout.trimEnd(), option);
    if (repositoryRoot(folder) !== undefined) throw new InputError(`${option}: ${squeeze(stderr)}`);
    throw new InputError(
      `${option} needs a Git repository, and the sources are in none; run it in a clone, or use --rename or a recipe`,
    );
  }

  private ask(...args: string[]): string | undefined {
    return git(this.root, args)?.toString().trim();
  }

  get isShallow(): boolean {
    return this.ask("rev-parse", "--is-shallow-repository") === "true";
  }

  requireWholeHistory(): void {
    if (this.isShallow)
      throw new InputError(`${this.option} needs the whole history, and this clone is shallow; ${DEEPEN}`);
    if (this.head === undefined)
      throw new InputError(`${this.option}: the repository has no commit yet; make one first`);
  }

  get head(): string | undefined {
    return this.ask("rev-parse", "--verify", "--quiet", "HEAD");
  }

  /** Where the current branch left `revision`. What happened there since is none of this branch's doing. */
  baseFor(revision: string): string {
    const commit = revision.startsWith("-")
      ? undefined
      : this.ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`);
    const subject = `${this.option} ${revision}`;
    if (commit === undefined) {
      const remedy = this.isShallow
        ? `this clone is shallow, so ${DEEPEN}`
        : "give a commit, tag or branch, and fetch it first if it is remote";
      throw new InputError(`${subject}: Git knows no such revision; ${remedy}`);
    }
    const base = this.ask("merge-base", commit, "HEAD");
    if (base === undefined && this.isShallow)
      throw new InputError(`${subject}: this clone is too shallow to show where the branch began; ${DEEPEN}`);
    return base ?? commit;
  }

  private paths(...args: string[]): string[] {
    const paths = gitPaths(this.root, args);
    if (!paths)
      throw new InputError(`${this.option}: \`git ${args[0]}\` failed; check the repository with \`git fsck\``);
    return paths.map((path) => join(this.root, path));
  }

  /** The files that differ between a commit and another, or the working tree with its new files. */
  changedBetween(from: string, to?: string): string[] {
    const changed = this.paths(
      "diff",
      "--name-only",
      "--no-renames",
      "--no-ext-diff",
      "-z",
      from,
      ...(to ? [to] : []),
      "--",
    );
    return to ? changed : [...new Set([...changed, ...this.paths("ls-files", "-z", "--others", "--exclude-standard")])];
  }

  /** The bytes of those of the files that the commit has. */
  read(commit: string, realPaths: readonly string[]): Map<string, Buffer> {
    const paths = realPaths.filter((path) => !path.includes("\n"));
    const requests = paths.map((path) => `${commit}:${relativePath(this.root, path)}\n`).join("");
    const output = git(this.root, ["cat-file", "--batch"], requests);
    if (!output) throw new InputError(`${this.option}: Git could not read the files of ${commit}`);
    const contents = new Map<string, Buffer>();
    let at = 0;
    for (const path of paths) {
      const start = output.indexOf("\n", at) + 1;
      const [, type, size] = /^[\da-f]+ (\w+) (\d+)\n$/.exec(output.toString("latin1", at, start)) ?? [];
      at = size === undefined ? start : start + Number(size) + 1;
      if (type === "blob") contents.set(path, output.subarray(start, at - 1));
    }
    return contents;
  }
}
