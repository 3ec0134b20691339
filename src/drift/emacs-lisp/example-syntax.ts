// A Lisp example that is meant to be whole, and has a parenthesis too many or too few.

import { isOtherLisp } from "../../languages/emacs-lisp/examples/dialect.js";
import { hasKnownSyntax } from "../../languages/emacs-lisp/examples/evaluation.js";
import type { Example } from "../../languages/emacs-lisp/examples/examples.js";
import { exampleOf, examplesOf, mayBeLisp } from "../../languages/emacs-lisp/examples/examples.js";
import { descendants, headOf, isEllipsis } from "../../languages/emacs-lisp/syntax/forms.js";
import type { Form } from "../../languages/emacs-lisp/syntax/reader.js";
import { readAll, readForms } from "../../languages/emacs-lisp/syntax/reader.js";
import { ARROW } from "../../model/code-text.js";
import type { Code, Document } from "../../model/document.js";
import { sectionAt } from "../../model/queries.js";
import type { Context, Finding } from "../../step/transform.js";
import { memoize } from "../../util/collections.js";
import { spanAt, startingIn } from "../../util/span.js";
import { lineStart, spanOf } from "../../util/text.js";
import { showsAFault } from "../examples.js";
import { manualRule } from "../rule.js";

/** A form that opens a line at the example's margin, with all up to the next such form or to its result. */
interface Chunk {
  start: number;
  text: string;
  /** Above zero where it leaves lists open, and below where it closes too many. */
  depth: number;
}

const RESULT = new RegExp(`${ARROW}|(?<=\\s)(?:=+>|-+>|\u2192|\u21a6|\u22a3)(?=\\s)`);
const STANDS_ALONE =
  /^\((?:(?:cl-)?def|setq|setopt|add-hook|add-to-list|use-package|(?:with-)?eval-after-load|require|global-set-key|keymap-|custom-set)/;
/** What a form must have besides its head to be more than the opening of one. */
const LEAST_ITEMS = new Map(
  Object.entries({
    "if when unless while dolist dotimes let let* lambda setq cond and or": 2,
    "defun defmacro": 3,
  }).flatMap(([heads, count]) => heads.split(" ").map((head): [string, number] => [head, count])),
);

function read(text: string): { forms: Form[]; depth: number } {
  const forms: Form[] = [];
  let depth = 0;
  readForms(text, { onForm: (form) => forms.push(form), onStray: () => depth-- });
  return { forms, depth: depth + descendants(forms).filter(({ closed, type }) => !closed && type !== "quote").length };
}

const compact = memoize(({ shown }: Example) => shown.text.replace(/;.*|[\s\ue000]/g, ""));

function chunksOf({ shown }: Example): Chunk[] {
  const { text } = shown;
  const margin = /^(?:[ \t]*(?:;.*|\ue000)?\n)*([ \t]*)/.exec(text)?.[1] ?? "";
  const strings = descendants(readAll(text)).filter(({ type }) => type === "string");
  const starts = [...text.matchAll(new RegExp(`^${margin}(?=['\`]?\\()`, "gm"))]
    .map((match) => spanOf(match).end)
    .filter((start) => !spanAt(strings, start));
  return starts.map((start, index) => {
    const whole = text.slice(start, starts[index + 1]);
    const result = [...whole.matchAll(new RegExp(RESULT, "g"))].find(
      ({ index: at }) => !spanAt(strings, start + at) && !whole.slice(lineStart(whole, at), at).includes(";"),
    );
    const code = whole.slice(0, result?.index);
    return { start, text: code, depth: read(code).depth };
  });
}

/** Whether it ends as a whole form does: in a parenthesis, with nothing left out at its end, and with a body. */
function looksWhole({ text, depth }: Chunk): boolean {
  const { forms } = read(text);
  const [root] = forms;
  const head = headOf(root);
  const all = descendants(forms);
  const isLisp = all.map(headOf).some((each) => hasKnownSyntax(each) || /^[a-z]+-[a-z]/.test(each));
  if (
    !root ||
    !/^[a-z*/+]/.test(head) ||
    !isLisp ||
    all.some(({ type, text }) => type === "unreadable" && text === '"')
  )
    return false;
  if (depth < 0) return forms.length === 1 && !all.some(isEllipsis);
  const open = all.findLast(({ closed }) => !closed) as Form;
  const last = open.items.at(-1);
  const lastLine =
    text
      .replace(/;.*|\ue000/g, "")
      .trimEnd()
      .split("\n")
      .at(-1) ?? "";
  const isOpening =
    open.items.length <= (LEAST_ITEMS.get(headOf(open)) ?? 0) || /^(?:interactive|declare)$/.test(headOf(last));
  return depth === 1 && lastLine.endsWith(")") && !isOpening && !/(?:\u2026|\.\.\.)\s*$/.test(text);
}

function check(document: Document, example: Example, { source }: Context<unknown>): Finding[] {
  const { code, shown } = example;
  if (example.isBalanced || read(shown.text).depth === 0 || isOtherLisp(example)) return [];
  const chunks = chunksOf(example);
  const opening = shown.text.slice(0, chunks[0]?.start).replace(/;.*|\ue000/g, "");
  const balance = chunks.reduce((sum, { depth }) => sum + depth, 0);
  if (balance === 0 || opening.trim() !== "" || showsAFault(document, code)) return [];
  // The text may take one form apart, over the examples of its section.
  const section = sectionAt(document, code.start) ?? { start: 0, end: document.text.length };
  const others = startingIn(document.code, section).filter(
    (each) => each.kind === "block" && each !== code && mayBeLisp(each),
  );
  const goesOn = (other: Code): boolean =>
    other.start > code.start === balance > 0 && read(exampleOf(document, other).shown.text).depth * balance < 0;
  // An excerpt keeps its indentation, or the parentheses that close what it was cut from.
  const own = compact(example);
  const isSetIn = balance < 0 && /^[ \t]/.test(shown.text) && !document.format.makesPages;
  const isExcerpt =
    isSetIn || examplesOf(document).some((other) => compact(other) !== own && compact(other).includes(own));
  if (others.some(goesOn) || isExcerpt || (balance > 0 && /<<.*>>/.test(source.text.slice(code.start, code.end))))
    return [];
  const faulty = chunks.filter(({ depth }) => depth !== 0);
  // With a placeholder at its head, it is a pattern.
  return faulty
    .filter(({ start }) => !shown.hasPlaceholder(start + 1, start + 2))
    .filter((chunk) => faulty.every(({ depth }) => depth * balance > 0) && looksWhole(chunk))
    .map(({ start, text, depth }): Finding => {
      const symbol = headOf(readAll(text)[0]);
      const fault =
        depth > 0
          ? "lacks a closing parenthesis"
          : `has ${depth === -1 ? "a closing parenthesis" : `${-depth} closing parentheses`} too many`;
      // A form that could stand inside another may have been cut from it with its neighbours' parentheses.
      const mayBeCut = depth < 0 && !chunks.some((each) => STANDS_ALONE.test(each.text));
      return {
        ...shown.toSource(start, start + 1),
        symbol,
        severity: mayBeCut ? "note" : "error",
        message: `this (${symbol} ...) ${fault}`,
      };
    });
}

export const exampleSyntax = manualRule(
  "example-syntax",
  "Finds Lisp examples whose parentheses do not balance.",
  (document, context) =>
    examplesOf(document).flatMap((example) => (example.code.kind === "block" ? check(document, example, context) : [])),
);
