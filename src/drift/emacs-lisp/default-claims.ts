// The places where a manual says what a variable's default is.

import { shownText } from "../../model/code-text.js";
import type { Document } from "../../model/document.js";
import { codeAt } from "../../model/queries.js";
import type { Span } from "../../util/span.js";
import { spanOf } from "../../util/text.js";

export interface DefaultClaim extends Span {
  /** As the reader sees it. */
  value: string;
  isMarked: boolean;
  /** What follows the value. */
  rest: string;
}

const OPENS = String.raw`(?:@(?:code|samp|file|t)\{|[~=\`])`;
const VALUE = String.raw`(?:${OPENS}(?<marked>(?<=\{)(?:@[@{}]|[^{}\n]){1,90}?(?=\})|(?<!\{)[^\n]{1,90}?(?=[~=\`](?![\w"/]))).(?![\w(])|(?<bare>-?\d(?:[\d,]*\d)?(?:\.\d+)?|nil|t)(?![\w'@/-]|[.:,]\d))`;
const NAME = String.raw`${OPENS}[\w*/-]+[}~=\`]`;
const OF_IT = String.raw`(?:\s+(?:of|for)\s+(?:this\s+\w+(?:\s+option)?|(?:the\s+\w+\s+)?${NAME}))?`;
const STATEMENTS = [
  String.raw`(?<!(?:[Bb]y|from\s+(?:the|its))\s+)\b[Dd]efault(?:\s+(?:value|setting))?${OF_IT}(?:\s+is|\*{0,2}:\*{0,2}|,)\s+${VALUE}`,
  String.raw`(?:[Dd]efaults\s+to|[Ii]nitial\s+(?:value|setting)\s+is|\([Dd]efault)\s+${VALUE}`,
  String.raw`\bis\s+(?:set\s+to\s+)?(?<!non-)${VALUE},?\s+(?:by\s+default\b|\((?:the\s+)?default\)|the\s+default[,.)])`,
  String.raw`\b[Bb]y\s+default,?\s+(?:it|this(?:\s+\w+)?|its\s+value|${NAME})\s+is\s+(?:set\s+to\s+)?${VALUE}`,
].map((pattern) => new RegExp(pattern, "dg"));
const CELL = new RegExp(String.raw`^\s*${VALUE}\s*$`, "d");

function claimOf(document: Document, match: RegExpMatchArray, base: number): DefaultClaim[] {
  const groups = (match as RegExpExecArray).indices?.groups;
  const [from, to] = groups?.marked ?? groups?.bare ?? [0, 0];
  const span = { start: base + from, end: base + to };
  const role = document.pieces.roleAt(span.start);
  if ((role !== "code" && role !== "prose" && role !== "escape") || codeAt(document, span.start)?.kind === "block")
    return [];
  const rest = document.text.slice(span.end, span.end + 30);
  return [{ ...span, value: shownText(document, span), isMarked: groups?.marked !== undefined, rest }];
}

/** The cells under a heading such as "Default" in a table of Org or Markdown. */
function inTables(document: Document): DefaultClaim[] {
  let column = -1;
  let previousEnd = -1;
  return [...document.text.matchAll(/^[ \t]*\|.*\n?/gm)].flatMap((row) => {
    const cells = [...row[0].matchAll(/(?<=\|)[^|\n]*/g)];
    const isHead = row.index !== previousEnd;
    previousEnd = spanOf(row).end;
    if (isHead) column = cells.findIndex(([cell]) => /^\W*default(?: value)?\W*$/i.test(cell));
    const cell = isHead ? undefined : cells[column];
    const match = cell && CELL.exec(cell[0]);
    return match ? claimOf(document, match, row.index + cell.index) : [];
  });
}

export function defaultClaims(document: Document): DefaultClaim[] {
  const { text } = document;
  const claims = new Map<number, DefaultClaim>();
  // The patterns are slow on a whole manual, so they see only what is near their word.
  for (const { index } of [...text.matchAll(/efault(?![-}])/g), ...text.matchAll(/nitial\s+(?:value|setting)/g)]) {
    // Only one of them has the value before the word.
    const start = Math.max(0, index - (/(?:by|the)\s+d$|\(d$/.test(text.slice(index - 12, index)) ? 120 : 16));
    const near = text.slice(start, index + 200);
    for (const pattern of STATEMENTS) {
      pattern.lastIndex = 0;
      for (let match = pattern.exec(near); match && match.index <= index - start; match = pattern.exec(near)) {
        if (pattern.lastIndex <= index - start) continue;
        for (const claim of claimOf(document, match, start)) claims.set(claim.start, claim);
      }
    }
  }
  return [...claims.values(), ...(document.format.makesPages ? inTables(document) : [])];
}
