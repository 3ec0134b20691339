import * as v from "valibot";
import { pastAt } from "../mentions/history.js";
import type { Document } from "../model/document.js";
import type { ApiIndex } from "../sources/api-index.js";
import { flag } from "../step/options.js";
import { type Context, type Finding, type Transform, transform } from "../step/transform.js";
import { usesOf } from "./uses.js";

export type DriftContext = Context<unknown> & { api: ApiIndex };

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
    prepare: usesOf,
    mayMatch: ({ api }) => api !== undefined,
    run: (document, context) =>
      check(document, context as DriftContext).filter(
        ({ start }) => pastAt(context.manual, context.source, start) !== "release",
      ),
  });
}
