// Turns the change of the sources since a revision into the steps of a recipe.

import * as v from "valibot";
import { where } from "../api/facts.js";
import { isPlainWord, searchedPart } from "../api/names.js";
import type { Defined } from "../api/surface.js";
import { lookUp, relativePath } from "../files/paths.js";
import { readBytes } from "../files/stored-text.js";
import { textOf } from "../languages/emacs-lisp/sources/read.js";
import { languageOf } from "../languages/index.js";
import { isTestOrVendored } from "../project/layout.js";
import { symbol } from "../step/options.js";
import { groupBy } from "../util/collections.js";
import { escapeRegExp, plural } from "../util/text.js";
import type { Fate } from "./compare.js";
import { compareVersions, ownerOf } from "./compare.js";
import type { Version } from "./definitions.js";
import { readVersion } from "./definitions.js";
import { findRemovals } from "./log.js";
import { Repository } from "./repository.js";
import type { SourceScope } from "./scope.js";
import { describeTrail, Tracer, versionAt } from "./trace.js";

export interface Derivation {
  revision: string;
  scope: SourceScope;
  /** Whether anyone cares for a name. It saves following the others. */
  wanted?(name: string): boolean;
  progress?(message: string): void;
}

export type Entry = Record<string, Record<string, string>>;

/** The rules under which derived steps report. */
export const DERIVED_RULES = ["rename", "change-arguments", "drop-definition", "note"];

function workingVersion(repository: Repository, paths: string[], strict: boolean): Version {
  const present = paths.filter((path) => lookUp(path)?.status.isFile());
  return readVersion(new Map(present.map((path) => [relativePath(repository.root, path), readBytes(path)])), strict);
}

/** A name that one file gave up may be defined, or be in use, in one that did not change. */
async function consultTheRest(
  fates: Fate[],
  repository: Repository,
  scope: SourceScope,
  changed: Set<string>,
): Promise<Fate[]> {
  if (fates.length === 0) return fates;
  const names = new RegExp(fates.map(({ old }) => escapeRegExp(old.name)).join("|"));
  const holders = (await scope.list()).filter((path) => !changed.has(path) && holds(path, names));
  const rest = workingVersion(repository, holders, false);
  const defined = new Set(
    rest.definitions.filter(({ declared }) => !declared).map(({ kind, name }) => `${kind} ${name}`),
  );
  return fates
    .filter(({ old }) => !defined.has(`${old.kind} ${old.name}`))
    .map(
      (fate): Fate =>
        fate.is === "removed" && rest.uses(fate.old.name)
          ? { old: fate.old, is: "doubtful", evidence: `${fate.evidence}, but the code still names it` }
          : fate,
    );
}

/** What moved to a file that is not among the sources is not gone. The list of sources may be what is out of date. */
function doubtMoved(fates: Fate[], repository: Repository, outside: string[]): Fate[] {
  if (fates.length === 0) return fates;
  const names = new RegExp(fates.map(({ old }) => escapeRegExp(old.name)).join("|"));
  const holders = outside.filter(
    (path) => languageOf(path) && !isTestOrVendored(repository.root, path) && holds(path, names),
  );
  const defined = workingVersion(repository, holders, false).definitions.filter(({ declared }) => !declared);
  return fates.map((fate) => {
    const { old } = fate;
    const moved = defined.find(({ name, kind, aliasOf }) => name === old.name && kind === old.kind && !aliasOf);
    const evidence = `${old.name} is now defined at ${moved && where(moved)}, which is not among the sources`;
    return moved ? { old, is: "doubtful", evidence } : fate;
  });
}

function holds(path: string, names: RegExp): boolean {
  try {
    return names.test(textOf({ path, realPath: path }, readBytes(path)));
  } catch {
    return false;
  }
}

