// The places where a manual teaches a Lisp name.
import { examplesOf } from "../lisp/examples.js";
import { quotedName } from "../lisp/forms.js";
import type { Form } from "../lisp/reader.js";
import type { Mention } from "../mentions/occurrences.js";
import { namespaceOf, namespaceOfForm } from "../mentions/site.js";
import { shownText } from "../model/code-text.js";
import type { Code, Document, Namespace } from "../model/document.js";
import { signaturesOf } from "../model/queries.js";
import { memoize } from "../util/collections.js";
import { byPosition, slice, spanAt } from "../util/span.js";
import { spanOf } from "../util/text.js";

export type Use = Mention;

const SYMBOL = /^[a-z][\w*+/:<>=!?-]*$/i;
const LEADING_SYMBOL = /^(?:@code\{|[~=])?([a-z][\w*+/:-]*)(?=$|[},~=]|\s+\(|@r\{|\s+face\b)/i;

export function kindOf(document: Document, use: Use): Namespace | undefined {
  return namespaceOf(document, use, use.site);
}

/** The command in a pair such as `("C-c a" . command)`. */
function isBoundToKey(form: Form): boolean {
  const [key, dot, command] = form.parent?.items ?? [];
  return command === form && dot?.text === "." && key?.type === "string" && /^(?:[CMs]-|<)/.test(key.text);
}

function inExamples(document: Document): Use[] {
  const isName = (form: Form): boolean =>
    form.type === "symbol" &&
    !form.placeholder &&
    SYMBOL.test(form.text) &&
    form.parent !== undefined &&
    (namespaceOfForm(form) !== undefined ||
      isBoundToKey(form) ||
      (quotedName(form.parent) !== undefined && form.parent.use !== "data"));
  return examplesOf(document).flatMap(({ forms, code }) =>
    forms
      .filter(isName)
      .map(
        (form): Use => ({ start: form.start, end: form.end, name: form.text, site: { kind: "symbol", form, code } }),
      ),
  );
}

function inInlineCode(document: Document, code: Code): Use | undefined {
  const source = slice(document.text, code);
  const command = source.includes("M-x") ? /M-x\s+([a-z][\w*+/-]*)(?=$|\s)/.exec(source) : null;
  if (command) {
    const end = spanOf(command).end;
    const start = end - (command[1] as string).length;
    return { start: code.start + start, end: code.start + end, name: command[1] as string, site: { kind: "command" } };
  }
  if (code.kind !== "inline" || spanAt(document.parameters, code.start)) return undefined;
  const name = /^(?:[^@]|@[-/])*$/.test(source) ? shownText(document, code) : "";
  return SYMBOL.test(name) ? { start: code.start, end: code.end, name, site: { kind: "inline" } } : undefined;
}

export const usesOf = memoize((document: Document): Use[] => {
  const uses = inExamples(document);
  for (const signature of signaturesOf(document)) {
    const isLiteral = slice(document.text, signature.nameSpan) === signature.name;
    if (signature.lisp && isLiteral)
      uses.push({
        start: signature.nameSpan.start,
        end: signature.nameSpan.end,
        name: signature.name,
        site: { kind: "signature", signature },
      });
  }
  for (const entry of document.indexEntries) {
    const match =
      entry.kind === "function" || entry.kind === "variable" ? LEADING_SYMBOL.exec(slice(document.text, entry)) : null;
    const name = match?.[1];
    if (!match || name === undefined) continue;
    const { end } = spanOf(match, entry.start);
    uses.push({ start: end - name.length, end, name, site: { kind: "index", entry } });
  }
  for (const code of document.code) {
    const use = code.kind === "block" ? undefined : inInlineCode(document, code);
    if (use) uses.push(use);
  }
  // One name can be an item, an index entry and inline code at once. The sort is stable, so the most telling stays.
  return uses.sort(byPosition).filter((use, index) => use.start !== uses[index - 1]?.start);
});
