import { callsOf } from "../lisp/examples.js";
import { nameOf, quotedName } from "../lisp/forms.js";
import type { Document, Signature } from "../model/document.js";
import { signaturesOf } from "../model/queries.js";
import type { Manual, Source } from "../step/transform.js";

const DEFINING_FORM =
  /^(?:cl-)?def(?:un|macro|subst|generic|method|alias|var|var-local|const|custom|face|class|struct|ine-(?!key$).*)\*?$/;

/** The manual's files that hold `word`. No others need to be parsed to look for it. */
export function sourcesWith(manual: Manual, word: string): Source[] {
  return manual.sources.filter((source) => source.has(word));
}

export function documentedIn(manual: Manual, name: string): Signature[] {
  return sourcesWith(manual, name).flatMap(({ document }) =>
    signaturesOf(document).filter((each) => each.name === name),
  );
}

/** The names that a document's examples define, each with the form that does it. */
export function exampleDefinitions(document: Document): { name: string; definer: string; start: number }[] {
  return callsOf(document).flatMap(({ head, args: [first], form }) => {
    const name = DEFINING_FORM.test(head) ? (nameOf(first) ?? quotedName(first) ?? nameOf(first?.items[0])) : undefined;
    return name === undefined ? [] : { name, definer: head, start: form.start };
  });
}
