// What one source file tells us. All of it is plain data, since it crosses between threads.

import type { ClassShape, StructShape } from "../languages/emacs-lisp/syntax/classes.js";
import type { Namespace } from "../model/document.js";
import type { Span } from "../util/span.js";

export interface Origin {
  file: string;
  line: number;
}

export interface ApiSymbol extends Origin {
  name: string;
  /** `type` is a class, struct, group, widget or error: a name that exists, but can't be called. */
  kind: Namespace | "type";
  /** The argument list that decides which calls work. */
  args?: string;
  /** The one that Emacs shows, where that differs. */
  advertised?: string;
  macro?: boolean;
  /** Set for a special form, which is also a `macro`. */
  special?: boolean;
  /** Whether a variable can be customized, where its definition shows that. */
  option?: boolean;
  /** What a variable starts as, if that is a constant. */
  value?: string;
  /** Whether a function can be run by `M-x`, where its definition shows that. */
  command?: boolean;
  /** Set where its docstring opens by calling it obsolete. */
  calledObsolete?: boolean;
  aliasOf?: string;
  /** Set for an autoload or a declaration, which only says that the name is defined elsewhere. */
  declared?: boolean;
  /** Set for a declaration that also gives the variable a value as its library loads. */
  assigned?: boolean;
  /** The class or struct that this function comes with. */
  owner?: string;
}

export interface Obsolescence extends Origin {
  name: string;
  kind: Namespace;
  since?: string;
  replacement?: string;
  advice?: string;
}

/** A name that code builds at run time, as `(intern (format "PREFIX%sSUFFIX" ...))`. */
export interface NamePattern {
  prefix: string;
  suffix: string;
  /** The function or macro that builds it. */
  builder?: string;
}

/** A form that may bind keys. */
export type Binder = [line: number, text: string];

export interface Facts {
  symbols: ApiSymbol[];
  obsolete: Obsolescence[];
  classes: (ClassShape & Origin)[];
  structs: Pick<StructShape, "name" | "parent" | "slots" | "accessorPrefix">[];
  patterns: NamePattern[];
  /** Top-level calls of what may be a defining macro: its name, then its first arguments. */
  macroCalls: string[][];
  /** What defining forms are given at any depth, where they may never run. */
  nested: string[];
  /** Classes with a method that sees a constructor's arguments before the slots do. */
  customConstruction: string[];
  /** The features that the file provides, and those that it or its package header needs. */
  provides: string[];
  requires: string[];
  /** The oldest Emacs that its package header allows. */
  minimumEmacs?: number;
  /** It is filled only if it is there. */
  binders?: Binder[];
  /** Where each symbol's definition is. It is filled only if it is there. */
  extents?: Map<ApiSymbol, Span>;
  error?: { file: string; line?: number; message: string };
}

/** The first `count` hyphenated parts of a name, if more follows them. */
export function prefixOf(name: string, count = 1): string | undefined {
  let end = 0;
  for (let part = 0; part < count && end >= 0; part++) end = name.indexOf("-", end + 1);
  return end < 0 ? undefined : name.slice(0, end + 1);
}

export function addSymbol({ symbols, extents }: Facts, symbol: ApiSymbol, extent: Span): void {
  symbols.push(symbol);
  extents?.set(symbol, extent);
}

/** What the history says of a name that the code lacks, and the name that it has today, if it has one. */
export interface PastOfName {
  evidence: string;
  current?: string;
}

export function emptyFacts(): Facts {
  return {
    symbols: [],
    obsolete: [],
    classes: [],
    structs: [],
    patterns: [],
    macroCalls: [],
    nested: [],
    customConstruction: [],
    provides: [],
    requires: [],
  };
}

/** Readers leave each fact's file empty, since it would be half of all that crosses between threads. */
export function nameFile({ symbols, obsolete, classes, error }: Facts, file: string): void {
  for (const list of [symbols, obsolete, classes, error ? [error] : []]) for (const fact of list) fact.file = file;
}
