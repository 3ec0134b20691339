// Most of a source tree is function bodies and data, of which the index needs only the words. This passes over
// such a list by the reader's own rules, but builds nothing.

import { FNV_OFFSET, FNV_PRIME, hashOf, type Words } from "../../../api/word-set.js";
import { checkNesting } from "../../../util/errors.js";
import type { Span } from "../../../util/span.js";
import { characterEnd, ENDS_ATOM, stringEnd } from "../syntax/reader.js";

const INTERN = hashOf("intern");
const INTERN_SOFT = hashOf("intern-soft");

/**
 * Gives the end of the list that opens at `start`, or -1 if it never closes. Each call of `intern` in it is added to
 * `interns`.
 */
export function skimList(text: string, start: number, words: Words, interns: Span[]): number {
  let depth = 0;
  let internStart = -1;
  let internDepth = -1;
  for (let at = start; at < text.length; ) {
    let code = text.charCodeAt(at);
    if (code <= 32) at++;
    else if (code === 40 || code === 91) checkNesting(++depth, at++);
    else if (code === 41 || code === 93) {
      at++;
      if (depth === internDepth) {
        interns.push({ start: internStart, end: at });
        internDepth = -1;
      }
      if (--depth === 0) return at;
    } else if (code === 34 || code === 59) {
      const end = code === 34 ? stringEnd(text, at) : text.indexOf("\n", at);
      if (end < 0) return -1;
      words.text.addHyphenated(text, at, end);
      at = end;
    } else if (code === 63) at = characterEnd(text, at) ?? at + 1;
    else if (code === 39 || code === 96 || code === 44 || code === 35 || code === 64) at++;
    else {
      const atomStart = at;
      let hash = FNV_OFFSET;
      do {
        if (code === 92) code = text.charCodeAt(++at);
        hash = Math.imul(hash ^ code, FNV_PRIME);
        code = ++at < text.length ? text.charCodeAt(at) : 0;
      } while (code > 127 || ENDS_ATOM[code] === 0);
      words.code.addHash(hash);
      if ((hash === INTERN || hash === INTERN_SOFT) && internDepth < 0 && text[atomStart - 1] === "(") {
        internStart = atomStart - 1;
        internDepth = depth;
      }
    }
  }
  return -1;
}
