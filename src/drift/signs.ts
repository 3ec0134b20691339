// What the manual and the code show about a name that the code lacks, and the ground that follows from that.

import { syntaxAt } from "../languages/mention.js";
import type { Ground } from "../model/grounds.js";
import type { SymbolContext } from "./context.js";
import { hasNearName, slipFor, underOwnPrefix } from "./near-names.js";
import { profileOf, usesIn } from "./profile.js";
import { isListedAmongReal } from "./siblings.js";
import type { Use } from "./uses.js";
import { kindOf } from "./uses.js";

/** Among all of the platform's names, a shorter one is near some other by chance. */
const MIN_TELLING_LENGTH = 13;

export interface Signs {
  /** It has the project's own prefix. */
  isOwn: boolean;
  /** Or one that the sources cover well. */
  belongs: boolean;
  /** The manual calls it a function, variable or face. */
  isClaimed: boolean;
  /** A sketch of an idea may call what never was. A command to type or a line for an init file is meant to work. */
  isTaught: boolean;
  isIndexed: boolean;
  isListed: boolean;
  slip: { name: string; isSure: boolean } | undefined;
  /** The project's name that it would be under another prefix. */
  renamed: string | undefined;
}

function isRunBoundOrSet({ site }: Use): boolean {
  const syntax = syntaxAt(site);
  return (
    site.kind === "command" || (syntax?.namespace !== undefined && !syntax.isCalled && syntax.passedTo === undefined)
  );
}

export function signsOf(name: string, uses: Use[], context: SymbolContext): Signs {
  const { api } = context;
  const profile = profileOf(context);
  const everywhere = usesIn(context, name);
  const belongs = profile.isExpectedInCode(name);
  const renamed = belongs ? undefined : underOwnPrefix(name, api);
  // Every language has a mode, and many are a letter apart.
  const isTelling = name.length >= MIN_TELLING_LENGTH && !/^[^-]+-mode\b/.test(name);
  const maySlip = renamed === undefined && (belongs || isTelling);
  return {
    isOwn: belongs && profile.hasOwnPrefix(name),
    belongs,
    isClaimed: everywhere.some(({ document, use }) => kindOf(document, use)),
    isTaught: everywhere.some(({ use }) => isRunBoundOrSet(use)),
    isListed: belongs && uses.some((use) => isListedAmongReal(context.source.document, use, api)),
    isIndexed: everywhere.some(({ use }) => use.site.kind === "index"),
    slip: maySlip ? slipFor(name, api, profile) : undefined,
    renamed,
  };
}

/** The ground on which all marked uses of the name are suspect. */
export function groundOfName(name: string, signs: Signs, context: SymbolContext): Ground | undefined {
  const { api } = context;
  const profile = profileOf(context);
  const { isOwn, belongs, isClaimed, isTaught, isIndexed, isListed, slip, renamed } = signs;
  const isAmongKnown = belongs && profile.isCovered;
  if (slip && (isOwn || (isAmongKnown && isClaimed))) return "slip";
  if (isIndexed && (isOwn || isAmongKnown)) return "entry";
  if (isOwn && isListed) return "listed";
  if (isOwn && isTaught) return "taught";
  if (isOwn && isClaimed && !api.history.isWhole && !api.mayBuild(name)) return "unasked";
  if (belongs) return "prefix";
  if (slip) return "likeness";
  if (!api.hasPlatform) return undefined;
  const isPlatform = api.packages.own.size === 0;
  const hasLike = (): boolean => isPlatform && name.length >= MIN_TELLING_LENGTH && hasNearName(name, api, profile);
  return isIndexed || (isClaimed && (renamed !== undefined || hasLike())) ? "likeness" : undefined;
}

/** With no markup to say that it is code, a word may be English or the name of a package. It needs more than a prefix. */
export function groundOfUnmarked(name: string, { isOwn, slip }: Signs): Ground | undefined {
  return isOwn && slip?.isSure && !name.startsWith(slip.name) && !slip.name.startsWith(name) ? "slip" : undefined;
}
