import { describe, expect, test } from "vitest";
import { migrateText } from "../../src/index.js";
import { example, expectRenamed, expectRow, project } from "../helpers.js";

describe("a function whose name others share", () => {
  const documented = (code) => `@defun «area» x\n@end defun\n${example(code)}`;
  test.each([
    ["a local function", "(cl-flet ((area (x) («area» x))) (area (funcall #'area 1)))\n(cl-labels ((area () (area))))"],
    ["a loop's name", "(named-let area ((n 1)) (area n))"],
    ["a local variable", "(let ((area («area» x))) area)\n(lambda (area) («area» area))"],
    ["a threaded call", "(thread-last x «area» («area» 1))"],
    ["a free variable and a tag", "(list ‹area›)\n(eq kind '‹area›)\n(mapcar '«area» xs)"],
    ["a slot", "(oref box ‹area›)\n(cl-defstruct box ‹area›)"],
    ["what a loop or a pattern binds", "(cl-loop for area in xs collect («area» area))\n(pcase x (`(,area) area))"],
    ["a package to install", "npm install ‹area›"],
    ["a library", "(require '‹area›)\n(use-package ‹area›\n  :after (x ‹area›)\n  :commands «area»)"],
    ["a Scheme module", "(define-module (shapes ‹area›)\n  #:use-module ((other ‹area›)))"],
  ])("%s", (_, code) => expectRenamed("a.texi", "area", "size", documented(code)));
});

describe("where a name ends", () => {
  test.each([
    ["box_new", example("p = *«box_new»(&«box_new»); $«box_new» box_new.h my_box_new\nx.‹box_new›")],
    ["a-b", `${example("run --with=‹a-b›\n(list a-b= pkg:a-b a-b/c)")}`],
    ["read-only", "A ‹read-only› buffer has @code{«read-only»}.\n"],
    ["mode-line", "The ‹mode-line› format is not the «mode-line» face.\n"],
  ])("%s", (name, picture) =>
    expectRenamed("a.texi", name, name.includes("_") ? "bin_make" : name.replace(/\w$/, "z"), picture),
  );
});

describe("two names in one list", () => {
  test.each([
    ["a.texi", "@code{‹a-b›} is an alias for @code{c-d}.  Call @code{«a-b»}.\n"],
    ["a.texi", "@table @code\n@item ‹a-b›\nOne.\n\n@item c-d\nTwo.\n@end table\n"],
    ["a.md", "| f |\n|---|\n| `‹a-b›` |\n| `c-d` |\n"],
    ["a.org", "#+begin_src elisp\n(setq fs '(‹a-b› c-d))\n(«a-b» (c-d))\n#+end_src\n"],
  ])("%s %j", (path, picture) => expectRenamed(path, "a-b", "c-d", picture));
});

describe("a record of the past", () => {
  const old = "`(defmethod f ((x c)) 1)` and `kite-fly`";
  const { dir } = project({
    "kite.el": "(defun kite-soar ())\n(define-obsolete-function-alias 'kite-fly 'kite-soar \"2\")\n",
  });
  const migrate = (path, text) => migrateText(text, { path, cwd: dir, sources: ["kite.el"] });

  test.each([
    ["CHANGELOG.md", `${old}\n`],
    ["docs/upgrading-to-2.md", `${old}\n`],
    ["a.md", `---\ntitle: Release notes\n---\n${old}\n`],
    ["a.md", `## [1.2.0] - 2020-01-02\n\n### Added\n\n${old}\n`],
    ["a.md", `| Version | Change |\n|---|---|\n| 1.1 | ${old} |\n`],
    ["a.md", `<details><summary>Changelog</summary>\n\n${old}\n\n</details>\n`],
    ["a.md", `## March 2019\n\n${old}\n`],
    ["a.md", `**Version 1.2**\n\n- ${old}\n`],
    ["a.md", `- v1.2: ${old}\n- v1.1: first\n`],
  ])("is not rewritten in %s (%#)", async (path, text) =>
    expect(await migrate(path, text)).toMatchObject({ text, findings: [] }),
  );

  test.each([
    `## 1.2 Flying\n\n${old}\n`,
    `## Reading news\n\n${old}\n`,
    `## 1.0\n\n## Use\n\n${old}\n`,
    `Version 1.2 or later is needed:\n\n${old}\n`,
  ])("is not %j", async (text) =>
    expect((await migrate("a.md", text)).text).toContain("(cl-defmethod f ((x c)) 1)` and `kite-soar"),
  );

  test("may be an included file", () => {
    const { cli } = project({
      "main.texi": "\\input texinfo\n@chapter Release Notes\n@include part.texi\n",
      "part.texi": example("(defmethod f ((x c)) 1)"),
    });
    expect(cli("check")).toMatchObject({ status: 0, stdout: "" });
  });
});

test("a string before an initarg that the manual declares is noted", () =>
  expectRow(
    {},
    example('(size :initarg :size)\n(thing "x" :size 1)\n(search "x" :user 1)'),
    null,
    /^the name argument of thing[^\n]*$/,
  ));
