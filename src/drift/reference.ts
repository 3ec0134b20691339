// A reference, menu entry or link that leads nowhere, also into another manual of the run.

import { dirname } from "node:path";
import { findUp } from "../files/paths.js";
import type { Document, Reference } from "../model/document.js";
import type { Source } from "../model/manual.js";
import { codeAt, isEnclosedIn, sentenceUpTo, targetKeys } from "../model/queries.js";
import type { Context, Finding } from "../step/transform.js";
import { replace, slice, spanAt } from "../util/span.js";
import { matchAt, squeeze } from "../util/text.js";
import { checkFileLink } from "./file-links.js";
import { keysOf, nearestTarget, roughSlug } from "./near-targets.js";
import { manualRule } from "./rule.js";

const HEADER_CHARACTERS = 1000;
/** A build makes these, and they hold no nodes. */
const SETTINGS_FILE = /ver(?:s\w*)?\.\w+$|style|config|macros?|defs|\.inc$/i;
/** Anchors that a browser or a forge has on every page. */
const GIVEN_ANCHOR = /^#(?:top|readme|l\d+(?:-l\d+)?|(?:fn|footnote)[-:.\w]*|[/!].*)$/;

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
  if (isBare && /^\S+\.\w+$/.test(key)) return checkFileLink({ start, end, path: key }, source);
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

export const reference = manualRule(
  "reference",
  "Finds references, menu entries and links that lead nowhere.",
  (document, context) => [
    ...document.references.flatMap((each) => checkReference(document, each, context)),
    ...document.fileLinks.flatMap((each) => checkFileLink(each, context.source)),
  ],
);
