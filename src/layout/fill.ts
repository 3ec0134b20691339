// Refills a paragraph from the line that an edit pushed past the fill column.
import type { Document } from "../model/document.js";
import { codeAt } from "../model/queries.js";
import type { EditMap } from "../util/edit-map.js";
import { type Edit, replace, type Span, slice, spanAt } from "../util/span.js";
import { columnOf, lineEnd, lineStart, spanOf, width } from "../util/text.js";

const SENTENCE_END = /(?:[^A-Z]|@)[.?!][)\]}'"’”]*$/;
const ABBREVIATION = /\b(?:e\.g|i\.e|cf|vs|viz)\.$/;

function lineWidth(text: string, offset: number): number {
  return columnOf(text, lineEnd(text, offset));
}

/** What goes in front of each further line: that of the second line, or else the first one's without its bullet. */
function continuationPrefix({ text, format }: Document, paragraph: Span): string {
  const second = /\n([ \t]*(?:>[ \t]*)*)/.exec(slice(text, paragraph))?.[1];
  if (format.name === "texinfo") return second?.replace(/>.*/, "") ?? "";
  const lead = text.slice(lineStart(text, paragraph.start), paragraph.start).replace(/^(\s*[-+*] ).* ::\s*$/, "$1");
  return second ?? lead.replace(/[^\s>]/g, " ");
}

function mayBreakAt(document: Document, offset: number): boolean {
  const role = document.pieces.roleAt(offset);
  // Outside Texinfo, a line break inside code or a link can end it.
  return document.format.name === "texinfo"
    ? role !== "escape" && role !== "raw"
    : role === "prose" && !codeAt(document, offset);
}

function fillFrom(document: Document, paragraph: Span, start: number, column: number): Edit[] {
  const { text, format } = document;
  const prefix = continuationPrefix(document, paragraph);
  const gapPattern = format.name === "markdown" ? /[ \t]*\n[ \t>]*|[ \t]+/g : /[ \t\n]+/g;
  const gaps = [...text.slice(start, paragraph.end).matchAll(gapPattern)]
    .map((match) => spanOf(match, start))
    .filter((gap) => gap.start > start && gap.end < paragraph.end)
    .filter((gap) => slice(text, gap).includes("\n") || mayBreakAt(document, gap.start));
  const doubleSpaced = format.name === "texinfo" || /[.?!] {2}\S/.test(text);
  const edits: Edit[] = [];
  let used = columnOf(text, gaps[0]?.start ?? start);
  for (const [index, gap] of gaps.entries()) {
    const word = text.slice(gap.end, gaps[index + 1]?.start ?? paragraph.end);
    const previous = text.slice(gaps[index - 1]?.end ?? start, gap.start);
    const old = slice(text, gap);
    const endsSentence = SENTENCE_END.test(previous) && !ABBREVIATION.test(previous) && !/^[a-z]/.test(word);
    const spaces = old.includes("\n") ? (endsSentence && doubleSpaced ? "  " : " ") : old;
    const breaks = used + spaces.length + width(word) > column && !format.startsBlock(word);
    const wanted = breaks ? `\n${prefix}` : spaces;
    used = (breaks ? width(prefix) : used + spaces.length) + width(word);
    if (wanted !== old) edits.push(replace(gap, wanted));
  }
  return edits;
}

/** Edits to `after`, the document that `map` makes of the text `before`. */
export function refill(before: string, map: EditMap, after: Document, column: number): Edit[] {
  const { text } = after;
  const starts = new Map<Span, number>();
  for (const [index, result] of map.results.entries()) {
    if (lineWidth(before, (map.edits[index] as Edit).start) > column) continue;
    for (let at = result.start; at <= result.end; at = lineEnd(text, at) + 1) {
      const paragraph = spanAt(after.paragraphs, at);
      if (!paragraph || starts.has(paragraph) || lineWidth(text, at) <= column) continue;
      starts.set(paragraph, Math.max(paragraph.start, lineStart(text, at)));
    }
  }
  return [...starts].flatMap(([paragraph, start]) => fillFrom(after, paragraph, start, column));
}
