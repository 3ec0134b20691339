// A name in inline code, an index entry or an example that looks like the project's, but exists nowhere in it.
import { groupBy } from "../model/collections.js";
import type { Document } from "../model/document.js";
import type { Finding, Severity } from "../model/transform.js";
import { isPlainWord } from "../symbols/mentions.js";
import { isExcused } from "./excuses.js";
import { namesCode } from "./missing.js";
import { profileOf } from "./profile.js";
import { type DriftContext, driftRule } from "./rule.js";
import { describeSuggestion, type Suggestion, suggest } from "./suggest.js";
import { kindOf, type Use, usesOf } from "./uses.js";

function severityOf(name: string, suggestion: Suggestion | undefined, context: DriftContext): Severity | undefined {
  const { api } = context;
  const profile = profileOf(context);
  const everywhere = profile.uses.get(name) ?? [];
  const isClaimed = everywhere.some(({ document, use }) => kindOf(document, use) !== undefined);
  const belongs = profile.belongs(name);
  if (!belongs && !(suggestion && (suggestion.isTypo || (isClaimed && api.hasPrimitives)))) return undefined;
  if (api.mayBuild(name) && !suggestion?.isTypo) return undefined;
  if (api.mentions(name)) return isClaimed || suggestion?.isTypo ? "note" : undefined;
  if (!belongs || api.mayBuild(name)) return "note";
  if (profile.isCore(name)) return suggestion?.isTypo || isClaimed ? "error" : "note";
  return api.hasPrimitives && suggestion?.isTypo && isClaimed ? "error" : "note";
}

function check(document: Document, name: string, uses: Use[], context: DriftContext): Finding[] {
  const { api } = context;
  const profile = profileOf(context);
  // A name with a definition in the manual is the business of `missing`.
  const isDocumented = profile.uses.get(name)?.some(({ use: { site } }) => site.kind === "signature" && (namesCode(site.signature) || site.signature.category !== ""));
  if (isDocumented || profile.invents(name)) return [];
  const suggestion = suggest(name, api, profile);
  const severity = severityOf(name, suggestion, context);
  if (!severity) return [];
  const taught = uses.filter((use) => !isExcused(document, use));
  const wasExplained = taught.length < uses.length;
  const found = api.mentions(name) ? "is only in the code's comments and strings" : "is nowhere in the code";
  const message = `${name} ${found}${describeSuggestion(suggestion, api)}`;
  // An index entry has no text of its own, so it shares the excuse of the text that it points to.
  const shown = wasExplained ? taught.filter(({ site }) => site.kind !== "index") : taught;
  const isProven = severity === "error" && !wasExplained;
  return shown.slice(0, isProven ? undefined : 1).map(({ start, end }) => ({ start, end, symbol: name, severity: isProven ? "error" : "note", message }));
}

export const unknownSymbol = driftRule("unknown-symbol", "Finds names of the project that exist nowhere in its code.", (document, context) => {
  const unknown = usesOf(document).filter(({ name }) => !context.api.knows(name) && !isPlainWord(name) && /^[a-z].*[a-z\d*]$/.test(name));
  return [...groupBy(unknown, ({ name }) => name)].flatMap(([name, uses]) => check(document, name, uses, context));
});
