import { headOf, nameOf, quotedName, unquoted } from "../lisp/forms.js";
import { type Form, readAll, readForms } from "../lisp/reader.js";
import type { Span } from "../util/span.js";
import { slice } from "../util/span.js";
import { matchAt } from "../util/text.js";
import type { Facts, NamePattern } from "./facts.js";
import { BINDER, KEY_TABLE } from "./keymap-source.js";
import { lineCounter } from "./line-counter.js";
import { DEFINERS, guessDefinition } from "./lisp-definers.js";
import { expandShorthands, readRequirements } from "./lisp-header.js";
import { skimList } from "./skim.js";
import type { Words } from "./word-set.js";

const MACRO_ARGUMENTS = 3;
const COOKIE = /;;;###(?:[\w-]*-)?autoload[ \t]*(?=\S)/y;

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

  ...fromItem(1, "declare-function register-definition-prefixes"),
]);
const QUOTES_CODE = /^(?:eval-after-load|set-advertised-calling-convention|defalias|fset)$/;

/** The fixed start and end of the name that `(intern FORM)` makes. */
function namePattern(form: Form | undefined): NamePattern | undefined {
  const head = headOf(form);
  const [, first, ...rest] = form?.items ?? [];
  const literal = (part: Form | undefined): string => (part?.type === "string" ? part.text : "");
  const parts = head.endsWith("format")
    ? literal(first).split(/%[sSd]|\$\{[^}]*\}|\$\d/)
    : head === "concat"
      ? [literal(first), literal(rest.at(-1))]
      : [];
  const [prefix = "", suffix = ""] = [parts[0], parts.at(-1)];
  return parts.length > 1 && prefix + suffix !== "" ? { prefix, suffix } : undefined;
}

/** Whether the list that opens at `at`, inside `open`, can hold no definition. */
function definesNothing(text: string, at: number, open: Form): boolean {
  if (open.type !== "list") return open.type === "vector" || !QUOTES_CODE.test(headOf(open.parent));
  const head = open.items[0]?.text ?? "";
  // A method's qualifiers may be any number of atoms.
  if (head.endsWith("defmethod")) return open.items.some((item, index) => index > 1 && item.type === "list");
  const body = BODY_STARTS.get(head);
  return body === undefined
    ? /["?\d]/.test(text.charAt(at + 1))
    : open.items.length >= body && !text.startsWith("(declare", at) && !text.startsWith("(interactive", at);
}

/** The name of the function or macro around a form. */
function builderOf(form: Form | undefined): string | undefined {
  return form && (DEFINERS.has(headOf(form)) ? nameOf(form.items[1]) : builderOf(form.parent));
}

/** Collects what an Emacs Lisp file defines, without running it. */
export function readLispSource(source: string, facts: Facts, words: Words): void {
  const text = expandShorthands(source);
  const autoloads: Span[] = [];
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
    const isRepeated = facts.macroCalls.at(-1)?.join() === names.join();
    if (names.length > 1 && !isRepeated && !/^(declare-function|register-definition-prefixes|define-key)$/.test(head))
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
        definer({ form, facts, text, line: lineOf(form.start) });
        inner = false;
      } else if (head === "provide" || head === "require")
        facts[`${head}s`].push(...[quotedName(items[1]) ?? []].flat());
      else if (facts.extents) guessDefinition({ form, facts, text, line: lineOf(form.start) });
      else recordCall(form, head);
      if (head === "eval-after-load" && unquoted(items[2])) visit(unquoted(items[2]) as Form, true);
    }
    for (const item of items) visit(item, inner);
  };

  let binderAt = -1;
  const recordBindings = ({ start, end }: Form): void => {
    if (binderAt < start) binderAt = matchAt(BINDER, text, start)?.index ?? Infinity;
    if (binderAt < end || matchAt(KEY_TABLE, text, start)) facts.binders?.push([lineOf(start), text.slice(start, end)]);
  };
  readForms(text, {
    onComment({ start, end }) {
      words.text.addHyphenated(text, start, end);
      if (matchAt(COOKIE, text, start)) autoloads.push({ start: COOKIE.lastIndex, end });
      if (start < 10_000 && /^;+\s*Package-Requires:/i.test(text.slice(start, end)))
        readRequirements(text, start, facts);
    },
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
      if (facts.binders && !/^(?:autoload|declare-function|custom-autoload|defcustom)$/.test(headOf(form)))
        recordBindings(form);
    },
  });
  if (autoloads.length === 0) return;
  // What follows a cookie on its line goes into the package's autoloads. A form may go on after the next cookie.
  const base = autoloads[0]?.start ?? 0;
  const kept = autoloads.map(
    (span, index) => " ".repeat(span.start - (autoloads[index - 1]?.end ?? base) - (index && 1)) + slice(text, span),
  );
  const cookies = " ".repeat(base) + kept.join("\n");
  for (const form of readAll(cookies)) {
    if (form.closed) visit(form, true);
    if (headOf(form) !== "put") facts.binders?.push([lineOf(form.start), slice(cookies, form)]);
  }
}

const NESTED_DEFINITION = /\((?:[^\s()]*def[^\s()]*|declare-function|fset)\s+#?'?([^\s()"',]+)/g;
const NAME_FORMAT = /"([a-z][\w/-]*-)(?:%s|\$\{[^}"]+\})([\w-]*)"/g;

/** Signs of names that are made while the code runs. Looking for them in every body is worth it in a package. */
export function readRunTimeNames(text: string, facts: Facts): void {
  for (const [, name = ""] of text.matchAll(NESTED_DEFINITION)) facts.nested.push(name);
  for (const [, prefix = "", suffix = ""] of text.matchAll(NAME_FORMAT)) facts.patterns.push({ prefix, suffix });
}
