import { LispIndex } from "../../languages/emacs-lisp/sources/lisp-index.js";
import type { Document } from "../../model/document.js";
import type { Finding, Transform } from "../../step/transform.js";
import type { DriftContext } from "../rule.js";
import { driftRule } from "../rule.js";

export type LispContext = DriftContext<LispIndex>;

export function isLispContext(context: DriftContext): context is LispContext {
  return context.api instanceof LispIndex;
}

/** A rule that only makes sense in Emacs Lisp. */
export function lispRule(name: string, check: (document: Document, context: LispContext) => Finding[]): Transform {
  return driftRule(name, (document, context) => (isLispContext(context) ? check(document, context) : []));
}
