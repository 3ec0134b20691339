import type { Severity } from "../model/transform.js";

/** A finding as users and their scripts get it. Lines and columns count from 1, in the file as it is on disk. */
export interface ReportedFinding {
  file: string;
  line: number;
  column: number;
  rule: string;
  severity: Severity;
  /** The name that the finding is about, or the empty string. */
  symbol: string;
  message: string;
  fixable: boolean;
}

/** A file that could not be processed. */
export interface FileError {
  file: string;
  line?: number;
  message: string;
}

export interface Place {
  file: string;
  line: number;
  column: number;
}

/** The rules of the notes that come from the engine and not from a step. */
export const ENGINE_RULES = ["scan", "include", "encoding", "recipe", "suppression"] as const;

export function engineNote(
  { file, line, column }: Place,
  rule: (typeof ENGINE_RULES)[number],
  message: string,
  symbol = "",
): ReportedFinding {
  return { file, line, column, rule, severity: "note", symbol, message, fixable: false };
}

export function byPlace(a: Place, b: Place): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
