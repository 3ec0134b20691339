import type { Edit, Span } from "../util/span.js";
import type { Definition, Document, Signature } from "./document.js";
import type { Commands, Setting, Vocabulary } from "./vocabulary.js";
import { emptyCommands } from "./vocabulary.js";

/** A file that has not been decoded. Its offsets mean nothing outside it. */
export interface Lines {
  /** The lines in which a global pattern matches. It sees each byte as one character. */
  matching(pattern: RegExp): { start: number; end: number; text: string }[];
  slice(start: number, end: number): string;
}

/** What ties a file to the others of its manual. It is read from every file, so it must be cheap. */
export interface Outline {
  /** Nothing is said where an `optional` one is absent. */
  includes: { path: string; start: number; optional?: boolean }[];
  /** The manual's own name for itself. */
  name?: string;
  /** Whether the file looks like a chapter of something else. */
  fragment: boolean;
  commands: Commands;
  settings: (Setting & { start: number })[];
  /** Lines with words that a search of the source would miss. */
  disguised: string[];
  /** Faults to report even where no step reads the file. */
  notes: { start: number; message: string }[];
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

export function emptyOutline(): Outline {
  return { includes: [], fragment: false, commands: emptyCommands(), settings: [], disguised: [], notes: [] };
}

/** A manual's name from a file name: no folder and no extension. */
export function manualName(path: string): string {
  return path.replace(/^.*[\\/]/, "").replace(/\.(info|texi|texinfo|txi|org|md|markdown)$/i, "");
}
