// What a manual as a whole shows about its names: which are its own inventions, and which belong to the code.

import { examplesOf } from "../lisp/examples.js";
import { namesModule } from "../lisp/modules.js";
import { exampleDefinitions } from "../mentions/manual.js";
import type { Document } from "../model/document.js";
import { signaturesOf } from "../model/queries.js";
import type { ApiIndex } from "../sources/api-index.js";
import { prefixOf } from "../sources/facts.js";
import { featureStems } from "../sources/packages.js";
import type { Manual, Source } from "../step/transform.js";
import { append, memoize } from "../util/collections.js";
import type { DriftContext } from "./rule.js";
import { type Use, usesOf } from "./uses.js";

const MIN_HABIT = 5;
const HABIT_SHARE = 0.9;
const MAX_ELSEWHERE_SHARE = 0.2;
const MIN_FAMILY = 3;
const MIN_KNOWN_SHARE = 0.6;

interface Tally {
  known: number;
  unknown: number;
}

function featuresLoadedBy(document: Document): string[] {
  const inExamples = examplesOf(document).flatMap(({ forms }) =>
    forms.filter((form) => form.type === "symbol" && /\w-\w/.test(form.text) && namesModule(form)),
  );
  // A link to a repository names a package too.
  const linked = [
    ...document.text.matchAll(
      /\/(?:(?<=\b(?:github\.com|gitlab\.com|codeberg\.org|sr\.ht)\/)[\w~-]+\/(?:emacs-)?([a-z][\w-]*)|(?<=elpa\.\w*\.?org\/)(?:#|packages)\/([\w-]+))/g,
    ),
  ];
  return [...inExamples.map(({ text }) => text), ...linked.map((match) => (match[1] ?? match[2]) as string)];
}

export class Profile {
  readonly uses = new Map<string, { source: Source; document: Document; use: Use }[]>();
  /** Names that the manual's examples define or bind. */
  readonly invented = new Set<string>();
  /** The manual's names that the code defines. */
  readonly defined: string[];
  /** False where the sources use many of the manual's definitions without defining them, so that more may be elsewhere. */
  readonly isCovered: boolean;
  /** Whether its entries for functions give no arguments, as a rule. */
  readonly omitsArguments: boolean;
  /** The stems of the features that its examples load, and that the sources do not provide. */
  private readonly loaded: Set<string>;
  /** What its examples give to the project's own defining macros. */
  private readonly seeds = new Set<string>();
  private readonly prefixes: string[];
  private readonly tallies = new Map<string, Tally>();

  constructor(
    manual: Manual,
    private readonly api: ApiIndex,
  ) {
    for (const source of manual.sources) {
      const { document } = source;
      for (const { name, definer } of exampleDefinitions(document)) {
        this.invented.add(name);
        if (api.packages.ownerOf(definer) === "project") this.seeds.add(name);
      }
      for (const use of usesOf(document)) {
        append(this.uses, use.name, { source, document, use });
        if (use.site.kind === "symbol" && use.site.form.use === "binding") this.invented.add(use.name);
      }
    }
    const documents = manual.sources.map(({ document }) => document);
    this.loaded = featureStems(
      documents.flatMap(featuresLoadedBy).filter((name) => !api.packages.provided.has(name) && !api.defines(name)),
    );
    const entries = documents
      .flatMap(signaturesOf)
      .filter(({ kind, lisp, args }) => kind === "function" && lisp && args !== undefined);
    this.omitsArguments =
      entries.length >= MIN_HABIT && entries.filter(({ args }) => args === "").length >= entries.length * HABIT_SHARE;
    const known: string[] = [];
    for (const name of this.uses.keys()) {
      const isKnown = api.knows(name);
      if (isKnown) known.push(name);
      else if (this.invented.has(name)) continue;
      for (const prefix of [prefixOf(name), prefixOf(name, 2)]) {
        if (prefix !== undefined) this.tally(prefix)[isKnown ? "known" : "unknown"]++;
      }
    }
    this.defined = known.filter((name) => api.defines(name));
    this.prefixes = [...new Set(this.defined.flatMap((name) => prefixOf(name) ?? []))];
    const documented = known.filter((name) => this.uses.get(name)?.some(({ use }) => use.site.kind === "signature"));
    const isElsewhere = (name: string): boolean => api.definitions(name).every(({ declared }) => declared);
    this.isCovered =
      api.hasPrimitives || documented.filter(isElsewhere).length <= documented.length * MAX_ELSEWHERE_SHARE;
  }

  private tally(prefix: string): Tally {
    const tally = this.tallies.get(prefix) ?? { known: 0, unknown: 0 };
    this.tallies.set(prefix, tally);
    return tally;
  }

  /** Whether an example defines the name, or something that it is derived from, as a mode's hook is. */
  invents(name: string): boolean {
    if ([...this.seeds].some((seed) => `-${name}-`.includes(`-${seed}-`))) return true;
    for (let stem = name; stem.includes("-"); stem = stem.replace(/[-/][^-/]*$/, "")) {
      if (this.invented.has(stem) && (stem === name || !this.api.knows(stem))) return true;
    }
    return this.invented.has(name) || this.invented.has(name.replace(/^(make|copy)-/, ""));
  }

  /** The defined names that are this one with a prefix that the manual uses. */
  withPrefix(name: string): string[] {
    return this.prefixes.map((prefix) => prefix + name).filter((longer) => this.api.defines(longer));
  }

  /** Whether the name has the prefix of a package that is in the sources. */
  isCore(name: string): boolean {
    return this.api.packages.ownerOf(name, this.loaded) === "project";
  }

  /** Whether its prefix is that of a package which the sources or the manual load from elsewhere. */
  isOthers(name: string): boolean {
    return this.api.packages.ownerOf(name, this.loaded) === "other";
  }

  /** Several unknown names under a prefix that the code never uses are another package's. */
  isForeign(name: string): boolean {
    const family = this.api.familyOf(prefixOf(name)) ?? [];
    return [prefixOf(name), prefixOf(name, 2)].some(
      (prefix) => prefix && this.tally(prefix).unknown >= MIN_FAMILY && !family.some((each) => each.startsWith(prefix)),
    );
  }

  /** A package declares the variables of others that it sets, and those make no family of its own. */
  private readonly isFamily = memoize((names: string[]): boolean => {
    const isDefined = (name: string): boolean => this.api.definitions(name).some((each) => !each.declared);
    return (this.api.packages.own.size === 0 ? names : names.filter(isDefined)).length >= MIN_FAMILY;
  });

  /** Whether the sources should have this name, going by its prefix and by the manual's other names with it. */
  belongs(name: string): boolean {
    const prefix = prefixOf(name);
    const family = this.api.familyOf(prefix);
    if (prefix === undefined || !family || this.isForeign(name) || this.isOthers(name)) return false;
    const { known, unknown } = this.tally(prefix);
    return this.isCore(name) || (this.isFamily(family) && known >= (known + unknown - 1) * MIN_KNOWN_SHARE);
  }
}

const profiles = memoize((manual: Manual) => memoize((api: ApiIndex) => new Profile(manual, api)));

export function profileOf({ manual, api }: DriftContext): Profile {
  return profiles(manual)(api);
}
