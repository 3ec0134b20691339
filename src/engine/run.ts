// Runs the steps of a recipe over a workspace, in memory.
import { unencodable } from "../files/encoding.js";
import { adjustLayout } from "../layout/index.js";
import { groupBy } from "../model/collections.js";
import { causeOf, InputError, LimitError } from "../model/errors.js";
import { byPosition, contains, type Edit, type Span, slice, spanAt } from "../model/span.js";
import type { Context, Finding, Severity } from "../model/transform.js";
import type { ApiIndex } from "../sources/api-index.js";
import { type Change, ChangeSet, editsByFile, editsOf, isSameEdit, type Proposal } from "./change.js";
import type { DocFile } from "./doc-file.js";
import { explainIdleStep } from "./feedback.js";
import { followRenamedTargets } from "./references.js";
import { byPlace, engineNote, type ReportedFinding } from "./report.js";
import { coversFile, coversOffset, labelOf, type Step } from "./step.js";
import { Suppressions } from "./suppressions.js";
import { verify } from "./verify.js";
import type { Workspace } from "./workspace.js";

const MAX_PASSES = 100;

export type RuleSetting = Severity | "off";

/** One choice in a review: the findings, and their edits on the text as the earlier steps left it. */
export interface Choice {
  findings: ReportedFinding[];
  files: { path: string; text: string; edits: Edit[] }[];
}

export interface RunSettings {
  steps: Step[];
  api?: ApiIndex;
  fill?: number;
  ruleSetting(rule: string): RuleSetting | undefined;
  knownRules: Set<string>;
  review?(choice: Choice): Promise<boolean>;
  progress?(message: string): void;
}

export interface Outcome {
  findings: ReportedFinding[];
  /** The label of the step behind each finding that has one, in the order of the steps. */
  labels: Map<ReportedFinding, string>;
}

