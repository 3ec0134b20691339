import { describe, expect, test } from "vitest";
import { project } from "../helpers.js";

const RENAME = "--rename a-b=c-d";

describe("suppression comments", () => {
  const lines = (name, text) =>
    project({ [name]: text })
      .findings(RENAME)
      .map(({ line, rule }) => `${line} ${rule}`);

  test.each([
    ["a.texi", (words) => `@c ${words}`],
    ["a.org", (words) => `# ${words}`],
    ["a.md", (words) => `<!-- ${words} -->`],
  ])("in %s", (name, comment) => {
    const text = [
      comment("texishift-disable-next-line rename -- on purpose"),
      "a-b",
      "a-b",
      comment("texishift-disable"),
      "a-b",
      comment("texishift-enable"),
      comment("texishift-disable-next-line"),
      "nothing",
      comment("texishift-disable-next-line missing"),
      "a-b",
    ].join("\n");
    expect(lines(name, text)).toEqual(["3 rename", "7 suppression", "10 rename"]);
    expect(lines(name, `a-b\n\n${comment("texishift-disable-file rename")}\n`)).toEqual([]);
  });

  test("keep an edit from being written", () => {
    const text = "a-b @c texishift-disable-line\n@c texishift-disable-next-line\n@example\n(a-b\n a-b)\n@end example\n";
    const { cli, read } = project({ "a.texi": `${text}a-b\n` });
    cli(`write ${RENAME}`);
    expect(read("a.texi")).toBe(`${text}c-d\n`);
  });

  test("that are misspelt get the nearest name", () => {
    const { stdout } = project({ "a.texi": "@c texishift-disable-nextline\n@c texishift-disable-file renme\n" }).cli(
      "check",
    );
    expect(stdout).toMatch(/did you mean texishift-disable-next-line[\s\S]*did you mean rename/);
  });
});
