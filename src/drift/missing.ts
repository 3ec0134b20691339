// A documented definition that the code lacks.

import { presentMeaningOf } from "../mentions/meaning.js";
import type { Document, Signature } from "../model/document.js";
import { sectionAt, signaturesOf } from "../model/queries.js";
import { where } from "../sources/api-index.js";
import type { Finding } from "../step/transform.js";
import { startingIn } from "../util/span.js";
import { isExcused } from "./excuses.js";
import { profileOf } from "./profile.js";
import { type DriftContext, driftRule } from "./rule.js";
import { missingExports } from "./scripts.js";
import { describeSuggestion, suggest } from "./suggest.js";
import { usesOf } from "./uses.js";

const MIN_NEIGHBOURS = 2;
const MIN_DEFINED_SHARE = 0.75;

export function namesCode({ kind, lisp }: Signature): boolean {
  return lisp && kind !== "other";
}

/** The share of the section's other definitions that the code defines, if there are enough to tell. */
function definedShare(document: Document, signature: Signature, { api }: DriftContext): number | undefined {
  const section = sectionAt(document, signature.start) ?? { start: 0, end: document.text.length };
  const others = startingIn(signaturesOf(document), section).filter(
    (each) => each.name !== signature.name && namesCode(each),
  );
  const defined = others.filter(({ name }) => api.definitions(name).length > 0);
  return others.length < MIN_NEIGHBOURS ? undefined : defined.length / others.length;
}

/** Functions, variables and faces have separate names, so one does not stand in for another. */
function ofAnotherKind({ name, nameSpan, kind }: Signature, context: DriftContext): Finding[] {
  const { api } = context;
  const profile = profileOf(context);
  const [other] = api.definitions(name);
  if (kind === "class" || kind === "other" || !other || !api.isOnlyOtherKind(name, kind) || !profile.belongs(name))
    return [];
  if (!profile.isCovered && !profile.isCore(name)) return [];
  const message = `${name} is documented as a ${kind}, but the code defines it as a ${other.kind} (${where(other)})`;
  return [{ ...nameSpan, symbol: name, severity: "error", message }];
}

export const missing = driftRule(
  "missing",
  "Finds documented definitions that the code lacks.",
  (document, context) => {
    const { api } = context;
    const profile = profileOf(context);
    const inLisp = usesOf(document).flatMap((use): Finding[] => {
      const { name, site, start, end } = use;
      if (site.kind !== "signature" || !namesCode(site.signature)) return [];
      if (api.knows(name)) return ofAnotherKind(site.signature, context).filter(() => !isExcused(document, use));
      if (
        presentMeaningOf(use, context).is !== "symbol" ||
        profile.invents(name) ||
        api.mayBuild(name) ||
        isExcused(document, use)
      )
        return [];
      const share = definedShare(document, site.signature, context);
      const isAmongDefined = share !== undefined && share >= MIN_DEFINED_SHARE;
      const belongs = profile.belongs(name);
      // Without Emacs's own names, one that lacks the project's prefix may be any of them.
      if (!belongs && !(isAmongDefined && api.hasPrimitives)) return [];
      const isProven = profile.isCore(name) || share === undefined || share >= 0.5;
      if (!profile.isCore(name) && !profile.isCovered) return [];
      // A section may leave off a prefix that a macro supplies.
      if (!isProven && profile.withPrefix(name).length > 0) return [];
      const message = `the ${site.signature.kind} ${name} is documented, but the code does not define it`;
      const hint = describeSuggestion(suggest(name, api, profile), api);
      return [{ start, end, symbol: name, severity: isProven ? "error" : "note", message: message + hint }];
    });
    return [...inLisp, ...missingExports(document, context)];
  },
);
