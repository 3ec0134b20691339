// The definitions that two versions are compared by.

import type { ApiSymbol } from "./facts.js";

export interface Defined extends Omit<ApiSymbol, "kind"> {
  kind: ApiSymbol["kind"] | "export";
  doc: string;
  /** Its words and signs, without its docstring and comments. */
  body: string[];
  /** The definition that it comes with, as a predicate does with its class and a hook with its mode. */
  parent?: Defined;
  /** Set where it only stands in for something that is defined elsewhere. */
  isShim?: boolean;
  /** Set where it has several argument lists. */
  overloaded?: boolean;
}

const TOKEN = /"(?:\\.|[^"\\])*"|[\w$]+(?:[-*+/:<>=!?.]+[\w$]+)*[*?!]?|[^\s()[\]{},;'`#]/gs;

export function wordsOfCode(code: string): string[] {
  return code.match(TOKEN) ?? [];
}
