// What all drift rules share.

import * as v from "valibot";
import type { ApiIndex } from "../api/api-index.js";
import { SymbolIndex } from "../api/symbol-index.js";
import { languageNamed } from "../languages/index.js";
import type { Language } from "../languages/language.js";
import { pastAt } from "../mentions/history.js";
import type { Document } from "../model/document.js";
import type { Doubt } from "../model/grounds.js";
import { flag } from "../step/options.js";
import type { Context, Finding, Transform } from "../step/transform.js";
import { transform } from "../step/transform.js";
import { groundOfSeverity, judge } from "./judge.js";
import { prepareUses } from "./uses.js";

/** A file, and one language's sources. */
export type DriftContext<Index extends ApiIndex = ApiIndex> = Context<unknown> & { api: Index; language: Language };
export type SymbolContext = DriftContext<SymbolIndex>;

export function hasSymbols(context: DriftContext): context is SymbolContext {
  return context.api instanceof SymbolIndex;
}

const RELEASE_NOTE: Doubt = { name: "a record of the past", effect: "removes", why: "it describes what was" };

/** Each finding has a ground, and none is about a release note. */
function completed(findings: Finding[], { manual, source }: Context<unknown>): Finding[] {
  return findings.map((finding) => {
    const ground = finding.ground ?? groundOfSeverity(finding.severity ?? (finding.edits?.length ? "error" : "note"));
    return pastAt(manual, source, finding.start) === "release"
      ? judge(finding, ground, RELEASE_NOTE)
      : { ...finding, ground };
  });
}

/** A transform that compares a document with the sources of each language. */
export function driftRule(name: string, check: (document: Document, context: DriftContext) => Finding[]): Transform {
  return transform({
    name,
    options: { optional: v.optional(flag, false) },
    needsApi: ({ optional }) => !optional,
    prepare: prepareUses,
    mayMatch: ({ indexes, source }) => indexes.length > 0 && !source.isExcluded,
    run(document, context) {
      const findings = context.indexes.flatMap((api) =>
        check(document, { ...context, api, language: languageNamed(api.language) }),
      );
      return completed(findings, context);
    },
  });
}

/** One that asks about the names which a manual shows, and so needs a language whose names are global. Any other is asked `otherwise`. */
export function symbolRule(
  name: string,
  check: (document: Document, context: SymbolContext) => Finding[],
  otherwise?: (context: DriftContext) => Finding[],
): Transform {
  return driftRule(name, (document, context) =>
    hasSymbols(context) ? check(document, context) : (otherwise?.(context) ?? []),
  );
}

/** One that holds a manual against itself, and uses the sources only if there are any. */
export function manualRule(
  name: string,
  check: (document: Document, context: Context<unknown>) => Finding[],
): Transform {
  return transform({
    name,
    options: {},
    needsApi: () => false,
    mayMatch: ({ source }) => !source.isExcluded,
    run: (document, context) => completed(check(document, context), context),
  });
}
