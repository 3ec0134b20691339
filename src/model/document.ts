import type { Edit, Span } from "../util/span.js";
import { byPosition } from "../util/span.js";
import type { Lines, Outline } from "./outline.js";
import type { Role } from "./pieces.js";
import { Pieces } from "./pieces.js";
import type { Vocabulary } from "./vocabulary.js";

/** A language may give each of these its own names. */
export type Namespace = "function" | "variable" | "face";

/** A Texinfo node, or an Org or Markdown heading, with its text up to the next one. */
export interface Section extends Span {
  name: string;
}

/** The line that titles a section. The outermost level is 1; a line that only names a node has none, and no title. */
export interface Heading extends Span {
  level?: number;
  title?: Span;
  /** Set where it has a state or a date, as a thing to do has, or is kept from the export. */
  isTask?: boolean;
}

/** What opens an item of a list, without its bullet: its term, or else its first paragraph. */
export interface Item extends Span {
  /** Where its list starts. */
  list: number;
  /** The first paragraph below a term that has its own line. Terms that are listed together have the same one. */
  body?: Span;
  /** Set where it has a box to tick. */
  isTask?: boolean;
}

export interface Row extends Span {
  /** Where its table starts. The first row has the columns' titles, if any has. */
  table: number;
  cells: Span[];
}

/** Text that is marked as keys. */
export interface MarkedKeys extends Span {
  /** Without markup, and with the name of a key in angle brackets where the format marks that. */
  written: string;
  /** Where the command starts that the format gives them for. */
  commandAt?: number;
}

/** One line of a definition: the name and its argument list. */
export interface Signature extends Span {
  name: string;
  nameSpan: Span;
  kind: Namespace | "class" | "other";
  /** The label that a reader sees, such as `Command` or `User Option`. */
  category: string;
  /** The label, or the command that stands for one, where an edit can change it. */
  labelSpan?: Span;
  /** The type that stands before the name, where there is one. */
  typeSpan?: Span;
  /** The argument list without markup; absent where the form shows none. */
  args?: string;
  argsSpan: Span;
  /** `prefix` is `name a b`, and `call` is `name(a, b)`, with or without types. */
  notation: "prefix" | "call";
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
  /** What references match. That of a URL's fragment starts with `#`. */
  key: string;
  /** How the references of its own format write it, where that is not its key. */
  spelling?: string;
  /** The line that declares an anchor, where it holds nothing else. */
  line?: Span;
  /** A `slug` is made from a heading's text. An `id` is given by hand, for others to link to. */
  kind: "section" | "anchor" | "slug" | "id";
}

/** The name in a reference, menu entry or link, or in the call of a named block. */
export interface Reference extends Span {
  key: string;
  /** What the key has before and after the name as it is written. */
  affixes?: [string, string];
  /** A `call` runs or expands a named block, unless it is `idle`. A `bare` link may also be a path, or of a type that a package adds. */
  form?: "call" | "idle" | "bare";
  /** The reference with its labels. */
  whole: Span;
  /** Set where the reference names another manual, another file, or a page on the web. */
  manual?: string;
  file?: string;
  url?: string;
}

export interface IndexEntry extends Span {
  /** `code` is any other index of names, such as that of programs. */
  kind: "function" | "variable" | "type" | "code" | "concept";
  /** The line that holds only this entry. */
  line?: Span;
}

/** Lines that define something of the format's own for other text to use: a macro, a flag, a link or a footnote. */
export interface Declaration extends Span {
  /** How a message names it. */
  label: string;
  use: RegExp;
  /** For a flag: its name, and the text that it stands for. */
  flag?: Span & { name: string };
  /** Set where it means the same wherever it stands. */
  floating?: boolean;
}

/** A place that gives some characters a meaning of its own, as the argument of a macro does to a comma. */
export interface Enclosure extends Span {
  kind: "argument" | "macro";
}

