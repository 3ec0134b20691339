import { describe, expect, test } from "vitest";
import { DOUBTS } from "../../src/drift/doubts.js";
import { migrateText } from "../../src/index.js";
import { project } from "../helpers.js";

const { dir } = project({
  "kite.el": `;;; kite.el --- Kites
;; Package-Requires: ((emacs "26.1")
;;                    (kite-string "1.0"))
;; kite-sketched is only an idea.
(defun kite-launch (height) (interactive) height)
(defun kite-land () (intern (format "kite-%s-tail" 'x)))
(defvar kite-height 'red)
(defun kite-rise ())
(defmacro kite-with (name) name)
(define-obsolete-function-alias 'kite-lift #'kite-rise "2")
(define-obsolete-function-alias 'kite-drop #'kite-land "2")
(provide 'kite)
`,
});
const fence = (code, tag = "elisp") => `\`\`\`${tag}\n${code}\n\`\`\`\n`;
const found = async (text, path = "a.md") =>
  (await migrateText(text, { path, recipes: ["drift"], sources: ["kite.el"], cwd: dir })).findings.map(
    ({ severity, symbol }) => `${severity} ${symbol}`,
  );

/** For each doubt: a text in which it holds, and the nearest one in which it does not. */
const CASES = {
  "another thing": [fence("(cl-flet ((kite-soar ())) (kite-soar))"), fence("(progn (kite-soar))")],
  "another package's": [fence("(kite-string-wind)"), fence("(kite-strong-wind)")],
  "an add-on's": [`See kite-owl.\n\n${fence("(kite-owl-hoot)")}`, `See the owl.\n\n${fence("(kite-owl-hoot)")}`],
  "in a sketch of the code": [fence("(defun kite--tick () (kite-soar))"), fence("(defun my-tick () (kite-soar))")],
  "another dialect": [fence("(kite-soar sky:*wind*)", ""), fence("(kite-soar wind)", "")],
  "defined by an example": [fence("(defhydra kite-soar ())\n(kite-soar/body)"), fence("(kite-soar/body)")],
  "several names in one": ["Use the command `kite-rise/land`.\n", "Use the command `kite-rise/soar`.\n"],
  "made up": ["Suppose the command `kite-soar`.\n", "Suppose it rains. Use the command `kite-soar`.\n"],
  "a plan": ["# Roadmap\n\nThe command `kite-soar`.\n", "# Roads\n\nThe command `kite-soar`.\n"],
  "called a package": ["The `kite-lunch` package.\n", "The `kite-lunch` way.\n"],
  "said to be old": [
    "The command `kite-soar` was removed.\n",
    "Obsolete knots snap. The command `kite-soar` mends them.\n",
  ],
  "said to be elsewhere": [
    "The command `kite-soar` is on MELPA.\n",
    "It is on MELPA. The command `kite-soar` is here.\n",
  ],
  "built at run time": [fence("(kite-red-tail)"), fence("(kite-blue-nose)")],
  "given to a macro": [fence("(kite-with kite-soar)"), fence("(kite-launch kite-soar)")],
  "in working notes": [fence("(kite-soar)"), fence("(kite-soar)"), "dev/a.md"],
  "about the tests": [`# Writing tests\n\n${fence("(kite-soar)")}`, `# Writing kites\n\n${fence("(kite-soar)")}`],
  "in the code's comments": [fence("(kite-sketched)"), fence("(kite-painted)")],
};

test.each(Object.entries(DOUBTS))("the doubt %s", async (name, { leaves }) => {
  const [doubted, plain, path] = CASES[name];
  expect((await found(doubted, path)).join()).toMatch(leaves === "note" ? /^(note \S+)?$/ : /^$/);
  expect((await found(plain)).join()).toMatch(/^error \S+$/);
});

describe("a word of the past is about one name", () => {
  test.each([
    ["`kite-lift` is obsolete; call `kite-drop` afterwards.", ["error kite-drop"]],
    ["`kite-lift` and `kite-drop` are deprecated.", []],
    ["The old name `kite-lift` still works, and so does `kite-drop`.", ["error kite-drop"]],
    ["At first there was the `kite-lift` macro. Call `kite-drop`.", ["error kite-drop"]],
    ["We had `kite-lift`, which later became `kite-drop`.", ["error kite-drop"]],
    ["Call `kite-drop`, or what was formerly called `kite-lift`.", ["error kite-drop"]],
    ["Call `kite-lift`. It is now obsolete.", []],
    ["- `kite-lift` → `kite-rise`\n- `kite-land` → `kite-drop`", ["error kite-drop"]],
    ["Call `kite-lift` when the wind is no longer calm.", ["error kite-lift"]],
    ["Before version 2, one called `kite-lift` and then `kite-drop`.", []],
  ])("%s", async (text, findings) => expect(await found(`${text}\n`)).toEqual(findings));
});

describe("names that only their place marks", () => {
  test.each([
    "Type M-x kite-soar RET.\n",
    "Type <kbd>M-x kite-soar</kbd>.\n",
    fence(";; Local Variables:\n;; kite-soar: 1\n;; End:"),
    fence("# -*- mode: sh; kite-soar: 1 -*-", "sh"),
    fence("((text-mode (kite-soar . 1)))"),
    fence("(use-package kite :custom (kite-soar 1))"),
  ])("%j", async (text) => expect(await found(text)).toEqual(["error kite-soar"]));
});

