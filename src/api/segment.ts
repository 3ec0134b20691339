// What a group of source files tells us, as one piece of plain data: the project's, or the installed Emacs's.

import type { KeyBinding } from "../languages/emacs-lisp/sources/keymap-source.js";
import { bindingsIn } from "../languages/emacs-lisp/sources/keymap-source.js";
import type { MacroNames } from "../languages/emacs-lisp/sources/macro-names.js";
import { macroNames } from "../languages/emacs-lisp/sources/macro-names.js";
import type { Fingerprint } from "../sources/cache.js";
import { groupBy } from "../util/collections.js";
import type { Binder, Facts } from "./facts.js";
import { nameFile, prefixOf } from "./facts.js";
import type { StoredSymbols, SymbolLines } from "./symbol-table.js";
import { SymbolTable, storeSymbols, symbolLines } from "./symbol-table.js";
import type { Words } from "./word-set.js";

interface Lists extends Omit<Facts, "symbols" | "binders" | "extents"> {
  /** Each alias's target, then its name. */
  aliases: string[];
  calledObsolete: string[];
}

/** One file's facts as text, which crosses between threads fastest, and keeps no hold on the file's own text. */
export interface PackedFacts {
  symbols: SymbolLines;
  lists: string;
  fingerprint?: Fingerprint;
}

export interface Segment extends Omit<Lists, "error"> {
  symbols: StoredSymbols;
  /** What `packBindings` gave for each file. */
  bindings: string[];
  errors: NonNullable<Facts["error"]>[];
  /** Emacs's stand in for its `macroCalls`. The project's depend on Emacs's macros too, and are not kept. */
  macroNames?: MacroNames;
  /** The hashes of the words in code, and of those in comments and strings. */
  words: Record<keyof Words, Int32Array>;
  /** By their first part, the names with a line for each. */
  families: Map<string, string>;
}

export function packFacts(facts: Facts, file: string): PackedFacts {
  const { symbols, binders: _, ...rest } = facts;
  nameFile({ ...facts, symbols: [] }, file);
  const lists: Lists = {
    aliases: symbols
      .filter(({ aliasOf }) => aliasOf !== undefined)
      .flatMap(({ aliasOf = "", name }) => [aliasOf, name]),
    calledObsolete: symbols.filter(({ calledObsolete }) => calledObsolete).map(({ name }) => name),
    ...rest,
  };
  return { symbols: symbolLines(symbols), lists: JSON.stringify(lists) };
}

export function packBindings(binders: Binder[]): string {
  return JSON.stringify(binders.flatMap(([line, text]) => bindingsIn(text, line)));
}

export function bindingsOf({ bindings, symbols: { files } }: Segment): KeyBinding[] {
  return bindings.flatMap((text, index) => {
    const parsed = JSON.parse(text) as KeyBinding[];
    for (const binding of parsed) binding.file = files[index] as string;
    return parsed;
  });
}

export function joinFacts(files: string[], packed: PackedFacts[], words: Words, isOwn: boolean): Segment {
  const all = packed.map(({ lists }) => JSON.parse(lists) as Lists);
  const gather = <Key extends keyof Lists>(key: Key): Lists[Key] =>
    ([] as unknown[]).concat(...all.map((each) => each[key])) as Lists[Key];
  const symbols = storeSymbols(
    files,
    packed.map((each) => each.symbols),
  );
  const table = new SymbolTable(symbols);
  const families = groupBy(isOwn ? new Set(table.names()) : [], (name) => prefixOf(name) ?? "");
  const minimums = all.flatMap(({ minimumEmacs }) => minimumEmacs ?? []);
  const segment: Segment = {
    symbols,
    families: new Map([...families].map(([prefix, names]) => [prefix, names.join("\n")])),
    words: { code: words.code.slots, text: words.text.slots },
    bindings: [],
    errors: all.flatMap(({ error }) => error ?? []),
    minimumEmacs: minimums.length > 0 ? Math.min(...minimums) : undefined,
    obsolete: gather("obsolete"),
    classes: gather("classes"),
    structs: gather("structs"),
    patterns: gather("patterns"),
    macroCalls: gather("macroCalls"),
    nested: gather("nested"),
    customConstruction: gather("customConstruction"),
    provides: gather("provides"),
    requires: gather("requires"),
    aliases: gather("aliases"),
    calledObsolete: gather("calledObsolete"),
  };
  return isOwn
    ? segment
    : { ...segment, macroCalls: [], macroNames: macroNames(segment, segment, (name) => table.has(name)) };
}
