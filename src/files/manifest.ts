import { findUp } from "./paths.js";
import { readStored } from "./stored-text.js";

export interface Manifest {
  name?: string;
  private: boolean;
  dependencies: string[];
}

/** What the nearest `package.json` says, if there is one that can be read. */
export function manifestAbove(folder: string): Manifest | undefined {
  const path = findUp(folder, "package.json");
  try {
    const json = path && (JSON.parse(readStored(path, path).text) as Record<string, unknown>);
    if (!json) return undefined;
    const lists = [json.dependencies, json.devDependencies, json.peerDependencies];
    return {
      name: typeof json.name === "string" ? json.name.replace(/^@types\//, "") : undefined,
      private: json.private === true,
      dependencies: lists.flatMap((list) => Object.keys(list ?? {})),
    };
  } catch {
    return undefined;
  }
}
