// A manual is compared only with the language of its project's code.
import { expect, test } from "vitest";
import { project } from "../helpers.js";

const HELPER = "(defun kite-indent () nil)\n";
const PACKAGE = `;; Package-Requires: ((emacs "27.1"))\n${HELPER}(provide 'kite)\n`;
const many = (extension) =>
  Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`src/part-${index}.${extension}`, ""]));
const sourcesOf = (files) =>
  /sources ([^;\n]*)/.exec(project({ "README.md": "", ...files }).cli("check --auto").stderr)[1];

test.each([
  ["a helper in a Scheme project", { "etc/indent.el": HELPER, "kite.scm": "" }, "kite.scm"],
  ["a mode that a C project ships", { "contrib/kite.el": PACKAGE, ...many("c") }, "src"],
  ["a package with a large module", { "kite.el": PACKAGE, ...many("rs") }, "kite.el"],
  ["Lisp alone, wherever it is", { "etc/indent.el": HELPER }, "etc"],
])("the sources of %s", (_, files, sources) => expect(sourcesOf(files)).toBe(sources));

test("a manual in Scheme is not held against Lisp that is named as a source", () => {
  const manual = `@deffn {Scheme Procedure} kite-indent width [#:tabs #t]
Indent.
@end deffn
@lisp
(define (go) 1)
@end lisp
@lisp
(kite-indent 8)
@end lisp
`;
  const rules = (text) =>
    project({ "kite.el": HELPER, "kite.texi": text })
      .findings("--recipe drift/all --source kite.el")
      .map(({ rule }) => rule);
  expect(rules(manual)).toEqual([]);
  expect(rules(manual.slice(manual.lastIndexOf("@lisp")))).toEqual(["bad-call"]);
});
