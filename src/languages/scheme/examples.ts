// The names that examples in Scheme use, define and bind.

import { isPlainWord } from "../../api/names.js";
import { CodeText } from "../../model/code-text.js";
import type { Code, Document } from "../../model/document.js";
import { signatureAt } from "../../model/queries.js";
import { memoize, words } from "../../util/collections.js";
import { slice, spanAt } from "../../util/span.js";
import type { ExampleDefinition, Examples } from "../language.js";
import type { Meaning, Mention, Site, Token } from "../mention.js";
import { undecided } from "../mention.js";
import type { Datum } from "./datum.js";
import { eachAtom, headOf, isList, readAllData } from "./datum.js";
import { LANGUAGE_NAME, names } from "./names.js";
import { lackingFields, wrongFieldDefaults } from "./records.js";
import { isAboutScheme } from "./signatures.js";
import { bindingsOf } from "./sources/definers.js";

const TAGS = words("scheme guile scm");
const BINDERS = /^(?:let|letrec|and-let|do|m?let|with-syntax)\*?(?:-values)?$/;
const IMPORTS = /^(?:use-\S*modules|import|define-module)$/;
const NAMES_A_MODULE = /^(?:@@?|library|define-library)$/;

function reads(code: Code, document: Document): boolean {
  const isLisp =
    code.language === "lisp" ||
    (code.language === undefined && /^\s*(?:;.*\n\s*)*['`]?\(/.test(slice(document.text, code)));
  return TAGS.has(code.language ?? "") || (isLisp && isAboutScheme(document));
}

/** The names that a form binds for its body. */
function boundBy({ items }: Datum): Datum[] {
  const [head, first, second] = items;
  const atoms: Datum[] = [];
  if (/^lambda\*?$|^receive$/.test(head?.text ?? "") && first) eachAtom(first, (atom) => atoms.push(atom));
  else if (head?.text.startsWith("define") && isList(first))
    for (const formal of first.items.slice(1)) atoms.push(formal.items[0] ?? formal);
  else if (BINDERS.test(head?.text ?? "") && first)
    for (const {
      items: [name],
    } of (isList(first) ? first : second)?.items ?? [])
      if (name) eachAtom(name, (atom) => atoms.push(atom));
  return isList(first) || !first || head?.text !== "let" ? atoms : [first, ...atoms];
}

class SchemeToken implements Token {
  readonly language = LANGUAGE_NAME;
  readonly isExact = false;
  readonly argumentCount: number | undefined;

  constructor(
    private readonly bound: ReadonlySet<string>,
    call: Datum | undefined,
    /** It is quoted, or among bare words in running text, as the parts of a module's name are. */
    private readonly mayBeData: boolean,
  ) {
    const isWhole = call?.items.every(({ text }) => !/^(?:#:|\.|…)/.test(text));
    this.argumentCount = call && isWhole ? call.items.length - 1 : undefined;
    this.isCalled = call !== undefined;
  }

  private readonly isCalled: boolean;

  meaning(name: string): Meaning {
    if (this.bound.has(name)) return { is: "local", kind: "variable" };
    if (this.isCalled) return { is: "symbol", proof: "place" };
    return this.mayBeData && isPlainWord(name)
      ? undecided("here it may be mere data")
      : { is: "symbol", proof: "spelling" };
  }

  obstacleTo(name: string): string | undefined {
    return this.bound.has(name) ? `this example already binds ${name}` : undefined;
  }

  respell(name: string): string {
    return name;
  }
}

interface Example {
  /** Each symbol that stands for itself. */
  symbols: (Mention & { isUse: boolean })[];
  definitions: ExampleDefinition[];
}

const exampleOf = memoize((document: Document) =>
  memoize((code: Code): Example => {
    const shown = new CodeText(document, code);
    const example: Example = { symbols: [], definitions: [] };
    const visit = (datum: Datum, outer: ReadonlySet<string>, call: Datum | undefined, isData: boolean): void => {
      const { start, end, text, items } = datum;
      if (names.isName(text) && !shown.hasPlaceholder(start, end)) {
        const token = new SchemeToken(outer, isData ? undefined : call, isData || code.kind === "inline");
        const site: Site = { kind: "symbol", token, code };
        example.symbols.push({ ...shown.toSource(start, end), name: text, site, isUse: !isData && !outer.has(text) });
      }
      for (const { name } of bindingsOf(datum) ?? [])
        example.definitions.push({
          name: name.text,
          definer: headOf(datum),
          start: shown.toSource(name.start, name.end).start,
        });
      const own = boundBy(datum).map((each) => each.text);
      const bound = own.length > 0 ? new Set([...outer, ...own]) : outer;
      // A module's name is a list of words.
      const holdsData = isData || IMPORTS.test(headOf(datum));
      const module = NAMES_A_MODULE.test(headOf(datum)) ? items[1] : undefined;
      for (const item of items)
        visit(item, bound, item === items[0] ? datum : undefined, holdsData || item === module || !!item.isQuoted);
    };
    for (const datum of readAllData(shown.text)) visit(datum, new Set(), undefined, !isList(datum) || !!datum.isQuoted);
    return example;
  }),
);

function examplesOf(document: Document): Example[] {
  return document.code.filter((code) => reads(code, document) && !signatureAt(document, code)).map(exampleOf(document));
}

export const examples: Examples = {
  reads,
  tokenAt: (document, code, { start }) => spanAt(exampleOf(document)(code).symbols, start)?.site,
  usesIn: (document) => examplesOf(document).flatMap(({ symbols }) => symbols.filter(({ isUse }) => isUse)),
  definitionsIn: (document) =>
    isAboutScheme(document) ? examplesOf(document).flatMap(({ definitions }) => definitions) : [],
  classesIn: () => [],
  faults: { missing: lackingFields, default: wrongFieldDefaults },
};
