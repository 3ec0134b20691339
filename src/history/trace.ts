// Follows a name through the commits that renamed it.

import type { DefinedKind } from "../api/surface.js";
import type { Language } from "../languages/language.js";
import { isTestOrVendored, sourcesIn } from "../project/layout.js";
import { remember } from "../util/collections.js";
import { abbreviate } from "../util/text.js";
import { closeLoop } from "./close-loop.js";
import { compareVersions } from "./compare.js";
import type { Fate } from "./fates.js";
import type { Commit } from "./log.js";
import { Log } from "./log.js";
import type { Repository } from "./repository.js";
import type { SourceScope } from "./scope.js";
import type { Snapshot, VersionRequest } from "./versions.js";
import { readVersions } from "./versions.js";

/** Of the commits that took a word out of the code, so many are compared with their parents. */
const MAX_CANDIDATES = 8;

export interface Trail {
  /** The commit that took the name away, and what the name was. */
  commit: Commit;
  kinds: DefinedKind[];
  /** Its names since, in order, each with the commit that gave it. */
  renames: { to: string; commit: Commit; wasAlias: boolean }[];
}

function describeCommit({ hash, date, subject }: Commit): string {
  return `commit ${hash.slice(0, 8)} (${date}, "${abbreviate(subject, 72)}")`;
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

export class Tracer {
  private readonly log: Log;

  constructor(
    private readonly repository: Repository,
    private readonly scope: SourceScope,
    private readonly language: Language,
    range: string,
    private readonly request: VersionRequest,
  ) {
    const { extensions, owns } = language.files;
    // Files move, so the project's code is wherever its tests and others' code are not.
    const counts = (path: string): boolean =>
      owns(path) && (!isTestOrVendored(repository.root, path) || scope.named.some(([, matches]) => matches(path)));
    this.log = new Log(repository.root, { range, extensions, counts, progress: request.progress });
  }

  private snapshotAt(commit: string): Snapshot {
    const { scope } = this;
    const tree = this.repository.treeAt(commit);
    return { tree, paths: [...new Set([...scope.sourcesIn(tree), ...sourcesIn(scope.root, tree)])] };
  }

  /** What became of the names that a commit took away. */
  private readonly lossesIn = remember(async (hash): Promise<Fate[]> => {
    const versions = await readVersions(
      this.language,
      this.snapshotAt(`${hash}^`),
      this.snapshotAt(hash),
      this.request,
    );
    const isLost = ({ old }: Fate): boolean =>
      versions.after.api.presenceOf(old.name, old.kind).is !== "defined" && !old.isAnonymous;
    return compareVersions(versions)
      .fates.filter(isLost)
      .map((fate) => closeLoop(fate, versions));
  });

  private async removalOf(name: string): Promise<{ commit: Commit; fates: Fate[] } | undefined> {
    let tried = 0;
    for await (const commit of this.log.thinning(name)) {
      const fates = (await this.lossesIn(commit.hash)).filter(({ old }) => old.name === name);
      if (fates.length > 0) return { commit, fates };
      if (++tried === MAX_CANDIDATES) break;
    }
    return undefined;
  }

  /** `isCurrent` says where a chain of renames ends. An alias that goes leaves the name that it stood for. */
  async trailOf(name: string, isCurrent: (name: string) => boolean): Promise<Trail | undefined> {
    this.request.progress?.(`following ${name}`);
    const first = await this.removalOf(name);
    const renames: Trail["renames"] = [];
    for (let removal = first; removal; ) {
      const { commit, fates } = removal;
      const heirs = new Set(
        fates.map((fate) => fate.old.aliasOf ?? (fate.is === "renamed" ? fate.now.name : undefined)),
      );
      const [to] = heirs;
      if (to === undefined || heirs.size > 1 || to === name || renames.some((each) => each.to === to)) break;
      renames.push({ to, commit, wasAlias: fates[0]?.old.aliasOf !== undefined });
      removal = isCurrent(to) ? undefined : await this.removalOf(to);
    }
    return first && { commit: first.commit, kinds: first.fates.map(({ old }) => old.kind), renames };
  }

  close(): Promise<void> {
    return this.log.close();
  }
}
