import { resolve, sep } from "node:path";
import { causeOf, InputError } from "../util/errors.js";
import { lookUp, withSlashes } from "./paths.js";

export interface Walk {
  /** The real path of the folder that the argument names, or that its pattern starts in. */
  root: string;
  entries: { path: string; isLink: boolean }[];
  isPattern: boolean;
}

/** A backslash is taken for Windows's separator, unless it is part of a file's name or escapes a bracket. */
export function portablePath(argument: string, cwd: string): string {
  const isEscaped = sep === "/" && /\\[()[\]{}]/.test(argument);
  return isEscaped || (argument.includes("\\") && lookUp(resolve(cwd, argument))) ? argument : withSlashes(argument);
}

/** The files and links under a folder or matching a glob, in order. Links to folders are listed and not followed. */
export async function walk(argument: string, cwd: string): Promise<Walk> {
  const { default: glob } = await import("fast-glob");
  const folder = lookUp(resolve(cwd, argument));
  if (!folder && !glob.isDynamicPattern(argument)) throw new InputError(`${argument}: no such file or folder`);
  const base = folder ? argument : (glob.generateTasks(argument)[0]?.base ?? ".");
  try {
    const found = glob.sync(folder ? "**" : argument, {
      cwd: folder?.realPath ?? cwd,
      absolute: true,
      objectMode: true,
      onlyFiles: false,
      followSymbolicLinks: false,
      ignore: ["**/node_modules/**"],
    });
    const entries = found
      .filter(({ dirent }) => !dirent.isDirectory())
      .map(({ path, dirent }) => ({ path: resolve(path), isLink: dirent.isSymbolicLink() }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
    return { root: lookUp(resolve(cwd, base))?.realPath ?? cwd, entries, isPattern: !folder };
  } catch (error) {
    throw new InputError(`${(error as NodeJS.ErrnoException).path ?? argument}: cannot be read: ${causeOf(error)}`);
  }
}
