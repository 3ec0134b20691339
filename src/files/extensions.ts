import { extname } from "node:path";
import type { Format } from "../model/format.js";
import { InputError } from "../util/errors.js";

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
