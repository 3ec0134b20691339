// What a step may ask of the disk and of Git. The answers are plain data, so that a run can record them.

import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { remember } from "../util/collections.js";
import { formatNameOf } from "./extensions.js";
import { git, gitPaths, repositoryRoot } from "./git.js";
import { findUp, lookUp } from "./paths.js";

const MAX_DEPTH = 3;
/** These are often named after a command, and are no other thing of that name. */
const ILLUSTRATION = /\.(?:png|gif|jpe?g|svg|webp|mp4|webm)$/i;
const DELETIONS = "log --max-count=20000 --diff-filter=D --no-renames --name-only --format= --no-show-signature -z";

function namesBelow(folder: string, depth: number): string[] {
  if (depth > MAX_DEPTH) return [];
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      if (name.startsWith(".") || name === "node_modules" || ILLUSTRATION.test(name) || formatNameOf(name)) return [];
      return entry.isDirectory() ? [name, ...namesBelow(join(folder, name), depth + 1)] : name.replace(/\..*/, "");
    });
  } catch {
    return [];
  }
}

/** It lasts for one run. */
export class Disk {
  private readonly shipped = remember((root) => new Set(namesBelow(root, 0)));
  private readonly rootOf = remember((folder): string => this.repositoryRoot(folder) ?? this.projectRoot(folder));
  private readonly deleted = remember(
    (root) => new Set(gitPaths(root, DELETIONS.split(" "))?.map((path) => resolve(root, path))),
  );
  readonly repositoryRoot = remember(repositoryRoot);

  /** `projectRoot` finds the project around a folder that is in no repository. */
  constructor(private readonly projectRoot: (folder: string) => string) {}

  /** What a path leads to, through links. */
  lookUp(path: string): { realPath: string; isFolder: boolean } | undefined {
    const found = lookUp(path);
    return found && { realPath: found.realPath, isFolder: found.status.isDirectory() };
  }

  namesIn(folder: string): string[] {
    return readdirSync(folder);
  }

  hasAbove(folder: string, names: string[]): boolean {
    return findUp(folder, ...names) !== undefined;
  }

  /** Whether the project around a folder has a program or a folder of this name. */
  ships(folder: string, name: string): boolean {
    return this.shipped(this.rootOf(folder)).has(name);
  }

  isIgnoredOrTracked(root: string, path: string): boolean {
    return !!git(root, ["check-ignore", "-q", path]) || !!gitPaths(root, ["ls-files", "-z", path])?.length;
  }

  /** Whether one of the latest commits deleted or moved it. */
  wasDeleted(root: string, path: string): boolean {
    return this.deleted(root).has(path);
  }
}
