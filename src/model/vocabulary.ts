// The commands and flags that a manual defines for itself.
import { append } from "../util/collections.js";

export interface Macro {
  parameters: string[];
  body: string;
  /** Whether its arguments are the words of the rest of its line. */
  takesLine: boolean;
}

/** A flag whose value depends on a conditional is there, but has none. */
export type FlagValues = Map<string, string | undefined>;

export interface Setting {
  name: string;
  /** Absent where the flag is cleared. */
  value?: string;
  conditional: boolean;
}

/** What holds in all files of a manual. */
export interface Commands {
  aliases: Map<string, string>;
  macros: Map<string, Macro>;
  /** The commands that make an entry in an index of names. */
  codeIndices: Set<string>;
  /** Every value that each flag is given. */
  everSet: Map<string, string[]>;
}

export interface Vocabulary extends Commands {
  /** The flags where the file starts, and after each of its includes, by the path as it is written. */
  values: FlagValues;
  valuesAfter: Map<string, FlagValues>;
}

export function emptyCommands(): Commands {
  return { aliases: new Map(), macros: new Map(), codeIndices: new Set(), everSet: new Map() };
}

export function emptyVocabulary(): Vocabulary {
  return Object.assign(emptyCommands(), { values: new Map(), valuesAfter: new Map() });
}

export function addCommands(into: Commands, from: Commands): void {
  for (const [name, command] of from.aliases) into.aliases.set(name, command);
  for (const [name, macro] of from.macros) into.macros.set(name, macro);
  for (const name of from.codeIndices) into.codeIndices.add(name);
  for (const [name, values] of from.everSet) for (const value of values) append(into.everSet, name, value);
}

export function applySetting(values: FlagValues, { name, value, conditional }: Setting): void {
  if (value !== undefined)
    values.set(name, conditional && values.has(name) && values.get(name) !== value ? undefined : value);
  else if (!conditional) values.delete(name);
}

/** The flags for a place that is reached twice. */
export function commonValues(earlier: FlagValues | undefined, now: FlagValues): FlagValues {
  const values = new Map(earlier);
  for (const [name, value] of now) values.set(name, values.has(name) && values.get(name) !== value ? undefined : value);
  return values;
}
