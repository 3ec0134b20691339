import { describe, test } from "vitest";
import { example, expectRow } from "../helpers.js";

const rename = (from, to, more = {}) => ({ steps: [{ rename: { from, to, ...more } }] });

describe("layout", () => {
  test.each([
    [
      "arguments stay aligned",
      "(a-b one\n     (two\n      2)\n     ;; why\n     three)",
      "(a-bcde one\n        (two\n         2)\n        ;; why\n        three)",
    ],
    ["a body keeps its indentation", "(a-b one\n  two)", "(a-bcde one\n  two)"],
    ["a later list on the line moves whole", "(if a-b (when x\n          y))", "(if a-bcde (when x\n             y))"],
    ["a string's lines stay", '(a-b "one\n     two")', '(a-bcde "one\n     two")'],
    ["tabs stay tabs", "   (a-b one\n\ttwo)", "   (a-bcde one\n\t   two)"],
    ["markup does not count", "(a-b @var{x} one\n       two)", "(a-bcde @var{x} one\n          two)"],
  ])("%s", (_, before, after) => expectRow(rename("a-b", "a-bcde"), example(before), example(after)));

  test("menu columns stay", () =>
    expectRow(
      rename("a-b", "a-bcde"),
      "@menu\n* a-b::       First.\n* Other::     Second.\n@end menu\n@node a-b\n@node Other, , a-b\n",
      "@menu\n* a-bcde::    First.\n* Other::     Second.\n@end menu\n@node a-bcde\n@node Other, , a-bcde\n",
    ));

  test("--fill refills only what an edit pushed past the column", () =>
    expectRow(
      { ...rename("a-b", "a-much-longer-b"), fill: 30 },
      "Short line.\nThis calls a-b at the end.\nThen it stops.\n\nThis paragraph was already far too long for it.\n\nAn a-b fits.\nSo it stays.\n",
      "Short line.\nThis calls a-much-longer-b at\nthe end.  Then it stops.\n\nThis paragraph was already far too long for it.\n\nAn a-much-longer-b fits.\nSo it stays.\n",
    ));

  test("--fill keeps a list item's margin, and starts no new block", () =>
    expectRow(
      { ...rename("a-b", "a-much-longer-b"), fill: 26, path: "a.md" },
      "> - Call `a-b` now - then\n>   stop here.\n",
      "> - Call `a-much-longer-b`\n>   now - then stop here.\n",
    ));
});
