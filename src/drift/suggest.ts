import { type ApiIndex, where } from "../sources/api-index.js";
import { prefixOf } from "../sources/facts.js";
import { memoize, remember } from "../util/collections.js";
import { isTypoOf, nearest, roughlyWithin } from "../util/nearest.js";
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

type Search<T> = (name: string, api: ApiIndex, profile: Profile) => T;

/** A search goes through thousands of names, and is asked for again with each sign and each file. */
function forEachProfile<T>(search: Search<T>): Search<T> {
  const answers = memoize((profile: Profile) =>
    memoize((api: ApiIndex) => remember((name) => search(name, api, profile))),
  );
  return (name, api, profile) => answers(profile)(api)(name);
}

function findSlip(name: string, api: ApiIndex, profile: Profile): { name: string; isSure: boolean } | undefined {
  const family = api.familyOf(prefixOf(name) ?? "") ?? [];
  const prefix = prefixOf(name) ?? "";
  const withOtherPrefix = roughlyWithin(prefix, api.prefixes, 1)
    .map((other) => other + name.slice(prefix.length))
    .filter((other) => api.defines(other));
  const close = nearest(
    name,
    [
      ...roughlyWithin(name, family, 2),
      ...roughlyWithin(name, profile.defined, 2),
      ...withOtherPrefix.filter((other) => isTypoOf(name, other)),
    ],
    2,
  );
  if (close && isTypoOf(name, close)) return { name: close, isSure: true };
  const sorted = (each: string): string => each.split("-").sort().join();
  const reordered = roughlyWithin(name, name.split("-").length > 3 ? family : NONE, 0).find(
    (each) => sorted(each) === sorted(name),
  );
  if (reordered) return { name: reordered, isSure: true };
  return close !== undefined && name.length >= MIN_LENGTH_FOR_TWO_SLIPS ? { name: close, isSure: false } : undefined;
}

function findSuggestion(name: string, api: ApiIndex, profile: Profile): string | undefined {
  const slip = slipFor(name, api, profile);
  if (slip?.isSure) return slip.name;
  const family = api.familyOf(prefixOf(name) ?? "") ?? [];
  const parts = name.split("-");
  // Only one part differs, so a variant starts or ends as the name does.
  const [opening, last] = [parts.slice(0, 2).join("-"), parts.at(-1) as string];
  const variants = family.filter(
    (each) =>
      (each.endsWith(last) || each.startsWith(opening)) && !each.includes("--") && isVariant(parts, each.split("-")),
  );
  const longer = [...variants.filter((each) => each.split("-").length > parts.length), ...profile.withPrefix(name)];
  return (
    nearest(name, longer) ??
    slip?.name ??
    // A sibling that the manual also teaches is another thing.
    nearest(
      name,
      variants.filter((each) => !profile.names.has(each)),
    ) ??
    nearest(name, roughlyWithin(name, family, 3), Math.min(3, name.length >> 2))
  );
}

/** The project's name that this one would be under another prefix, which the project may once have had. */
export function underOwnPrefix(name: string, api: ApiIndex): string | undefined {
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
}

export function describeSuggestion(suggestion: string | undefined, api: ApiIndex): string {
  const [definition] = suggestion === undefined ? [] : api.definitions(suggestion);
  return definition ? `; did you mean ${definition.name} (${where(definition)})?` : "";
}
