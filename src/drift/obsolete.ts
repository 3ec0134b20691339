// An obsolete name that is taught with no word that it is obsolete. A true alias is replaced.

import type { Obsolescence } from "../api/facts.js";
import { where } from "../api/facts.js";
import { isPlainWord } from "../api/names.js";
import type { SymbolIndex } from "../api/symbol-index.js";
import type { Language } from "../languages/language.js";
import { isRecordOfThePast } from "../mentions/history.js";
import { isSaidToBeOld, spanAbout } from "../mentions/past.js";
import type { Document } from "../model/document.js";
import { sectionAt } from "../model/queries.js";
import type { Finding } from "../step/transform.js";
import { byPosition, slice } from "../util/span.js";
import { holdsName } from "../util/text.js";
import { doubtAbout } from "./doubts.js";
import { faultsInExamples } from "./examples.js";
import { profileOf, usesIn } from "./profile.js";
import { driftRule, hasSymbols, type SymbolContext } from "./rule.js";
import { swap } from "./swap.js";
import { kindOf, type Use, usesByName } from "./uses.js";

/** The declaration that applies to this use. With no kind in the text, every kind of that name must be obsolete. */
function declarationFor(
  document: Document,
  use: Use,
  api: SymbolIndex,
): { entry: Obsolescence; isCertain: boolean } | undefined {
  const { name, site } = use;
  const kind = kindOf(document, use);
  const entries = api.obsolescence(name);
  const isCurrent = (other: string): boolean => !entries.some((each) => each.kind === other);
  const exact = entries.find((entry) => entry.kind === kind);
  const hasCurrentKind = api.definitions(name).some((each) => isCurrent(each.kind));
  if (exact && isPlainWord(name) && site.kind !== "signature" && kind !== "function") return undefined;
  // Authors put a name in the wrong index often enough that an entry proves nothing about its kind.
  if (exact) return { entry: exact, isCertain: site.kind !== "index" || !hasCurrentKind };
  const [entry] = entries;
  if (!entry || isPlainWord(name) || hasCurrentKind) return undefined;
  // Quoted data and table items may be tags that only share the name.
  const isMarked = site.kind !== "symbol" && (site.kind !== "signature" || site.signature.category === "");
  return kind === undefined ? { entry, isCertain: isMarked } : undefined;
}

/** The current name that the obsolete one is an alias for, if it is no more than that. */
function trueAlias({ name, kind }: Obsolescence, api: SymbolIndex): string | undefined {
  const seen = new Set([name]);
  for (const each of seen) {
    const [entry] = api.obsolescence(each, kind);
    if (!entry) return each;
    const targets = api
      .definitions(each, kind)
      .filter(({ declared }) => !declared)
      .map(({ aliasOf }) => aliasOf);
    if (
      entry.replacement === undefined ||
      targets.length === 0 ||
      targets.some((target) => target !== entry.replacement)
    )
      return undefined;
    seen.add(entry.replacement);
  }
  return undefined;
}

function saysSo(document: Document, use: Use, { replacement }: Obsolescence, { examples }: Language): boolean {
  const about = slice(document.text, spanAbout(document, use));
  const pointsOn =
    replacement !== undefined &&
    holdsName(about, replacement) &&
    /\b(instead|prefer\w*|replace\w*|alias|now)\b/i.test(about);
  return (
    pointsOn || (use.site.kind === "inline" && !!examples.otherDialects?.test(about)) || isSaidToBeOld(document, use)
  );
}

/** A package may need a name that its platform has retired: its own code uses it, or it supports a version from before then. */
function isStillNeeded(entry: Obsolescence, api: SymbolIndex): boolean {
  // With nothing to use in its place, a package's own option may be kept for those who need it.
  if (api.retiredItself(entry))
    return api.packages.own.size > 0 && entry.replacement === undefined && entry.advice === undefined;
  return api.uses(entry.name) || api.predates(entry);
}

function retiredUses(document: Document, { api, language }: SymbolContext): Use[] {
  const retired: Use[] = [];
  for (const [name, uses] of usesByName(document, language)) if (api.isRetired(name)) retired.push(...uses);
  return retired.sort(byPosition);
}

/** Nothing declares it obsolete, so that no compiler warns, but its docstring says so. */
function byDocstring(document: Document, use: Use, context: SymbolContext): Finding[] {
  const { name, start, end } = use;
  const definitions = context.api.definitions(name, kindOf(document, use)).filter(({ declared }) => !declared);
  const [first] = definitions;
  if (!first || definitions.some(({ calledObsolete }) => !calledObsolete) || isPlainWord(name)) return [];
  const uses = usesIn(context, name);
  if (uses[0]?.use !== use || uses.some((other) => isSaidToBeOld(other.document, other.use))) return [];
  return [{ start, end, symbol: name, message: `the docstring of ${name} calls it obsolete (${where(first)})` }];
}

function check(document: Document, use: Use, context: SymbolContext): Finding[] {
  const { api } = context;
  const { name, start, end } = use;
  const found = declarationFor(document, use, api);
  if (!found || (isPlainWord(name) && profileOf(context).invented.has(name))) return [];
  const { entry } = found;
  const everywhere = usesIn(context, name);
  const explained = everywhere.filter(
    (other) =>
      saysSo(other.document, other.use, entry, context.language) &&
      !isRecordOfThePast(context.manual, other.source, other.use.start),
  );
  const section = sectionAt(document, start);
  if (explained.some((other) => other.document === document && sectionAt(document, other.use.start) === section))
    return [];
  const isExplained = explained.length > 0;
  const since = entry.since === undefined ? "" : ` since ${entry.since}`;
  const instead = entry.replacement === undefined ? entry.advice : `use ${entry.replacement}`;
  const message = `the ${entry.kind} ${name} is obsolete${since} (${where(entry)})${instead === undefined ? "" : `: ${instead}`}`;
  const isProven =
    found.isCertain &&
    !doubtAbout({ use, context }, ["in working notes"]) &&
    !isStillNeeded(entry, api) &&
    !(isExplained && use.site.kind !== "symbol");
  const current = isProven && api.isSwappable(name) ? trueAlias(entry, api) : undefined;
  const successorOf = (other: string): string | undefined =>
    api.obsolescence(other, entry.kind).map((each) => trueAlias(each, api))[0];
  const edits = current === undefined ? undefined : swap(use, current, context, successorOf);
  return [{ start, end, symbol: name, severity: isProven ? "error" : "note", message, edits }];
}

function inNames(document: Document, context: SymbolContext): Finding[] {
  return retiredUses(document, context)
    .filter((use) => !doubtAbout({ use, context }, ["another thing", "another dialect"]))
    .flatMap((use) => (context.api.obsolescence(use.name).length > 0 ? check : byDocstring)(document, use, context));
}

export const obsolete = driftRule(
  "obsolete",
  "Finds obsolete names that are taught as current, and swaps in true aliases.",
  (document, context) => [
    ...(hasSymbols(context) ? inNames(document, context) : []),
    ...faultsInExamples("obsolete", context),
  ],
);
