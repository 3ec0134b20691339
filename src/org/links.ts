// Where an Org link leads.

import type { Document, Reference } from "../model/document.js";
import { manualName } from "../model/format.js";
import { fragmentReference, takeReference, urlReference } from "../model/links.js";
import type { Span } from "../util/span.js";
import { slice, trimSpan } from "../util/span.js";
import { squeeze } from "../util/text.js";

const LINK_TYPE = /^[A-Za-z][\w+-]*:(?!\s)/;

/** A heading's text as links match it: without a statistics cookie, and with single spaces. */
export function orgKey(source: string): string {
  return squeeze(source.replace(/\[\d*(?:%|\/\d*)\]/g, "").replace(/\\([\][])/g, "$1"));
}

/** The place that the search option at `span` names: `*Heading`, `#id`, or a target or heading by its bare name. */
export function searchReference(text: string, span: Span, whole: Span): Reference {
  const mark = /^[*#]?/.exec(slice(text, span))?.[0] ?? "";
  const name = trimSpan(text, span.start + mark.length, span.end);
  return mark === "#" ? fragmentReference(text, name, whole) : { ...name, key: orgKey(slice(text, name)), whole };
}

function linkReference(text: string, path: Span, whole: Span): Reference | undefined {
  const source = slice(text, path);
  const rest = (prefix: string): Span => trimSpan(text, path.start + prefix.length, path.end);
  const info = /^info:([^#:]+)(?:#|::?)/.exec(source);
  if (info) {
    const name = rest(info[0]);
    return { ...name, key: orgKey(slice(text, name)), whole, manual: manualName(info[1] as string) };
  }
  const file = /^(?:file:)?([^:]+\.org)::(?!\d+$|\/)/i.exec(source);
  if (file) return { ...searchReference(text, rest(file[0]), whole), file: file[1] };
  if (!LINK_TYPE.test(source) && !/^[./~(]/.test(source)) return searchReference(text, path, whole);
  return urlReference(text, source.startsWith("file:") ? rest("file:") : path, whole);
}

/** Reads a link's path, which the pieces have reached. */
export function readLinkPath(document: Document, path: Span, whole: Span): void {
  const { pieces, text } = document;
  // These name a symbol or hold a form, and lead to no place.
  const lisp = /^(?:help|helpful|elisp|describe-function|describe-variable):/.exec(slice(text, path))?.[0];
  const reference = lisp ? undefined : linkReference(text, path, whole);
  if (lisp) {
    const start = path.start + lisp.length;
    document.code.push({ kind: "inline", start, end: path.end });
    pieces.add("markup", start);
    pieces.add("code", path.end);
  } else if (reference) takeReference(document, reference);
  pieces.add("address", path.end);
}
