// Reads a run's sources, and asks Git about them.

import { setImmediate } from "node:timers/promises";
import type { ApiIndex } from "../api/api-index.js";
import { brokenExample } from "../drift/broken-example.js";
import { lackingNames } from "../drift/uses.js";
import { noteOnFile } from "../engine/report.js";
import type { Step } from "../engine/step.js";
import type { Workspace } from "../engine/workspace.js";
import { deriveEntries } from "../history/derive.js";
import { traceNames } from "../history/past.js";
import type { LoadedApi } from "../project/load.js";
import { loadApi } from "../project/load.js";
import { loadSteps } from "../recipes/load.js";
import { YamlFile } from "../recipes/yaml-file.js";
import { remember } from "../util/collections.js";
import { prepareDocuments, readDocuments } from "./documents.js";
import type { Request } from "./request.js";

export function loadSources(request: Request, meanwhile?: () => Promise<void>): Promise<LoadedApi> {
  const withExtras = request.steps.some(
    ({ transform }) => transform.needsExtras && request.ruleSetting?.(transform.name) !== "off",
  );
  return loadApi({ ...request, withExtras }, meanwhile);
}

/** Reads the documents while other threads index the sources. */
export async function readWithSources(workspace: Workspace, request: Request, steps: Step[]): Promise<ApiIndex[]> {
  const { progress, scope, history, loaded, cwd } = request;
  if (loaded) await readDocuments(workspace, request);
  const { indexes, errors, broken } =
    loaded ??
    (await loadSources(request, async () => {
      await setImmediate();
      await readDocuments(workspace, request);
      await prepareDocuments(workspace, steps, request);
    }));
  workspace.errors.push(...errors);
  workspace.notes.push(...broken.map(noteOnFile));
  if (!history || !scope) return indexes;
  for (const api of indexes) {
    const names = new Set(workspace.checked.flatMap(({ document }) => lackingNames(document, api)));
    api.history = await traceNames(scope, names, api, { cwd, progress });
  }
  return indexes;
}

/** The run's steps with those that `--since` derives, and the sources of today as it read them. */
export async function withDerivedSteps(
  workspace: Workspace,
  { steps, since, scope, cwd, progress, cache, emacs }: Request,
): Promise<{ steps: Step[]; indexes: ApiIndex[] }> {
  if (!since || !scope) return { steps, indexes: [] };
  const wanted = remember((name) =>
    workspace.checked.some((file) => (/^[a-z\d-]+$/i.test(name) ? file.hasName(name) : file.mayHold(name))),
  );
  const { entries, versions, notes } = await deriveEntries({
    revision: since.revision,
    scope,
    wanted,
    cwd,
    progress,
    cache,
    withPlatform: emacs,
  });
  workspace.notes.push(...notes.map(noteOnFile));
  const derived = await loadSteps(entries, {
    file: YamlFile.of("--since", undefined),
    folder: cwd,
    cwd,
    general: true,
  });
  const check: Step = { transform: brokenExample(versions), options: {}, scopes: [] };
  return {
    steps: steps.toSpliced(since.position, 0, ...derived, check),
    indexes: versions.map(({ after }) => after.api),
  };
}
