// A project as the server holds it between changes: its settings, the index of its sources, and its list of documents.

import { type FSWatcher, realpathSync, watch } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { ReportedFinding } from "../../engine/report.js";
import { byPlace } from "../../engine/report.js";
import type { Choice } from "../../engine/settings.js";
import { formatNameOf } from "../../files/extensions.js";
import { findUp, lookUp, relativePath } from "../../files/paths.js";
import type { Scan } from "../../files/scan.js";
import { scan } from "../../files/scan.js";
import type { Migration, Request } from "../../migrate.js";
import { activeRules, loadSources, migrate } from "../../migrate.js";
import { Baseline } from "../../report/baseline.js";
import { languageOf } from "../../sources/languages.js";
import type { LoadedApi } from "../../sources/load.js";
import type { Plan } from "../request.js";
import { buildRequest } from "../request.js";

const MAX_WATCHED_FOLDERS = 1000;

export class OpenProject {
  private readonly watchers: FSWatcher[] = [];

  private constructor(
    private readonly plan: Plan,
    readonly loaded: LoadedApi | undefined,
    private readonly scanned: Scan,
  ) {}

  /** Of the working directory. With no `texishift.yaml` to go by, it is as `--auto` finds it. */
  static async open(cache: boolean): Promise<OpenProject> {
    const hasSettings = findUp(realpathSync("."), "texishift.yaml", "texishift.yml") !== undefined;
    // The history is too slow to ask at each key.
    const plan = await buildRequest([], { recipes: [], cache, history: false, auto: hasSettings ? undefined : true });
    const { request } = plan;
    const loaded = request.emacs || request.sources.length > 0 ? await loadSources(request) : undefined;
    const { paths } = request.input as { paths: string[] };
    return new OpenProject(plan, loaded, await scan(paths, request.cwd, request.exclude ?? (() => false)));
  }

  get cwd(): string {
    return this.plan.request.cwd;
  }

  checks(realPath: string): boolean {
    return this.scanned.documents.has(realPath) || this.scanned.covers(realPath);
  }

  /** Whether a change to this file on disk outdates what is held here. */
  dependsOn(realPath: string): boolean {
    const isNewOrGone =
      formatNameOf(realPath) !== undefined && this.scanned.documents.has(realPath) !== !!lookUp(realPath);
    const isSetting =
      /\.ya?ml$|^(?:package|tsconfig)\.json$/.test(basename(realPath)) || realPath === this.baselinePath;
    return (
      !/^[.#]/.test(basename(realPath)) &&
      (languageOf(realPath) !== undefined || isSetting || (isNewOrGone && !this.scanned.skipped.has(realPath)))
    );
  }

  private get baselinePath(): string | undefined {
    return this.plan.baseline && resolve(this.cwd, this.plan.baseline);
  }

  /** An editor tells a server only of the files that it gave to that server, and the sources are mostly another's. */
  watch(onChange: (realPath: string) => void): void {
    const settings = findUp(this.cwd, "texishift.yaml", "texishift.yml") ?? [];
    const files = [
      settings,
      this.baselinePath ?? [],
      this.loaded?.paths ?? [],
      [...this.scanned.documents.keys()],
    ].flat();
    for (const folder of [...new Set([this.cwd, ...files.map((path) => dirname(path))])].slice(
      0,
      MAX_WATCHED_FOLDERS,
    )) {
      try {
        const watcher = watch(folder, { persistent: false }, (_, name) => name && onChange(join(folder, name)));
        this.watchers.push(watcher.on("error", () => watcher.close()));
      } catch {
        // Saving in the editor still tells us.
      }
    }
  }

  close(): void {
    for (const watcher of this.watchers) watcher.close();
  }

  run(buffers: ReadonlyMap<string, Buffer>, choices: Partial<Request>): Promise<Migration> {
    return migrate({ ...this.plan.request, loaded: this.loaded, scanned: this.scanned, buffers, ...choices });
  }

  /** Each is of the text as it stands, since no edit is made. */
  async findingsOf(
    realPath: string,
    buffers: ReadonlyMap<string, Buffer>,
  ): Promise<Pick<Migration, "findings" | "errors">> {
    const pending: ReportedFinding[] = [];
    const review = async ({ findings }: Choice): Promise<boolean> => pending.push(...findings) < 0;
    const { findings, errors } = await this.run(buffers, { only: realPath, review });
    const path = relativePath(this.cwd, realPath);
    const own = [...findings, ...pending].filter(({ file }) => file === path).sort(byPlace);
    const { baseline, request } = this.plan;
    const shown =
      baseline === undefined
        ? own
        : (await new Baseline(baseline, this.cwd).apply(own, [path], activeRules(request))).fresh;
    return { findings: shown, errors: errors.filter(({ file }) => file === path) };
  }
}
