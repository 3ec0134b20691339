// Between our places and the protocol's, which count UTF-16 units from 0 and leave line ends as they are.

import { fileURLToPath, pathToFileURL } from "node:url";
import type { Diagnostic, Position, Range, TextEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { ReportedFinding } from "../../engine/report.js";
import { lookUp } from "../../files/paths.js";
import type { Edit, Span } from "../../util/span.js";
import { LineIndex } from "../../util/text.js";

const NAME = /[\p{L}\p{N}_$*+/<>!?-]+(?:[.:=][\p{L}\p{N}_$*+/<>!?-]+)*/gu;

export function realPathOf(uri: string): string | undefined {
  const path = uri.startsWith("file:") ? fileURLToPath(uri) : undefined;
  return path && (lookUp(path)?.realPath ?? path);
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}

function lineOf(document: TextDocument, line: number): string {
  const text = document.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
  return text.replace(/[\r\n]+$/, "");
}

function rangeIn(line: number, { start, end }: Span): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

/** The name that a position is in or at the end of. */
export function nameAt(
  document: TextDocument,
  { line, character }: Position,
): { name: string; range: Range } | undefined {
  const match = [...lineOf(document, line).matchAll(NAME)].find(
    ({ index, 0: name }) => index <= character && character <= index + name.length,
  );
  // A sentence's mark, emphasis and a tag's bracket are no part of it.
  const [, lead = "", name] = /^([*/<]*)(.*?[\p{L}\p{N}_$]\*??)[*/<>!?]*$/u.exec(match?.[0] ?? "") ?? [];
  const whole = lead === "" && match?.[0] === `${name}*` ? `${name}*` : name;
  const start = (match?.index ?? 0) + lead.length;
  return whole === undefined ? undefined : { name: whole, range: rangeIn(line, { start, end: start + whole.length }) };
}

export function diagnosticOf(document: TextDocument, finding: ReportedFinding): Diagnostic {
  const { line, column, symbol, severity, rule, message } = finding;
  const text = lineOf(document, line - 1);
  const mark = line === 1 && text.startsWith("\ufeff") ? 1 : 0;
  const start = [...text].slice(0, column - 1 + mark).join("").length;
  const rest = text.slice(start);
  const length =
    symbol !== "" && rest.startsWith(symbol) ? symbol.length : (/^\(?[^\s{}()~=`]*/.exec(rest)?.[0].length ?? 0);
  const range = rangeIn(line - 1, { start, end: start + (length || rest.length) });
  return { range, severity: severity === "error" ? 1 : 3, code: rule, source: "texishift", message };
}

/**
 * `text` is what the edits apply to, with our line ends. `buffer` is the same as the editor has it, if it is open. For
 * a closed file the editor converts line ends itself, and Emacs would show a carriage return as text.
 */
export function textEdits(text: string, edits: readonly Edit[], buffer = ""): TextEdit[] {
  const lines = new LineIndex(text);
  const positionOf = (offset: number): Position => {
    const line = lines.line(offset);
    return {
      line: line - 1,
      character: offset - lines.start(line) + Number(line === 1 && buffer.startsWith("\ufeff")),
    };
  };
  const lineEnd = buffer.includes("\r\n") ? "\r\n" : "\n";
  return edits.map((edit) => ({
    range: { start: positionOf(edit.start), end: positionOf(edit.end) },
    newText: edit.text.replaceAll("\n", lineEnd),
  }));
}
