import { basename, extname } from "node:path";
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

const CHANGELOG =
  /^(?:.*[-_.])?(?:change-?log|release[-_ ]?notes)(?:[-_.]v?\d.*)?$|^(?:news|changes)(?:[-_.]v?\d.*)?$/i;
// In lower case, `news` and `history` are ordinary names for a chapter.
const CAPITAL_CHANGELOG = /^(?:.*-)?(?:NEWS|HISTORY|CHANGES|ChangeLog|CHANGELOG)(?:[-_.]v?\d.*)?$/;

export function isChangelog(path: string): boolean {
  const name = basename(path, extname(path));
  return CAPITAL_CHANGELOG.test(name) || (formatNameOf(path) !== "texinfo" && CHANGELOG.test(name));
}
