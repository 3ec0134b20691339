import type { Document, Reference } from "../model/document.js";
import { manualName } from "../model/format.js";
import { type Span, slice, trimSpan } from "../util/span.js";
import { matchAt, squeeze } from "../util/text.js";

const OPENER = /[~=*/_+]|\[\[|\{\{\{|<<|@@/g;
const BEFORE_EMPHASIS = /[\s\-({'"“‘*/_+|]/;
// Org lets emphasis span one line break, and ends it before a space or punctuation.
const EMPHASIS = /([~=*/_+])(\S|\S[^\n]{0,400}?(?:\n[^\n]{0,400}?)??\S)\1(?=[\s\-.,:!?;'")}[\\”’*/_+|—]|$)/y;
const LINK = /\[\[((?:\\.|[^\][\\]){1,1000})\](?:\[((?:[^\]]|\](?!\])){1,1000})\])?\]/dy;
const MACRO = /\{\{\{([A-Za-z][\w-]*)(?:\(([\s\S]{0,1000}?)\))?\}\}\}/dy;
const TARGET = /<<<?([^<>\n]{1,200})>>>?/dy;
const SNIPPET = /@@[\w-]+:[^\n]{0,1000}?@@/y;

const OBJECTS = new Map([
  ["[", LINK],
  ["{", MACRO],
  ["<", TARGET],
  ["@", SNIPPET],
]);

/** A heading's text as links match it: without a statistics cookie, and with single spaces. */
export function orgKey(source: string): string {
  return squeeze(source.replace(/\[\d*(?:%|\/\d*)\]/g, "").replace(/\\([\][])/g, "$1"));
}

function group(match: RegExpExecArray, index: number, base: number): Span | undefined {
  const range = match.indices?.[index];
  return range && { start: base + range[0], end: base + range[1] };
}

/** Reads the objects in running text, from where the pieces end up to `end`. */
export function readInline(document: Document, end: number): void {
  const { pieces } = document;
  const base = pieces.end;
  const text = document.text.slice(base, end);
  for (let from = 0; ; ) {
    const opener = matchAt(OPENER, text, from);
    if (!opener) break;
    pieces.add("prose", base + opener.index);
    readObject(document, text, base, opener.index);
    from = Math.max(pieces.end - base, opener.index + 1);
  }
  pieces.add("prose", end);
}

function readObject(document: Document, text: string, base: number, at: number): void {
  const { pieces } = document;
  const pattern = OBJECTS.get(text.charAt(at)) ?? EMPHASIS;
  if (pattern === EMPHASIS && at > 0 && !BEFORE_EMPHASIS.test(text.charAt(at - 1))) return;
  const match = matchAt(pattern, text, at);
  if (!match) return;
  const whole = { start: base + at, end: base + at + match[0].length };
  if (pattern === SNIPPET) pieces.add("raw", whole.end);
  else if (pattern === LINK) readLink(document, whole, group(match, 1, base) as Span, group(match, 2, base));
  else if (pattern === MACRO) readMacro(document, whole, match[1] as string, group(match, 2, base));
  else if (pattern === TARGET) {
    const name = group(match, 1, base) as Span;
    document.targets.push({ ...name, key: orgKey(match[1] as string), kind: "anchor" });
    pieces.add("markup", name.start);
    pieces.add("target", name.end);
    pieces.add("markup", whole.end);
  } else {
    pieces.add("open", whole.start + 1);
    if (match[1] === "~" || match[1] === "=") {
      document.code.push({ kind: "inline", start: whole.start + 1, end: whole.end - 1 });
      pieces.add("code", whole.end - 1);
    } else readInline(document, whole.end - 1);
    pieces.add("close", whole.end);
  }
}

function readMacro(document: Document, whole: Span, name: string, argument: Span | undefined): void {
  const { pieces } = document;
  if (!argument) return pieces.add("glyph", whole.end);
  pieces.add("open", argument.start);
  if (name === "var") {
    document.parameters.push({ ...argument, name: slice(document.text, argument) });
    pieces.add("parameter", argument.end);
  } else if (name === "kbd") {
    document.code.push({ kind: "keys", start: argument.start, end: argument.end });
    pieces.add("code", argument.end);
  } else pieces.add("prose", argument.end);
  pieces.add("close", whole.end);
}

function readLink(document: Document, whole: Span, path: Span, description: Span | undefined): void {
  const { pieces, text } = document;
  const reference = linkReference(text, path, whole);
  // [[help:name]] names a symbol, not a place.
  const symbolStart = text.startsWith("help:", path.start) ? path.start + "help:".length : undefined;
  pieces.add("markup", symbolStart ?? path.start);
  if (reference) {
    document.references.push(reference);
    pieces.add("address", reference.start);
    pieces.add("target", reference.end);
  } else if (symbolStart !== undefined) {
    document.code.push({ kind: "inline", start: symbolStart, end: path.end });
    pieces.add("code", path.end);
  }
  pieces.add("address", path.end);
  if (description) {
    pieces.add("markup", description.start);
    readInline(document, description.end);
  }
  pieces.add("markup", whole.end);
}

function linkReference(text: string, path: Span, whole: Span): Reference | undefined {
  const source = slice(text, path);
  const info = /^info:([^#:]+)(?:#|::?)/.exec(source);
  const file = /^(?:file:)?([^:]+\.org)::[*#]?/i.exec(source);
  const local = /^(?![A-Za-z][\w+-]*:(?!\s)|[./~(])[*#]?/.exec(source);
  const prefix = info ?? file ?? local;
  if (!prefix) return undefined;
  const name = trimSpan(text, path.start + prefix[0].length, path.end);
  return {
    ...name,
    key: orgKey(slice(text, name)),
    whole,
    manual: info ? manualName(info[1] as string) : undefined,
    file: file?.[1],
  };
}
