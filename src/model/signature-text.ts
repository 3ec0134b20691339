// What Org and Markdown share: neither has commands for definitions, so both go by convention.

import { slice } from "../util/span.js";
import { spanOf } from "../util/text.js";
import type { Definition, Document } from "./document.js";
import { parameterNames } from "./queries.js";

const UPPER_CASE_WORD = /(?<![\p{L}\p{N}_-])\p{Lu}[\p{Lu}\p{N}]*(?:-[\p{Lu}\p{N}]+)*(?![\p{L}\p{N}_]|-\p{L})/gu;

export function parametersOf(definition: Definition): Set<string> {
  return new Set(definition.signatures.flatMap(({ args }) => parameterNames(args?.toLowerCase())));
}

/** Records the upper-case words in each definition's prose that name one of its parameters. */
export function findUpperCaseParameters(document: Document): void {
  const seen = new Set(document.parameters.map(({ start }) => start));
  for (const definition of document.definitions) {
    const names = parametersOf(definition);
    if (names.size === 0) continue;
    for (const match of slice(document.text, definition).matchAll(UPPER_CASE_WORD)) {
      const span = spanOf(match, definition.start);
      // A lone A or I that is followed by a word is English.
      const isEnglish = /^[AI]$/.test(match[0]) && /^ [a-z]/.test(document.text.slice(span.end, span.end + 2));
      // After an article it is a noun, as in "a URL".
      const isNoun = /\ban?\s$/i.test(document.text.slice(Math.max(0, span.start - 4), span.start));
      if (isEnglish || isNoun || seen.has(span.start) || !names.has(match[0].toLowerCase())) continue;
      if (document.pieces.roleAt(span.start) !== "prose") continue;
      seen.add(span.start);
      document.parameters.push({ ...span, name: match[0] });
    }
  }
}
