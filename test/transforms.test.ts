import { describe, test } from "vitest";
import { example, expectRow } from "./helpers.js";

const step = (name, options) => ({ steps: [{ [name]: options }] });

describe("rename-class", () => {
  const options = step("rename-class", { from: "box", to: "crate" });
  const defined = (name, rest) => example(`(defclass ${name} () ())\n${rest}`);
  test("does nothing where the class is not defined", () =>
    expectRow(options, example("(box 1)"), null, /matched nothing/));
  test.each([
    ["namesakes", "(let ((box 1)) (oref box box) (slot-value box 'box))\n(defclass a () ((box :initarg :box)))", null],
    [
      "calls and quotes",
      "(box) (make-instance 'box) (box-p (box-list-p x))",
      "(crate) (make-instance 'crate) (crate-p (crate-list-p x))",
    ],
    [
      "parents and types",
      "(defclass a (box) ((b :type (or null box))))",
      "(defclass a (crate) ((b :type (or null crate))))",
    ],
    [
      "specializers",
      "(cl-defmethod f ((box box) (c (subclass box))) box)",
      "(cl-defmethod f ((box crate) (c (subclass crate))) box)",
    ],
    ["strings", '(f "a box")', null, /this string may mean/],
  ])("%s", (_, before, after, note) =>
    expectRow(options, defined("box", before), defined("crate", after ?? before), note),
  );
  test("markup, but not a parameter", () =>
    expectRow(
      options,
      `${defined("box", "")}@tindex box\n@code{box} @var{box}-p\n@defun box size\n@end defun\n@defun f box\n@var{box}\n@end defun\nA box.\n`,
      `${defined("crate", "")}@tindex crate\n@code{crate} @var{crate}-p\n@defun crate size\n@end defun\n@defun f box\n@var{box}\n@end defun\nA box.\n`,
      /this prose may mean/,
    ));
  test("a name that is taken", () =>
    expectRow(options, defined("box", "(defclass crate () ())"), null, /already exists/));
});

describe("drop-definition", () => {
  const drop = (name = "old-f") => step("drop-definition", { name });
  const block = "@defun old-f x\nText.\n@end defun\n";
  test.each([
    ["takes one blank line", `A.\n\n${block}\nB.\n`, "A.\n\nB.\n"],
    ["leaves a blank line that is alone", `A.\n${block}\nB.\n`, "A.\n\nB.\n"],
    ["takes its labels", `A.\n\n@cindex topic\n@findex old-f\n@anchor{Here}\n${block}\nB.\n`, "A.\n\nB.\n"],
    ["leaves another symbol's entry", `A.\n\n@findex other-f\n${block}B.\n`, "A.\n\n@findex other-f\nB.\n"],
    [
      "leaves a section's topic",
      `@section S\n@cindex topic\n@findex old-f\n${block}B.\n`,
      "@section S\n@cindex topic\nB.\n",
    ],
    [
      "removes an x-line",
      "@defun f\n@defunx old-f\n@findex old-f\nText.\n@end defun\n",
      "@defun f\nText.\n@end defun\n",
    ],
    [
      "promotes an x-line",
      "@deffn Command old-f a @\n  b\n@deffnx Command f\nText.\n@end deffn\n",
      "@deffn Command f\nText.\n@end deffn\n",
    ],
    [
      "reads a class and a braced category",
      "@defmethod c old-f\n@end defmethod\n@deffn {Some Kind} old-f\n  @end deffn\nB.\n",
      "B.\n",
    ],
    ["notes what is left", `${block}\nSee @code{old-f}.\n`, "See @code{old-f}.\n", /still mentioned/],
    [
      "is withheld by a reference",
      "@defun old-f\n@anchor{Here}\n@end defun\n@xref{Here}.\n",
      null,
      /would lead nowhere/,
    ],
    ["is withheld by a missing end", "@defun old-f\nText.\n@node Next\n", null, /its end is missing/],
    [
      "is withheld by an inner definition",
      "@defun old-f\n@defvar v\n@end defvar\n@end defun\n",
      null,
      /holds the definition of v/,
    ],
    [
      "is withheld by a conditional that it cuts",
      "@iftex\n@defun old-f\n@end iftex\n@end defun\n",
      null,
      /syntax error/,
    ],
    ["ignores an example of the syntax", example("@@defun other\n@@end defun"), null],
  ])("%s", (_, before, after, note) => expectRow(drop(), before, after, note));
  test("takes a wildcard, to the end of the file", () =>
    expectRow(drop("old-*"), `A.\n\n${block}\n${block.replace("-f", "-g")}`, "A.\n"));
});

