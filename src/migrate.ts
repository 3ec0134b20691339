// One run from start to end, for the command line and the library alike. It writes nothing.

import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { ApiIndex } from "./api/symbol-index.js";
import { lackingNames } from "./drift/uses.js";
import type { Outcome } from "./engine/ledger.js";
import { linkManuals } from "./engine/manuals.js";
import { ENGINE_RULES, engineNote } from "./engine/report.js";
import { runSteps } from "./engine/run.js";
import type { RuleSetting, RunSettings } from "./engine/settings.js";
import type { Step } from "./engine/step.js";
import { Workspace } from "./engine/workspace.js";
import type { Encoding } from "./files/encoding.js";
import { formatNameOf, unknownFormat } from "./files/extensions.js";
import { lookUp, relativePath } from "./files/paths.js";
import type { Scan } from "./files/scan.js";
import { scan } from "./files/scan.js";
import type { Replacement } from "./files/write.js";
import { loadFormat } from "./formats.js";
import { DERIVED_RULES, deriveEntries } from "./history/derive.js";
import type { SourceScope } from "./history/scope.js";
import { traceNames } from "./history/trace.js";
import { memberOf } from "./languages/typescript/examples/members.js";
import type { Format } from "./model/format.js";
import type { LoadedApi } from "./project/load.js";
import { loadApi } from "./project/load.js";
import type { FileError } from "./public-types.js";
import { loadRecipe, loadSteps, type Origin } from "./recipes/load.js";
import { STEPS } from "./recipes/steps.js";
import { YamlFile } from "./recipes/yaml-file.js";
import { InputError } from "./util/errors.js";
import type { Edit } from "./util/span.js";

export interface Request extends Pick<RunSettings, "fill" | "review" | "progress" | "only"> {
  cwd: string;
  /** Paths to scan, or one document that is not read from disk. */
  input: { paths: readonly string[] } | { path: string; bytes: Buffer };
  steps: Step[];
  sources: readonly string[];
  /** Whether the sources were found, and not named. */
  discovered?: boolean;
  emacs: boolean;
  cache?: boolean;
  /** For a caller that runs again and again: the sources as it has loaded them, and the scan of the paths. */
  loaded?: LoadedApi;
  scanned?: Scan;
  /** By their real paths, texts that stand in for what is on disk. */
  buffers?: ReadonlyMap<string, Buffer>;
  /** The sources as Git is asked about them. It is there if `since` or `history` is. */
  scope?: SourceScope;
  /** The steps that are derived from this revision go in at `position`. */
  since?: { revision: string; position: number };
  history?: boolean;
  exclude?(realPath: string): boolean;
  ruleSetting?(rule: string): RuleSetting | undefined;
}

export interface ChangedFile extends Required<Replacement> {
  encoding: Encoding;
  /** The edits on the bytes, and the same on the decoded text. */
  byteEdits: Edit[];
  oldText: string;
  edits: readonly Edit[];
  text: string;
}

export interface Migration extends Outcome {
  errors: FileError[];
  changed: ChangedFile[];
  /** The files that steps ran on. */
  paths: string[];
  /** Documents in formats that are not read. */
  unread: string[];
}

/** `drift` keeps its six rules, so that a later release turns no one's check red. `auto` asks for all that there is. */
export async function defaultSteps(origin: Origin, hasSources: boolean, auto = false): Promise<Step[]> {
  const drift = hasSources || auto ? await loadRecipe(auto ? "drift/all" : "drift", origin) : [];
  return [...(await loadRecipe("eieio", origin)), ...drift];
}

/** The rules that can report something in this run. */
export function activeRules({
  steps,
  since,
  ruleSetting,
}: Pick<Request, "steps" | "since" | "ruleSetting">): Set<string> {
  return new Set(
    [...steps.map(({ transform }) => transform.name), ...(since ? DERIVED_RULES : []), ...ENGINE_RULES].filter(
      (rule) => ruleSetting?.(rule) !== "off",
    ),
  );
}

export function knownRules(steps: Step[]): Set<string> {
  return new Set([...STEPS.map(({ name }) => name), ...activeRules({ steps })]);
}

async function formatFor(path: string): Promise<Format> {
  const name = formatNameOf(path);
  if (!name) throw unknownFormat(path);
  return loadFormat(name);
}

