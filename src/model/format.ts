import type { Document } from "./document.js";

/** Commands and variables that a manual defines for itself, in any of its files. */
export interface Vocabulary {
  aliases: Map<string, string>;
  macros: Set<string>;
  values: Map<string, string>;
}

/** A file that has not been decoded. Its offsets mean nothing outside it. */
export interface Lines {
  /** The lines in which a global pattern matches. It sees each byte as one character. */
  matching(pattern: RegExp): { start: number; end: number; text: string }[];
  slice(start: number, end: number): string;
}

/** What ties a file to the others of its manual. It is read from every file, so it must be cheap. */
export interface Outline {
  includes: { path: string; start: number }[];
  /** The manual's own name for itself. */
  name?: string;
  /** Whether the file looks like a chapter of something else. */
  fragment: boolean;
  vocabulary: Vocabulary;
  /** Lines with words that a search of the source would miss. */
  disguised: string[];
  /** Faults to report even where no step reads the file. */
  notes: { start: number; message: string }[];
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
  /** The key of a section or anchor whose name is written as `source`. */
  targetKey(source: string): string;
  /** How a reference spells that name. */
  spellTarget(source: string): string;
  /** Protects text for use inside code. */
  escapeCode(text: string): string;
  /** Whether a line that began with `word` would stop being part of its paragraph. */
  startsBlock(word: string): boolean;
}

export function emptyVocabulary(): Vocabulary {
  return { aliases: new Map(), macros: new Set(), values: new Map() };
}

export function emptyOutline(): Outline {
  return { includes: [], fragment: false, vocabulary: emptyVocabulary(), disguised: [], notes: [] };
}

/** A manual's name from a file name: no folder and no extension. */
export function manualName(path: string): string {
  return path.replace(/^.*[\\/]/, "").replace(/\.(info|texi|texinfo|txi|org|md|markdown)$/i, "");
}