class Run {
  private readonly labels = new Map<ReportedFinding, string>();
  private readonly suppressions = new Suppressions();
  /** Notes about text that a later step may still rewrite. */
  private readonly lapsing: { note: ReportedFinding; file: DocFile; onDisk: Span }[] = [];
  /** Within one step: what an earlier pass reported without applying it. */
  private settled = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: RunSettings,
  ) {}

  async all(): Promise<Outcome> {
    const { workspace, settings, labels } = this;
    const { steps } = settings;
    for (const [index, step] of steps.entries()) await this.step(step, `step ${index + 1}/${steps.length}`);
    for (const { note, file, onDisk } of this.lapsing)
      if (spanAt(file.changes.edits, onDisk.start)) labels.delete(note);
    const ran = new Set(steps.map(({ transform }) => transform.name));
    const byPath = new Map(workspace.checked.map((file) => [file.path, file]));
    const notes = workspace.notes.filter((note) => {
      const file = byPath.get(note.file);
      return !file || !this.suppressions.silences(file, note.rule, () => [file.offsetOfLine(note.line)]);
    });
    for (const file of workspace.checked) notes.push(...this.suppressions.leftovers(file, ran, settings.knownRules));
    const kept = notes.filter(({ rule }) => settings.ruleSetting(rule) !== "off");
    for (const note of kept) note.severity = settings.ruleSetting(note.rule) === "error" ? "error" : "note";
    // Two steps may come to the same finding.
    const distinct = new Map(
      [...labels.keys(), ...kept].map((finding) => [finding.fixable ? finding : JSON.stringify(finding), finding]),
    );
    return { findings: [...distinct.values()].sort(byPlace), labels };
  }

  private async step(step: Step, position: string): Promise<void> {
    const { workspace } = this;
    let files = workspace.checked.filter((file) => coversFile(step, workspace, file));
    let matched = false;
    this.settled = new Set();
    for (let pass = 1; files.length > 0; pass++) {
      const proposals = files.flatMap((file) => {
        this.settings.progress?.(`${position} ${step.transform.name}: ${file.path}`);
        return this.collect(step, file);
      });
      matched ||= proposals.length > 0;
      const [now, later] = step.transform.repeats ? outermostFirst(proposals) : [proposals, []];
      const changed = await this.settle(step, now);
      files = step.transform.repeats ? [...new Set([...changed, ...later.map(({ file }) => file)])] : [];
      if (pass < MAX_PASSES) continue;
      for (const file of files.splice(0))
        workspace.fail(file, `${labelOf(step)} still matches its own result after ${pass} passes`);
    }
    const why = !matched && step.origin && explainIdleStep(step, workspace);
    if (why && step.origin) {
      const symbol = step.transform.subject?.(step.options).from;
      workspace.notes.push(engineNote(step.origin, "recipe", `${step.transform.name} matched nothing: ${why}`, symbol));
    }
  }

  private collect(step: Step, file: DocFile): Proposal[] {
    const { workspace } = this;
    const { transform } = step;
    const context: Context<unknown> = {
      source: file,
      options: step.options,
      manual: workspace.manualOf(file),
      api: this.settings.api,
      inScope: (source, offset) =>
        coversFile(step, workspace, source as DocFile) && coversOffset(step, source as DocFile, offset),
      resolve: (reference) => workspace.resolve(file, reference),
    };
    try {
      if (transform.mayMatch?.(context) === false) return [];
      const findings = transform.run(file.document, context).filter(({ start }) => coversOffset(step, file, start));
      if (!transform.repeats) checkDisjoint(file, findings);
      return findings
        .filter((finding) => this.settled.size === 0 || !this.settled.has(identify(file, finding)))
        .map((finding) => this.propose(step, file, finding));
    } catch (error) {
      workspace.fail(file, error instanceof LimitError ? error : `${transform.name}: ${causeOf(error)}`);
      return [];
    }
  }

  private propose(step: Step, file: DocFile, finding: Finding): Proposal {
    const offsets = (): number[] => [finding, ...(finding.edits ?? [])].map(({ start }) => start);
    return { file, finding, suppressed: this.suppressions.silences(file, step.transform.name, offsets) };
  }

  /** Reports the proposals, applies those that can be, and gives the files that changed. */
  private async settle(step: Step, proposals: Proposal[]): Promise<DocFile[]> {
    const { workspace, settings } = this;
    const set = new ChangeSet();
    const editing = proposals.filter((proposal) => editsOf(proposal).length > 0);
    for (const proposal of editing) set.add(proposal);
    const grouped = editing.filter(({ finding }) => finding.group !== undefined);
    for (const inManual of groupBy(grouped, ({ file }) => workspace.manualOf(file)).values()) {
      for (const members of groupBy(inManual, ({ finding }) => finding.group).values()) {
        for (const member of members) set.join(members[0] as Proposal, member);
      }
    }
    followRenamedTargets(workspace, set, (file, finding) => this.propose(step, file, finding));
    let { changes } = set;
    for (const change of changes) change.obstacle ??= this.obstacleTo(change);
    const open = (): Change[] => changes.filter(({ obstacle }) => obstacle === undefined);
    let results = verify(workspace, open());
    for (const proposal of settings.review || step.transform.repeats ? proposals : []) {
      const willApply = editsOf(proposal).length > 0 && set.changeOf(proposal).obstacle === undefined;
      if (!willApply) this.settled.add(identify(proposal.file, proposal.finding));
    }
    if (settings.review) {
      const declined = new Set<Change>();
      for (const change of open()) if (!(await settings.review(this.choice(step, change)))) declined.add(change);
      for (const { file, finding } of [...declined].flatMap((change) => change.proposals))
        this.settled.add(identify(file, finding));
      changes = changes.filter((change) => !declined.has(change));
      if (declined.size > 0) results = verify(workspace, open());
    }
    for (const proposal of proposals) if (editsOf(proposal).length === 0) this.report(step, proposal);
    for (const { proposals: members, obstacle } of changes) {
      // One note says why a change was withheld; it is not repeated for each of its parts.
      const shown = members.filter(({ suppressed, file }) => !suppressed && file.access !== "context");
      const silenced = members[0]?.suppressed && members[0].finding.group === undefined;
      for (const proposal of obstacle === undefined ? shown : shown.slice(0, silenced ? 0 : 1))
        this.report(step, proposal, obstacle);
    }
    const applied = editsByFile(open());
    for (const [file, edits] of applied) {
      const before = file.document;
      file.apply(edits, results.get(file));
      adjustLayout(file, before, edits, { align: !step.transform.literal, fill: settings.fill });
      workspace.changed(file);
    }
    return [...applied.keys()];
  }

  private obstacleTo({ proposals }: Change): string | undefined {
    for (const proposal of proposals) {
      const { file, finding, suppressed } = proposal;
      const where = (): string => `${file.path}:${file.place(finding.start).line}`;
      if (suppressed) return `a comment suppresses the part of it at ${where()}`;
      if (file.access !== "given") return `${where()} is outside the given paths`;
      if (file.failed) return `${file.path} could not be processed`;
      const inHtml = ({ start }: Edit): boolean => file.document.pieces.roleAt(start) === "foreign";
      if (editsOf(proposal).some((edit) => edit.end > edit.start && inHtml(edit) && proposals.length > 1)) {
        return `the HTML at ${where()} would have to change with it`;
      }
      const { encoding } = file.stored;
      const [character] = editsOf(proposal).flatMap(
        (edit) => unencodable(newCharacters(file.text, edit), encoding) ?? [],
      );
      if (character === undefined) continue;
      const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
      const message = `${character} (U+${code}) cannot be written in ${encoding.label}`;
      this.workspace.errors.push({ file: file.path, line: file.place(finding.start).line, message });
      return message;
    }
    return undefined;
  }

  private describe(step: Step, { file, finding }: Proposal, obstacle?: string): ReportedFinding {
    const rule = step.transform.name;
    const fixable = !!finding.edits?.length && obstacle === undefined;
    const setting = this.settings.ruleSetting(rule) as Severity | undefined;
    const reason = step.reason === undefined ? "" : `: ${step.reason}`;
    return {
      ...file.place(finding.start),
      rule,
      severity: setting ?? finding.severity ?? (fixable ? "error" : "note"),
      symbol: finding.symbol ?? "",
      message: `${finding.message}${reason}${obstacle === undefined ? "" : `; withheld, because ${obstacle}`}`,
      fixable,
    };
  }

  private report(step: Step, proposal: Proposal, obstacle?: string): void {
    if (proposal.suppressed) return;
    const { file, finding } = proposal;
    const described = this.describe(step, proposal, obstacle);
    this.labels.set(described, labelOf(step));
    const onDisk = { start: file.changes.backward(finding.start), end: file.changes.backward(finding.end) };
    if (finding.lapses && !spanAt(file.changes.edits, onDisk.start))
      this.lapsing.push({ note: described, file, onDisk });
  }

  private choice(step: Step, change: Change): Choice {
    return {
      findings: change.proposals.map((proposal) => this.describe(step, proposal)),
      files: [...editsByFile([change])].map(([{ path, text }, edits]) => ({ path, text, edits })),
    };
  }
}

