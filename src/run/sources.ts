// Reads a run's sources, and asks Git about them.

import { setImmediate } from "node:timers/promises";
import type { ApiIndex } from "../api/api-index.js";
import { lackingNames } from "../drift/uses.js";
import { engineNote } from "../engine/report.js";
import type { Step } from "../engine/step.js";
import type { Workspace } from "../engine/workspace.js";
import { deriveEntries } from "../history/derive.js";
import type { SourceScope } from "../history/scope.js";
import { traceNames } from "../history/trace.js";
import type { LoadedApi } from "../project/load.js";
import { loadApi } from "../project/load.js";
import { loadSteps } from "../recipes/load.js";
import { YamlFile } from "../recipes/yaml-file.js";
import { prepareDocuments, readDocuments } from "./documents.js";
import type { Request } from "./request.js";

export function loadSources(request: Request, meanwhile?: () => Promise<void>): Promise<LoadedApi> {
  const withExtras = request.steps.some(
    ({ transform }) => transform.needsExtras && request.ruleSetting?.(transform.name) !== "off",
  );
  return loadApi({ ...request, withExtras }, meanwhile);
}

/** Reads the documents while other threads index the sources. */
export async function readWithSources(
  workspace: Workspace,
  request: Request,
  steps: Step[],
  read = readDocuments,
): Promise<ApiIndex[]> {
  const { progress, scope, history, loaded } = request;
  if (loaded) await read(workspace, request);
  const { indexes, errors, broken } =
    loaded ??
    (await loadSources(request, async () => {
      await setImmediate();
      await read(workspace, request);
      await prepareDocuments(workspace, steps, request);
    }));
  workspace.errors.push(...errors);
  for (const { file, line = 1, message } of broken)
    workspace.notes.push(engineNote({ file, line, column: 1 }, "scan", message));
  for (const api of history && scope ? indexes : []) {
    const names = new Set(workspace.checked.flatMap(({ document }) => lackingNames(document, api)));
    api.history = await traceNames(scope as SourceScope, names, api, progress);
  }
  return indexes;
}

export async function withDerivedSteps(
  workspace: Workspace,
  { steps, since, scope, cwd, progress }: Request,
): Promise<Step[]> {
  if (!since || !scope) return steps;
  const wanted = (name: string): boolean =>
    workspace.checked.some((file) => (/^[a-z\d-]+$/i.test(name) ? file.hasName(name) : file.mayHold(name)));
  const entries = await deriveEntries({ revision: since.revision, scope, wanted, progress });
  const derived = await loadSteps(entries, {
    file: YamlFile.of("--since", undefined),
    folder: cwd,
    cwd,
    general: true,
  });
  return steps.toSpliced(since.position, 0, ...derived);
}
