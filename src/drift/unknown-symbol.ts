// A name in inline code, an index entry or an example that looks like the project's, but exists nowhere in it.

import { presentMeaningOf } from "../mentions/meaning.js";
import type { Document } from "../model/document.js";
import { sentenceAround } from "../model/queries.js";
import type { Finding, Severity } from "../step/transform.js";
import { groupBy } from "../util/collections.js";
import { isExcused } from "./excuses.js";
import { namesCode } from "./missing.js";
import { profileOf } from "./profile.js";
import { type DriftContext, driftRule } from "./rule.js";
import { describeSuggestion, type Suggestion, suggest } from "./suggest.js";
import { kindOf, type Use, usesOf } from "./uses.js";

/** With an underscore it is C, and with a star inside it is a pattern. */
const LISP_NAME = /^[a-z][a-z\d]*(?:(?:--?|\/)[A-Za-z\d]+)+$/;

/** Among all of Emacs's names, a shorter one is near some other by chance. */
const MIN_TELLING_LENGTH = 13;

function severityOf(
  name: string,
  suggestion: Suggestion | undefined,
  isIndexed: boolean,
  context: DriftContext,
): Severity | undefined {
  const { api } = context;
  const profile = profileOf(context);
  const everywhere = profile.uses.get(name) ?? [];
  const isClaimed = everywhere.some(({ document, use }) => kindOf(document, use) !== undefined);
  const belongs = profile.belongs(name);
  // A manual indexes its own subject, so an entry is suspect with any prefix once all of Emacs is known.
  const isLong = name.length >= MIN_TELLING_LENGTH;
  const isSuspect =
    (isLong && suggestion?.isTypo) || (api.hasPrimitives && (isIndexed || (isLong && isClaimed && suggestion)));
  if ((!belongs && !isSuspect) || (api.mayBuild(name) && !suggestion?.isTypo)) return undefined;
  if (api.mentions(name)) return isClaimed || suggestion?.isTypo ? "note" : undefined;
  if (!belongs || api.mayBuild(name)) return "note";
  if (profile.isCore(name)) return suggestion?.isTypo || isClaimed ? "error" : "note";
  return profile.isCovered && (isIndexed || (suggestion?.isTypo && isClaimed)) ? "error" : "note";
}

function check(document: Document, name: string, uses: Use[], context: DriftContext): Finding[] {
  const { api } = context;
  const profile = profileOf(context);
  // A name with a definition in the manual is the business of `missing`.
  const isDocumented = profile.uses
    .get(name)
    ?.some(
      ({ use: { site } }) => site.kind === "signature" && (namesCode(site.signature) || site.signature.category !== ""),
    );
  // Indices often list a name a second time without its prefix.
  const isSortKey = uses.every(({ site }) => site.kind === "index") && profile.withPrefix(name).length > 0;
  if (isDocumented || isSortKey || api.knows(`:${name}`) || profile.invents(name)) return [];
  const isIndexed = profile.uses.get(name)?.some(({ use }) => use.site.kind === "index");
  if (profile.isForeign(name) || !(isIndexed || name.length >= MIN_TELLING_LENGTH || profile.belongs(name))) return [];
  const suggestion = suggest(name, api, profile);
  const severity = severityOf(name, suggestion, !!isIndexed, context);
  if (!severity) return [];
  const taught = uses.filter((use) => !isExcused(document, use));
  const wasExplained = taught.length < uses.length;
  const found = api.mentions(name) ? "is only in the code's comments and strings" : "is nowhere in the code";
  const message = `${name} ${found}${describeSuggestion(suggestion, api)}`;
  // An index entry has no text of its own, so it shares the excuse of the text that it points to.
  let shown = wasExplained ? taught.filter(({ site }) => site.kind !== "index") : taught;
  // What a paragraph says may be about another name in it. That lowers a proven fault to a note, and no further.
  if (shown.length === 0 && (severity === "error" || suggestion?.isTypo)) {
    const isInSentence = (use: Use): boolean => use.site.kind === "inline" || use.site.kind === "command";
    const sentences = uses.filter(isInSentence);
    shown = sentences.some((use) => isExcused(document, use, sentenceAround(document, use))) ? [] : sentences;
  }
  const isProven = severity === "error" && !wasExplained;
  return shown
    .slice(0, isProven ? undefined : 1)
    .map(({ start, end }) => ({ start, end, symbol: name, severity: isProven ? "error" : "note", message }));
}

export const unknownSymbol = driftRule(
  "unknown-symbol",
  "Finds names of the project that exist nowhere in its code.",
  (document, context) => {
    const unknown = usesOf(document)
      .filter(({ name }) => !context.api.knows(name) && LISP_NAME.test(name))
      .filter((use) => presentMeaningOf(use, context).is === "symbol");
    return [...groupBy(unknown, ({ name }) => name)].flatMap(([name, uses]) => check(document, name, uses, context));
  },
);
