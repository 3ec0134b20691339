import { describe, test } from "vitest";
import { expectRow } from "../helpers.js";

const step = (name, options) => ({ steps: [{ [name]: options }] });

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
