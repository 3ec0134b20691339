// Reasons why a manual may rightly name something that the code does not have.

import { speaksOfThePast } from "../mentions/past.js";
import type { Document } from "../model/document.js";
import { codeAt, definitionAt, paragraphAround, sectionAt, withLeadIn } from "../model/queries.js";
import { type Span, slice } from "../util/span.js";
import type { Use } from "./uses.js";

const PLACEHOLDER =
  /(?:^|[-/])(?:foo|bar|baz|quux|frob\w*|xxx+|yyy+|xyz|blah|mumble|myfun\w*)(?:[-/]|\d*$)|^(?:my|your|some|sample|example|test|dummy)(?:[-/]|$)|-(?:my|your)-|(?:^|-)[A-Z]{2,}(?:-|$)/;
const IMAGINED =
  /\b(?:imaginary|hypothetical|fictitious|mythical|made-up|suppose|imagine|pretend|(?:does|do)\s+not\s+(?:really\s+)?exist|there\s+(?:is|are)\s+no\s+(?:such|plans|@code))\b/i;
const ELSEWHERE =
  /\b(?:XEmacs|MS-(?:Windows|DOS)|macOS|third[- ]party|external\s+(?:package|librar)\w*|M?ELPA|contrib\w*|not\s+(?:yet\s+)?(?:implemented|part\s+of|included|distributed|supported|available)|Common\s+Lisp)\b/i;

const OPENING_CHARACTERS = 500;

/** Hyphenated words with `bar` in them are real all over Emacs. */
function looksMadeUp(name: string): boolean {
  return PLACEHOLDER.test(name.replace(/(menu|tool|scroll|tab|side|status|progress)-bar/, "$1"));
}

/** The text that explains a use: its definition, its paragraph, or what introduces its example. */
export function textAbout(document: Document, use: Use): string {
  const { text } = document;
  const code = codeAt(document, use.start);
  if (code?.kind === "block") return text.slice(withLeadIn(document, code).start, code.end);
  if (use.site.kind !== "signature") return slice(text, paragraphAround(document, use));
  const definition = definitionAt(document, use.start) as Span;
  const leadIn = text.slice(withLeadIn(document, definition).start, definition.start);
  // The paragraph before a definition is about it only if it points ahead.
  const pointsAhead =
    /\b(following|these|below)\b|:\s*$/i.test(leadIn) && !definitionAt(document, definition.start - 3);
  return (pointsAhead ? leadIn : "") + slice(text, definition);
}

/** Whether the text says that the name is old, imagined, or from somewhere else. `about` is the text to go by. */
export function isExcused(document: Document, use: Use, about = textAbout(document, use)): boolean {
  const section = sectionAt(document, use.start);
  // A section that shows how definitions look says once that its names are made up.
  const isSample =
    use.site.kind === "signature" &&
    !!section &&
    /\b(sample|example)\b/i.test(section.name) &&
    IMAGINED.test(slice(document.text, section));
  // Deep in a long definition, such words are about its details.
  const opening = use.site.kind === "signature" ? about.slice(0, about.indexOf(use.name) + OPENING_CHARACTERS) : about;
  return (
    isSample || looksMadeUp(use.name) || speaksOfThePast(about) || IMAGINED.test(opening) || ELSEWHERE.test(opening)
  );
}
