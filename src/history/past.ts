// What the history says of each name that the code lacks.

import type { ApiIndex } from "../api/api-index.js";
import type { PastOfName } from "../api/facts.js";
import type { DefinedKind } from "../api/surface.js";
import { SymbolIndex } from "../api/symbol-index.js";
import { languageNamed } from "../languages/index.js";
import { Repository } from "./repository.js";
import type { SourceScope } from "./scope.js";
import type { Trail } from "./trace.js";
import { describeTrail, Tracer } from "./trace.js";
import type { VersionRequest } from "./versions.js";

/** The name at the end of the trail, if today's code denies the old one and bears that one out. */
function currentName(name: string, { renames, kinds }: Trail, api: ApiIndex): string | undefined {
  const last = renames.at(-1)?.to;
  if (last === undefined || (api instanceof SymbolIndex && api.isRetired(last))) return undefined;
  const isClosed = (kind: DefinedKind): boolean => {
    const old = api.presenceOf(name, kind);
    return (old.is === "absent" || (old.is === "unknown" && !old.mayBeIt)) && api.offers(last);
  };
  // A type alone may share its name with the package, which is what a manual means by it.
  return kinds.every(isClosed) && kinds.some((kind) => kind !== "type") ? last : undefined;
}

export async function traceNames(
  scope: SourceScope,
  names: Set<string>,
  api: ApiIndex,
  request: VersionRequest,
): Promise<Map<string, PastOfName>> {
  const repository = Repository.around(scope.folder, "--history");
  repository.requireWholeHistory();
  const tracer = new Tracer(repository, scope, languageNamed(api.language), "HEAD", request);
  const pasts = new Map<string, PastOfName>();
  try {
    for (const name of names) {
      const trail = await tracer.trailOf(name, (each) => api.offers(each));
      if (trail) pasts.set(name, { evidence: describeTrail(trail), current: currentName(name, trail, api) });
    }
  } finally {
    await tracer.close();
  }
  return pasts;
}