test("an add-on that the manual loads has names of its own", async () =>
  expect(await found(fence("(require 'kite-owl)\n(setq kite-owl-mode t kite-hawk-mode t)"))).toEqual([
    "error kite-hawk-mode",
  ]));

test("a manual that gives no function its arguments is not told so for each", async () => {
  const entries = ["kite-land", "kite-rise", "other-a", "other-b"]
    .map((name) => `# A\n## Function: ${name}\n`)
    .join("");
  expect(await found(`${entries}# B\n## Function: kite-launch\n\nTo HEIGHT.\n`)).toEqual([]);
  expect(await found("## Function: kite-launch\n\nTo HEIGHT.\n")).toEqual(["error kite-launch"]);
});

test.each([
  fence("(if (fboundp 'kite-rise) (kite-rise) (kite-lift))"),
  fence("(defalias 'kite-lift #'ignore)"),
  "| up | `kite-lift` |\n|---|---|\n| also | `kite-rise` |\n",
])("a swap does not make two names one: %j", async (text) =>
  expect((await migrateText(text, { path: "a.md", recipes: ["drift"], sources: ["kite.el"], cwd: dir })).text).toBe(
    text,
  ),
);

test.each([
  ["The command `kite-soar`.\n", "docs/image_plan.md"],
  ["The command `kite-soar`.\n", "kite-issues.md"],
  ["- [ ] Add the command `kite-soar`.\n", "README.md"],
  ["* FIXED 12\nCLOSED: [2017-01-01]\nThe command ~kite-soar~.\n", "README.org"],
  ["The command `kite-soar`.\n", "RELEASENOTE.md"],
  ["# Differences between 1.9 and 1.8\n\nThe command `kite-soar`.\n", "README.md"],
  ["A symbol `wind` in `kite-height` stands for the function `kite-height-wind`.\n", "README.md"],
  [fence("(kite-rise kite-land kite-launch)"), "README.md"],
  [fence("(kite-launch <a great height>)"), "README.md"],
  ["- Function: kite-launch =height= ::\n- Function: kite-rise =&optional= ::\n", "README.org"],
])("no error for %j in %s", async (text, path) => expect((await found(text, path)).join()).not.toContain("error"));

test("a name that another page's example defines, and the hook of a mode that a macro defines, are not drift", () => {
  const tree = project({
    "kite.el": "(defun kite-a ())(defun kite-b ())\n(defmacro kite-c () '(define-derived-mode kite-edit-mode nil nil))",
    "README.md": fence(
      "(kite-setup)\n(add-hook 'kite-edit-mode-hook #'kite-a)\n(add-hook 'kite-view-mode-hook #'kite-a)",
    ),
    "keys.md": fence("(defun kite-setup ())"),
  });
  expect(tree.findings("--source kite.el").map(({ symbol }) => symbol)).toEqual(["kite-view-mode-hook"]);
});

test("another package's defining macro may build names, and a library about tests is no test", () => {
  const tree = project({
    "kite.el": "(defun kite-a ())(defun kite-b ())(defun kite-c ())\n(when t (defhydra kite-menu ()))",
    "kite-test.el": '(defcustom kite-test-folder "")',
    "kite-tests.el": "(defvar kite-fixture 1)\n(ert-deftest kite-flies ())",
    "README.md": fence("(kite-menu/body)\n(setq kite-test-folder 1 kite-fixture 2)"),
  });
  expect(tree.findings("--auto").map(({ symbol }) => symbol)).toEqual(["kite-fixture"]);
});

test("a manual that leaves the prefix off its entries, as a rule, is taken at its word", () => {
  const names = ["line-a", "line-b", "line-c", "line-d", "kite-tail"];
  const entries = (list) => list.map((name) => `@node ${name}\n@defopt ${name}\n@end defopt\n`).join("");
  const tree = project({
    "kite.el": `${names.map((name) => `(defcustom kite-${name} 1 "")`).join("")}(defun kite-up ())(provide 'kite)`,
    "habit.texi": `\\input texinfo\n@code{kite-up}\n${entries([...names, "kite-gone"])}`,
    "slip.texi": `\\input texinfo\n@code{kite-up}\n${entries(["kite-tail"])}`,
  });
  const errors = tree.findings("--source kite.el --rule missing").map(({ file, symbol }) => `${file} ${symbol}`);
  expect(errors).toEqual(["habit.texi kite-gone", "slip.texi kite-tail"]);
});

test.each([
  ["#+begin_src sh", 0],
  ["#+begin_src sh :noweb no", 0],
  ["#+begin_src sh :noweb yes\n#+end_src\n#+begin_src sh", 0],
  ["#+begin_src sh :noweb no-export", 1],
  ["#+header: :noweb yes\n#+begin_src sh", 1],
  ["#+property: header-args:sh :noweb tangle\n\n#+begin_src sh", 1],
])("<<name>> is a reference only where noweb is on: %j", async (opening, count) => {
  const text = `${opening}\necho "<<tail>>"\n#+end_src\n`;
  expect((await migrateText(text, { path: "a.org", steps: ["reference"] })).findings).toHaveLength(count);
});
