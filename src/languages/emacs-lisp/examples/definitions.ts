// What examples define.

import type { Document } from "../../../model/document.js";
import { memoize } from "../../../util/collections.js";
import type { ExampleDefinition } from "../../language.js";
import { headOf, nameOf, unquoted } from "../syntax/forms.js";
import type { Form } from "../syntax/reader.js";
import { callsOf } from "./examples.js";

/** Packages name their own defining macros as Emacs does. */
const DEFINING_FORM = /(?:^|-)def(?!ault|er|ini|ine-key|advice|ine-advice)/;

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
export const exampleDefinitions = memoize((document: Document): ExampleDefinition[] =>
  callsOf(document).flatMap(({ head, form }) => {
    const name = definedBy(form)?.text;
    return name === undefined ? [] : { name, definer: head, start: form.start };
  }),
);
