import { headOf, nameOf, unquoted } from "../lisp/forms.js";
import { type Form, readForms } from "../lisp/reader.js";
import type { Facts, NamePattern } from "./facts.js";
import { lineCounter } from "./line-counter.js";
import { DEFINERS } from "./lisp-definers.js";
import type { Words } from "./word-set.js";

const FUNCTION_BODIES = /^(?:cl-)?def(?:un|macro|subst|method|generic)\*?$|^lambda$/;
const MACRO_ARGUMENTS = 3;

/** The fixed start and end of the name that `(intern FORM)` makes. */
function namePattern(form: Form | undefined): NamePattern | undefined {
  const head = headOf(form);
  const [, first, ...rest] = form?.items ?? [];
  const literal = (part: Form | undefined): string => (part?.type === "string" ? part.text : "");
  const parts = head === "format" ? literal(first).split(/%[sSd]/) : head === "concat" ? [literal(first), literal(rest.at(-1))] : [];
  const [prefix = "", suffix = ""] = [parts[0], parts.at(-1)];
  return parts.length > 1 && prefix + suffix !== "" ? { prefix, suffix } : undefined;
}

/** Collects what an Emacs Lisp file defines, without running it. */
export function readLispSource(text: string, file: string, facts: Facts, words: Words): void {
  const lineOf = lineCounter(text);
  let builder: string | undefined;

  /** Inside a function or a quote, a definition may never run, so its name only counts as used. */
  const visit = (form: Form, defines: boolean): void => {
    const { type, items } = form;
    if (type === "symbol") return words.code.add(form.text);
    if (items.length === 0) return;
    const first = items[0] as Form;
    let inner = defines && type === "list";
    if (type === "list" && first.type === "symbol") {
      const head = first.text;
      if (head === "intern" || head === "intern-soft") {
        const pattern = namePattern(items[1]);
        if (pattern) facts.patterns.push({ ...pattern, builder });
        else if (items[1]?.type === "string") words.code.add(items[1].text);
      } else if (defines) {
        const definer = DEFINERS.get(head);
        definer?.({ form, facts, origin: () => ({ file, line: lineOf(form.start) }) });
        if (head === "eval-after-load" && unquoted(items[2])) visit(unquoted(items[2]) as Form, true);
        if (definer || FUNCTION_BODIES.test(head)) inner = false;
        else if (head.includes("-") || head.startsWith("def")) recordCall(form);
        if (!inner) builder = nameOf(items[1]);
      }
    }
    for (const item of items) visit(item, inner);
    if (defines) builder = undefined;
  };

  const recordCall = ({ items, parent }: Form): void => {
    if (parent && !(items[0] as Form).text.includes("def")) return;
    const names = items.slice(0, MACRO_ARGUMENTS + 1).flatMap((item) => {
      const atom = item.items[0] ?? item;
      return (atom.type === "symbol" || atom.type === "string") && /^\S{1,80}$/.test(atom.text) ? atom.text : [];
    });
    if (names.length > 1) facts.macroCalls.push(names);
  };

  readForms(text, (form) => {
    if (!form.closed) {
      facts.error = { file, line: lineOf(form.start), message: "this form never closes, so what follows it may be misread" };
    }
    visit(form, true);
  });
}
