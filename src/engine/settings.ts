import type { ApiIndex } from "../api/api-index.js";
import type { Checked } from "../model/checked.js";
import type { Severity } from "../step/transform.js";
import type { Edit } from "../util/span.js";
import type { ReportedFinding } from "./report.js";
import type { Step } from "./step.js";

export type RuleSetting = Severity | "off";

/** One choice in a review: the findings, and their edits on the text as the earlier steps left it. */
export interface Choice {
  findings: ReportedFinding[];
  files: { path: string; text: string; edits: Edit[] }[];
}

export interface RunSettings {
  steps: Step[];
  indexes: readonly ApiIndex[];
  fill?: number;
  /** The real path of the one file that steps run on. Their edits may still reach the others. */
  only?: string;
  ruleSetting(rule: string): RuleSetting | undefined;
  knownRules: Set<string>;
  /** Whether findings carry their ground and doubt. */
  explain?: boolean;
  /** The steps add to it. */
  checked: Checked;
  review?(choice: Choice): Promise<boolean>;
  progress?(message: string): void;
}
