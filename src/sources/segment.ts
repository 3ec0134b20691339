// What a group of source files tells us, as one piece of plain data: the project's, or the installed Emacs's.

import { groupBy } from "../util/collections.js";
import type { Fingerprint } from "./cache.js";
import type { Facts } from "./facts.js";
import { nameFile, prefixOf } from "./facts.js";
import type { KeyBinding } from "./keymap-source.js";
import type { StoredSymbols } from "./symbol-table.js";
import { SymbolTable, storeSymbols, symbolLines } from "./symbol-table.js";
import type { Words } from "./word-set.js";

/** One file's facts, in the form in which they cross between threads. What few runs need stays text. */
export interface PackedFacts extends Omit<Facts, "symbols" | "bindings" | "extents"> {
  symbols: string;
  bindings: string;
  /** Each alias's target, then its name. */
  aliases: string[];
  calledObsolete: string[];
  fingerprint?: Fingerprint;
}

export interface Segment extends Omit<PackedFacts, "symbols" | "bindings" | "error" | "fingerprint"> {
  symbols: StoredSymbols;
  bindings: string[];
  errors: NonNullable<Facts["error"]>[];
  /** The hashes of the words in code, and of those in comments and strings. */
  words: Record<keyof Words, Int32Array>;
  /** By their first part, the names with a line for each. */
  families: Map<string, string>;
}

export function packFacts(facts: Facts, file: string): PackedFacts {
  const { symbols, bindings = [], ...rest } = facts;
  nameFile({ ...facts, symbols: [] }, file);
  return {
    ...rest,
    symbols: symbolLines(symbols),
    bindings: JSON.stringify(bindings),
    aliases: symbols.flatMap(({ aliasOf, name }) => (aliasOf === undefined ? [] : [aliasOf, name])),
    calledObsolete: symbols.flatMap(({ calledObsolete, name }) => (calledObsolete ? name : [])),
  };
}

export function bindingsOf({ bindings, symbols: { files } }: Segment): KeyBinding[] {
  return bindings.flatMap((text, index) => {
    const parsed = JSON.parse(text) as KeyBinding[];
    for (const binding of parsed) binding.file = files[index] as string;
    return parsed;
  });
}

export function joinFacts(files: string[], all: PackedFacts[], words: Words, isOwn: boolean): Segment {
  const gather = <Key extends keyof PackedFacts>(key: Key): PackedFacts[Key] =>
    ([] as unknown[]).concat(...all.map((each) => each[key])) as PackedFacts[Key];
  const symbols = storeSymbols(
    files,
    all.map((each) => each.symbols),
  );
  const families = groupBy(isOwn ? new Set(new SymbolTable(symbols).names()) : [], (name) => prefixOf(name) ?? "");
  const minimums = all.flatMap(({ minimumEmacs }) => minimumEmacs ?? []);
  return {
    symbols,
    families: new Map([...families].map(([prefix, names]) => [prefix, names.join("\n")])),
    words: { code: words.code.slots, text: words.text.slots },
    bindings: all.map(({ bindings }) => bindings),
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
}