/** Over many commits a definition may change past knowing, so each commit that took a name away is asked. */
async function followCommits(
  fates: Fate[],
  repository: Repository,
  base: string,
  after: Version,
  { scope, progress }: Derivation,
): Promise<Fate[]> {
  const open = new Set(fates.filter(({ is }) => is !== "renamed").map(({ old }) => old.name));
  const { head } = repository;
  if (open.size === 0 || head === base || head === undefined || repository.isShallow) return fates;
  const removals = await findRemovals(repository, {
    range: `${base}..${head}`,
    wanted: open,
    counts: scope.includes,
    progress,
  });
  const tracer = new Tracer(repository, removals, scope.includes);
  const heirs = new Set(fates.flatMap((fate) => (fate.is === "renamed" ? fate.now : [])));
  return fates.map((fate) => {
    const { old } = fate;
    const current = (name: string): Defined | undefined =>
      after.definitions.find((each) => each.name === name && each.kind === old.kind && each.aliasOf === undefined);
    const trail =
      fate.is === "renamed" || old.aliasOf !== undefined
        ? undefined
        : tracer.trailOf(old.name, (name) => current(name) !== undefined);
    const now = trail && current(trail.renames.at(-1)?.to ?? "");
    if (!trail) return fate;
    if (now && !heirs.has(now)) return { is: "renamed", old, now, evidence: describeTrail(trail) };
    return { ...fate, evidence: `${fate.evidence}; ${describeTrail(trail)}` };
  });
}

function entryFor(fate: Fate, isShared: boolean): Entry {
  const { old, evidence: reason } = fate;
  const needsKind = (isShared || isPlainWord(old.name)) && old.kind !== "type" && old.kind !== "export";
  const kind: Record<string, string> = needsKind ? { kind: old.kind } : {};
  if (fate.is === "renamed") {
    // By the time of a member's step, its class has its new name.
    const from = old.name.replace(ownerOf(old), ownerOf(fate.now));
    return { rename: { from, to: fate.now.name, ...kind, reason } };
  }
  if (fate.is === "doubtful") return { note: { name: old.name, ...kind, reason } };
  return {
    "drop-definition": { name: old.name, ...kind, ...(old.name.includes("*") && { wildcard: "none" }), reason },
  };
}

function argumentChange([old, now]: [Defined, Defined]): Entry[] {
  const [from, to] = [old, now].map(({ advertised, args }) => (advertised ?? args)?.replace(/(?<=^|\s)_(?=\w)/g, ""));
  if (from === undefined || to === undefined || from.toLowerCase() === to.toLowerCase()) return [];
  // Methods and overloads each name their parameters as they please.
  const shape = (list: string): string => list.replace(/(?<=^|\s)[^&\s]\S*/g, "x");
  if ((old.overloaded || now.overloaded) && (now.kind === "export" || shape(from) === shape(to))) return [];
  return [
    {
      "change-arguments": {
        name: now.name,
        from,
        to,
        reason: `the code's list changed from (${from}) to (${to}) at ${where(now)}`,
      },
    },
  ];
}

export async function deriveEntries(derivation: Derivation): Promise<Entry[]> {
  const { revision, scope, progress } = derivation;
  const wanted = (name: string): boolean => v.is(symbol, name) && (derivation.wanted?.(searchedPart(name)) ?? true);
  const repository = Repository.around(scope.folder, "--since");
  const base = repository.baseFor(revision);
  const touched = repository.changedBetween(base);
  const changed = touched.filter(scope.includes);
  progress?.(`comparing ${plural(changed.length, "changed source file")}`);
  const after = workingVersion(repository, changed, true);
  const { fates: all, kept, isShared } = compareVersions(versionAt(repository, base, changed), after);
  const confirmed = await consultTheRest(
    all.filter(({ old }) => wanted(old.name)),
    repository,
    scope,
    new Set(changed),
  );
  const traced = await followCommits(confirmed, repository, base, after, derivation);
  const fates = doubtMoved(
    traced,
    repository,
    touched.filter((path) => !scope.includes(path)),
  );
  const pairs = [
    ...kept,
    ...fates.flatMap((fate): [Defined, Defined][] => (fate.is === "renamed" ? [[fate.old, fate.now]] : [])),
  ];
  const isOf = (is: Fate["is"]): Entry[] =>
    fates.filter((fate) => fate.is === is).map((fate) => entryFor(fate, isShared(fate.old)));
  const changes = pairs.flatMap((pair) => {
    // Nearly all lists stay as they were, and to ask for a name searches every manual.
    const change = argumentChange(pair);
    return change.length > 0 && pair.some(({ name }) => wanted(name)) ? change : [];
  });
  const renames = isOf("renamed").filter(({ rename }) => rename?.from !== rename?.to);
  const entries = [...renames, ...changes, ...isOf("removed"), ...isOf("doubtful")];
  // A mode is a function and a variable, and one step serves both.
  const identity = (entry: Entry): string =>
    JSON.stringify(entry, (key, value) => (key === "reason" ? undefined : value));
  return [...groupBy(entries, identity).values()].map(([first]) => first as Entry);
}
