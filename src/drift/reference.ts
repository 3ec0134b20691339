// A reference, menu entry or link that leads nowhere, also into another manual of the run.

import { readdirSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import { git, gitPaths, repositoryRoot } from "../files/git.js";
import { findUp, isInside, lookUp, upwards } from "../files/paths.js";
import type { Document, Reference } from "../model/document.js";
import { linkedPaths } from "../model/links.js";
import { codeAt, isEnclosedIn, sentenceUpTo, targetKeys } from "../model/queries.js";
import type { Context, Finding, Source } from "../step/transform.js";
import { didYouMean, isTypoOf, nearest } from "../util/nearest.js";
import { replace, slice, spanAt } from "../util/span.js";
import { matchAt, squeeze } from "../util/text.js";
import { manualRule } from "./rule.js";

const HEADER_CHARACTERS = 1000;
/** A build makes these, and they hold no nodes. */
const SETTINGS_FILE = /ver(?:s\w*)?\.\w+$|style|config|macros?|defs|\.inc$/i;
/** Anchors that a browser or a forge has on every page. */
const GIVEN_ANCHOR = /^#(?:top|readme|l\d+(?:-l\d+)?|(?:fn|footnote)[-:.\w]*|[/!].*)$/;
/** Files that a build makes, or a site serves in place of another. */
const BUILT_FILE = /\.(?:html?|pdf|info|txt|xml|epub)$/i;

function keysOf(files: readonly Source[], isAnchor: boolean): string[] {
  return files.flatMap(({ document }) =>
    document.targets.flatMap(({ key }) => (key.startsWith("#") === isAnchor ? key : [])),
  );
}

/** The target that is spelt nearly as the key is, or has all its words or no others. */
function nearestTarget(key: string, keys: string[]): string | undefined {
  const wordsOf = (each: string): string[] => each.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const own = wordsOf(key);
  const akin = keys.filter((each) => {
    const other = wordsOf(each);
    const shared = own.filter((word) => other.includes(word)).length;
    return shared > 0 && (shared === own.length || shared === other.length);
  });
  return nearest(key, keys, Math.max(1, key.length >> 2)) ?? nearest(key, akin);
}

/** Site generators differ in what they keep of a heading's punctuation and leading number. */
function roughSlug(key: string): string {
  return key
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/^\d+/, "");
}

function isPublishedAsSite({ location }: Source): boolean {
  const marks = [
    "mkdocs.yml",
    "_config.yml",
    "book.toml",
    ".vitepress",
    ".vuepress",
    "_sidebar.md",
    "docusaurus.config.js",
    "docusaurus.config.ts",
    "conf.py",
    "hugo.toml",
  ];
  return location !== undefined && findUp(dirname(location), ...marks) !== undefined;
}

