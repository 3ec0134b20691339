// What is read of every file of a run, parsed or not.

import type { Commands, Setting } from "./vocabulary.js";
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

export function emptyOutline(): Outline {
  return { includes: [], fragment: false, commands: emptyCommands(), settings: [], disguised: [], notes: [] };
}

/** A manual's name from a file name: no folder and no extension. */
export function manualName(path: string): string {
  return path.replace(/^.*[\\/]/, "").replace(/\.(info|texi|texinfo|txi|org|md|markdown)(\.in)?$/i, "");
}
