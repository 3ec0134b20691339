// A link to a file that is not there.

import { readdirSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import type { History } from "../api/facts.js";
import { git, gitPaths, repositoryRoot } from "../files/git.js";
import { isInside, lookUp, upwards } from "../files/paths.js";
import { MAX_COMMITS } from "../history/log.js";
import type { Document } from "../model/document.js";
import type { Doubt } from "../model/grounds.js";
import { linkedPaths } from "../model/links.js";
import type { Context, Finding } from "../step/transform.js";
import { memoize, onlyOne, remember } from "../util/collections.js";
import { didYouMean, isTypoOf } from "../util/nearest.js";
import { slice, spanAt } from "../util/span.js";
import { judge } from "./judge.js";
import { suggestText } from "./suggestion.js";

/** Files that a build makes, or a site serves in place of another. */
const BUILT_FILE = /\.(?:html?|pdf|info|txt|xml|epub)$/i;

const BUILT: Doubt = { name: "a built file", effect: "lowers", why: "a build may make it" };

/** The files that the latest commits deleted or moved. */
const deletedIn = memoize((_: History) =>
  remember((root) => {
    const log = [
      "log",
      `--max-count=${MAX_COMMITS}`,
      "--diff-filter=D",
      "--no-renames",
      "--name-only",
      "--format=",
      "--no-show-signature",
      "-z",
    ];
    return new Set(gitPaths(root, log)?.map((path) => resolve(root, path)));
  }),
);

/** A link definition that no text uses shows nowhere. */
function isIdleDefinition({ text, declarations }: Document, offset: number): boolean {
  const declaration = spanAt(declarations, offset);
  return (
    !!declaration?.floating && !declaration.use.test(text.slice(0, declaration.start) + text.slice(declaration.end))
  );
}

export function checkFileLink(
  { start, end, path }: Document["fileLinks"][number],
  { source, indexes }: Context<unknown>,
): Finding[] {
  const folder = source.location && dirname(source.location);
  if (!folder || BUILT_FILE.test(path) || /[{}$<>*@]|^www\./.test(path) || !/\.[a-z]\w*$|\/$/i.test(path)) return [];
  const target = resolve(folder, path);
  const root = repositoryRoot(folder);
  // Above the repository are the forge's own pages, and an empty folder is a submodule that was not fetched.
  const nearestFolder = upwards(target).find((each) => lookUp(each)?.status.isDirectory()) as string;
  const names = readdirSync(nearestFolder);
  if (!isInside(root ?? folder, target) || names.length === 0 || linkedPaths(target).some(lookUp)) return [];
  if (root && (git(root, ["check-ignore", "-q", target]) || gitPaths(root, ["ls-files", "-z", target])?.length))
    return [];
  // A site may read its links from its own root, and a page may be exported to the repository's.
  if (root && upwards(folder).some((each) => isInside(root, each) && lookUp(resolve(each, path)))) return [];
  if (isIdleDefinition(source.document, start)) return [];
  const history = indexes.find((api) => api.history.isWhole)?.history;
  if (root && history && deletedIn(history)(root).has(target))
    return [judge({ start, end, symbol: path, message: `there is no file ${path} any more` }, "lost")];
  const [name, beside] = [basename(target), nearestFolder === dirname(target) ? names : []];
  const slips = /\p{L}{4}.*\./u.test(name) ? beside.filter((each) => isTypoOf(each, name)) : [];
  const message = `there is no file ${path}${didYouMean(name, beside, Math.min(3, parse(target).name.length >> 1))}`;
  const finding = judge(
    { start, end, symbol: path, message },
    slips.length > 0 ? "slip" : "refuted",
    slips.length > 0 ? undefined : BUILT,
  );
  // Files that differ in a number are siblings.
  const withoutDigits = (each: string): string => each.replace(/\d/g, "");
  const inAnyCase = beside.filter((each) => each.toLowerCase() === name.toLowerCase());
  const meant = onlyOne(inAnyCase) ?? onlyOne(slips.filter((each) => withoutDigits(each) !== withoutDigits(name)));
  const place = { start: end - name.length, end };
  const isLiteral = slice(source.text, place) === name && /^[\w.-]+$/.test(meant ?? "");
  return [{ ...finding, suggestion: isLiteral ? suggestText(source.document, place, meant) : undefined }];
}
