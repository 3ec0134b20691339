import type { Span } from "../util/span.js";
import type { Format } from "./format.js";
import { Pieces } from "./pieces.js";

/** Lisp gives each of these its own names. */
export type Namespace = "function" | "variable" | "face";

/** A Texinfo node, or an Org or Markdown heading, with its text up to the next one. */
export interface Section extends Span {
  name: string;
}

/** One line of a definition: the name and its argument list. */
export interface Signature extends Span {
  name: string;
  nameSpan: Span;
  kind: Namespace | "class" | "other";
  /** The label that a reader sees, such as `Command` or `User Option`. */
  category: string;
  /** The argument list without markup; absent where the form shows none. */
  args?: string;
  argsSpan: Span;
  /** Whether the arguments are written as in Lisp, and not with commas and types. */
  lisp: boolean;
  /** The mark that joins this line to the one before it. */
  joiner?: Span;
}

/** A block that documents one or more names. */
export interface Definition extends Span {
  signatures: Signature[];
  /** False where the block's end is missing, so that its extent is a guess. */
  closed: boolean;
}

/** The content of an example or of inline code. */
export interface Code extends Span {
  kind: "block" | "inline" | "sample" | "keys";
  /** The language tag in lower case, if there is one. */
  language?: string;
  /** Set where the format's escapes do not apply. */
  verbatim?: boolean;
}

/** The name of something that a reference can lead to. */
export interface Target extends Span {
  key: string;
  /** The line that declares an anchor, where it holds nothing else. */
  line?: Span;
  kind: "section" | "anchor";
}

/** The name in a reference, menu entry or link. */
export interface Reference extends Span {
  key: string;
  /** The reference with its labels. */
  whole: Span;
  /** Set where the reference names another manual, or another file. */
  manual?: string;
  file?: string;
}

export interface IndexEntry extends Span {
  kind: "function" | "variable" | "type" | "concept";
  /** The line that holds only this entry. */
  line?: Span;
}

export interface Parameter extends Span {
  name: string;
}

/** A syntax fault that the parser recovered from. */
export interface Problem {
  start: number;
  message: string;
}

/** A parsed file. Lines end in `\n` whatever is on disk, and every list is in source order. */
export interface Document {
  format: Format;
  text: string;
  pieces: Pieces;
  sections: Section[];
  /** The lines that title sections. The outermost level is 1; a line that only names a node has none. */
  headings: (Span & { level?: number })[];
  definitions: Definition[];
  code: Code[];
  targets: Target[];
  references: Reference[];
  indexEntries: IndexEntry[];
  parameters: Parameter[];
  comments: Span[];
  /** Runs of text lines that may be refilled. */
  paragraphs: Span[];
  /** For each menu, where the descriptions start. */
  menus: number[][];
  problems: Problem[];
}

export function emptyDocument(format: Format, text: string): Document {
  return {
    format,
    text,
    pieces: new Pieces(text.length),
    sections: [],
    headings: [],
    definitions: [],
    code: [],
    targets: [],
    references: [],
    indexEntries: [],
    parameters: [],
    comments: [],
    paragraphs: [],
    menus: [],
    problems: [],
  };
}

/** Starts a section at `start`, which ends the one before it. */
export function openSection(document: Document, name: string, start: number): void {
  const previous = document.sections.at(-1);
  if (previous) previous.end = start;
  document.sections.push({ name, start, end: document.text.length });
}

/** What a definition's label says about the name. */
export function kindOfCategory(category: string): Signature["kind"] {
  if (/\bface\b/i.test(category)) return "face";
  if (/^class$/i.test(category)) return "class";
  if (/\b(variable|var|option|hook|keymap|constant|const)$/i.test(category)) return "variable";
  return /\b(function|command|macro|special form|method|generic)$/i.test(category) ? "function" : "other";
}
