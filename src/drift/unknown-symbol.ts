// A name in inline code, an index entry or an example that looks like the project's, but exists nowhere in it.

import { isRecordOfThePast } from "../mentions/history.js";
import type { Namespace } from "../model/document.js";
import type { Finding, Severity } from "../step/transform.js";
import { weigh } from "./doubts.js";
import { namesCode, ONLY_USED } from "./missing.js";
import { profileOf, usesIn } from "./profile.js";
import { type SymbolContext, symbolRule } from "./rule.js";
import { describeSuggestion, slipFor, suggest, underOwnPrefix } from "./suggest.js";
import { lackFinding } from "./swap.js";
import { kindOf, type Use, usesByName } from "./uses.js";

/** Among all of Emacs's names, a shorter one is near some other by chance. */
const MIN_TELLING_LENGTH = 13;

/** What the manual and the code show about a name that the code lacks. */
interface Signs {
  /** It has the project's own prefix, or one that the sources cover well. */
  isOwn: boolean;
  belongs: boolean;
  /** The manual calls it a function, variable or face. */
  isClaimed: boolean;
  isIndexed: boolean;
  isSlip: boolean;
  isLong: boolean;
  /** The costly one, so it is asked last. */
  hasLike(): boolean;
  hasFormerPrefix: boolean;
  /** The index has all of Emacs, or all that the manual documents. */
  knowsEmacs: boolean;
  isEmacs: boolean;
  isCovered: boolean;
}

/** Grounds for suspicion. The first that holds decides. */
const GROUNDS: [Severity, string, (signs: Signs) => boolean][] = [
  ["error", "the project's name, taught as code or misspelt", (s) => s.isOwn && (s.isClaimed || s.isSlip)],
  [
    "error",
    "indexed or misspelt among known names",
    (s) => s.belongs && s.isCovered && (s.isIndexed || (s.isSlip && s.isClaimed)),
  ],
  ["note", "among known names", (s) => s.belongs],
  ["note", "a slip for a known name", (s) => s.isLong && s.isSlip],
  ["note", "the manual's own subject", (s) => s.knowsEmacs && s.isIndexed],
  ["note", "like a known name", (s) => s.isEmacs && s.isLong && s.isClaimed && s.hasLike()],
  ["note", "the project's name under a former prefix", (s) => s.knowsEmacs && s.isClaimed && s.hasFormerPrefix],
];

function isClaimedAs(name: string, context: SymbolContext, kind?: Namespace): boolean {
  return usesIn(context, name).some(({ document, use }) =>
    kind ? kindOf(document, use) === kind : kindOf(document, use),
  );
}

function verdictOn(name: string, context: SymbolContext): [Severity, string] | undefined {
  const { api } = context;
  const profile = profileOf(context);
  if (api.history.has(name)) return ["error", `${name} is not defined in the code`];
  if (api.knows(name)) return isClaimedAs(name, context, "function") ? ["note", `${name} ${ONLY_USED}`] : undefined;
  const isIndexed = usesIn(context, name).some(({ use }) => use.site.kind === "index");
  const [isLong, belongs, renamed] = [
    name.length >= MIN_TELLING_LENGTH,
    profile.belongs(name),
    underOwnPrefix(name, api),
  ];

  if (!isIndexed && !isLong && !belongs && !renamed) return undefined;
  const isRenamed = renamed !== undefined && !belongs;
  const suggestion = (): string | undefined => (isRenamed ? renamed : suggest(name, api, profile));
  const signs: Signs = {
    isOwn: belongs && profile.isCore(name),
    belongs,
    isClaimed: isClaimedAs(name, context),
    isIndexed,
    isSlip: !isRenamed && slipFor(name, api, profile) !== undefined,
    isLong,
    hasLike: () => suggestion() !== undefined,
    hasFormerPrefix: renamed !== undefined,
    knowsEmacs: api.hasPlatform,
    isEmacs: api.hasPlatform && api.packages.own.size === 0,
    isCovered: profile.isCovered,
  };
  const [severity] = GROUNDS.find(([, , holds]) => holds(signs)) ?? [];
  // What would only be lowered to a note is not worth one, unless something else speaks for it.
  if (!severity || (api.mayBuild(name) && !signs.isSlip) || (api.mentions(name) && !signs.isSlip && !signs.isClaimed))
    return undefined;
  const found = api.mentions(name) ? "is only in the code's comments and strings" : "is nowhere in the code";
  return [severity, `${name} ${found}${describeSuggestion(suggestion(), api)}`];
}

function check(name: string, uses: Use[], context: SymbolContext): Finding[] {
  const profile = profileOf(context);
  // A name with a definition in the manual is the business of `missing`.
  const isDocumented = usesIn(context, name).some(
    ({ use: { site } }) => site.kind === "signature" && (namesCode(site.signature) || site.signature.category !== ""),
  );
  // Indices often list a name a second time without its prefix.
  const isSortKey = uses.every(({ site }) => site.kind === "index") && profile.withPrefix(name).length > 0;
  const verdict = isDocumented || isSortKey || context.api.knows(`:${name}`) ? undefined : verdictOn(name, context);
  if (!verdict) return [];
  const weighed = uses.map((use) => ({ use, severity: weigh(verdict[0], { use, context }) }));
  // What excuses one use casts doubt on the rest. An index entry has no text of its own, and shares that excuse.
  const isExcused = weighed.some(({ severity }) => severity === undefined);
  const shown = weighed.filter(({ use, severity }) => severity && !(isExcused && use.site.kind === "index"));
  const isProven = !isExcused && shown[0]?.severity === "error";
  return shown
    .slice(0, isProven ? undefined : 1)
    .map(({ use }) => lackFinding(use, isProven ? "error" : "note", verdict[1], context));
}

export const unknownSymbol = symbolRule(
  "unknown-symbol",
  "Finds names of the project that exist nowhere in its code.",
  (document, context) => {
    const { api, manual, source } = context;
    const isSuspect = (name: string): boolean =>
      (!api.knows(name) || (api.onlyUses(name) && profileOf(context).isCore(name))) && api.names.isConventional(name);
    const findings: Finding[] = [];
    for (const [name, all] of usesByName(document, context.language)) {
      const uses = isSuspect(name) ? all.filter(({ start }) => !isRecordOfThePast(manual, source, start)) : [];
      if (uses.length > 0) findings.push(...check(name, uses, context));
    }
    return findings;
  },
);
