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

describe("--fill changes nothing that a reader sees", () => {
  const filled = (path) => ({ path, fill: 24, steps: [{ rename: { from: "a-b", to: "a-much-longer-b" } }] });
  test.each([
    ["a.texi", "@macro on\n@display\n@end macro\n@on\nOne a-b and two\nthree\n@end display\n"],
    ["a.org", "#+begin_verse\nOne a-b and two\nthree\n#+end_verse\n"],
    ["a.org", "#+options: \\n:t\nOne a-b and two\nthree\n"],
    ["a.org", "- a-b and two\n  x :: y\n"],
    ["a.org", "*One a-b and two\nthree*\n"],
    ["a.md", "> [!NOTE]\n> One a-b and two\n"],
    ["a.md", "*One a-b and two  \nthree*\n"],
    ["a.md", "一 a-b 二 三 四 五 六\n七\n"],
  ])("%s %j", (path, text) => expectRow(filled(path), text, text.replace("a-b", "a-much-longer-b")));

  test.each([
    ["a.md", "One two a-b 1. x\\ y\n", "One two a-much-longer-b 1.\nx\\ y\n"],
    ["a.org", "- One a-b * ----- x\nRest.\n", "- One a-much-longer-b * -----\n  x\nRest.\n"],
  ])("%s %j", (path, before, after) => expectRow(filled(path), before, after));
});
