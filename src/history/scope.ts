// Which files are the sources, now and in the past.

import { dirname, resolve } from "node:path";
import { isInside, lookUp, upwards, withSlashes } from "../files/paths.js";
import { portablePath } from "../files/walk.js";
import { languageOf } from "../languages/index.js";
import type { Project } from "../project/layout.js";
import { isTestOrVendored } from "../project/layout.js";
import { listSources } from "../project/load.js";

export interface SourceScope {
  /** A folder inside the sources' repository. */
  folder: string;
  /** Whether a file is one of the sources, or would be if it were still there. */
  includes(realPath: string): boolean;
  list(): Promise<string[]>;
}

export function scopeOfProject({ root, sources }: Project): SourceScope {
  const chosen = new Set(sources);
  const languages = new Set(sources.map(languageOf));
  const wasSource = (path: string): boolean =>
    !lookUp(path) && isInside(root, path) && languages.has(languageOf(path)) && !isTestOrVendored(root, path);
  return { folder: root, includes: (path) => chosen.has(path) || wasSource(path), list: async () => sources };
}

/** A path may name a file that has been deleted. */
export async function scopeOfPaths(given: readonly string[], cwd: string): Promise<SourceScope> {
  const { default: picomatch } = await import("picomatch");
  const paths = given
    .map((path) => resolve(cwd, portablePath(path, cwd)))
    .map((path) => lookUp(path)?.realPath ?? path);
  const matches = picomatch(paths.map(withSlashes));
  const folder = upwards(paths[0] ?? cwd).find((each) => lookUp(each)?.status.isDirectory()) ?? dirname(cwd);
  return {
    folder,
    includes: (path) =>
      languageOf(path) !== undefined &&
      !/[\\/]node_modules[\\/]/.test(path.slice(folder.length)) &&
      (paths.some((each) => isInside(each, path)) || matches(withSlashes(path))),
    list: async () => (await Promise.all(given.map((path) => listSources(path, cwd).catch(() => [])))).flat(),
  };
}
