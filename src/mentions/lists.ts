// The names that stand beside a mention as its equals: in one sentence, list, table or form.

import type { Form } from "../languages/emacs-lisp/syntax/reader.js";
import type { Document } from "../model/document.js";
import { codeAt, definitionAt, sectionAt, sentenceSpan } from "../model/queries.js";
import type { Span } from "../util/span.js";
import { contains, spanAt } from "../util/span.js";
import { lineStart } from "../util/text.js";
import type { Mention } from "./occurrences.js";

/** What stands before a name that opens an item or a row. */
function leadOf({ text }: Document, { start }: Span): string | undefined {
  const lead = text.slice(lineStart(text, start), start).replace("@itemx", "@item").replace(/\d+/, "1");
  // In a table, the column.
  if (/^\s*\|/.test(lead)) return /\|\s*[~=`*[]*$/.test(lead) ? lead.replace(/[^|]/g, "") : undefined;
  return /^\s*(?:@item|[-+*|]|1[.)])\s+(?:@\w+\{|[~=`*[]*)$/.test(lead) ? lead : undefined;
}

function listAround(form: Form): Form | undefined {
  return form.parent?.type === "quote" ? form.parent.parent : form.parent;
}

/** Whether the two would repeat each other if they had one name. */
function areListedTogether(document: Document, a: Mention, b: Mention): boolean {
  const [one, two] = [a.site, b.site];
  if (one.kind === "index" || two.kind === "index" || sectionAt(document, a.start) !== sectionAt(document, b.start))
    return false;
  if (one.kind === "signature" || two.kind === "signature")
    return one.kind === two.kind && definitionAt(document, a.start) === definitionAt(document, b.start);
  const [inBlock, otherInBlock] = [a, b].map(({ start }) => codeAt(document, start)?.kind === "block");
  if (one.kind === "symbol" && two.kind === "symbol" && one.code === two.code) {
    const [list, otherList] = [listAround(one.form), listAround(two.form)];
    const isBinding = one.form.use === "binding" && two.form.use === "binding" && list?.parent === otherList?.parent;
    return (
      isBinding ||
      (list !== undefined &&
        list === otherList &&
        [one, two].every(({ form }) => form.use !== "function" || form.parent?.type === "quote"))
    );
  }
  if (inBlock || otherInBlock) return false;
  const lead = leadOf(document, a);
  if (lead !== undefined && lead === leadOf(document, b)) return true;
  const isText = ({ start }: Span): boolean =>
    /^(prose|code)$/.test(document.pieces.roleAt(start) ?? "") &&
    !spanAt(document.indexEntries, start) &&
    !spanAt(document.headings, start);
  return isText(a) && isText(b) && contains(sentenceSpan(document, a), b);
}

/** Whether a mention would repeat one of `namesakes` if it took their name. */
export function wouldRepeat(document: Document, mention: Mention, namesakes: readonly Mention[]): boolean {
  return namesakes.some((each) => (each.standing ?? "whole") === "whole" && areListedTogether(document, mention, each));
}
