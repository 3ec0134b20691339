// An example that calls a known function with the wrong number of arguments, or with an option that it does not have.

import type { Code } from "../model/document.js";
import { codeAt } from "../model/queries.js";
import type { Finding } from "../step/transform.js";
import type { DoubtName } from "./doubts.js";
import { doubtAbout } from "./doubts.js";
import { faultsInExamples, showsAFault } from "./examples.js";
import type { DriftContext } from "./rule.js";
import { driftRule, hasSymbols } from "./rule.js";

const EXCUSES: DoubtName[] = ["a plan", "in a sketch of the code", "in working notes"];

export function badCallsIn(context: DriftContext): Finding[] {
  const { document } = context.source;
  return faultsInExamples("bad-call", context).flatMap(({ use, ...finding }): Finding[] => {
    if (!use || !hasSymbols(context)) return [finding];
    if (showsAFault(document, codeAt(document, use.start) as Code)) return [];
    return [doubtAbout({ use, context }, EXCUSES) ? { ...finding, severity: "note" } : finding];
  });
}

export const badCall = driftRule("bad-call", "Finds calls in examples that the code would reject.", (_, context) =>
  badCallsIn(context),
);
