import { existsSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export function relativePath(from: string, path: string): string {
  return relative(from, path).replaceAll(sep, "/");
}

/** A path or glob with Windows's separators, as it is written elsewhere. */
export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function isInside(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest !== ".." && !rest.startsWith(`..${sep}`) && !isAbsolute(rest);
}

/** The folder and each one above it. */
export function upwards(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upwards(dirname(folder))];
}

export function findUp(folder: string, ...names: string[]): string | undefined {
  return upwards(folder)
    .flatMap((each) => names.map((name) => join(each, name)))
    .find((path) => existsSync(path));
}

/** What a path leads to, through links. Undefined if that is nothing, for whatever reason. */
export function lookUp(path: string): { realPath: string; status: Stats } | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status && { realPath: realpathSync.native(path), status };
  } catch {
    return undefined;
  }
}

/** A path in this package. The sources and the bundle are at different depths in it. */
export function packagePath(...parts: string[]): string {
  return join(dirname(findUp(dirname(fileURLToPath(import.meta.url)), "package.json") as string), ...parts);
}
