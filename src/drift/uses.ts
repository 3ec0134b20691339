// The places where a manual teaches a Lisp name.

import type { ApiIndex } from "../api/symbol-index.js";
import { examplesOf } from "../languages/emacs-lisp/examples/examples.js";
import { quotedName } from "../languages/emacs-lisp/syntax/forms.js";
import type { Form } from "../languages/emacs-lisp/syntax/reader.js";
import { bindingOf, identifiersOf, isIdentifier } from "../languages/typescript/examples/bindings.js";
import { scriptsOf } from "../languages/typescript/examples/examples.js";
import type { Mention } from "../mentions/occurrences.js";
import { isPlainWord, roleOf } from "../mentions/occurrences.js";
import { M_X, namespaceOf, namespaceOfForm, type Site, siteOf } from "../mentions/site.js";
import { shownText } from "../model/code-text.js";
import type { Code, Document, Namespace } from "../model/document.js";
import { codeAt, signaturesOf } from "../model/queries.js";
import { groupBy, memoize } from "../util/collections.js";
import type { Span } from "../util/span.js";
import { byPosition, slice, spanAt } from "../util/span.js";
import { groupSpan, spanOf } from "../util/text.js";

export type Use = Mention;

const SYMBOL = /^[a-z](?:[\w*+/:<>=!?-]|\.(?=[a-z]))*$/i;
const NAME = String.raw`[a-z](?:[\w*+/-]|\.(?=[a-z]))*[\w*+]`;
/** Names that only their place marks: after `M-x`, and before the colon or dot of a setting. */
const COMMAND = new RegExp(String.raw`${M_X}(${NAME})(?![\w*+/-]|@var|@-|\.\.\.|@dots)`, "dg");
const SETTING = new RegExp(String.raw`(?<![\w-])(${NAME})(?::| \. )`, "dg");
const SETTINGS = /-\*-|Local Variables:|\(\((?:nil|[\w+-]+-mode)\s/gi;
const INLINE: Site = { kind: "inline" };
const LEADING_SYMBOL = /^(?:@code\{|[~=])?([a-z](?:[\w*+/:-]|\.(?=[a-z]))*)(?=$|[},~=]|\s+\(|@r\{|\s+face\b)/i;

export function kindOf(document: Document, use: Use): Namespace | undefined {
  return namespaceOf(document, use, use.site);
}

/** The command in a pair such as `("C-c a" . command)`. */
function isBoundToKey(form: Form): boolean {
  const [key, dot, command] = form.parent?.items ?? [];
  return command === form && dot?.text === "." && key?.type === "string" && /^(?:[CMs]-|<)/.test(key.text);
}

function isName(form: Form): boolean {
  return (
    form.type === "symbol" &&
    !form.placeholder &&
    form.parent !== undefined &&
    SYMBOL.test(form.text) &&
    (namespaceOfForm(form) !== undefined ||
      isBoundToKey(form) ||
      (quotedName(form.parent) !== undefined && form.parent.use !== "data"))
  );
}

function inInlineCode(document: Document, code: Code): Use | undefined {
  if (code.kind !== "inline") return undefined;
  const source = slice(document.text, code);
  const isPlain = /^[a-z][\w-]*$/i.test(source);
  const name = isPlain ? source : /^(?:[^@]|@[-/])*$/.test(source) ? shownText(document, code) : "";
  const isUse = (isPlain || SYMBOL.test(name)) && !spanAt(document.parameters, code.start);
  return isUse ? { start: code.start, end: code.end, name, site: INLINE } : undefined;
}

function byPlace(document: Document, pattern: RegExp, within: Span, kind: Site["kind"]): Use[] {
  return [...slice(document.text, within).matchAll(pattern)].flatMap((match) => {
    const span = groupSpan(match, 1, within.start) as Span;
    const site = siteOf(document, span);
    return site.kind === kind && roleOf(document, span) !== "comment"
      ? { start: span.start, end: span.end, name: match[1] as string, site }
      : [];
  });
}

export const usesOf = memoize((document: Document): Use[] => {
  const { text } = document;
  const settings = new Set([...text.matchAll(SETTINGS)].flatMap(({ index }) => codeAt(document, index) ?? []));
  const uses = [
    ...byPlace(document, COMMAND, { start: 0, end: text.length }, "command"),
    ...[...settings].flatMap((code) => byPlace(document, SETTING, code, "setting")),
  ];
  for (const { forms, code } of examplesOf(document))
    for (const form of forms)
      if (isName(form))
        uses.push({ start: form.start, end: form.end, name: form.text, site: { kind: "symbol", form, code } });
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
    const use = inInlineCode(document, code);
    if (use) uses.push(use);
  }
  // One name can be an item, an index entry and inline code at once. The sort is stable, so the most telling stays.
  return uses.sort(byPosition).filter((use, index) => use.start !== uses[index - 1]?.start);
});

export const usesByName = memoize((document: Document) => groupBy(usesOf(document), ({ name }) => name));

/** The names that a document teaches and the code does not define. A word with no hyphen could be anything. */
export function lackingNames(document: Document, api: ApiIndex): string[] {
  const names = usesOf(document)
    .filter(({ name, site }) => site.kind === "signature" || !isPlainWord(name))
    .map(({ name }) => name);
  const inScripts = api.typings
    ? scriptsOf(document).flatMap((script) =>
        identifiersOf(script)
          .filter((each) => bindingOf(each).kind === "imported")
          .map((each) => each.getText()),
      )
    : [];
  return [...names.filter((name) => !api.knows(name) || api.onlyUses(name)), ...inScripts].filter(
    (name) => !(isIdentifier(name) && api.typings?.exportsName(name)),
  );
}
