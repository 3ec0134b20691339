// Finds a symbol in a document, wherever it stands as a whole.
import type { Document } from "../model/document.js";
import type { Role } from "../model/pieces.js";
import type { Span } from "../util/span.js";
import { escapeRegExp, spanOf } from "../util/text.js";

export interface Mention extends Span {
  role: Role;
  /** Set where it may be part of a longer name or a path. */
  doubtful: boolean;
}

const READABLE = new Set<Role | undefined>(["prose", "code", "comment", "parameter", "target", "raw"]);
const REACH = 200;
const ADDRESS = /\w:\/\/|^[("'`<]*(?:~|\.{1,2})?\/\w|^[("'`<]*(?:www\.|mailto:|file:)|\/[\w.-]*\w\.[a-z]{1,5}\b/;

/** A plain word could be English, so it counts as a symbol only where it is marked as one. */
export function isPlainWord(name: string): boolean {
  return !/[\p{L}\p{N}][^\p{L}\p{N}]+[\p{L}\p{N}]/u.test(name);
}

/** What touches the span on one side, up to a space or to markup. A metavariable there counts as a letter. */
function touching({ text, pieces }: Document, span: Span, side: "left" | "right"): string {
  const range =
    side === "left"
      ? { start: Math.max(0, span.start - REACH), end: span.start }
      : { start: span.end, end: span.end + REACH };
  const own = pieces.roleAt(span.start);
  const near = pieces.within(range);
  if (side === "left") near.reverse();
  let found = "";
  for (const [index, { role, start, end }] of near.entries()) {
    const isMetavariable =
      own === "code" && role === (side === "left" ? "close" : "open") && near[index + 1]?.role === "parameter";
    const part =
      role === "soft"
        ? ""
        : role === "escape"
          ? text.charAt(end - 1)
          : role === own
            ? text.slice(start, end)
            : undefined;
    found =
      side === "left" ? (part ?? (isMetavariable ? "x" : " ")) + found : found + (part ?? (isMetavariable ? "x" : " "));
    if (part === undefined || /\s/.test(part)) break;
  }
  return (side === "left" ? found.split(/\s/).at(-1) : found.split(/\s/)[0]) as string;
}

function standing(left: string, name: string, right: string, inCode: boolean): "whole" | "part" | "doubtful" {
  if (ADDRESS.test(left + name + right)) return "part";
  // Quotes in the manner of Org, of keymaps in docstrings, and of printed objects.
  if (/^(==|~~|<>)$/.test(`${left.at(-1)}${right[0]}`) || (left.endsWith("#<") && /^(>|$)/.test(right))) return "whole";
  const before = left.replace(/,@$|\\[nt]$|\.{3}$|(?<=\w)---$/, " ");
  const after = right.replace(
    inCode ? /^(?:[.:]+(?![\p{L}\p{N}*_-])|---)/u : /^(?:[.:?!]+(?![\p{L}\p{N}*_-])|---|--$)/u,
    " ",
  );
  if (/[\p{L}\p{N}_\-*+:<>=!?$%&^~.@\\]$/u.test(before) || /^[\p{L}\p{N}_\-*+:<>=!?$%&^~.@]/u.test(after))
    return "part";
  return before.endsWith("/") || after.startsWith("/") ? (inCode ? "part" : "doubtful") : "whole";
}

export function findMentions(document: Document, name: string): Mention[] {
  const { text, pieces, format } = document;
  const letters = [...name].map((character) => escapeRegExp(format.escapeCode(character)));
  const pattern = new RegExp(letters.join(format.hint ? `(?:${format.hint})?` : ""), "g");
  const mentions: Mention[] = [];
  for (const match of text.matchAll(pattern)) {
    const span = spanOf(match);
    const role = pieces.roleAt(span.start);
    if (!READABLE.has(role) || pieces.roleAt(span.end - 1) !== role) continue;
    const verdict = standing(
      touching(document, span, "left"),
      name,
      touching(document, span, "right"),
      role === "code",
    );
    if (verdict !== "part") mentions.push({ ...span, role: role as Role, doubtful: verdict === "doubtful" });
  }
  return mentions;
}
