import { describe, expect, test } from "vitest";
import { expectRow, project } from "../helpers.js";

const rename = (from, to, more = {}) => ({ steps: [{ rename: { from, to, ...more } }] });

describe("nodes", () => {
  const tree = () =>
    project({
      "main.texi":
        "\\input texinfo\n@setfilename guide.info\n@node Top\n@menu\n* Use: Using a-b.\n@end menu\n@include part.texi\n@xref{Using\na-b}.\n",
      "part.texi": "@node Using a-b\n@anchor{a-b}\nText.\n",
      "other.texi": "\\input texinfo\n@node Top\n@xref{Using a-b,,,guide}. @xref{a-b,,,guide}. @xref{a-b,,,absent}.\n",
    });

  test("move with their references, across files and manuals", () => {
    const { cli, read } = tree();
    expect(cli("write --rename a-b=c-d").status).toBe(0);
    expect(read("part.texi")).toBe("@node Using c-d\n@anchor{c-d}\nText.\n");
    expect(read("main.texi")).toContain("* Use: Using c-d.\n@end menu\n@include part.texi\n@xref{Using\nc-d}.");
    expect(read("other.texi")).toContain("@xref{Using c-d,,,guide}. @xref{c-d,,,guide}. @xref{a-b,,,absent}.");
  });

  test("of a manual that another includes are still found under its own name", () => {
    const { cli, read } = project({
      "all.texi": "@setfilename all.info\n@iftex\n@include part.texi\n@end iftex\n",
      "part.texi": "@setfilename inner.info\n@node a-b\n",
      "other.texi": "@setfilename other.info\n@ref{a-b,,,inner}\n",
    });
    cli("write --rename a-b=c-d");
    expect(read("other.texi")).toContain("@ref{c-d,,,inner}");
  });

  test("stay if a reference is in a file that was not given", () => {
    const { cli, read } = tree();
    expect(cli("write --rename a-b=c-d part.texi").stderr).toMatch(
      /withheld, because main.texi:\d+ is outside the given paths/,
    );
    expect(read("part.texi")).toBe("@node Using a-b\n@anchor{c-d}\nText.\n");
  });

  test("take their references along out of a scope", () =>
    expectRow(
      rename("a-b", "c-d", { nodes: ["One"] }),
      "@node One\n@anchor{a-b}\n@node Two\na-b @ref{a-b}\n",
      "@node One\n@anchor{c-d}\n@node Two\na-b @ref{c-d}\n",
    ));

  test("are not renamed onto another", () =>
    expectRow(rename("a-b", "c-d"), "@node a-b\n@node c-d\n@ref{a-b}\n", null, /named c-d exists already/));

  test("move together when given twice under conditionals", () => {
    const text = (name) =>
      `@iftex\n@node ${name}\n@end iftex\n@ifnottex\n@node ${name}\n@end ifnottex\n@ref{${name}}\n`;
    return expectRow(rename("a-b", "c-d"), text("a-b"), text("c-d"));
  });
});
