// The index, held against what a running Emacs says after loading the same files.
import { expect, test } from "vitest";
import { arityOf } from "../../src/languages/emacs-lisp/syntax/arity.js";
import { loadApi } from "../../src/project/load.js";
import { describeWith, EMACS_LISP, project, run } from "../helpers.js";

const SOURCE = `;;; kite.el -*- lexical-binding: t -*-
(require 'cl-lib) (require 'eieio) (require 'compile) (require 'ibuf-ext) (require 'skeleton)
(defun k/launch (a &optional b) (interactive "p") (list a b))
(defmacro kite-with (a &rest body) (cons a body))
(defsubst kite-quick (a) a)
(define-inline kite-inline (a) (inline-quote ,a))
(cl-defun kite-keys (a &key b) (list a b))
(cl-defgeneric kite-draw (a b))
(cl-defmethod kite-paint :extra "log" :around ((a cons) b c) (list a b c))
(defalias 'kite-up #'kite-launch)
(defvar kite-wind 1) (defvar-local kite-local 1) (defconst kite-pi 3) (defvaralias 'kite-breeze 'kite-wind)
(defgroup kite nil "K." :group 'games)
(defcustom kite-size 1 "S." :type 'integer)
(defface kite-face '((t)) "F.")
(define-minor-mode kite-mode "M." :keymap (make-sparse-keymap))
(define-minor-mode kite-tail-mode "M." :variable kite-wind)
(define-globalized-minor-mode global-kite-mode kite-mode ignore :predicate t :group 'kite)
(define-derived-mode kite-list-mode text-mode "Kites")
(define-compilation-mode kite-log-mode "Log" "L.")
(define-prefix-command 'kite-prefix 'kite-prefix-map)
(define-skeleton kite-skeleton "S." nil "x")
(define-abbrev-table 'kite-abbrevs nil)
(easy-menu-define kite-menu nil "M." '("Kite"))
(define-alternatives kite-fly)
(define-advice kite-quick (:before (&rest _) log) nil)
(define-ibuffer-sorter kite "S." (:description "kite") t)
(cl-defstruct (kite-point (:constructor kite-point-new (x)) (:copier kite-point-twin)) x y)
(cl-defstruct (kite-spot (:include kite-point) (:conc-name kite-at-)) z)
(defclass kite-box () ((size :initarg :size :accessor kite-size-of :writer kite-set-size)))
`.concat(';; Local Variables:\n;; read-symbol-shorthands: (("k/" . "kite-"))\n;; End:\n');

/** What the file defined, with the least and most arguments of each plain function. */
function askEmacs(path, feature = undefined) {
  const lisp = `(let ((file ${feature ? `(progn (require '${feature}) (locate-library "${feature}"))` : `(progn (load "${path}" nil t) "${path}")`}))
    (dolist (entry (cdr (assoc file load-history)))
      (pcase entry
        ((pred symbolp) (when (boundp entry) (princ (format "variable %s\\n" entry))))
        (\`(defface . ,name) (princ (format "face %s\\n" name)))
        (\`(defun . ,name) (when (symbolp name) (princ (format "function %s %s\\n" name (if (commandp name) "command" "")))))))))`;
  const { stdout, stderr, status } = run("emacs", ["-Q", "--batch", "--eval", lisp.slice(0, -1)]);
  expect(status, stderr).toBe(0);
  // Compiler macros and other plumbing are no one's to document.
  const rows = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  return rows.filter(
    ([, name]) => !/--(?:cmacro|inliner|anon|eieio-childp)|^cl-struct-|-set-explicitly$|-major-mode$|[ (]/.test(name),
  );
}

const indexOf = async (path) => (await loadApi({ sources: [path], emacs: false, cwd: "/" }, async () => {})).indexes[0];
const unknownTo = (api, rows) =>
  rows.filter(
    ([kind, name]) =>
      api.definitions(name, kind).length === 0 && (api.defines(name) || api.uses(name) || !api.knows(name)),
  );

describeWith(["emacs"], "the index", () => {
  test("has all that the standard macros define", async () => {
    const path = project({ "kite.el": SOURCE }).path("kite.el");
    const [api, rows] = [await indexOf(path), askEmacs(path)];
    expect(rows.length).toBeGreaterThan(50);
    expect(unknownTo(api, rows)).toEqual([]);
    for (const [, name, command] of rows.filter(([kind]) => kind === "function")) {
      const [symbol] = api.callables(name);
      if (symbol?.command !== undefined) expect(symbol.command, name).toBe(command === "command");
    }
    expect(arityOf(api.callables("kite-paint")[0].args)).toMatchObject({ min: 3, max: 3 });
  });

  test.each(["dired", "progmodes/project", "progmodes/xref", "emacs-lisp/package", "whitespace", "progmodes/flymake"])(
    "has all that %s defines",
    async (library) => {
      const rows = askEmacs(undefined, library.split("/").at(-1));
      expect(rows.length).toBeGreaterThan(50);
      // A library's own macros may define a name, and then it is enough that no rule would call it missing.
      const api = await indexOf(`${EMACS_LISP}${library}.el*`);
      expect(unknownTo(api, rows).filter(([, name]) => !api.knows(name) || api.onlyUses(name))).toEqual([]);
    },
  );
});
