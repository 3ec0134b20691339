// Names that appear nowhere as definitions, since a macro or an included struct makes them.

import type { Facts } from "../../../api/facts.js";
import { WordSet } from "../../../api/word-set.js";
import { groupBy } from "../../../util/collections.js";

/** The slots of a `WordSet` for each kind of name. */
export type MacroNames = Record<
  /** Those that a macro is seen to make. */
  | "generated"
  | "givenToMacros"
  /** Those that are handed to a defining macro that we don't know, which may make them anything. */
  | "givenToDefiners"
  /** Those of them whose macro is another package's, and may build any name on them. */
  | "givenToStrangers",
  Int32Array
>;

/** `known` are the patterns and structs of all the code in sight. */
export function macroNames(
  { macroCalls, nested, structs, classes }: Pick<Facts, "macroCalls" | "nested" | "structs" | "classes">,
  known: Pick<Facts, "patterns" | "structs">,
  defines: (name: string) => boolean,
): MacroNames {
  const generated = classes.flatMap(({ name }) => [`${name}-child-p`, `${name}-list-p`]);
  const byMacro = groupBy(known.patterns, ({ builder }) => builder);
  for (const call of macroCalls)
    for (const { prefix, suffix } of byMacro.get(call[0]) ?? [])
      for (const name of call.slice(1)) generated.push(prefix + name + suffix, prefix + name.toLowerCase() + suffix);
  const byName = new Map(known.structs.map((struct) => [struct.name, struct]));
  for (const struct of structs) {
    const lineage = new Set([struct]);
    for (const { parent, slots } of lineage) {
      for (const slot of slots) generated.push(struct.accessorPrefix + slot);
      const next = byName.get(parent ?? "");
      if (next) lineage.add(next);
    }
  }
  const defining = macroCalls.filter(([macro]) => macro?.includes("def"));
  return {
    generated: WordSet.of(generated).slots,
    givenToMacros: WordSet.of([...macroCalls.flatMap((call) => call.slice(1)), ...nested]).slots,
    givenToDefiners: WordSet.of(defining.flatMap((call) => call.slice(1))).slots,
    givenToStrangers: WordSet.of(defining.flatMap(([macro = "", name = ""]) => (defines(macro) ? [] : name))).slots,
  };
}
