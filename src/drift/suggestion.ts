// What rules share to suggest an edit.

import type { Document } from "../model/document.js";
import { writeText } from "../model/write.js";
import type { Suggestion } from "../step/transform.js";
import type { Edit, Span } from "../util/span.js";

export function replacement(text: string, edits: Edit[]): Suggestion {
  return { description: `change it to ${text}`, edits };
}

/** That `span` show `text`, where there is one and the format can write it there. */
export function suggestText(document: Document, span: Span, text: string | undefined): Suggestion | undefined {
  const edit = text === undefined ? undefined : writeText(document, span, text);
  return text !== undefined && edit && "text" in edit ? replacement(text, [edit]) : undefined;
}
