import { extname } from "node:path";
import { InputError } from "../model/errors.js";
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

export function unknownFormat(path: string): InputError {
  return new InputError(`${path}: not a Texinfo, Org or Markdown file (${[...EXTENSIONS.keys()].join(", ")})`);
}

export function formatNameOf(path: string): Format["name"] | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}

export async function loadFormat(name: Format["name"]): Promise<Format> {
  if (name === "markdown") return (await import("../markdown/index.js")).markdown;
  return name === "org" ? org : texinfo;
}
