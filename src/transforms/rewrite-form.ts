// Rewrites Lisp by its structure.
//   from (oref $obj $slot) to (slot-value $obj '$slot):  (oref box size)  ->  (slot-value box 'size)
import { type Example, examplesOf } from "../lisp/examples.js";
import { ancestors, descendants, headOf, isEllipsis } from "../lisp/forms.js";
import { isCapture, isSplice, type Match, matchPattern } from "../lisp/pattern.js";
import { type Form, readAll } from "../lisp/reader.js";
import { type Pattern, Rewriter } from "../lisp/rewrite.js";
import type { Document } from "../model/document.js";
import { text } from "../step/options.js";
import { type Finding, type OptionsOf, transform } from "../step/transform.js";
import { memoize } from "../util/collections.js";
import { abbreviate } from "../util/text.js";

const options = { from: text, to: text };

const patternsOf = memoize((given: OptionsOf<typeof options>): [Pattern, Pattern] => {
  const read = (source: string): Pattern => ({ source, form: readAll(source)[0] as Form });
  return [read(given.from), read(given.to)];
});

function faultInPattern(key: string, source: string): string | undefined {
  const [form, extra] = readAll(source);
  const isOne = form && !extra && source.slice(form.end).trim() === "" && !isSplice(form);
  const isWhole = isOne && descendants([form]).every(({ closed, type }) => closed && type !== "unreadable");
  return isWhole ? undefined : `${key} must be one complete Lisp form`;
}

function validate(given: OptionsOf<typeof options>): string | undefined {
  const fault = faultInPattern("from", given.from) ?? faultInPattern("to", given.to);
  if (fault) return fault;
  const [{ form: from }, { form: to }] = patternsOf(given);
  if (from.items.length === 0) return "from must be a list or a quoted form; use rename for a symbol";
  const names = (form: Form): string[] =>
    descendants([form])
      .filter(isCapture)
      .map((each) => each.text);
  const unbound = names(to).find((name) => !names(from).includes(name));
  if (unbound) return `to uses ${unbound}, which from does not capture`;
  return matchPattern(from, to) && matchPattern(to, from)
    ? "from and to match the same forms, so a second run would change them again"
    : undefined;
}

function obstacleTo(document: Document, { code }: Example, form: Form, match: Match, to: Pattern): string | undefined {
  if (form.use === "data") return "it is quoted data or output, and not a call";
  if ([...match].some(([part, [first]]) => isCapture(part) && !isSplice(part) && first && isEllipsis(first))) {
    return "its ellipsis may stand for any number of forms";
  }
  const delimiter =
    code.kind === "inline" && document.format.name !== "texinfo" ? document.text[code.start - 1] : undefined;
  return delimiter?.trim() && to.source.includes(delimiter)
    ? `the result would end the inline code with its ${delimiter}`
    : undefined;
}

export const rewriteForm = transform({
  name: "rewrite-form",
  summary: "Rewrites Lisp that matches a pattern, and keeps its comments and markup.",
  options,
  validate,
  repeats: true,
  subject: ({ from, to }) => ({ from, to: headOf(readAll(to)[0]).replace(/^\$.*/, "") || undefined }),
  mayMatch: ({ source, options: given }) =>
    descendants([patternsOf(given)[0].form]).every((part) => !/^[\w-]+$/.test(part.text) || source.has(part.text)),
  run(document, context) {
    const [from, to] = patternsOf(context.options);
    const symbol = headOf(from.form).replace(/^\$.*/, "");
    const subject = abbreviate(from.source);
    // A result that holds a match would grow at every run, so what stands in such a result is done.
    const grows = !isCapture(to.form) && descendants([to.form]).some((part) => matchPattern(from.form, part));
    const isDone = (form: Form): boolean =>
      grows &&
      [form, ...ancestors(form)].some((outer) =>
        [...(matchPattern(to.form, outer) ?? [])].some(([part, [matched]]) => matched === form && !isCapture(part)),
      );
    return examplesOf(document).flatMap((example) =>
      example.forms.flatMap((form): Finding[] => {
        // A binding or a clause only looks like a call.
        if (symbol !== "" && !symbol.startsWith(":") && form.use === "syntax") return [];
        const match = matchPattern(from.form, form);
        if (!match || isDone(form)) return [];
        const obstacle = obstacleTo(document, example, form, match, to);
        const edits = obstacle ? undefined : new Rewriter(document, example, form, match).edits(from, to);
        const message = edits
          ? `rewrite ${subject} as ${abbreviate(to.source)}`
          : `this matches ${subject}, but is left: ${obstacle ?? "a comment or markup would be lost"}`;
        return [{ start: form.start, end: form.end, symbol, message, edits }];
      }),
    );
  },
});
