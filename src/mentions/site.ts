// What kind of place a mention stands in, and what that says of the name.

import { formAt } from "../languages/emacs-lisp/examples/examples.js";
import { ancestors, headOf, indexInParent, nameOf, quotedName } from "../languages/emacs-lisp/syntax/forms.js";
import type { Form } from "../languages/emacs-lisp/syntax/reader.js";
import { isScript } from "../languages/typescript/examples/examples.js";
import { shownText } from "../model/code-text.js";
import type { Code, Document, IndexEntry, Namespace, Signature } from "../model/document.js";
import { codeAt, signatureAt } from "../model/queries.js";
import { contains, overlaps, type Span, slice, spanAt } from "../util/span.js";
import { lineStart } from "../util/text.js";

export type Site =
  /** The name on a definition line, or one of its parameters there or in the text. */
  | { kind: "signature"; signature: Signature }
  | { kind: "parameter" }
  | { kind: "index"; entry: IndexEntry }
  /** Inline code that holds only the name. */
  | { kind: "inline" }
  /** After `M-x`. */
  | { kind: "command" }
  /** A variable among a file's or a directory's local ones. */
  | { kind: "setting" }
  /** A symbol or string in Lisp. */
  | { kind: "symbol" | "string"; form: Form; code: Code }
  /** Anything in TypeScript or JavaScript. */
  | { kind: "script"; code: Code }
  /** Some other part of an example or of inline code. */
  | { kind: "code"; code: Code }
  | { kind: "text" };

/** `M-x` and what may stand between it and its command: the ends and starts of markup, and space. */
export const M_X = String.raw`M-x(?:[}~=\`]|</kbd>)?(?:\s+|@ |@tie\{\})(?:@(?:code|kbd)\{|[~=\`])?`;
const AFTER_M_X = new RegExp(`${M_X}$`);

function isLocalSetting(document: Document, span: Span, code: Code): boolean {
  const { text } = document;
  if (text[span.end] === ":") {
    const before = text.slice(Math.max(code.start, lineStart(text, span.start)), span.start);
    const isInList =
      /^\W*$/.test(before) && /Local Variables:(?![\s\S]*\bEnd:)/i.test(text.slice(code.start, span.start));
    return isInList || /-\*-(?:.*;)?\s*$/.test(before);
  }
  if (!text.startsWith(" . ", span.end)) return false;
  // ((MODE . ((NAME . VALUE)))), or the same without the first dot.
  const [pair, ...outer] = ancestors(formAt(document, span.start) ?? ({} as Form));
  const mode = outer.at(-2)?.items[0];
  return (
    pair?.start === span.start - 1 &&
    outer.length >= 2 &&
    outer.length <= 3 &&
    outer.at(-1)?.use === "data" &&
    /^nil$|-mode$/.test(mode?.text ?? "")
  );
}

