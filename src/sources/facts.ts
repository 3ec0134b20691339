// What one source file tells us. All of it is plain data, since it crosses between threads.
import type { ClassShape, StructShape } from "../lisp/classes.js";
import type { Namespace } from "../model/document.js";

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
  aliasOf?: string;
  /** Set for an autoload or a declaration, which only says that the name is defined elsewhere. */
  declared?: boolean;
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

export interface Facts {
  symbols: ApiSymbol[];
  obsolete: Obsolescence[];
  classes: (ClassShape & Origin)[];
  structs: Pick<StructShape, "name" | "parent" | "slots" | "accessorPrefix">[];
  patterns: NamePattern[];
  /** Top-level calls of what may be a defining macro: its name, then its first arguments. */
  macroCalls: string[][];
  /** Classes with a method that sees a constructor's arguments before the slots do. */
  customConstruction: string[];
  error?: { file: string; line?: number; message: string };
}

export function emptyFacts(): Facts {
  return { symbols: [], obsolete: [], classes: [], structs: [], patterns: [], macroCalls: [], customConstruction: [] };
}

/** Readers leave each fact's file empty, since it would be half of all that crosses between threads. */
export function nameFile({ symbols, obsolete, classes, error }: Facts, file: string): void {
  for (const list of [symbols, obsolete, classes, error ? [error] : []]) for (const fact of list) fact.file = file;
}
