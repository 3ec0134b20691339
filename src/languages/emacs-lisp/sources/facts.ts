// What a file of Emacs Lisp tells us beyond its symbols.

import type { ApiSymbol, Facts, Origin } from "../../../api/facts.js";
import type { Span } from "../../../util/span.js";
import type { ClassShape, StructShape } from "../syntax/classes.js";

/** A name that code builds at run time, as `(intern (format "PREFIX%sSUFFIX" ...))`. */
export interface NamePattern {
  prefix: string;
  suffix: string;
  /** The function or macro that builds it. */
  builder?: string;
}

export interface LispFacts extends Facts {
  classes: (ClassShape & Origin)[];
  structs: Pick<StructShape, "name" | "parent" | "slots" | "accessorPrefix">[];
  patterns: NamePattern[];
  /** Top-level calls of what may be a defining macro: its name, then its first arguments. */
  macroCalls: string[][];
  /** What defining forms are given at any depth, where they may never run. */
  nested: string[];
  /** Classes with a method that sees a constructor's arguments before the slots do. */
  customConstruction: string[];
  /** The oldest Emacs that each package header allows. */
  minimumEmacs: number[];
  /** Each file's key bindings as JSON, since few runs look at them. */
  bindings: string[];
}

/** The facts while a file is read. The optional parts are filled only if they are there. */
export interface Reading extends LispFacts {
  /** The forms that may bind keys. */
  binders?: [line: number, text: string][];
  /** Where each symbol's definition is. */
  extents?: Map<ApiSymbol, Span>;
}

export function addSymbol({ symbols, extents }: Reading, symbol: ApiSymbol, extent: Span): void {
  symbols.push(symbol);
  extents?.set(symbol, extent);
}

export function emptyFacts(): LispFacts {
  return {
    symbols: [],
    obsolete: [],
    provides: [],
    requires: [],
    errors: [],
    classes: [],
    structs: [],
    patterns: [],
    macroCalls: [],
    nested: [],
    customConstruction: [],
    minimumEmacs: [],
    bindings: [],
  };
}

/** The parts of the reader leave each fact's file empty. */
export function nameFile({ symbols, obsolete, classes, errors }: LispFacts, file: string): void {
  for (const list of [symbols, obsolete, classes, errors]) for (const fact of list) fact.file = file;
}
