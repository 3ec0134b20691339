import * as v from "valibot";
import type { ApiIndex } from "../api/symbol-index.js";
import { pastAt } from "../mentions/history.js";
import type { Document } from "../model/document.js";
import { flag } from "../step/options.js";
import type { Context, Finding, Transform } from "../step/transform.js";
import { transform } from "../step/transform.js";
import { usesByName } from "./uses.js";

export type DriftContext = Context<unknown> & { api: ApiIndex };

function sparingReleaseNotes(findings: Finding[], { manual, source }: Context<unknown>): Finding[] {
  return findings.filter(({ start }) => pastAt(manual, source, start) !== "release");
}

/** A transform that compares a document with the sources. */
export function driftRule(
  name: string,
  summary: string,
  check: (document: Document, context: DriftContext) => Finding[],
): Transform {
  return transform({
    name,
    summary,
    options: { optional: v.optional(flag, false) },
    needsApi: ({ optional }) => !optional,
    prepare: usesByName,
    mayMatch: ({ api, source }) => api !== undefined && !source.isExcluded,
    run: (document, context) => sparingReleaseNotes(check(document, context as DriftContext), context),
  });
}

/** One that holds a manual against itself, and uses the sources only if there are any. */
export function manualRule(
  name: string,
  summary: string,
  check: (document: Document, context: Context<unknown>) => Finding[],
): Transform {
  return transform({
    name,
    summary,
    options: {},
    needsApi: () => false,
    mayMatch: ({ source }) => !source.isExcluded,
    run: (document, context) => sparingReleaseNotes(check(document, context), context),
  });
}
