import { describe, test } from "vitest";
import { expectRow } from "../helpers.js";

/** One manual in each format. The parts that a step may change are arguments. */
const MANUALS = {
  "a.texi": (p) =>
    `@node Using ${p.fn}\n\nThe class @code{${p.cls}} is ${p.word}.  See @ref{Using ${p.fn}}.\n\n@lisp\n${p.code}\n@end lisp\n\n` +
    `@node Reference\n\n${p.old ? "@defun shape-old\nGone soon.\n@end defun\n\n" : ""}@defun ${p.fn} ${p.arg} scale\nMeasures @var{${p.arg}}.\n@end defun\n`,
  "a.org": (p) =>
    `* Using ${p.fn}\n\nThe class ~${p.cls}~ is ${p.word}.  See [[*Using ${p.fn}]].\n\n#+begin_src emacs-lisp\n${p.code}\n#+end_src\n\n` +
    `* Reference\n\n${p.old ? "- Function: shape-old ::\n\n  Gone soon.\n\n" : ""}- Function: ${p.fn} ${p.arg} scale ::\n\n  Measures ${p.arg.toUpperCase()}.\n`,
  "a.md": (p) =>
    `# Using ${p.fn}\n\nThe class \`${p.cls}\` is ${p.word}.  See [here](#using-${p.fn}).\n\n\`\`\`elisp\n${p.code}\n\`\`\`\n\n` +
    `# Reference\n\n${p.old ? "## `(shape-old)`\n\nGone soon.\n\n" : ""}## \`(${p.fn} ${p.arg} scale)\`\n\nMeasures \`${p.arg}\`.\n`,
};
const CODE = `(defclass box () ((size :initarg :width)))
(defmethod shape-area ((b box)
                       scale)
  (oref b :width))
(box-child-p (constructor box "x"))`;
const BEFORE = { fn: "shape-area", cls: "box", word: "small", arg: "obj", old: true, code: CODE };

describe.each(Object.entries(MANUALS))("%s", (path, manual) => {
  test.each([
    [
      { rename: { from: "shape-area", to: "shape-extent" } },
      { fn: "shape-extent", code: CODE.replace("area", "extent").replace(" scale", "   scale") },
    ],
    [{ "rename-class": { from: "box", to: "bin" } }, { cls: "bin", code: CODE.replace(/box(?! ")/g, "bin") }],
    [{ "drop-definition": { name: "shape-old" } }, { old: false }],
    [{ "rewrite-signature": { name: "shape-area", from: "obj scale", to: "shape scale" } }, { arg: "shape" }],
    [
      { "rewrite-form": { from: "(oref $o :width)", to: "(width $o)" } },
      { code: CODE.replace("(oref b :width)", "(width b)") },
    ],
    [{ "replace-text": { from: "is small", to: "is large" } }, { word: "large" }],
    [
      "class-predicates",
      { code: CODE.replace('(box-child-p (constructor box "x"))', '(cl-typep (constructor box "x") \'box)') },
    ],
    ["initargs-to-slots", { code: CODE.replace("b :width", "b size") }],
    ["convert-methods", { code: CODE.replace("(defmethod", "(cl-defmethod").replace(" scale", "    scale") }],
  ])("%j", (step, changes) => expectRow({ path, steps: [step] }, manual(BEFORE), manual({ ...BEFORE, ...changes })));

  test("constructor-method, quote-symbols and strip-name-argument", () =>
    expectRow(
      { path, steps: ["constructor-method", "quote-symbols", "strip-name-argument"] },
      manual(BEFORE),
      manual({ ...BEFORE, code: CODE.replace('constructor box "x"', "make-instance 'box") }),
    ));
});
