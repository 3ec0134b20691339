// An example that calls a known function with the wrong number of arguments, or with an option that it does not have.

import { languageNamed } from "../languages/index.js";
import type { Code, Document } from "../model/document.js";
import { faultsOfLanguage } from "./faults.js";
import type { DriftContext } from "./rule.js";
import { driftRule } from "./rule.js";

/** The first index speaks for all, so that an example counts once. */
function countSkipped({ code }: Document, { api, indexes, count }: DriftContext): void {
  const isRead = (each: Code): boolean => indexes.some(({ language }) => languageNamed(language).examples.reads(each));
  if (api === indexes[0])
    count("skippedExamples", code.filter((each) => each.kind === "block" && !isRead(each)).length);
}

export const badCall = driftRule("bad-call", (document, context) => {
  countSkipped(document, context);
  return faultsOfLanguage("bad-call", context);
});
