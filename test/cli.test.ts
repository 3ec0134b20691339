import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, project, ROOT, run } from "./helpers.js";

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

describe("the scan", () => {
  const found = (files, args = "") => [
    ...new Set(
      project(files)
        .findings(`${RENAME} ${args}`)
        .map(({ file, rule }) => `${file} ${rule}`),
    ),
  ];

  test("takes every extension, and skips ignored folders", () => {
    const names = [
      "A.TEXI",
      "b.texinfo",
      "c.txi",
      "d.org",
      "e.md",
      "node_modules/x/f.md",
      "out/g.md",
      "sub/h.md",
      "sub/keep.md",
    ];
    const files = {
      ...Object.fromEntries(names.map((name) => [name, "a-b\n"])),
      ".gitignore": "out/\n",
      "sub/.gitignore": "*.md\n!keep.md\n",
    };
    expect(found(files)).toEqual(
      ["A.TEXI", "b.texinfo", "c.txi", "d.org", "e.md", "sub/keep.md"].map((name) => `${name} rename`),
    );
    expect(found(files, "out sub/h.md *.txi")).toEqual(["c.txi rename", "out/g.md rename", "sub/h.md rename"]);
  });

  test("leaves generated manuals and changelogs, unless they are named", () => {
    const files = {
      "m.org": "#+texinfo_dir_title: M\na-b\n",
      "m.texi": "a-b\n",
      "CHANGELOG.md": "a-b\n",
      "news.texi": "a-b\n",
    };
    expect(found(files)).toEqual(["CHANGELOG.md scan", "m.org rename", "m.texi scan", "news.texi rename"]);
    expect(project(files).cli("check m.*").stdout).toBe(
      "m.texi:1:1: note: left alone: it is generated from m.org [scan]\n",
    );
    expect(found(files, ". m.texi CHANGELOG.md")).toEqual(
      ["CHANGELOG.md", "m.org", "m.texi", "news.texi"].map((name) => `${name} rename`),
    );
  });
});

describe("output formats", () => {
  const files = { "a b,c.texi": "@include x%\x1b[2J[y](z).texi\na-b\n", "bad.texi": Buffer.from([1, 0, 2, 3, 4]) };

  test("json", () => {
    const { status, stdout } = project(files).cli(`check ${RENAME} --format json`);
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toEqual({
      findings: [
        expect.objectContaining({ rule: "include", severity: "note", fixable: false }),
        {
          file: "a b,c.texi",
          line: 2,
          column: 1,
          rule: "rename",
          severity: "error",
          symbol: "a-b",
          message: "rename a-b to c-d",
          fixable: true,
        },
      ],
      errors: [{ file: "bad.texi", message: "is a binary file, not text" }],
    });
  });

  test("github", () => {
    expect(project(files).cli(`check ${RENAME} --format github`).stdout.split("\n")).toEqual([
      "::notice file=a b%2Cc.texi,line=1,col=1,title=include::the included file x%25\\x1b[2J[y](z).texi was not found",
      "::error file=a b%2Cc.texi,line=2,col=1,title=rename::rename a-b to c-d",
      "::error file=bad.texi::is a binary file, not text",
      "",
    ]);
  });

  test("sarif is valid 2.1.0", () => {
    const log = JSON.parse(project(files).cli(`check ${RENAME} --format sarif`).stdout);
    const require = createRequire(import.meta.url);
    const Ajv = require("ajv");
    const ajv = new Ajv({ schemaId: "id", logger: false }).addMetaSchema(
      require("ajv/lib/refs/json-schema-draft-04.json"),
    );
    const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...log, runs: [{}] })).toBe(false);
    expect(log.runs[0].results.map(({ level }) => level)).toEqual(["note", "error"]);
    expect(log.runs[0].results[0].message.text).toContain("\\[y\\](z)");
  });

  test("control characters do not reach the text format", () => {
    const { stdout, stderr } = project(files).cli("check");
    expect(stdout + stderr).not.toContain("\x1b");
    expect(stdout).toContain("\\x1b");
  });
});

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

describe("a baseline", () => {
  test("hides old findings wherever they move, and fails on new ones", () => {
    const { cli, put, read } = project({ "doc/a.texi": DOC });
    const check = (more = "") => cli(`check ${RENAME} --baseline base.json ${more}`.trim());
    expect(check()).toMatchObject({ status: 2, stderr: expect.stringContaining("--update-baseline") });
    expect(check("--update-baseline").status).toBe(0);
    put("doc/a.texi", `\n\nMore.\n${DOC}`);
    expect(check()).toMatchObject({ status: 0, stdout: "" });
    put("doc/a.texi", `${DOC}a-b\n`);
    expect(check()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^doc\/a.texi:3:1: error[^\n]*\n$/) });
    put("doc/a.texi", "c-d\n");
    expect(check().stderr).toContain("1 of its entries can go");
    put("base.json", read("base.json").replace('"version": 1', '"version": 2'));
    expect(check().stderr).toMatch(/base.json:2:3: .*needs a later texishift/);
  });

  test("keeps the entries of files that a run did not check", () => {
    const { cli } = project({ "a.texi": `\\input texinfo\n${DOC}`, "b.texi": `\\input texinfo\n${DOC}` });
    for (const path of [".", "a.texi"]) cli(`check ${RENAME} --baseline b.json --update-baseline ${path}`);
    expect(cli(`check ${RENAME} --baseline b.json`).status).toBe(0);
  });
});

describe("files in the first released formats", () => {
  test("still open", () => {
    const { status, stdout, stderr } = project({}, join(ROOT, "test/stored/v1")).cli("check");
    expect([status, stdout]).toEqual([1, "doc/guide.texi:6:8: error: rename shape-size to shape-area [rename]\n"]);
    expect(stderr).toContain("1 in the baseline");
  });
});
