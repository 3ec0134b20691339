import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, project, run } from "../helpers.js";

describe("hostile input, under a cap on memory and time", () => {
  const capped = (files, prepare = undefined) => {
    const tree = project({ ...files, "ok.texi": "\\input texinfo\na-b\n" });
    prepare?.(tree);
    const result = run("node", ["--max-old-space-size=256", BIN, "diff", "--rename", "a-b=c-d"], {
      cwd: tree.dir,
      timeout: 60_000,
    });
    expect(result.stdout).toContain("+c-d");
    return result;
  };
  const deep = (opener) => opener.repeat(100_000);

  test.each([
    ["a.texi", `\n${deep("@b{")}a-b`],
    ["a.texi", `${deep("@quotation\n")}a-b`],
    ["a.texi", `@lisp\n${deep("(")}a-b\n@end lisp\n`],
    ["a.org", `#+begin_src elisp\n${deep("(")}a-b\n#+end_src\n`],
    ["a.md", `${deep("> ")}a-b`],
    ["a.md", `${deep("[")}a-b`],
  ])("nesting in %s (%#)", (name, text) => {
    expect(capped({ [name]: text })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a\.\w+:\d+: error: .*nested deeper than the limit of 500/),
    });
  });

  test("a file past the size limit", () => {
    const result = capped({ "a.texi": "" }, ({ path }) => truncateSync(path("a.texi"), 2 ** 32));
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.texi: error: larger than the limit of 64 MiB"),
    });
  });

  test("a named pipe", () => {
    expect(capped({}, ({ path }) => run("mkfifo", [path("a.texi")])).stderr).toContain(
      "a.texi: error: is not a regular file",
    );
  });

  test("an include cycle and a recursive macro", () => {
    const { status, stderr } = capped({
      "a.texi": "@include b.texi\n",
      "b.texi":
        "@include a.texi\n@macro m\n@n\n@end macro\n@macro n\n@m\n@end macro\n@alias x=y\n@alias y=x\n@x{a-b}\n",
    });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/makes a cycle[\s\S]*the macro @m calls itself/)]);
  });
});