export function siteOf(document: Document, span: Span): Site {
  const { text, pieces } = document;
  const signature = signatureAt(document, span);
  if (signature && contains(signature.nameSpan, span)) return { kind: "signature", signature };
  const role = pieces.roleAt(span.start);
  const isParameter = spanAt(document.parameters, span.start) || (signature && overlaps(signature.argsSpan, span));
  if (role === "parameter" || isParameter) return { kind: "parameter" };
  const entry = spanAt(document.indexEntries, span.start);
  if (entry && entry.kind !== "concept" && /^(?:@code\{|[~=])?$/.test(text.slice(entry.start, span.start)))
    return { kind: "index", entry };
  if (AFTER_M_X.test(text.slice(Math.max(0, span.start - 24), span.start))) return { kind: "command" };
  const code = role === "code" ? codeAt(document, span.start) : undefined;
  if (!code) return { kind: "text" };
  if (isScript(code)) return { kind: "script", code };
  if (isLocalSetting(document, span, code)) return { kind: "setting" };
  const isAlone = (): boolean => shownText(document, code).trim() === shownText(document, span);
  // An environment variable or a macro is written in capitals, and no English word is.
  const isMarked = code.kind === "inline" || (code.kind === "sample" && /^[A-Z][A-Z\d_]+$/.test(slice(text, span)));
  if (isMarked && isAlone()) return { kind: "inline" };
  const form = formAt(document, span.start);
  return form?.type === "symbol" || form?.type === "string" ? { kind: form.type, form, code } : { kind: "code", code };
}

function positions(kind: Namespace, index: number, heads: string): [string, Namespace][] {
  return heads.split(/\s+/).map((head) => [`${head} ${index}`, kind]);
}

/** What a quoted symbol names, by the function that it is given to and its place in the call. */
const QUOTED_ARGUMENTS = new Map<string, Namespace>([
  ...positions(
    "function",
    1,
    `funcall apply mapcar mapc mapconcat fboundp symbol-function call-interactively autoload
    advice-add advice-remove defalias fset commandp describe-function`,
  ),
  ...positions(
    "function",
    2,
    "add-hook remove-hook global-set-key local-set-key keymap-global-set keymap-local-set defalias",
  ),
  ...positions("function", 3, "define-key keymap-set advice-add"),
  ...positions(
    "variable",
    1,
    `add-hook remove-hook run-hooks run-hook-with-args add-to-list boundp symbol-value set set-default
    default-value make-local-variable make-variable-buffer-local customize-set-variable describe-variable`,
  ),
  ...positions(
    "face",
    1,
    `set-face-attribute set-face-foreground set-face-background face-attribute face-foreground
    face-background facep face-remap-add-relative describe-face`,
  ),
]);

export function namespaceOfForm(form: Form): Namespace | undefined {
  if (form.use === "function") return "function";
  if (form.use === "variable" || form.use === "binding") return "variable";
  const quoted = form.parent && quotedName(form.parent) !== undefined ? form.parent : undefined;
  const holder = quoted ?? form;
  const index = indexInParent(holder);
  const previous = holder.parent?.items[index - 1];
  if (/^(:?face|:inherit|font-lock-face|defface)$/.test(nameOf(previous) ?? quotedName(previous) ?? "")) return "face";
  const property = index === 1 && headOf(holder.parent) === "put" ? quotedName(holder.parent?.items[2]) : undefined;
  if (/^(?:safe|risky)-local-variable$|^permanent-local$/.test(property ?? "")) return "variable";
  return quoted?.parent?.use === "call" ? QUOTED_ARGUMENTS.get(`${headOf(quoted.parent)} ${index}`) : undefined;
}

const CUES = new Map<string, Namespace>([
  ["function", "function"],
  ["command", "function"],
  ["macro", "function"],
  ["call", "function"],
  ["calling", "function"],
  ["calls", "function"],
  ["variable", "variable"],
  ["option", "variable"],
  ["hook", "variable"],
  ["face", "face"],
]);

/** Reads "the function X" and "the X variable". */
function namespaceInProse({ text }: Document, span: Span): Namespace | undefined {
  const before = /(\w+)\s+(?:@\w+\{|[~=`])?$/
    .exec(text.slice(Math.max(0, span.start - 40), span.start))?.[1]
    ?.toLowerCase();
  const after = /^[}~=`]?\s+(?:user\s+)?(function|command|macro|variable|option|hook|face)\b/.exec(
    text.slice(span.end, span.end + 30),
  )?.[1];
  return CUES.get(after ?? "") ?? CUES.get(before ?? "");
}

/** Whether a mention names a function, a variable or a face, if its place tells. */
export function namespaceOf(document: Document, span: Span, site: Site): Namespace | undefined {
  if (site.kind === "signature")
    return site.signature.kind === "class" || site.signature.kind === "other" ? undefined : site.signature.kind;
  if (site.kind === "parameter" || site.kind === "setting") return "variable";
  if (site.kind === "command") return "function";
  if (site.kind === "symbol") return namespaceOfForm(site.form);
  const cue = namespaceInProse(document, span);
  if (site.kind !== "index") return cue;
  if (/\bface\b/.test(document.text.slice(span.end, site.entry.end))) return "face";
  return site.entry.kind === "function" || site.entry.kind === "variable" ? site.entry.kind : undefined;
}
