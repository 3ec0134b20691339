import { where } from "../api/facts.js";
import type { SymbolIndex } from "../api/symbol-index.js";
import { memoize, remember } from "../util/collections.js";
import { isTypoOf, nearest, roughlyWithin, typosOf } from "../util/nearest.js";
import type { Profile } from "./profile.js";

const MIN_LENGTH_FOR_TWO_SLIPS = 12;
const NONE: string[] = [];

function isSubsequence(short: string[], long: string[]): boolean {
  let at = 0;
  for (const part of long) if (part === short[at]) at++;
  return at === short.length;
}

/** Whether one name is the other with a part added, moved or exchanged, as a rename leaves it. */
function isVariant(parts: string[], other: string[]): boolean {
  if (Math.abs(parts.length - other.length) === 1) {
    return parts.length < other.length ? isSubsequence(parts, other) : parts.length > 3 && isSubsequence(other, parts);
  }
  return (
    parts.length === other.length && parts.filter((part) => !other.includes(part)).length <= (parts.length > 3 ? 1 : 0)
  );
}

/** The real name from which a wrong one differs by a slip of the hand. Two slips are less sure than one. */
export const slipFor = forEachProfile(findSlip);
/** The real name that a wrong one most likely stands for. */
export const suggest = forEachProfile(findSuggestion);

type Search<T> = (name: string, api: SymbolIndex, profile: Profile) => T;

/** A search goes through thousands of names, and is asked for again with each sign and each file. */
function forEachProfile<T>(search: Search<T>): Search<T> {
  const answers = memoize((profile: Profile) => forEachApi((name, api) => search(name, api, profile)));
  return (name, api, profile) => answers(profile)(name, api);
}

/** What the code alone says is kept for as long as its index, which in an editor outlives many runs. */
function forEachApi<T>(search: (name: string, api: SymbolIndex) => T): (name: string, api: SymbolIndex) => T {
  const answers = memoize((api: SymbolIndex) => remember((name) => search(name, api)));
  return (name, api) => answers(api)(name);
}

function familyOf(name: string, api: SymbolIndex): string[] {
  return api.families.of(api.prefixOf(name) ?? "") ?? NONE;
}

const closestInCode = forEachApi((name, api) => {
  const prefix = api.prefixOf(name) ?? "";
  const withOtherPrefix = roughlyWithin(prefix, api.families.prefixes, 1)
    .map((other) => other + name.slice(prefix.length))
    .filter((other) => api.defines(other) && isTypoOf(name, other));
  return nearest(name, [...roughlyWithin(name, familyOf(name, api), 2), ...withOtherPrefix], 2);
});

const reorderingOf = forEachApi((name, api) => {
  const sorted = (each: string): string => each.split("-").sort().join();
  return roughlyWithin(name, name.split("-").length > 3 ? familyOf(name, api) : NONE, 0).find(
    (each) => sorted(each) === sorted(name),
  );
});

const variantsOf = forEachApi((name, api) => {
  const parts = name.split("-");
  // Only one part differs, so a variant starts or ends as the name does.
  const [opening, last] = [parts.slice(0, 2).join("-"), parts.at(-1) as string];
  return familyOf(name, api).filter(
    (each) =>
      (each.endsWith(last) || each.startsWith(opening)) && !each.includes("--") && isVariant(parts, each.split("-")),
  );
});

const likenessOf = forEachApi((name, api) =>
  nearest(name, roughlyWithin(name, familyOf(name, api), 3), Math.min(3, name.length >> 2)),
);

function findSlip(name: string, api: SymbolIndex, profile: Profile): { name: string; isSure: boolean } | undefined {
  const close = nearest(name, roughlyWithin(name, profile.defined, 2).concat(closestInCode(name, api) ?? []), 2);
  if (close && isTypoOf(name, close)) return { name: close, isSure: true };
  const builtIn = name.length >= MIN_LENGTH_FOR_TWO_SLIPS ? typosOf(name).find((each) => api.defines(each)) : undefined;
  if (builtIn) return { name: builtIn, isSure: true };
  const reordered = reorderingOf(name, api);
  if (reordered) return { name: reordered, isSure: true };
  return close !== undefined && name.length >= MIN_LENGTH_FOR_TWO_SLIPS ? { name: close, isSure: false } : undefined;
}

function findSuggestion(name: string, api: SymbolIndex, profile: Profile): string | undefined {
  const slip = slipFor(name, api, profile);
  if (slip?.isSure) return slip.name;
  const variants = variantsOf(name, api);
  const longer = variants.filter((each) => each.split("-").length > name.split("-").length);
  return (
    nearest(name, [...longer, ...profile.withPrefix(name)]) ??
    slip?.name ??
    // A sibling that the manual also teaches is another thing.
    nearest(
      name,
      variants.filter((each) => !profile.names.has(each)),
    ) ??
    likenessOf(name, api)
  );
}

/** The project's name that this one would be under another prefix, which the project may once have had. */
export const underOwnPrefix = forEachApi((name, api): string | undefined => {
  const [, prefix = "", mark = "", rest = ""] = /^([a-z]+)([-/])(.+)/.exec(name) ?? [];
  const initials = (stem: string): string => stem.replace(/(?<=\w)\w+|-/g, "");
  // Every package has a mode, and many have their own version of one of Emacs's functions.
  const isTelling = rest.includes("-") && !/\bmode\b/.test(rest) && !api.defines(rest);
  const isAkin = (stem: string): boolean =>
    isTelling ||
    stem.startsWith(prefix) ||
    prefix.startsWith(stem) ||
    initials(stem) === prefix ||
    api.hadPrefix(prefix + mark);
  return [...api.packages.own]
    .filter((stem) => api.defines(`${stem}-${rest}`) && isAkin(stem))
    .map((stem) => `${stem}-${rest}`)[0];
});

export function describeSuggestion(suggestion: string | undefined, api: SymbolIndex): string {
  const [definition] = suggestion === undefined ? [] : api.definitions(suggestion);
  return definition ? `; did you mean ${definition.name} (${where(definition)})?` : "";
}
