// The places where a manual teaches a name.

import type { ApiIndex } from "../api/api-index.js";
import type { Names } from "../api/names.js";
import { isPlainWord } from "../api/names.js";
import { SymbolIndex } from "../api/symbol-index.js";
import { LANGUAGES, languageNamed } from "../languages/index.js";
import type { Language } from "../languages/language.js";
import type { Mention, Site } from "../languages/mention.js";
import { namespaceOf } from "../mentions/site.js";
import { shownText } from "../model/code-text.js";
import type { Code, Document, Namespace, Signature } from "../model/document.js";
import { signaturesOf } from "../model/queries.js";
import { groupBy, memoize } from "../util/collections.js";
import { byPosition, slice, spanAt } from "../util/span.js";
import { spanOf } from "../util/text.js";

export type Use = Mention;

const INLINE: Site = { kind: "inline" };
const LEADING_SYMBOL = /^(?:@code\{|[~=])?([a-z](?:[\w*+/:-]|\.(?=[a-z]))*)(?=$|[},~=]|\s+\(|@r\{|\s+face\b)/i;

export function kindOf(document: Document, use: Use): Namespace | undefined {
  return namespaceOf(document, use, use.site);
}

function inInlineCode(document: Document, code: Code, names: Names): Use | undefined {
  if (code.kind !== "inline") return undefined;
  const source = slice(document.text, code);
  const isPlain = /^[a-z][\w-]*$/i.test(source);
  const name = isPlain ? source : /^(?:[^@]|@[-/])*$/.test(source) ? shownText(document, code) : "";
  const isUse = (isPlain || names.isName(name)) && !spanAt(document.parameters, code.start);
  return isUse ? { start: code.start, end: code.end, name, site: INLINE } : undefined;
}

function findUses(document: Document, language: Language): Use[] {
  const { examples, names } = language;
  const uses = examples.usesIn(document);
  if (language.isSubjectOf?.(document) === false) return uses.sort(byPosition);
  for (const signature of entriesOf(document, language)) {
    const isLiteral = slice(document.text, signature.nameSpan) === signature.name;
    if (isLiteral)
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
    const use = inInlineCode(document, code, names);
    if (use) uses.push(use);
  }
  // One name can be an item, an index entry and inline code at once. The sort is stable, so the most telling stays.
  return uses.sort(byPosition).filter((use, index) => use.start !== uses[index - 1]?.start);
}

const known = memoize((language: Language) =>
  memoize((document: Document) => {
    const all = findUses(document, language);
    return { all, byName: groupBy(all, ({ name }) => name) };
  }),
);

export function usesOf(document: Document, language: Language): Use[] {
  return known(language)(document).all;
}

export function usesByName(document: Document, language: Language): Map<string, Use[]> {
  return known(language)(document).byName;
}

/** Finds them ahead for each language whose sources other threads may be reading. */
export function prepareUses(document: Document): void {
  for (const language of LANGUAGES) if (language.reader) usesOf(document, language);
}

/** The names that a document teaches and the code does not define. A plain word could be anything. */
export function lackingNames(document: Document, api: ApiIndex): string[] {
  const language = languageNamed(api.language);
  if (!(api instanceof SymbolIndex))
    return language.examples.usesIn(document).flatMap(({ name }) => (api.offers(name) ? [] : name));
  return usesOf(document, language)
    .filter(({ name, site }) => site.kind === "signature" || !isPlainWord(name))
    .flatMap(({ name }) => (!api.knows(name) || api.onlyUses(name) ? name : []));
}

/** The entries that are written in this language. */
export function entriesOf(document: Document, { signatures }: Language): Signature[] {
  return signaturesOf(document).filter((each) => signatures.reads(each, document));
}

/** Those that show a function's arguments. */
export function functionEntries(document: Document, language: Language): Signature[] {
  return entriesOf(document, language).filter(({ kind, args }) => kind === "function" && args !== undefined);
}
