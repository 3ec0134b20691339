// Words the findings of a run, and keeps those that are to be shown.

import { searchedPart } from "../api/names.js";
import type { FileEdit } from "../public-types.js";
import type { Severity } from "../step/transform.js";
import type { Span } from "../util/span.js";
import { spanAt } from "../util/span.js";
import type { Change, Proposal } from "./change.js";
import { editsOnDisk } from "./change.js";
import type { DocFile } from "./doc-file.js";
import type { ReportedFinding } from "./report.js";
import { byPlace, isEdited } from "./report.js";
import type { RunSettings } from "./settings.js";
import type { Step } from "./step.js";
import { isRule, labelOf } from "./step.js";

export interface Outcome {
  findings: ReportedFinding[];
  /** What a doubt removed, under `--explain`. */
  dismissed?: ReportedFinding[];
  /** The label of the step behind each finding that has one, in the order of the steps. */
  labels: Map<ReportedFinding, string>;
  /** On request, the edits of each proven change, under its first finding. */
  fixes: Map<ReportedFinding, FileEdit[]>;
}

/** What became of a proposal's edits, or of those that it suggests. */
interface Fate {
  obstacle?: string;
  offer?: Change;
  accepted?: boolean;
}

export class Ledger {
  private readonly labels = new Map<ReportedFinding, string>();
  /** Notes about text that a later step may still rewrite. */
  private readonly lapsing: { note: ReportedFinding; file: DocFile; onDisk: Span }[] = [];

  private readonly dismissed: ReportedFinding[] = [];
  private readonly fixes = new Map<ReportedFinding, FileEdit[]>();
  /** What rules found, and left as it is. */
  private readonly standing: ReportedFinding[] = [];
  private readonly fallbacks = new Set<ReportedFinding>();

  constructor(private readonly settings: RunSettings) {}

  describe(
    step: Step,
    { file, finding, isSuggested }: Proposal,
    { obstacle, offer, accepted }: Fate = {},
  ): ReportedFinding {
    const rule = step.transform.name;
    const fixable = !!finding.edits?.length && obstacle === undefined && !isSuggested;
    const description = finding.suggestion?.description ?? finding.message;
    const setting = this.settings.ruleSetting(rule) as Severity | undefined;
    const reason = step.reason === undefined ? "" : `: ${step.reason}`;
    const { line, column } = file.place(finding.start);
    return {
      file: file.path,
      line,
      column,
      rule,
      severity: setting ?? finding.severity ?? (fixable ? "error" : "note"),
      symbol: finding.symbol ?? "",
      message: `${finding.message}${reason}${obstacle === undefined ? "" : `; withheld, because ${obstacle}`}`,
      fixable,
      ...(offer && { suggestion: { description, edits: editsOnDisk(offer), ...(accepted && { accepted }) } }),
      ...(this.settings.explain && { ground: finding.ground ?? "recipe", doubt: finding.doubt?.name }),
    };
  }

  dismiss(step: Step, proposal: Proposal): void {
    if (this.settings.explain) this.dismissed.push(this.describe(step, proposal));
  }

  record(step: Step, proposal: Proposal, fate?: Fate): ReportedFinding | undefined {
    if (proposal.suppressed) return undefined;
    const { file, finding } = proposal;
    const described = this.describe(step, proposal, fate);
    if (isRule(step) && !isEdited(described)) this.standing.push(described);
    this.labels.set(described, labelOf(step));
    if (finding.isFallback) this.fallbacks.add(described);
    const onDisk = { start: file.changes.backward(finding.start), end: file.changes.backward(finding.end) };
    if (finding.lapses && !spanAt(file.changes.edits, onDisk.start))
      this.lapsing.push({ note: described, file, onDisk });
    return described;
  }

  /** Before the rules look at the text again. */
  forgetStanding(): void {
    for (const finding of this.standing.splice(0)) this.labels.delete(finding);
    this.dismissed.length = 0;
  }

  recordChange(step: Step, change: Change): void {
    const { proposals, obstacle } = change;
    // One note says why a change was withheld; it is not repeated for each of its parts.
    const shown = proposals.filter(({ suppressed, file }) => !suppressed && file.access !== "context");
    const silenced = proposals[0]?.suppressed && proposals[0].finding.group === undefined;
    const recorded = obstacle === undefined ? shown : shown.slice(0, silenced ? 0 : 1);
    const [first] = recorded.map((proposal) => this.record(step, proposal, { obstacle }));
    if (first?.fixable && this.settings.listsFixes) this.fixes.set(first, editsOnDisk(change));
  }

  /** Adds the engine's own notes to the steps' findings. */
  close(notes: ReportedFinding[]): Outcome {
    const { labels, settings } = this;
    for (const { note, file, onDisk } of this.lapsing)
      if (spanAt(file.changes.edits, onDisk.start)) labels.delete(note);
    const subjectOf = ({ file, line, symbol }: ReportedFinding): string => `${file}:${line}:${searchedPart(symbol)}`;
    const errors = new Set(
      [...labels.keys()]
        .filter((each) => each.severity === "error" && !each.fixable && !this.fallbacks.has(each))
        .map(subjectOf),
    );
    for (const fallback of this.fallbacks) if (errors.has(subjectOf(fallback))) labels.delete(fallback);
    const kept = notes.filter(({ rule }) => settings.ruleSetting(rule) !== "off");
    for (const note of kept) note.severity = settings.ruleSetting(note.rule) === "error" ? "error" : "note";
    // Two steps may come to the same finding.
    const distinct = new Map(
      [...labels.keys(), ...kept].map((finding) => [finding.fixable ? finding : JSON.stringify(finding), finding]),
    );
    return {
      findings: [...distinct.values()].sort(byPlace),
      dismissed: settings.explain ? this.dismissed.sort(byPlace) : undefined,
      labels,
      fixes: this.fixes,
    };
  }
}
