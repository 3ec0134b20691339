// The programs and folders that a project has beside its code, whose names a manual shows as it shows the code's.

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { ApiIndex } from "../api/api-index.js";
import { formatNameOf } from "../files/extensions.js";
import { repositoryRoot } from "../files/git.js";
import type { Source } from "../model/manual.js";
import { projectRoot } from "../project/layout.js";
import { memoize, remember } from "../util/collections.js";

const MAX_DEPTH = 3;
/** These are often named after a command, and are no other thing of that name. */
const ILLUSTRATION = /\.(?:png|gif|jpe?g|svg|webp|mp4|webm)$/i;

function namesIn(folder: string, depth: number): string[] {
  if (depth > MAX_DEPTH) return [];
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      if (name.startsWith(".") || name === "node_modules" || ILLUSTRATION.test(name) || formatNameOf(name)) return [];
      return entry.isDirectory() ? [name, ...namesIn(join(folder, name), depth + 1)] : name.replace(/\..*/, "");
    });
  } catch {
    return [];
  }
}

/** They are listed again whenever the sources are read again. */
const namesAround = memoize((_: ApiIndex) => {
  const namesBelow = remember((root) => new Set(namesIn(root, 0)));
  return remember((folder) => namesBelow(repositoryRoot(folder) ?? projectRoot(folder)));
});

export function isShipped(name: string, { location }: Source, api: ApiIndex): boolean {
  return location !== undefined && namesAround(api)(dirname(location)).has(name);
}
