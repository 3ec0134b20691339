import { callsOf } from "../languages/emacs-lisp/examples/examples.js";
import { headOf, nameOf, unquoted } from "../languages/emacs-lisp/syntax/forms.js";
import type { Form } from "../languages/emacs-lisp/syntax/reader.js";
import type { Document, Signature } from "../model/document.js";
import { signaturesOf } from "../model/queries.js";
import type { Manual, Source } from "../step/transform.js";
import { memoize } from "../util/collections.js";

/** Packages name their own defining macros as Emacs does. */
const DEFINING_FORM = /(?:^|-)def(?!ault|er|ini|ine-key|advice|ine-advice)/;

/** The manual's files that hold `word`. No others need to be parsed to look for it. */
export function sourcesWith(manual: Manual, word: string): Source[] {
  return manual.sources.filter((source) => source.mayHold(word));
}

export function documentedIn(manual: Manual, name: string): Signature[] {
  return sourcesWith(manual, name).flatMap(({ document }) =>
    signaturesOf(document).filter((each) => each.name === name),
  );
}

/** The name that a defining form gives. */
export function definedBy(form: Form | undefined): Form | undefined {
  const [, first] = form?.items ?? [];
  const name = first?.type === "symbol" ? first : (unquoted(first) ?? first?.items[0]);
  const head = headOf(form);
  return DEFINING_FORM.test(head) && !/-(?:def|keys?|of-defun)$/.test(head) && nameOf(name) !== undefined
    ? name
    : undefined;
}

/** The names that a document's examples define, each with the form that does it. */
export const exampleDefinitions = memoize((document: Document): { name: string; definer: string; start: number }[] =>
  callsOf(document).flatMap(({ head, form }) => {
    const name = definedBy(form)?.text;
    return name === undefined ? [] : { name, definer: head, start: form.start };
  }),
);
