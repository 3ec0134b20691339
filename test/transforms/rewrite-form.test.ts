import { describe, test } from "vitest";
import { example, expectRow } from "../helpers.js";

const step = (name, options) => ({ steps: [{ [name]: options }] });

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
