import { headOf, nameOf, unquoted } from "../lisp/forms.js";
import { type Form, readAll, readForms } from "../lisp/reader.js";
import type { Facts, NamePattern } from "./facts.js";
import { lineCounter } from "./line-counter.js";
import { DEFINERS } from "./lisp-definers.js";
import { skimList } from "./skim.js";
import type { Words } from "./word-set.js";

const MACRO_ARGUMENTS = 3;

function fromItem(index: number, heads: string): [string, number][] {
  return heads.split(/\s+/).map((head) => [head, index]);
}

/** The item from which a form holds only code that runs later, or a value. */
const BODY_STARTS = new Map([
  ...fromItem(
    3,
    "defun defsubst defmacro cl-defun cl-defmacro cl-defsubst define-inline define-minor-mode define-derived-mode",
  ),
  ...fromItem(2, "lambda defvar defvar-local defconst defcustom defface defgroup setq easy-menu-define define-key put"),
  ...fromItem(5, "cl-defmethod defmethod"),
  ...fromItem(1, "declare-function register-definition-prefixes"),
]);
const QUOTES_CODE = /^(?:eval-after-load|set-advertised-calling-convention|defalias|fset)$/;

/** The fixed start and end of the name that `(intern FORM)` makes. */
function namePattern(form: Form | undefined): NamePattern | undefined {
  const head = headOf(form);
  const [, first, ...rest] = form?.items ?? [];
  const literal = (part: Form | undefined): string => (part?.type === "string" ? part.text : "");
  const parts =
    head === "format"
      ? literal(first).split(/%[sSd]/)
      : head === "concat"
        ? [literal(first), literal(rest.at(-1))]
        : [];
  const [prefix = "", suffix = ""] = [parts[0], parts.at(-1)];
  return parts.length > 1 && prefix + suffix !== "" ? { prefix, suffix } : undefined;
}

/** Whether the list that opens at `at`, inside `open`, can hold no definition. */
function definesNothing(text: string, at: number, open: Form): boolean {
  if (open.type !== "list") return open.type === "vector" || !QUOTES_CODE.test(headOf(open.parent));
  const body = BODY_STARTS.get(open.items[0]?.text ?? "");
  return body === undefined
    ? /["?\d]/.test(text.charAt(at + 1))
    : open.items.length >= body && !text.startsWith("(declare", at);
}

/** The name of the function or macro around a form. */
function builderOf(form: Form | undefined): string | undefined {
  return form && (DEFINERS.has(headOf(form)) ? nameOf(form.items[1]) : builderOf(form.parent));
}

/** Collects what an Emacs Lisp file defines, without running it. */
export function readLispSource(text: string, facts: Facts, words: Words): void {
  const lineOf = lineCounter(text);

  const recordIntern = ({ items: [, argument] }: Form, within: Form | undefined): void => {
    const pattern = namePattern(argument);
    if (pattern) facts.patterns.push({ ...pattern, builder: builderOf(within) });
    else if (argument?.type === "string") words.code.add(argument.text);
  };

  const recordCall = ({ items, parent }: Form, head: string): void => {
    if (!head.includes("def") && (parent || !head.includes("-") || BODY_STARTS.has(head))) return;
    const names = items.slice(0, MACRO_ARGUMENTS + 1).flatMap((item) => {
      const atom = item.items[0] ?? item;
      return (atom.type === "symbol" || atom.type === "string") && /^\S{1,80}$/.test(atom.text) ? atom.text : [];
    });
    if (names.length > 1 && !/^(declare-function|register-definition-prefixes|define-key)$/.test(head))
      facts.macroCalls.push(names);
  };

  /** Inside a function or a quote, a definition may never run, so its name only counts as used. */
  const visit = (form: Form, defines: boolean): void => {
    const { type, items } = form;
    if (type === "symbol") return words.code.add(form.text);
    if (type === "string") return words.text.addHyphenated(text, form.start, form.end);
    const head = headOf(form);
    let inner = defines && type === "list" && head !== "lambda";
    if (head === "intern" || head === "intern-soft") recordIntern(form, form);
    else if (defines && head !== "") {
      const definer = DEFINERS.get(head);
      if (definer) {
        definer({ form, facts, line: lineOf(form.start) });
        inner = false;
      } else recordCall(form, head);
      if (head === "eval-after-load" && unquoted(items[2])) visit(unquoted(items[2]) as Form, true);
    }
    for (const item of items) visit(item, inner);
  };

  readForms(text, {
    onComment: ({ start, end }) => words.text.addHyphenated(text, start, end),
    skipList: (at, open) =>
      definesNothing(text, at, open)
        ? skimList(text, at, words, (start, end) => recordIntern(readAll(text.slice(start, end))[0] as Form, open))
        : undefined,
    onForm(form) {
      if (!form.closed) {
        facts.error = {
          file: "",
          line: lineOf(form.start),
          message: "this form never closes, so what follows it may be misread",
        };
      }
      visit(form, true);
    },
  });
}
