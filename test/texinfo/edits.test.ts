import { describe, expect, test } from "vitest";
import { expectRenamed, expectRow, project } from "../helpers.js";

const macro = (head, body) => `@macro ${head}\n${body}\n@end macro\n`;

describe("a plain word", () => {
  test.each([
    ["in a macro's body", `${macro("m", "The area, @code{«area»} and @file{area}.")}@m{}\n`],
    ["in a flag's value", "@set v the area @code{«area»}\n@value{v}\n"],
    ["in a flag that names a definition", "@set v «area»\n@defun @value{v} x\n@end defun\n"],
    ["in a flag that is code and text", "@set v ‹area›\n@code{@value{v}} is the @value{v}.\n"],
    [
      "given to a macro that makes it code",
      `${macro("m{a, b}", "@findex \\a\\\n@code{\\a\\}: \\b\\")}@m{«area», the area}\n`,
    ],
    [
      "given to such a macro through another",
      `${macro("m{a}", "(@code{\\a\\})") + macro("n{a}", "@m{\\a\\}.")}@n{«area»}\n`,
    ],
    ["given to a macro without braces", `${macro("m{a}", "@findex \\a\\")}@m «area»\n`],
    ["that a macro puts in a longer name", `${macro("m{a}", "@code{shape-\\a\\}")}@m{area}\n`],
    ["that a macro makes code and a file's name", `${macro("m{a}", "@code{\\a\\} in @file{\\a\\.el}")}@m{‹area›}\n`],
    [
      "in an example that macros open and close",
      `${macro("on", "@lisp") + macro("off", "@end lisp")}@on\n(«area» x)\n@off\nThe area.\n`,
    ],
    ["in an index of one's own", "@defindex cn\n@defindex fl\n@syncodeindex fl fn\n@cnindex area\n@flindex «area»\n"],
    ["as the name of a macro and its parameter", `${macro("area{area}", "@emph{\\area\\}.")}@area{x}\n`],
  ])("%s", (_, picture) => expectRenamed("a.texi", "area", "size", picture));
});

describe("a hyphenated symbol", () => {
  test.each([
    ["follows its node in a macro's body", `${macro("m", "@xref{«a-b»}.")}@node «a-b»\n`],
    [
      "follows an anchor that a macro makes",
      `${macro("m{x}", "@anchor{fn-\\x\\}@code{\\x\\}")}@m{«a-b»} @ref{fn-«a-b»}\n`,
    ],
    [
      "follows as the argument of a reference's macro",
      `${macro("see{x}", "@ref{On \\x\\}.")}@node On «a-b»\n@see{«a-b»}\n`,
    ],
    ["stays in a macro's reference to another manual", `${macro("see{x}", "@ref{\\x\\,,,other}.")}@see{a-b}\n`],
    ["stays in a flag that names a file", "@set v ‹a-b›\n@file{@value{v}.el}\n"],
    ["stays as the name of a condition", "@ifset a-b\n«a-b»\n@end ifset\n"],
    ["follows a node whose markup differs", "@node @code{«a-b»}\n@ref{«a-b»}\n"],
  ])("%s", (_, picture) => expectRenamed("a.texi", "a-b", "c-d", picture));

  test.each([
    ["c:d", "@node ‹a-b›\n@code{«a-b»} @ref{a-b}\n"],
    ["c\\d", `${macro("m", "@code{‹a-b›}")}@code{«a-b»}\n`],
    ["c--d", "@findex «a-b»\n@code{«a-b»}\n"],
  ])("to %s is written only where it can stand", (to, picture) => expectRenamed("a.texi", "a-b", to, picture));
});

describe("a drop", () => {
  const drop = { steps: [{ "drop-definition": { name: "a-b" } }] };
  test.each([
    [macro("m", "x"), "@m{}"],
    ["@set v 1\n", "@value{v}"],
    ["@set v\n", "@ifset v\n@end ifset"],
    ["@alias f=code\n", "@f{x}"],
    ["@defindex fl\n", "@flindex x"],
  ])("keeps %j while it is used", async (declaration, use) => {
    const text = `@defun a-b\n${declaration}@end defun\n`;
    await expectRow(drop, `${text}${use}\n`, null, /which is used elsewhere/);
    await expectRow(drop, `${text}Rest.\n`, "Rest.\n");
  });

  test("keeps a definition that includes a file", () =>
    expectRow(drop, "@defun a-b\n@include more.texi\n@end defun\n", null, /it includes more.texi/));

  test("takes one of two lines that share their text", () =>
    expectRow(
      drop,
      "@defblock\n@defline Function a-b\n@defline Function c\nText.\n@end defblock\n",
      "@defblock\n@defline Function c\nText.\n@end defblock\n",
    ));

  test("reads a flag as it stands where a file is included", () => {
    const entry = "@defun @value{fn}\n@end defun\n";
    const { cli, read } = project({
      "main.texi": "\\input texinfo\n@set fn c-d\n@include one.texi\n@set fn a-b\n@include two.texi\n",
      "one.texi": entry,
      "two.texi": entry,
    });
    cli("write --drop a-b");
    expect([read("one.texi"), read("two.texi")]).toEqual([entry, ""]);
  });

  test("does not trust a flag that a conditional may have set", () =>
    expectRow(
      drop,
      "@set fn c\n@iftex\n@set fn a-b\n@end iftex\n@defun @value{fn}\n@end defun\n",
      null,
      /nothing was dropped/,
    ));
});

describe("found by the sweep", () => {
  test("a drop keeps the index entry of a name that is taught elsewhere too", () =>
    expectRow(
      { steps: [{ "drop-definition": { name: "a-b" } }] },
      "@vindex END\n@defun a-b\nStops at @code{END}.\n@end defun\nSet @code{END}.\n",
      "@vindex END\nSet @code{END}.\n",
    ));

  test("@var cannot show two hyphens", () => expectRenamed("a.texi", "a-b", "c--d", "@var{‹a-b›} @code{«a-b»}\n"));

  test("a backslash and a letter end a name only in a string", () =>
    expectRenamed("a.texi", "a-b", "c-d", '@code{\\na-b} @code{(f "x\\n«a-b»")}\n'));
});