describe("rewrite-signature", () => {
  const definition = (args, body) => `@defun f${args && ` ${args}`}\n${body}\n@end defun\n@var{a}\n`;
  test.each([
    ["renames a parameter in its place", "a b", "c b", "@var{a} @var{A} @var{b} a", "@var{c} @var{C} @var{b} a"],
    ["does not rename reordered ones", "a b", "b a", "@var{a} @var{b}", null],
    ["notes a removed one", "a b", "b", "@var{a}", null, /a is no longer a parameter/],
    ["adds the first", "", "a", "x", null],
    ["removes the last", "a", "", "x", null],
    ["leaves an inner definition's own", "a", "c", "@defun g a\n@var{a}\n@end defun", null],
  ])("%s", (_, from, to, body, newBody, note) =>
    expectRow(
      step("rewrite-signature", { name: "f", to }),
      definition(from, body),
      definition(to, newBody ?? body),
      note,
    ),
  );
  test("notes arguments that it did not expect", () =>
    expectRow(
      step("rewrite-signature", { name: "f", from: "a", to: "b" }),
      definition("z", ""),
      null,
      /neither what the step expects/,
    ));
  test("keeps a comment, and joins a continued line", () =>
    expectRow(
      step("rewrite-signature", { name: "f", from: "a b", to: "a" }),
      "@defun f a @\n b @c why\n@end defun\n",
      "@defun f a @c why\n@end defun\n",
    ));
});

describe("replace-text", () => {
  test.each([
    ["across line breaks", { from: "one two", to: "three" }, "a one\n  two b\n", "a three b\n"],
    [
      "through a phrase",
      { from: "One", through: "end.", to: "Two." },
      "One\n\nto the end. More end.\n",
      "Two. More end.\n",
    ],
    [
      "not past a node",
      { from: "One", through: "end.", to: "Two." },
      "@node A\nOne\n@node B\nend.\n",
      null,
      /does not follow/,
    ],
    ["inserts once", { from: "two", to: "one two" }, "two\n", "one two\n"],
    [
      "not if a phrase is there",
      { from: "two", to: "one two", unless: "done it" },
      "two done\nit\n",
      null,
      /matched nothing/,
    ],
    ["not into a syntax error", { from: "b}", to: "b" }, "@code{b}\n", null, /syntax error/],
    [
      "with the references of a node",
      { from: "@node Old", to: "@node New" },
      "@node Old\n@ref{Old}\n",
      "@node New\n@ref{New}\n",
    ],
  ])("%s", (_, options, before, after, note) => expectRow(step("replace-text", options), before, after, note));
});

describe("rewrite-form", () => {
  const oref = { from: "(oref $o $s)", to: "(slot-value $o '$s)" };
  test.each([
    ["nested matches", oref, "(oref (oref a b) c)", "(slot-value (slot-value a 'b) 'c)"],
    [
      "markup and escapes",
      oref,
      '(oref @var{a} @code{b}) (oref "@{" c)',
      "(slot-value @var{a} '@code{b}) (slot-value \"@{\" 'c)",
    ],
    ["comments and alignment", oref, "(oref a ; why\n      b)", "(slot-value a ; why\n            'b)"],
    ["a group", oref, "@group\n(oref a\n@end group\n  b)", "@group\n(slot-value a\n@end group\n  'b)"],
    [
      "characters, strings and comments",
      oref,
      '(f ?\\( "(oref a b)" (oref a b)) ; (oref a b)',
      '(f ?\\( "(oref a b)" (slot-value a \'b)) ; (oref a b)',
    ],
    ["a binding", oref, "(cond (oref a b))\n(oref a b)", "(cond (oref a b))\n(slot-value a 'b)"],
    ["quoted data", oref, "'(oref a b)", null, /quoted data/],
    ["output", oref, "(f) @result{} (oref a b)", null, /quoted data or output/],
    ["an ellipsis", oref, "(oref a @dots{})", null, /ellipsis/],
    ["wrapping", { from: "(oset $o $s $v)", to: "(setf (oref $o $s) $v)" }, "(oset a b 1)", "(setf (oref a b) 1)"],
    ["unwrapping", { from: "(progn $x)", to: "$x" }, "(f (progn (progn a)))", "(f a)"],
    ["reordering", { from: "(f $a $b)", to: "(g $b $a)" }, "(f (one 1) two)", "(g two (one 1))"],
    ["any number", { from: "(f $a $$$r)", to: "(g $$$r $a)" }, "(f 1) (f 1 2 3)", "(g 1) (g 2 3 1)"],
    [
      "one capture twice",
      { from: "(setq $v (cons $x $v))", to: "(push $x $v)" },
      "(setq a (cons 1 a)) (setq a (cons 1 b))",
      "(push 1 a) (setq a (cons 1 b))",
    ],
    ["a result that holds a match", { from: "(f $x)", to: "(g (f $x))" }, "(f (f 1))", "(g (f (g (f 1))))"],
    ["an added argument", { from: "(f $$$r)", to: "(f nil $$$r)" }, "(f 1)", "(f nil 1)"],
    ["escapes in the result", { from: "(f $x)", to: '(g "{@}" $x)' }, "(f 1)", '(g "@{@@@}" 1)'],
    ["a comment that would be lost", { from: "(f $a $b)", to: "(g $a)" }, "(f 1 (h ; why\n))", null, /would be lost/],
  ])("%s", (_, options, before, after, note) =>
    expectRow(step("rewrite-form", options), example(before), example(after), note),
  );
  test("inline code", () =>
    expectRow(step("rewrite-form", oref), "@code{(oref a\nb)}\n", "@code{(slot-value a\n'b)}\n"));
});
