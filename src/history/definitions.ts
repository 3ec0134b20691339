// What a version of a source file defines, with enough of each definition to know it again under another name.

import type { ApiSymbol, Facts, Obsolescence } from "../api/facts.js";
import { emptyFacts, nameFile } from "../api/facts.js";
import type { Words } from "../api/word-set.js";
import { WordSet } from "../api/word-set.js";
import type { Language } from "../languages/emacs-lisp/files.js";
import { languageOf } from "../languages/emacs-lisp/files.js";
import { readCSource } from "../languages/emacs-lisp/sources/c-source.js";
import { readLispSource } from "../languages/emacs-lisp/sources/lisp-source.js";
import { descendants, headOf } from "../languages/emacs-lisp/syntax/forms.js";
import { readAll } from "../languages/emacs-lisp/syntax/reader.js";
import { scriptDefinitions } from "../languages/typescript/sources/surface.js";
import { readSourceText, unzipped } from "../sources/read-source.js";
import { groupBy } from "../util/collections.js";
import { causeOf, InputError } from "../util/errors.js";
import { lineCounter } from "../util/line-counter.js";
import { slice } from "../util/span.js";

export interface Defined extends Omit<ApiSymbol, "kind"> {
  kind: ApiSymbol["kind"] | "export";
  doc: string;
  /** Its words and signs, without its docstring and comments. */
  body: string[];
  /** The definition that it comes with, as a predicate does with its class and a hook with its mode. */
  parent?: Defined;
  /** Set where it only stands in for something that is defined elsewhere. */
  isShim?: boolean;
  /** Set where it has several argument lists. */
  overloaded?: boolean;
}

export interface Version {
  definitions: Defined[];
  obsolete: Obsolescence[];
  /** Whether the code still names it outside comments and strings. */
  uses(name: string): boolean;
}

const TOKEN = /"(?:\\.|[^"\\])*"|[\w$]+(?:[-*+/:<>=!?.]+[\w$]+)*[*?!]?|[^\s()[\]{},;'`#]/gs;

export function wordsOfCode(code: string): string[] {
  return code.match(TOKEN) ?? [];
}

function lispParts(source: string): Pick<Defined, "doc" | "body"> {
  const [form] = readAll(source);
  const items = form?.items.slice(2) ?? [];
  // A variable's value may be a string too, and comes first.
  const first = /def(?:var|const|custom|face)|-defvar/.test(headOf(form)) ? 1 : 0;
  const doc = items.find((item, index) => item.type === "string" && index >= first && index <= first + 3);
  const atoms = descendants(items.filter((item) => item !== doc)).filter(
    ({ type }) => !/^(list|vector|quote)$/.test(type),
  );
  return { doc: doc?.text ?? "", body: atoms.map(({ text }) => text) };
}

function cParts(source: string): Pick<Defined, "doc" | "body"> {
  const [, doc = "", rest = ""] = /doc:\s*\/\*(.*?)\*\/(.*)/s.exec(source) ?? [];
  return { doc, body: wordsOfCode(rest.replace(/\/\*.*?\*\//gs, "")) };
}

function readWithIndex(
  file: string,
  text: string,
  language: Language,
  words: Words,
): Pick<Version, "definitions" | "obsolete"> {
  const facts: Facts = { ...emptyFacts(), extents: new Map() };
  if (language === "c") readCSource(text, facts, words);
  else readLispSource(text, facts, words);
  nameFile(facts, file);
  const heads = new Map<number, Defined>();
  const definitions = facts.symbols.flatMap((symbol): Defined[] => {
    const extent = facts.extents?.get(symbol);
    const parent = extent && heads.get(extent.start);
    if (!extent || (symbol.declared && !parent)) return [];
    const parts = parent ? { doc: "", body: [] } : (language === "c" ? cParts : lispParts)(slice(text, extent));
    const isShim =
      /\((?:unless|when|if|or)\s+\((?:not\s+\()?(?:f?boundp|functionp|macrop)\s+'(\S+?)\)+\s*$/.exec(
        text.slice(Math.max(0, extent.start - 200), extent.start),
      )?.[1] === symbol.name;
    const defined = { ...symbol, ...parts, parent, isShim };
    if (!parent) heads.set(extent.start, defined);
    return [defined];
  });
  return { definitions, obsolete: facts.obsolete };
}

/** `files` are by the names that messages give them. A file that can't be read is an error, since its names would seem gone. */
export function readVersion(files: Map<string, Buffer>, strict = false): Version {
  const words = { code: WordSet.forFiles(files.size), text: WordSet.forFiles(files.size) };
  const read = [...files].map(([file, bytes]) => {
    const language = languageOf(file) as Language;
    try {
      const text = readSourceText(file, unzipped(file, bytes));
      if (language === "typescript") return { definitions: scriptDefinitions(file, text), obsolete: [] };
      const open = strict && language === "lisp" ? readAll(text).find(({ closed }) => !closed) : undefined;
      if (open) throw new InputError(`the form at line ${lineCounter(text)(open.start)} never closes`);
      return readWithIndex(file, text, language, words);
    } catch (error) {
      if (strict) throw new InputError(`${file}: ${causeOf(error)}; what it defines cannot be compared`);
      return { definitions: [], obsolete: [] };
    }
  });
  const definitions = read.flatMap((each) => each.definitions);
  for (const same of groupBy(definitions, ({ kind, name }) => `${kind} ${name}`).values())
    for (const each of same) each.overloaded = same.filter(({ args }) => args !== undefined).length > 1;
  return {
    definitions,
    obsolete: read.flatMap(({ obsolete }) => obsolete),
    uses: (name) => words.code.has(name),
  };
}
