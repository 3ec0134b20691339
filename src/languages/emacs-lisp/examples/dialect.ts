// Tells an example in Common Lisp, Scheme or Clojure from one in Emacs Lisp, by what only the others can read.
import { memoize, words } from "../../../util/collections.js";
import { headOf } from "../syntax/forms.js";
import type { Example } from "./examples.js";

const EMACS_TAGS = words("elisp emacs-lisp emacs el");
const FOREIGN_HEADS = words(`in-package defpackage defparameter define-condition defsystem handler-case handler-bind
  with-open-file declaim eval-when define define-syntax define-module use-modules set! defn defn- def ns defprotocol`);
/** `pkg:*name*`, `pkg::name`, `#p"path"`, `#+feature`, `#\a` and `#t`. */
const FOREIGN_SYNTAX =
  /(?:^|[\s('])(?:[\w-]+::?[*+]|(?:asdf|ql|sb-\w+|swank|slynk|uiop|cl-user|clojure\.\w+)[:/]|#[pP]"|#[+-][\w(]|#\\|#[tf][\s)])/i;

export function isTaggedForEmacs({ code }: Example): boolean {
  return EMACS_TAGS.has(code.language ?? "");
}

export const isOtherLisp = memoize((example: Example): boolean => {
  if (isTaggedForEmacs(example)) return false;
  const withoutStrings = example.shown.text.replace(/(?<![pP])"(?:\\.|[^"\\])*"|;.*/g, "");
  return FOREIGN_SYNTAX.test(withoutStrings) || example.roots.some((root) => FOREIGN_HEADS.has(headOf(root)));
});
