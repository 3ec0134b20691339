// An example that calls a known function with the wrong number of arguments, or with an option that it does not have.

import { languageNamed } from "../languages/index.js";
import type { Code, Document } from "../model/document.js";
import { codeAt } from "../model/queries.js";
import type { Finding } from "../step/transform.js";
import type { DoubtName } from "./doubts.js";
import { doubtAbout } from "./doubts.js";
import { faultsInExamples, SHOWN_AS_A_FAULT, showsAFault } from "./examples.js";
import { groundOfSeverity, judge } from "./judge.js";
import type { DriftContext } from "./rule.js";
import { driftRule, hasSymbols } from "./rule.js";

const EXCUSES: DoubtName[] = ["in a sketch of the code", "archived", "in working notes"];

export function badCallsIn(context: DriftContext): Finding[] {
  const { document } = context.source;
  return faultsInExamples("bad-call", context).flatMap(({ use, doubt, ...fault }): Finding[] => {
    if (!use || !hasSymbols(context)) return [fault];
    const isShown = showsAFault(document, codeAt(document, use.start) as Code);
    const doubts = [isShown ? SHOWN_AS_A_FAULT : undefined, doubt, doubtAbout({ use, context }, EXCUSES)];
    const first = doubts.find((each) => each?.effect === "removes") ?? doubts.find(Boolean);
    return [judge(fault, groundOfSeverity(fault.severity), first)];
  });
}

/** The first index speaks for all, so that an example counts once. */
function countSkipped({ code }: Document, { api, indexes, count }: DriftContext): void {
  const isRead = (each: Code): boolean => indexes.some(({ language }) => languageNamed(language).examples.reads(each));
  if (api === indexes[0])
    count("skippedExamples", code.filter((each) => each.kind === "block" && !isRead(each)).length);
}

export const badCall = driftRule("bad-call", (document, context) => {
  countSkipped(document, context);
  return badCallsIn(context);
});