/** What an edit brings into the file, as opposed to what it only moves. */
function newCharacters(text: string, edit: Edit): string {
  const old = slice(text, edit);
  return edit.text.replace(/[^\0-\x7f]/gu, (character) => (old.includes(character) ? "" : character));
}

function identify(file: DocFile, finding: Finding): string {
  return `${file.path}\0${file.changes.backward(finding.start)}\0${finding.message}`;
}

/** Splits off the findings with edits that lie inside another. */
function outermostFirst(proposals: Proposal[]): [Proposal[], Proposal[]] {
  const now: Proposal[] = [];
  const later: Proposal[] = [];
  let outer: Proposal | undefined;
  for (const proposal of proposals) {
    const isInner = outer?.file === proposal.file && contains(outer.finding, proposal.finding);
    (isInner ? later : now).push(proposal);
    if (!isInner && editsOf(proposal).length > 0) outer = proposal;
  }
  return [now, later];
}

function checkDisjoint(file: DocFile, findings: Finding[]): void {
  const edits = findings
    .flatMap((finding) => (finding.edits ?? []).map((edit) => ({ ...edit, finding })))
    .sort(byPosition);
  const name = ({ start, finding }: (typeof edits)[number]): string =>
    `"${finding.message}" (line ${file.place(start).line})`;
  for (const [index, edit] of edits.entries()) {
    const previous = edits[index - 1];
    if (previous && edit.start < previous.end && !isSameEdit(edit, previous)) {
      throw new InputError(`the edits for ${name(previous)} and ${name(edit)} overlap`);
    }
  }
}

export function runSteps(workspace: Workspace, settings: RunSettings): Promise<Outcome> {
  return new Run(workspace, settings).all();
}
