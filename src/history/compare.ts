// What became of each name between two versions of some source files.

import { where } from "../api/facts.js";
import type { Defined } from "../api/surface.js";
import { append, groupBy } from "../util/collections.js";
import { plural, spanOf } from "../util/text.js";
import type { Version } from "./definitions.js";
import type { Likeness } from "./likeness.js";
import { Comparer } from "./likeness.js";

export type Fate = { old: Defined; evidence: string } & (
  | { is: "renamed"; now: Defined }
  | { is: "removed" }
  | { is: "doubtful" }
);

export interface Comparison {
  fates: Fate[];
  /** The definitions that are in both versions, be it under another name. */
  kept: [Defined, Defined][];
  /** Whether a name also belongs to another kind of thing, which a step must then leave. */
  isShared(definition: Defined): boolean;
}

const MATCH = 0.7;
/** What is enough where the callers changed from the one name to the other. */
const MATCH_WITH_CALLERS = 0.5;
const MARGIN = 0.1;
const CANDIDATE = 0.35;
const MIN_FOR_A_PREFIX = 3;
const MAX_CANDIDATES = 3;

function keyOf({ kind, name }: Pick<Defined, "kind" | "name">): string {
  return `${kind} ${name}`;
}

function index({ definitions }: Version): Map<string, Defined> {
  // Of several definitions, a true one comes before an alias or a declaration, and the first of those counts.
  const rank = ({ aliasOf, declared }: Defined): number => (declared ? 2 : aliasOf === undefined ? 0 : 1);
  return new Map(
    definitions
      .toReversed()
      .sort((a, b) => rank(b) - rank(a))
      .map((each) => [keyOf(each), each]),
  );
}

/** The class of a member, or the empty string. */
export function ownerOf({ kind, name }: Defined): string {
  return kind === "export" ? name.replace(/\.?[^.]*$/, "") : "";
}

function isPrivate(name: string): boolean {
  return /\w--|^internal-|-internal$|^_/.test(name);
}

function describeLikeness({ body, doc, name }: Likeness): string {
  const parts = Object.entries({ body, docstring: doc, name }).filter(([, share]) => share >= 0.5);
  return (
    parts
      .map(([part, share]) => (share === 1 ? `the same ${part}` : `a like ${part} (${Math.round(share * 100)}%)`))
      .join(", ") || "a slight likeness"
  );
}

class Comparing {
  private readonly before: Map<string, Defined>;
  private readonly after: Map<string, Defined>;
  private readonly fates = new Map<Defined, Fate>();
  private readonly renamed = new Map<string, string>();
  private readonly taken = new Set<Defined>();

  constructor(
    private readonly oldVersion: Version,
    private readonly newVersion: Version,
  ) {
    this.before = index(oldVersion);
    this.after = index(newVersion);
  }

  run(): Comparison {
    this.followAliases();
    this.followPrefixes();
    // Each match makes the bodies that use it more alike.
    for (let known = -1; known < this.renamed.size; ) {
      known = this.renamed.size;
      this.followLikeness((each) => ownerOf(each) === "");
      this.followOwners();
      this.followLikeness((each) => ownerOf(each) !== "");
      this.followParents();
    }
    this.judgeTheRest();
    const order = new Map(this.oldVersion.definitions.map((each, place) => [each, place]));
    const fates = [...this.fates.values()].sort((a, b) => (order.get(a.old) ?? 0) - (order.get(b.old) ?? 0));
    const kept = [...this.before].flatMap(([key, old]): [Defined, Defined][] => {
      const fate = this.fates.get(old);
      const now = fate?.is === "renamed" ? fate.now : fate ? undefined : this.after.get(key);
      return now ? [[old, now]] : [];
    });
    const byName = groupBy([...this.before.values(), ...this.after.values()], ({ name }) => name);
    const staysOrGoesElsewhere = (other: Defined, to: string | undefined): boolean => {
      const fate = this.fates.get(other);
      return !fate || (fate.is === "renamed" ? fate.now.name : undefined) !== to;
    };
    const isShared = (old: Defined): boolean => {
      const fate = this.fates.get(old);
      const others = (byName.get(old.name) ?? []).filter(
        (other) =>
          other.kind !== old.kind && other.kind !== "type" && (this.before.get(keyOf(other)) ?? other) === other,
      );
      return others.some((other) => staysOrGoesElsewhere(other, fate?.is === "renamed" ? fate.now.name : undefined));
    };
    return { fates, kept, isShared };
  }

  private get vanished(): Defined[] {
    return [...this.before].flatMap(([key, old]) =>
      this.after.has(key) || this.fates.has(old) || old.isShim ? [] : old,
    );
  }

  private get appeared(): Defined[] {
    return [...this.after].flatMap(([key, now]) =>
      this.before.has(key) || this.taken.has(now) || now.isShim ? [] : now,
    );
  }