/** A badge or an emoji is often a link only for the sake of its tooltip. */
function isOrnament({ text }: Document, { whole }: Reference): boolean {
  const label = /^\[(.*)\]\(/s.exec(slice(text, whole)) ?? matchAt(/["'][^<>]*>([\s\S]*?)<\/a>/y, text, whole.end);
  return label !== null && !/[\p{L}\p{N}]/u.test((label[1] as string).replace(/!\[.*?\]\(.*?\)|<[^<>]*>/g, ""));
}

/** Without `:noweb`, in its own header or a default one, a block's `<<name>>` is just code. */
function isIdleNoweb(document: Document, { start }: Reference): boolean {
  const { text } = document;
  const block = text.endsWith("<<", start) ? codeAt(document, start) : undefined;
  if (block?.kind !== "block") return false;
  const above = text.slice(Math.max(0, block.start - HEADER_CHARACTERS), block.start);
  const own = above.split(/\n\s*\n|#\+end_/i).at(-1) as string;
  return ![own, ...(text.match(/header-args.*/gi) ?? [])].some((header) => /:noweb\s+(?!no\s|no$)/.test(header));
}

/** Whether the target may be in a part of its manual that the run lacks. */
function mayBeUnread(reference: Reference, files: readonly Source[]): boolean {
  const [root] = files as [Source];
  const lacksPart = files.some(({ lostIncludes }) => lostIncludes.some((name) => !SETTINGS_FILE.test(name)));
  if (!root.document.format.makesPages && root.isFragment) return true;
  const isExpected = ({ document }: Source): boolean =>
    document.references.some(({ key, manual }) => key === reference.key && manual === undefined);
  return lacksPart && files.some(isExpected);
}

function checkReference(document: Document, reference: Reference, context: Context<unknown>): Finding[] {
  const { start, end, key, manual, file } = reference;
  const { source } = context;
  const files = context.destinationOf(reference);
  if (!files || files.some((each) => targetKeys(each.document).has(key))) return [];
  if (isIdleNoweb(document, reference)) return [];
  const isAnchor = key.startsWith("#");
  const isBare = document.format.name === "org" && document.text.endsWith("[[", start);
  // Org reads a link of a type that a package adds, and an abbreviation. A forge also reads a bare path.
  if (isBare && (/^[\w*+-]+:\S/.test(key) || document.declarations.some(({ label }) => label === `#+link: ${key}`)))
    return [];
  if (isBare && /\b(?:e\.g\.|for example|such as),?\s+\[\[$/i.test(sentenceUpTo(document, start))) return [];
  if (isBare && /^\S+\.\w+$/.test(key)) return checkFile({ start, end, path: key }, source);
  const isComputed = /@value\{|\\\w+\\|\{\{|\$\{|\$\d|<%/.test(key) || isEnclosedIn(document, start, "macro");
  if (key === "Top" || key === "" || isComputed || GIVEN_ANCHOR.test(key) || mayBeUnread(reference, files)) return [];
  // A setup file may decide that the first word of an Org heading is no state.
  if (document.format.makesPages && files.some(({ text }) => text.includes(`* ${key}\n`))) return [];
  if (isAnchor && isOrnament(document, reference)) return [];
  const keys = keysOf(files, isAnchor);
  const sameLetters = [...new Set(keys.filter((each) => each.toLowerCase() === key.toLowerCase()))];
  const home = manual === undefined ? (file ?? "this manual") : `the manual ${manual}`;
  const sibling = context
    .everySource()
    .find((each) => (manual !== undefined || isAnchor) && !files.includes(each) && targetKeys(each.document).has(key));
  const best = sameLetters[0] ?? nearestTarget(key, keys);
  const hint = best !== undefined ? `; did you mean ${best}?` : sibling ? `; ${sibling.path} has one` : "";
  const message = `${document.format.makesPages && !file && !manual ? "this page" : home} has no ${isAnchor ? "anchor" : "node or target"} ${key}${hint}`;
  const isOfGenerator = isAnchor && isPublishedAsSite(source);
  const isOfPunctuation = isAnchor && keys.some((each) => roughSlug(each) === roughSlug(key));
  // An include looks for its heading in any case.
  if ((isOfGenerator && isOfPunctuation) || (sameLetters.length > 0 && spanAt(document.includes, start))) return [];
  // A page may be a part of another, which a generator puts together.
  const mayBePart = sibling !== undefined && isAnchor && file === undefined && best === undefined;
  const written = slice(document.text, reference);
  const isRespelt = sameLetters.length === 1 && squeeze(written) === key && best?.length === key.length;
  const words = best?.split(" ") ?? [];
  const edits = isRespelt
    ? [
        replace(
          reference,
          written.replace(/\S+/g, () => words.shift() as string),
        ),
      ]
    : undefined;
  return [
    {
      start,
      end,
      symbol: key,
      severity: isOfGenerator || isOfPunctuation || mayBePart ? "note" : "error",
      message,
      edits,
    },
  ];
}

function checkFile({ start, end, path }: Document["fileLinks"][number], source: Source): Finding[] {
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
  const hint =
    nearestFolder === dirname(target)
      ? didYouMean(basename(target), names, Math.min(3, parse(target).name.length >> 1))
      : "";
  // A build may make the file, or serve the page from elsewhere. Only a slip of the hand is plain.
  const isSlip =
    nearestFolder === dirname(target) &&
    /\p{L}{4}.*\./u.test(basename(target)) &&
    names.some((each) => isTypoOf(each, basename(target)));
  const severity = isSlip ? "error" : "note";
  return [{ start, end, symbol: path, severity, message: `there is no file ${path}${hint}` }];
}

export const reference = manualRule(
  "reference",
  "Finds references, menu entries and links that lead nowhere.",
  (document, context) => [
    ...document.references.flatMap((each) => checkReference(document, each, context)),
    ...document.fileLinks.flatMap((each) => checkFile(each, context.source)),
  ],
);
