import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, project, ROOT, run } from "../helpers.js";

const DOC = "@node Top\nCall @code{a-b}.\n";
const RENAME = "--rename a-b=c-d";

describe("commands", () => {
  test("diff prints a plain patch and writes nothing; write applies it; check follows", () => {
    const { cli, read } = project({ "doc/a.texi": DOC });
    const diff = cli(`diff ${RENAME}`, { env: { ...process.env, FORCE_COLOR: "1", CI: "true" } });
    expect(diff.stdout).toBe(
      "--- a/doc/a.texi\n+++ b/doc/a.texi\n@@ -1,2 +1,2 @@\n @node Top\n-Call @code{a-b}.\n+Call @code{c-d}.\n",
    );
    expect(diff.stderr).toContain("  rename a-b  1 edit\n1 edit, 0 notes; 1 file read, 1 would change\n");
    expect([diff.status, read("doc/a.texi")]).toEqual([0, DOC]);
    expect(cli(`check ${RENAME}`)).toMatchObject({
      status: 1,
      stdout: "doc/a.texi:2:12: error: rename a-b to c-d [rename]\n",
    });
    expect(cli(`write ${RENAME}`)).toMatchObject({ status: 0, stdout: "" });
    expect(cli(`check ${RENAME}`)).toMatchObject({ status: 0, stdout: "" });
  });

  test("findings of later steps point into the file on disk", () => {
    const { findings } = project({ "a.texi": "@defun x-y\n@end defun\n\né🙂 a-b\n" });
    expect(findings(`--drop x-y ${RENAME} --rename c-d=e-f`).map(({ line, column }) => [line, column])).toEqual([
      [1, 8],
      [4, 4],
      [4, 4],
    ]);
  });

  test("notes never fail check", () => {
    expect(project({ "a.texi": "@include gone.texi\n" }).cli("check")).toMatchObject({
      status: 0,
      stdout: "a.texi:1:1: note: the included file gone.texi was not found [include]\n",
    });
  });

  test("recipes, --help and --version", () => {
    const { cli } = project();
    expect(cli("recipes").stdout).toMatch(
      /^drift: .*\n {2}missing[\s\S]*eieio\/name-conflicts: [\s\S]*rename-class record/,
    );
    expect(cli("diff --help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
    expect(cli("--version").stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
  });

  test.each([
    ["", /Usage/],
    ["dif", /Did you mean diff/],
    ["diff --frob", /unknown option/],
    ["diff absent", /absent: no such file or folder/],
    ["diff *.org", /matches no Texinfo/],
    ["diff notes.txt", /not a Texinfo, Org or Markdown file/],
    ["diff --rename a-b", /expected OLD=NEW/],
    ["diff --recipe eieo", /did you mean eieio/],
    ["diff --fill x", /whole number/],
    ["check --recipe drift", /give --source/],
    ["check --source a.texi", /matches no Emacs Lisp/],
    ["check --skip-rule misssing", /did you mean missing/],
    ["check --rule missing", /no step of this run/],
    ["write --interactive", /needs a terminal/],
  ])("bad usage: %s", (args, message) => {
    const { status, stderr } = project({ "a.texi": DOC, "notes.txt": "" }).cli(args.split(" ").filter(Boolean));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test("- reads one document, and write prints it", () => {
    const { cli } = project();
    expect(cli(`write ${RENAME} -`, { input: DOC }).stdout).toBe(DOC.replace("a-b", "c-d"));
    expect(cli("write -", { input: DOC }).stdout).toBe(DOC);
    expect(cli(`check ${RENAME} --stdin-name x.md -`, { input: "`a-b`" }).stdout).toMatch(/^x.md:1:2: error/);
  });

  test("a closed pipe ends quietly", () => {
    const { dir } = project({ "a.texi": DOC + "a-b\n".repeat(20_000) });
    const { stdout, stderr } = run(
      "bash",
      ["-c", `node ${BIN} diff ${RENAME} 2>err | head -1; echo \${PIPESTATUS[0]}; grep -v ': error: rename' err >&2`],
      { cwd: dir },
    );
    expect(stdout).toBe("--- a/a.texi\n0\n");
    expect(stderr).toMatch(/^\n.*20001 edits\n.*would change\n$/);
  });
});