  private rename(old: Defined, now: Defined, evidence: string): void {
    const [owner, newOwner] = [ownerOf(old), ownerOf(now)];
    if ((this.renamed.get(owner) ?? owner) !== newOwner)
      return this.doubt(old, `it may have moved to ${now.name} (${where(now)})`);
    if (isPrivate(now.name) && !isPrivate(old.name))
      return this.doubt(old, `it was made private, as ${now.name} (${where(now)})`);
    this.fates.set(old, { is: "renamed", old, now, evidence });
    this.renamed.set(old.name, now.name);
    this.taken.add(now);
  }

  private doubt(old: Defined, evidence: string): void {
    this.fates.set(old, { is: "doubtful", old, evidence });
  }

  private targetOf(alias: Defined): Defined | undefined {
    const chain = new Set([alias]);
    for (const { kind, aliasOf } of chain) {
      const next = aliasOf === undefined ? undefined : this.after.get(keyOf({ kind, name: aliasOf }));
      if (next) chain.add(next);
    }
    const last = [...chain].at(-1) as Defined;
    return last.aliasOf === undefined ? last : { ...last, name: last.aliasOf, aliasOf: undefined, declared: true };
  }

  private followAliases(): void {
    const wasObsolete = new Set(this.oldVersion.obsolete.map(keyOf));
    const obsolete = new Map(this.newVersion.obsolete.map((entry) => [keyOf(entry), entry]));
    const comparer = new Comparer(this.renamed);
    for (const [key, old] of this.before) {
      const now = this.after.get(key);
      const mark = wasObsolete.has(key) ? undefined : obsolete.get(key);
      const isRetired = mark !== undefined || (now?.calledObsolete === true && !old.calledObsolete);
      if (now?.aliasOf !== undefined && (isRetired || old.aliasOf === undefined)) {
        const target = this.targetOf(now) as Defined;
        const earlier = this.before.get(keyOf(target));
        const isNew = !target.declared && (earlier === undefined || earlier.aliasOf === old.name);
        const evidence = `${where(now)} makes it an ${isRetired ? "obsolete " : ""}alias of ${target.name}`;
        if (isNew && !this.taken.has(target) && target.name !== old.name) this.rename(old, target, evidence);
        else if (isRetired) this.doubt(old, `${evidence}, which is not new`);
      } else if (mark) {
        const heir = this.appeared.find((each) => each.name === mark.replacement && each.kind === old.kind);
        const evidence = `${where(mark)} makes it obsolete${mark.replacement ? ` in favour of ${mark.replacement}` : ""}`;
        if (heir && comparer.compare(old, heir).score >= MATCH)
          this.rename(old, heir, `${evidence}, which took over its definition`);
        else this.doubt(old, evidence);
      }
    }
  }

  /** Several names that all trade one prefix for another. */
  private followPrefixes(): void {
    const splits = (definition: Defined): [string, string][] =>
      [...definition.name.matchAll(/[-/:]+(?=[^-/:])/g)]
        .slice(0, 3)
        .map((match) => [definition.name.slice(0, spanOf(match).end), definition.name.slice(spanOf(match).end)]);
    const byRest = new Map<string, [string, Defined][]>();
    for (const now of this.appeared)
      for (const [prefix, rest] of splits(now)) append(byRest, `${now.kind} ${rest}`, [prefix, now]);
    const trades = new Map<string, [Defined, Defined][]>();
    const { vanished } = this;
    for (const old of vanished) {
      for (const [from, rest] of splits(old))
        for (const [to, now] of byRest.get(`${old.kind} ${rest}`) ?? []) append(trades, `${from} to ${to}`, [old, now]);
    }
    const comparer = new Comparer(this.renamed);
    for (const [trade, pairs] of [...trades].sort((a, b) => b[1].length - a[1].length)) {
      const open = pairs.filter(([old, now]) => !this.fates.has(old) && !this.taken.has(now));
      const isAlike = ({ score, body }: Likeness): boolean => score >= MATCH_WITH_CALLERS || body === 1;
      const alike = open.filter(([old, now]) => old.parent || isAlike(comparer.compare(old, now)));
      if (new Set(alike.map(([old]) => old.parent ?? old)).size < MIN_FOR_A_PREFIX || alike.length < open.length / 2)
        continue;
      for (const [old, now] of open)
        this.rename(old, now, `${open.length} names changed their prefix from ${trade} (${where(now)})`);
    }
  }

  /** How many definitions that used the old name, and never the new, now do the reverse. */
  private callersMoved(old: Defined, now: Defined): number {
    return (this.usersOf().get(old.name) ?? []).filter((caller) => {
      const body = this.after.get(keyOf({ ...caller, name: this.renamed.get(caller.name) ?? caller.name }))?.body;
      return caller !== old && body?.includes(now.name) && !body.includes(old.name) && !caller.body.includes(now.name);
    }).length;
  }

  private users: Map<string, Defined[]> | undefined;

