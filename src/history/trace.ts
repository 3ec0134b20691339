// Follows a name through the commits that renamed it.

import type { ApiIndex } from "../api/api-index.js";
import type { PastOfName } from "../api/facts.js";
import { SymbolIndex } from "../api/symbol-index.js";
import { relativePath } from "../files/paths.js";
import { languageOf } from "../languages/index.js";
import { isTestOrVendored } from "../project/layout.js";
import { abbreviate } from "../util/text.js";
import type { Fate } from "./compare.js";
import { compareVersions } from "./compare.js";
import type { Version } from "./definitions.js";
import { readVersion } from "./definitions.js";
import type { Commit } from "./log.js";
import { findRemovals } from "./log.js";
import { Repository } from "./repository.js";
import type { SourceScope } from "./scope.js";

export function describeCommit({ hash, date, subject }: Commit): string {
  return `commit ${hash.slice(0, 8)} (${date}, "${abbreviate(subject, 72)}")`;
}

export function versionAt(repository: Repository, commit: string, paths: string[]): Version {
  const files = [...repository.read(commit, paths)].map(([path, bytes]): [string, Buffer] => [
    relativePath(repository.root, path),
    bytes,
  ]);
  return readVersion(new Map(files));
}

export interface Trail {
  /** The commit that took the name away. */
  commit: Commit;
  /** Its names since, in order, each with the commit that gave it. */
  renames: { to: string; commit: Commit; wasAlias: boolean }[];
}

export class Tracer {
  private readonly comparisons = new Map<string, Fate[]>();

  constructor(
    private readonly repository: Repository,
    private readonly removals: Map<string, Commit>,
    private readonly counts: (realPath: string) => boolean,
  ) {}

  /** The name that took this one's place in the commit. An alias that goes leaves the name that it stood for. */
  private successorIn({ hash }: Commit, name: string): { to: string; wasAlias: boolean } | undefined {
    const { repository } = this;
    let comparison = this.comparisons.get(hash);
    if (!comparison) {
      const paths = repository.changedBetween(`${hash}^`, hash).filter((path) => languageOf(path) && this.counts(path));
      const before = versionAt(repository, `${hash}^`, paths);
      comparison = compareVersions(before, versionAt(repository, hash, paths)).fates;
      this.comparisons.set(hash, comparison);
    }
    const fates = comparison.filter(({ old }) => old.name === name);
    const [to, other] = new Set(fates.map((fate) => (fate.is === "renamed" ? fate.now.name : fate.old.aliasOf)));
    return to === undefined || other !== undefined ? undefined : { to, wasAlias: fates[0]?.is !== "renamed" };
  }

  /** `isCurrent` says where a chain of renames ends. */
  trailOf(name: string, isCurrent: (name: string) => boolean): Trail | undefined {
    const first = this.removals.get(name);
    if (!first) return undefined;
    const renames: Trail["renames"] = [];
    let [commit, from]: [Commit | undefined, string] = [first, name];
    while (commit) {
      const { to, wasAlias = false }: Partial<Trail["renames"][number]> = this.successorIn(commit, from) ?? {};
      if (to === undefined || to === name || renames.some((each) => each.to === to)) break;
      renames.push({ to, commit, wasAlias });
      [commit, from] = [isCurrent(to) ? undefined : this.removals.get(to), to];
    }
    return { commit: first, renames };
  }
}

export function describeTrail({ commit, renames }: Trail): string {
  if (renames.length === 0) return `${describeCommit(commit)} removed it`;
  return renames
    .map(
      (each) =>
        `${describeCommit(each.commit)} ${each.wasAlias ? "removed it as an alias of" : "renamed it to"} ${each.to}`,
    )
    .join(", and ");
}

/** What the history says of each name that the code lacks. */
export async function traceNames(
  scope: SourceScope,
  names: Set<string>,
  api: ApiIndex,
  progress?: (message: string) => void,
): Promise<Map<string, PastOfName>> {
  const repository = Repository.around(scope.folder, "--history");
  repository.requireWholeHistory();
  // Files move, so the project's code is wherever its tests and others' code are not.
  const counts = (path: string): boolean => !isTestOrVendored(repository.root, path);
  const removals =
    names.size === 0 ? new Map() : await findRemovals(repository, { range: "HEAD", wanted: names, counts, progress });
  const tracer = new Tracer(repository, removals, counts);
  const isDefined = (name: string): boolean => api.offers(name);
  return new Map(
    [...names].flatMap((name): [string, PastOfName][] => {
      progress?.(`following ${name}`);
      const trail = tracer.trailOf(name, isDefined);
      const last = trail?.renames.at(-1)?.to;
      const current =
        last !== undefined && isDefined(last) && !(api instanceof SymbolIndex && api.obsolescence(last).length > 0)
          ? last
          : undefined;
      return trail ? [[name, { evidence: describeTrail(trail), current }]] : [];
    }),
  );
}
