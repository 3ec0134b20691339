import { extname } from "node:path";
import type { Format } from "../model/format.js";
import { org } from "../org/index.js";
import { texinfo } from "../texinfo/index.js";

const EXTENSIONS = new Map<string, Format["name"]>([
  [".texi", "texinfo"],
  [".texinfo", "texinfo"],
  [".txi", "texinfo"],
  [".org", "org"],
  [".md", "markdown"],
  [".markdown", "markdown"],
]);

export const KNOWN_EXTENSIONS = [...EXTENSIONS.keys()].join(", ");

export function formatNameOf(path: string): Format["name"] | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}

export async function loadFormat(name: Format["name"]): Promise<Format> {
  if (name === "markdown") return (await import("../markdown/index.js")).markdown;
  return name === "org" ? org : texinfo;
}
