// Runs the steps of a recipe over a workspace, in memory.

import { adjustLayout } from "../layout/index.js";
import type { Finding } from "../step/transform.js";
import type { Change, Proposal } from "./change.js";
import { editsByFile, editsOf } from "./change.js";
import { collect, outermostFirst } from "./collect.js";
import type { DocFile } from "./doc-file.js";
import { noteIdleStep } from "./feedback.js";
import type { Outcome } from "./ledger.js";
import { Ledger } from "./ledger.js";
import { planChanges } from "./plan.js";
import type { ReportedFinding } from "./report.js";
import { noteOnFile } from "./report.js";
import type { RunSettings } from "./settings.js";
import type { Step } from "./step.js";
import { coversFile, labelOf } from "./step.js";
import { Suppressions } from "./suppressions.js";
import { verify } from "./verify.js";
import type { Workspace } from "./workspace.js";

const MAX_PASSES = 100;

function identify({ file, finding }: Pick<Proposal, "file" | "finding">): string {
  return `${file.path}\0${file.changes.backward(finding.start)}\0${finding.message}`;
}

class Run {
  private readonly ledger: Ledger;
  private readonly suppressions = new Suppressions();
  /** Within one step: what an earlier pass reported without applying it. */
  private settled = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: RunSettings,
  ) {
    this.ledger = new Ledger(settings);
  }

  async all(): Promise<Outcome> {
    const { steps } = this.settings;
    for (const [index, step] of steps.entries()) await this.step(step, `step ${index + 1}/${steps.length}`);
    return this.ledger.close(this.engineNotes());
  }

  private engineNotes(): ReportedFinding[] {
    const { workspace, settings, suppressions } = this;
    const ran = new Set(settings.steps.map(({ transform }) => transform.name));
    const byPath = new Map(workspace.checked.map((file) => [file.path, file]));
    const warnings = settings.indexes.flatMap((index) => index.warnings ?? []).map(noteOnFile);
    const notes = [...workspace.notes, ...warnings].filter((note) => {
      const file = byPath.get(note.file);
      return !file || !suppressions.silences(file, note.rule, () => [file.offsetOfLine(note.line)]);
    });
    return [...notes, ...workspace.checked.flatMap((file) => suppressions.leftovers(file, ran, settings.knownRules))];
  }

  private async step(step: Step, position: string): Promise<void> {
    const { workspace, settings } = this;
    let files = workspace.checked.filter(
      (file) => (settings.only ?? file.realPath) === file.realPath && coversFile(step, workspace, file),
    );
    let matched = false;
    this.settled = new Set();
    for (let pass = 1; files.length > 0; pass++) {
      const proposals = files.flatMap((file) => {
        settings.progress?.(`${position} ${step.transform.name}: ${file.path}`);
        const found = collect(workspace, step, file, settings);
        for (const finding of found)
          if (finding.isDismissed) this.ledger.dismiss(step, { file, finding, suppressed: false });
        return found
          .filter((finding) => !finding.isDismissed)
          .filter((finding) => this.settled.size === 0 || !this.settled.has(identify({ file, finding })))
          .map((finding) => this.propose(step, file, finding));
      });
      matched ||= proposals.some(({ finding }) => !finding.incidental);
      const [now, later] = step.transform.repeats ? outermostFirst(proposals) : [proposals, []];
      const changed = await this.settle(step, now);
      files = step.transform.repeats ? [...new Set([...changed, ...later.map(({ file }) => file)])] : [];
      if (pass < MAX_PASSES) continue;
      for (const file of files.splice(0))
        workspace.fail(file, `${labelOf(step)} still matches its own result after ${pass} passes`);
    }
    if (!matched && settings.only === undefined) noteIdleStep(step, workspace);
  }

  private propose(step: Step, file: DocFile, finding: Finding): Proposal {
    const offsets = (): number[] => [finding, ...(finding.edits ?? [])].map(({ start }) => start);
    return { file, finding, suppressed: this.suppressions.silences(file, step.transform.name, offsets) };
  }

  /** Reports the proposals, applies those that can be, and gives the files that changed. */
  private async settle(step: Step, proposals: Proposal[]): Promise<DocFile[]> {
    const { workspace, settings, ledger } = this;
    const set = planChanges(workspace, proposals, (file, finding) => this.propose(step, file, finding));
    let { changes } = set;
    const open = (): Change[] => changes.filter(({ obstacle }) => obstacle === undefined);
    let results = verify(workspace, open());
    const declined = await this.review(step, open());
    if (declined.size > 0) {
      changes = changes.filter((change) => !declined.has(change));
      results = verify(workspace, open());
    }
    const accepted = new Set(open());
    for (const proposal of proposals) {
      if (editsOf(proposal).length === 0) ledger.record(step, proposal);
      if (step.transform.repeats && !accepted.has(set.changeOf(proposal))) this.settled.add(identify(proposal));
    }
    for (const change of changes) ledger.recordChange(step, change);
    for (const remark of [...accepted].flatMap(({ remarks }) => remarks)) ledger.record(step, remark);
    const applied = editsByFile([...accepted]);
    for (const [file, edits] of applied) {
      const before = file.document;
      file.apply(edits, results.get(file));
      adjustLayout(file, before, edits, { align: !step.transform.literal, fill: settings.fill });
      workspace.changed(file);
    }
    return [...applied.keys()];
  }

  /** The changes that the user turns down. */
  private async review(step: Step, changes: Change[]): Promise<Set<Change>> {
    const { review } = this.settings;
    const declined = new Set<Change>();
    if (!review) return declined;
    for (const change of changes) {
      const findings = change.proposals.map((proposal) => this.ledger.describe(step, proposal));
      const files = [...editsByFile([change])].map(([{ path, text }, edits]) => ({ path, text, edits }));
      if (!(await review({ findings, files }))) declined.add(change);
    }
    return declined;
  }
}

export function runSteps(workspace: Workspace, settings: RunSettings): Promise<Outcome> {
  return new Run(workspace, settings).all();
}
