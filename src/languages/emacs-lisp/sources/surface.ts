// A file's definitions, with enough of each to know it again under another name.

import type { Obsolescence } from "../../../api/facts.js";
import type { Defined } from "../../../api/surface.js";
import { wordsOfCode } from "../../../api/surface.js";
import type { Words } from "../../../api/word-set.js";
import { slice } from "../../../util/span.js";
import { isC } from "../files.js";
import { descendants, headOf } from "../syntax/forms.js";
import { readAll } from "../syntax/reader.js";
import { readCSource } from "./c-source.js";
import type { Reading } from "./facts.js";
import { emptyFacts, nameFile } from "./facts.js";
import { readLispSource } from "./lisp-source.js";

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

export function readWithIndex(
  file: string,
  text: string,
  words: Words,
): { definitions: Defined[]; obsolete: Obsolescence[] } {
  const facts: Reading = { ...emptyFacts(), extents: new Map() };
  if (isC(file)) readCSource(text, facts, words);
  else readLispSource(text, facts, words);
  nameFile(facts, file);
  const heads = new Map<number, Defined>();
  const definitions = facts.symbols.flatMap((symbol): Defined[] => {
    const extent = facts.extents?.get(symbol);
    const parent = extent && heads.get(extent.start);
    if (!extent || (symbol.declared && !parent)) return [];
    const parts = parent ? { doc: "", body: [] } : (isC(file) ? cParts : lispParts)(slice(text, extent));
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
