// Renames a class that the scope defines, and leaves whatever else has that name.
//   (defclass box () ...) (box :size 1) (box-p x)  ->  (defclass crate () ...) (crate :size 1) (crate-p x)

import { isScript } from "../javascript/examples.js";
import { isClassPosition, SLOT_FUNCTIONS } from "../lisp/class-positions.js";
import { ancestors, headOf, indexInParent, nameOf, quotedName } from "../lisp/forms.js";
import type { Form } from "../lisp/reader.js";
import { binderOf, bindsFunction, methodArglist } from "../lisp/uses.js";
import { exampleDefinitions, sourcesWith } from "../mentions/manual.js";
import { findMentions, type Mention } from "../mentions/occurrences.js";
import { siteOf } from "../mentions/site.js";
import type { Document } from "../model/document.js";
import { codeAt, isParameterAt, signatureAt, signaturesOf } from "../model/queries.js";
import { symbol } from "../step/options.js";
import { type Context, type Finding, type OptionsOf, transform } from "../step/transform.js";
import { replace, slice, spanAt } from "../util/span.js";
import { renameInScripts, scriptClassDefinitions } from "./script-edits.js";

const options = { from: symbol, to: symbol };
type ClassContext = Context<OptionsOf<typeof options>>;

const PREDICATE_SUFFIXES = ["-p", "-child-p", "-list-p"];
const TYPE_COMBINERS = /^(or|and|not|list-of|subclass)$/;

function isDefinedInScope(name: string, context: ClassContext): boolean {
  return sourcesWith(context.manual, name).some((source) => {
    const { document } = source;
    return [
      ...exampleDefinitions(document)
        .filter((each) => each.name === name && each.definer === "defclass")
        .map(({ start }) => start),
      ...signaturesOf(document)
        .filter((each) => each.name === name && each.kind === "class")
        .map(({ start }) => start),
      ...scriptClassDefinitions(document, name),
    ].some((start) => context.inScope(source, start));
  });
}

/** Whether a form stands where a macro expects a type. */
function isType(form: Form): boolean {
  const { parent } = form;
  if (!parent) return false;
  const index = indexInParent(form);
  const [, outer, outermost] = ancestors(form);
  if (index > 0 && TYPE_COMBINERS.test(headOf(parent))) return isType(parent);
  if (nameOf(parent.items[index - 1]) === ":type" || (headOf(parent) === "cl-check-type" && index === 2)) return true;
  if (parent.type === "quote") return /typep$/.test(headOf(outer));
  if (index === 0 && /typecase$/.test(headOf(outer))) return indexInParent(parent) > 1;
  return index === 1 && /defmethod$/.test(headOf(outermost)) && methodArglist(outermost as Form) === outer;
}

/** `true` for the class, `false` for a namesake, and undefined where the text does not tell. */
function meansClass(form: Form): boolean | undefined {
  const { parent } = form;
  const index = indexInParent(form);
  if (form.use === "function")
    return !bindsFunction(form, form.text) && !(/^(cl-)?def/.test(headOf(parent)) && index === 1);
  if (form.use === "variable") return isClassPosition(form) && !binderOf(form, form.text);
  const isParent = headOf(parent?.parent) === "defclass" && indexInParent(parent as Form) === 2;
  if ((headOf(parent) === "defclass" && index === 1) || isParent || isType(form)) return true;
  if (parent && quotedName(parent) !== undefined) {
    return (
      !(SLOT_FUNCTIONS.has(headOf(parent.parent)) && indexInParent(parent) === 2) &&
      !/^(require|provide|featurep)$/.test(headOf(parent.parent))
    );
  }
  return form.use === "data" || !parent ? undefined : false;
}

function judge(document: Document, mention: Mention, name: string, context: ClassContext): boolean | string {
  const site = siteOf(document, mention);
  const isPredicate = name !== context.options.from;
  if (mention.role === "target") return spanAt(document.targets, mention.start)?.key === name;
  if (mention.role === "comment" || (mention.role === "code" && isScript(codeAt(document, mention.start))))
    return false;
  switch (site.kind) {
    case "signature":
      return site.signature.kind !== "variable" && site.signature.kind !== "face";
    case "parameter":
      return !signatureAt(document, mention) && !isParameterAt(document, mention.start, name);
    case "symbol":
      return isPredicate || (meansClass(site.form) ?? "this data");
    case "string":
      return "this string";
    case "code":
      return (
        (site.code.kind === "inline" &&
          /^(new )?$/.test(document.text.slice(site.code.start, mention.start)) &&
          document.text[mention.end] === "(") ||
        "this text"
      );
    case "text": {
      // The class in `@defmethod CLASS NAME` and `@defivar CLASS NAME`.
      const entry = spanAt(document.indexEntries, mention.start);
      const isEntry = entry !== undefined && slice(document.text, entry).replace(/,? \(?class\)?$/, "") === name;
      return (
        isEntry ||
        !!signatureAt(document, mention) ||
        (isPredicate && mention.role === "prose" && !mention.doubtful) ||
        "this prose"
      );
    }
    default:
      return true;
  }
}

export const renameClass = transform({
  name: "rename-class",
  summary: "Renames a class that the scope defines, with its constructor, predicates and specializers.",
  options,
  validate: ({ from, to }) => (from === to ? "from and to are the same" : undefined),
  subject: ({ from, to }) => ({ from, to }),
  mayMatch: ({ source, options: { from } }) => source.has(from),
  run(document, context) {
    const { from, to } = context.options;
    if (!isDefinedInScope(from, context)) return [];
    const findings = ["", ...PREDICATE_SUFFIXES].flatMap((suffix) =>
      findMentions(document, from + suffix).flatMap((mention): Finding[] => {
        const verdict = judge(document, mention, from + suffix, context);
        const found = { start: mention.start, end: mention.end, symbol: from };
        if (verdict === false) return [];
        if (verdict !== true)
          return [{ ...found, lapses: true, message: `${verdict} may mean the class ${from}, which is now ${to}` }];
        return [
          {
            ...found,
            message: `rename ${suffix ? `${from}${suffix}` : `the class ${from}`} to ${to}${suffix}`,
            edits: [replace(mention, to + suffix)],
          },
        ];
      }),
    );
    const all = [...findings, ...renameInScripts(document, from, to)].filter(({ start }) =>
      context.inScope(context.source, start),
    );
    if (!isDefinedInScope(to, context)) return all.map((finding) => ({ ...finding, group: from }));
    const message = `the class ${from} is not renamed: a class named ${to} already exists`;
    return all.slice(0, 1).map(({ start, end }) => ({ start, end, symbol: from, message }));
  },
});
