// What all drift rules share.

import * as v from "valibot";
import type { ApiIndex } from "../api/api-index.js";
import { SymbolIndex } from "../api/symbol-index.js";
import { languageNamed } from "../languages/index.js";
import type { Language } from "../languages/language.js";
import { pastAt } from "../mentions/history.js";
import type { Document } from "../model/document.js";
import { flag } from "../step/options.js";
import type { Context, Finding, Transform } from "../step/transform.js";
import { transform } from "../step/transform.js";
import { prepareUses } from "./uses.js";

/** A file, and one language's sources. */
export type DriftContext<Index extends ApiIndex = ApiIndex> = Context<unknown> & { api: Index; language: Language };
export type SymbolContext = DriftContext<SymbolIndex>;

export function hasSymbols(context: DriftContext): context is SymbolContext {
  return context.api instanceof SymbolIndex;
}

function sparingReleaseNotes(findings: Finding[], { manual, source }: Context<unknown>): Finding[] {
  return findings.filter(({ start }) => pastAt(manual, source, start) !== "release");
}

/** A transform that compares a document with the sources of each language. */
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
    prepare: prepareUses,
    mayMatch: ({ indexes, source }) => indexes.length > 0 && !source.isExcluded,
    run(document, context) {
      const findings = context.indexes.flatMap((api) =>
        check(document, { ...context, api, language: languageNamed(api.language) }),
      );
      return sparingReleaseNotes(findings, context);
    },
  });
}

/** One that asks about the names which a manual shows, and so needs a language whose names are global. */
export function symbolRule(
  name: string,
  summary: string,
  check: (document: Document, context: SymbolContext) => Finding[],
): Transform {
  return driftRule(name, summary, (document, context) => (hasSymbols(context) ? check(document, context) : []));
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