  private usersOf(): Map<string, Defined[]> {
    if (!this.users) {
      const names = new Set(this.vanished.map(({ name }) => name));
      this.users = new Map();
      for (const caller of this.before.values())
        for (const word of new Set(caller.body)) if (names.has(word)) append(this.users, word, caller);
    }
    return this.users;
  }

  private rankings(olds: Defined[], news: Defined[]): Match[] {
    const comparer = new Comparer(this.renamed);
    return [...comparer.candidates(olds, news)]
      .flatMap(([old, candidates]) =>
        candidates.map((now) => ({
          old,
          now,
          likeness: comparer.compare(old, now),
          callers: this.callersMoved(old, now),
        })),
      )
      .sort((a, b) => b.likeness.score - a.likeness.score);
  }

  /** A member that keeps its name goes with its class. */
  private followOwners(): void {
    for (const old of this.vanished) {
      const owner = this.renamed.get(ownerOf(old));
      const now = owner && this.after.get(keyOf({ ...old, name: old.name.replace(ownerOf(old), owner) }));
      if (now) this.rename(old, now, `it goes with ${ownerOf(old)}`);
    }
  }

  private followLikeness(among: (definition: Defined) => boolean): void {
    const isWhole = (each: Defined): boolean => !each.parent && !each.declared && among(each);
    const matches = this.rankings(this.vanished.filter(isWhole), this.appeared.filter(isWhole)).filter(
      ({ old, now }) => old.kind === now.kind,
    );
    const [byOld, byNew] = [groupBy(matches, ({ old }) => old), groupBy(matches, ({ now }) => now)];
    const strength = ({ likeness, callers }: Match): number =>
      likeness.score + (callers > 0 ? MATCH - MATCH_WITH_CALLERS : 0);
    for (const match of matches.filter((each) => strength(each) >= MATCH)) {
      const { old, now, likeness, callers } = match;
      const rivals = [...(byOld.get(old) ?? []), ...(byNew.get(now) ?? [])].filter((each) => each !== match);
      // Siblings that are renamed together are alike in all but their names.
      const isAhead = (rival: Match): boolean =>
        strength(match) - strength(rival) >= MARGIN ||
        (likeness.score >= 0.85 &&
          likeness.doc >= rival.likeness.doc &&
          likeness.body >= rival.likeness.body &&
          likeness.name > rival.likeness.name);
      // Callers that now use two names show a split, and two names whose callers now use one a merge.
      const isDivided = rivals.some(
        (rival) => rival.callers > 0 && rival.likeness.score >= MATCH_WITH_CALLERS && likeness.score < 0.85,
      );
      if (!rivals.every(isAhead) || isDivided || this.fates.has(old) || this.taken.has(now)) continue;
      const moved = callers > 0 ? `, and ${plural(callers, "caller")} followed` : "";
      this.rename(
        old,
        now,
        `it vanished while ${now.name} appeared (${where(now)}) with ${describeLikeness(likeness)}${moved}`,
      );
    }
  }

  private followParents(): void {
    for (const old of this.vanished) {
      const fate = old.parent && this.fates.get(old.parent);
      const now =
        fate?.is === "renamed" &&
        this.after.get(keyOf({ ...old, name: old.name.replace(fate.old.name, () => fate.now.name) }));
      if (fate && now && !this.before.has(keyOf(now)))
        this.rename(old, now, `it goes with ${fate.old.name}: ${fate.evidence}`);
    }
  }

  private judgeTheRest(): void {
    const { vanished } = this;
    const matches = groupBy(this.rankings(vanished, this.appeared), ({ old }) => old);
    for (const old of vanished) {
      const namesake = [...this.after.values()].find((now) => now.name === old.name && !this.before.has(keyOf(now)));
      const isHeir = ({ now, likeness, callers }: Match): boolean =>
        callers > 0 ||
        (old.parent
          ? likeness.name >= 0.5 && now.parent !== undefined
          : likeness.score >= CANDIDATE || likeness.name >= 0.75);
      const heirs = (matches.get(old) ?? []).filter(isHeir).slice(0, MAX_CANDIDATES);
      const gone = `it is no longer defined (it was at ${where(old)})`;
      if (namesake) this.doubt(old, `it is now a ${namesake.kind} (${where(namesake)})`);
      else if (heirs.length > 0)
        this.doubt(
          old,
          `${gone}, and may have become ${heirs.map(({ now }) => `${now.name} (${where(now)})`).join(" or ")}`,
        );
      else if (this.newVersion.uses(old.name)) this.doubt(old, `${gone}, but the code still names it`);
      else this.fates.set(old, { is: "removed", old, evidence: `${gone}, and nothing like it appeared` });
    }
  }
}

interface Match {
  old: Defined;
  now: Defined;
  likeness: Likeness;
  callers: number;
}

export function compareVersions(before: Version, after: Version): Comparison {
  return new Comparing(before, after).run();
}