export interface ParameterMention extends Span {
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
  /** The languages of its project's code, where they are known. An example with no tag is in one of them. */
  languages?: readonly string[];
  /** The title of the whole, where it is not a heading. */
  title?: string;
  sections: Section[];
  headings: Heading[];
  items: Item[];
  rows: Row[];
  /** The lines of each table that is drawn with bars. */
  tables: Span[];
  definitions: Definition[];
  code: Code[];
  targets: Target[];
  references: Reference[];
  /** The paths in links to other files, as they are on disk. What a block makes when it runs is not among them. */
  fileLinks: (Span & { path: string })[];
  indexEntries: IndexEntry[];
  parameters: ParameterMention[];
  declarations: Declaration[];
  /** Each use of a flag, with the role of the text around it. */
  flagUses: { name: string; role: Role }[];
  includes: (Span & { path: string })[];
  enclosures: Enclosure[];
  comments: Span[];
  /** Runs of text lines that may be refilled, and the parts of them that must stay on one line. */
  paragraphs: Span[];
  unbreakable: Span[];
  /** For each menu, where the descriptions start. */
  menus: number[][];
  problems: Problem[];
}

/** Why a text cannot be written where it is wanted. */
export interface Refusal {
  refused: string;
}

/** How the paragraphs of a format may be refilled. */
export interface FillRules {
  /** A global pattern for the space between two words, with the margin of a new line. */
  gap: RegExp;
  /** What goes in front of each further line, given the text before the paragraph and its second line's margin. */
  margin(lead: string, second: string | undefined): string;
  /** Whether a line may end between these words. */
  mayBreak(previous: string, word: string): boolean;
  /** Whether a sentence always ends in two spaces. */
  doubleSpaced: boolean;
}

/** All that the engine and the transforms know of a markup language. */
export interface Format {
  name: "texinfo" | "org" | "markdown";
  outline(lines: Lines): Outline;
  parse(text: string, vocabulary: Vocabulary): Document;
  /** What may stand inside a word without showing, as a pattern. */
  hint?: string;
  /** What a reader sees of an outline's disguised line. */
  reveal?(line: string, vocabulary: Vocabulary): string;
  /** The character that may stand before another to protect it, and the characters that it protects. */
  escapes?: { mark: string; of: RegExp };
  /** The source that shows `text` in place of `span`, be that in prose, code, a table cell or a name. */
  escape(document: Document, span: Span, text: string): string | Refusal;
  /** A line that only holds this remark. */
  comment(text: string): string;
  /** The edits that give a definition's line another label, where its format needs more than the label replaced. */
  relabel?(document: Document, definition: Definition, signature: Signature, category: string): Edit[] | undefined;
  /** The lines of the item or row that starts on the line of `offset`, where these can go without harm to the rest. */
  memberLines(document: Document, offset: number): Span | undefined;
  /** The ways in which an editor may show a cell of a table, by which the author has aligned it. */
  cellViews?: ((source: string) => string)[];
  /** What ends a line of a definition that goes on below. */
  continuation?: string;
  /** The keys that it marks as such. Without `marksKeys`, its authors also write them as inline code. */
  keysIn(document: Document): MarkedKeys[];
  marksKeys: boolean;
  /** Whether parameters are told by their capitals, for want of markup. */
  capitalizesParameters: boolean;
  /** The function with which a program lends a file's named blocks to all others. */
  blockLender?: string;
  fill: FillRules;
  /** Whether its manuals are installed under a name, by which others refer to them. */
  makesInfo: boolean;
  /** Whether its files are pages on the web, whose headings are anchors. */
  makesPages: boolean;
  /** Whether it is a fault for two targets to have one name. */
  uniqueTargets: boolean;
  /** Whether includes are looked for along a search path that starts at the root file, and not from the includer. */
  hasIncludePath: boolean;
}

export function emptyDocument(format: Format, text: string): Document {
  return {
    format,
    text,
    pieces: new Pieces(text.length),
    languages: undefined,
    title: undefined,
    sections: [],
    headings: [],
    items: [],
    rows: [],
    tables: [],
    definitions: [],
    code: [],
    targets: [],
    references: [],
    fileLinks: [],
    indexEntries: [],
    parameters: [],
    declarations: [],
    flagUses: [],
    includes: [],
    enclosures: [],
    comments: [],
    paragraphs: [],
    unbreakable: [],
    menus: [],
    problems: [],
  };
}

/** Parsers record inline constructs as they close, inner ones first. This restores the source order. */
export function sortSpans(document: Document): Document {
  const { code, references, targets, indexEntries, parameters, declarations, enclosures, unbreakable, items } =
    document;
  for (const spans of [
    code,
    references,
    targets,
    indexEntries,
    parameters,
    declarations,
    enclosures,
    unbreakable,
    items,
  ])
    spans.sort(byPosition);
  return document;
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
  return /\b(function|procedure|command|macro|special form|method|generic)$/i.test(category) ? "function" : "other";
}