async function readDocuments(workspace: Workspace, { input, cwd, exclude, progress, scanned }: Request): Promise<void> {
  if ("bytes" in input) {
    const path = resolve(cwd, input.path);
    const onDisk = lookUp(path)?.realPath;
    workspace.add(onDisk ?? path, await formatFor(path), "given", input.bytes);
    // A buffer that stands for a file has that file's manual around it.
    return linkManuals(workspace, onDisk === undefined ? undefined : () => false);
  }
  const { documents, skipped, changelogs, unread, covers } =
    scanned ?? (await scan(input.paths, cwd, exclude ?? (() => false)));
  for (const [realPath, name] of documents) {
    progress?.(`reading ${workspace.files.size + 1}/${documents.size}`);
    workspace.add(realPath, await formatFor(name), "given");
  }
  for (const path of changelogs) workspace.add(path, await formatFor(path), "context");
  for (const [path, why] of skipped)
    workspace.notes.push(engineNote({ file: relativePath(cwd, path), line: 1, column: 1 }, "scan", why));
  workspace.unread.push(...unread);
  linkManuals(workspace, covers);
  for (const file of workspace.checked) file.isExcluded = file.access === "included" && !!exclude?.(file.realPath);
}

function changedFiles(workspace: Workspace): ChangedFile[] {
  return workspace.checked
    .filter((file) => file.changes.edits.length > 0 && file.text !== file.stored.text)
    .flatMap((file) => {
      const {
        path,
        realPath,
        stored,
        changes: { edits },
        text,
      } = file;
      try {
        const byteEdits = stored.byteEdits(edits);
        return {
          path,
          realPath,
          before: stored.bytes,
          after: stored.splice(byteEdits),
          encoding: stored.encoding,
          byteEdits,
          oldText: stored.text,
          edits,
          text,
        };
      } catch (error) {
        workspace.fail(file, error);
        return [];
      }
    })
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

export function loadSources(request: Request, meanwhile?: () => Promise<void>): Promise<LoadedApi> {
  const withKeymaps = request.steps.some(
    ({ transform }) => transform.needsKeymaps && request.ruleSetting?.(transform.name) !== "off",
  );
  return loadApi({ ...request, withKeymaps }, meanwhile);
}

async function prepareDocuments(workspace: Workspace, steps: Step[], { progress }: Request): Promise<void> {
  for (const prepare of new Set(steps.flatMap(({ transform }) => transform.prepare ?? []))) {
    for (const file of workspace.checked) {
      // The sources are being found and handed to other threads in between.
      await setImmediate();
      progress?.(`parsing ${file.path}`);
      try {
        prepare(file.document);
      } catch (error) {
        workspace.fail(file, error);
      }
    }
  }
}

/** Reads the documents while other threads index the sources. */
async function readWithSources(
  workspace: Workspace,
  request: Request,
  steps: Step[],
  read = readDocuments,
): Promise<ApiIndex> {
  const { progress, scope, history, loaded } = request;
  if (loaded) await read(workspace, request);
  const { api, errors, broken } =
    loaded ??
    (await loadSources(request, async () => {
      await setImmediate();
      await read(workspace, request);
      await prepareDocuments(workspace, steps, request);
    }));
  workspace.errors.push(...errors);
  for (const { file, line = 1, message } of broken)
    workspace.notes.push(engineNote({ file, line, column: 1 }, "scan", message));
  if (history && scope) {
    const names = new Set(workspace.checked.flatMap(({ document }) => lackingNames(document, api)));
    api.history = await traceNames(scope, names, api, progress);
  }
  return api;
}

async function withDerivedSteps(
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

export async function migrate(request: Request): Promise<Migration> {
  const { cwd, sources, emacs, ruleSetting = () => undefined } = request;
  const isOn = ({ transform }: Step): boolean => ruleSetting(transform.name) !== "off";
  const given = request.steps.filter(isOn);
  const workspace = new Workspace(cwd, request.buffers);
  // Derived steps bring with them all that they need to know of the code.
  const readsSources = (sources.length > 0 || emacs) && (!request.since || given.length > 0);
  const needy = readsSources ? undefined : given.find(({ transform, options }) => transform.needsApi?.(options));
  if (needy)
    throw new InputError(
      `the step ${needy.transform.name} compares manuals with code: give --source PATH, --emacs or --auto`,
    );
  let api = readsSources
    ? await readWithSources(workspace, request, given)
    : void (await readDocuments(workspace, request));
  const steps = (await withDerivedSteps(workspace, request)).filter(isOn);
  // Only types tell whose member a name is.
  if (
    !api &&
    sources.length > 0 &&
    steps.some(({ transform, options }) => memberOf(transform.subject?.(options).from ?? ""))
  )
    api = await readWithSources(workspace, { ...request, emacs: false }, [], async () => {});
  const outcome = await runSteps(workspace, {
    ...request,
    steps,
    api,
    ruleSetting,
    knownRules: knownRules(request.steps),
  });
  const changed = changedFiles(workspace);
  const failed = new Set([...workspace.files.values()].filter((file) => file.failed).map(({ path }) => path));
  // Edits to a file that could not be processed are not made, so they are not reported as if they were.
  const findings = outcome.findings.filter(({ file, fixable }) => !(fixable && failed.has(file)));
  const { errors, unread } = workspace;
  return { ...outcome, findings, errors, unread, changed, paths: workspace.checked.map(({ path }) => path) };
}
