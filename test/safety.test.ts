import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, truncateSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { migrateTree } from "../src/index.js";
import { BIN, project, run } from "./helpers.js";

const RECIPE = 'steps:\n  - rename: { from: a-b, to: c-d }\n  - replace-text: { from: "One.", to: "Two\\nlines." }\n';
const BEFORE = "X @code{a-b} X\nOne. X\nend a-b";
const AFTER = "X @code{c-d} X\nTwo\nlines. X\nend c-d";
const encoded = (encoding, head, word) => (text) => iconv.encode(head + text.replaceAll("X", word), encoding);

describe("files as people save them", () => {
  test.each([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
    ["mixed line ends", (text) => text.replace(/\n(?=end)|(?<=Two)\n/g, "\r\n")],
    ["a byte-order mark", (text) => `\ufeff${text}\n`],
    ["Latin-1", encoded("latin1", "@documentencoding ISO-8859-1\n", "é")],
    ["Latin-2", encoded("latin2", "@c -*- coding: iso-latin-2-unix -*-\n", "ő")],
    ["KOI8-R", encoded("koi8-r", "@documentencoding koi8-r\n", "жук")],
    ["Shift_JIS, with second bytes that are braces", encoded("shift_jis", "@documentencoding Shift_JIS\n", "本マァ表")],
    ["EUC-JP", encoded("euc-jp", "@c -*- coding: euc-jp -*-\n", "日本")],
    ["undeclared legacy bytes", encoded("cp1252", "", "“é”")],
    ["bytes that are not the UTF-8 declared", encoded("latin1", "@documentencoding UTF-8\n", "ÿ")],
  ])("%s", (_, save) => {
    const name = "dé jà/My Manual.TEXI";
    const [patched, written, withPatch] = [1, 2, 3].map(() => project({ [name]: save(BEFORE), "r.yaml": RECIPE }));
    const patch = patched.cli("diff --recipe r.yaml").bytes;
    expect(patched.gitApply(patch)).toMatchObject({ status: 0 });
    expect(run("patch", ["-p1", "--binary"], { cwd: withPatch.dir, input: patch }).status).toBe(0);
    expect(written.cli("write --recipe r.yaml").status).toBe(0);
    for (const each of [patched, written, withPatch]) expect(each.bytes(name)).toEqual(Buffer.from(save(AFTER)));
  });

  test.each(["utf16le", "utf16be"])("%s is written, and left out of the diff with a note", (encoding) => {
    const save = encoded(encoding, "\ufeff", "é🙂");
    const { cli, bytes } = project({ "a.texi": save(BEFORE), "r.yaml": save(RECIPE.replaceAll("\n", "\r\n")) });
    expect(cli("diff --recipe r.yaml")).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(/note: left out of the diff.*UTF-16/),
    });
    cli("write --recipe r.yaml");
    expect(bytes("a.texi")).toEqual(save(AFTER));
  });

  test("new text takes the manual's encoding, or is refused by name", () => {
    const { cli, bytes } = project({
      "main.texi": "@documentencoding ISO-8859-1\n@include part.texi\n",
      "part.texi": "a-b x-y\n",
    });
    const { status, stderr } = cli("write --rename a-b=é-b --rename x-y=ж-y");
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining("part.texi:1: error: ж (U+0436) cannot be written in ISO-8859-1"),
    ]);
    expect(bytes("part.texi")).toEqual(Buffer.from("é-b x-y\n", "latin1"));
  });

  test("sources and baselines may be UTF-16 too", () => {
    const wide = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const { cli, put, read } = project({
      "a.texi": "@defun pkg-f\n@end defun\n",
      "pkg.el": wide("\n(defun pkg-f (x) x)\n"),
    });
    expect(cli("check --source pkg.el").stdout).toContain("(x) at pkg.el:2");
    cli("check --source pkg.el --baseline b.json --update-baseline");
    put("b.json", wide(read("b.json")));
    expect(cli("check --source pkg.el --baseline b.json").status).toBe(0);
  });
});

describe("write", () => {
  const three = { "a.md": "a-b\n", "b.md": "a-b\n", "c.md": "a-b\n" };
  /** Runs write with the nth call of a file-system function replaced. */
  const sabotaged = (method, nth, action) => {
    const tree = project({
      ...three,
      ".hook.cjs": `const fs = require("fs"), real = fs.${method}; let calls = 0;
fs.${method} = (...args) => { if (++calls === ${nth}) { ${action} } return real(...args); };
require("module").syncBuiltinESMExports();`,
    });
    const result = run("node", ["--require", tree.path(".hook.cjs"), BIN, "write", "--rename", "a-b=c-d"], {
      cwd: tree.dir,
    });
    return {
      ...result,
      contents: Object.keys(three).map(tree.read).join(""),
      litter: readdirSync(tree.dir).filter((name) => name.endsWith(".tmp")),
    };
  };

  test.each(["fsyncSync", "renameSync"])("leaves no file changed if %s fails for one", (method) => {
    expect(sabotaged(method, 3, 'throw new Error("ENOSPC: no space left on device, write");')).toMatchObject({
      status: 2,
      stderr: "texishift: c.md: cannot be written: no space left on device; no file was changed\n",
      contents: "a-b\na-b\na-b\n",
      litter: [],
    });
  });

  test("leaves each file wholly old or wholly new after a kill", () => {
    expect(sabotaged("renameSync", 2, 'process.kill(process.pid, "SIGKILL");')).toMatchObject({
      signal: "SIGKILL",
      contents: "c-d\na-b\na-b\n",
    });
  });

  test("finishes the replacement when it is interrupted", () => {
    expect(sabotaged("renameSync", 2, 'process.kill(process.pid, "SIGINT");')).toMatchObject({
      contents: "c-d\nc-d\nc-d\n",
      litter: [],
    });
  });

  test("refuses a file that changed since it was read", async () => {
    const { dir, put, read } = project(three);
    const result = await migrateTree(["."], { cwd: dir, steps: [{ rename: { from: "a-b", to: "c-d" } }] });
    put("c.md", "mine\n");
    expect(result.write).toThrow("c.md: cannot be written: it changed since it was read; no file was changed");
    expect(read("a.md") + read("c.md")).toBe("a-b\nmine\n");
  });

  test("keeps modes and links, and edits a file that is reached twice once", () => {
    const { cli, path, read } = project({ "doc/a.md": "a-b\n" });
    chmodSync(path("doc/a.md"), 0o751);
    symlinkSync("a.md", path("doc/link.md"));
    expect(cli("write --rename a-b=c-d doc doc/link.md ./doc/a.md").stderr).toContain("1 edit, 0 notes");
    expect([
      read("doc/a.md"),
      statSync(path("doc/a.md")).mode & 0o777,
      lstatSync(path("doc/link.md")).isSymbolicLink(),
    ]).toEqual(["c-d\n", 0o751, true]);
  });

  test("follows no link or include out of the given paths", () => {
    const { cli, path, read } = project({
      "doc/a.texi": "@include ../out/b.texi\n@include c.inc\n",
      "doc/c.inc": "a-b\n",
      "out/b.texi": "a-b\n",
      "out/c.md": "a-b\n",
    });
    symlinkSync("../out/c.md", path("doc/link.md"));
    symlinkSync("../out", path("doc/folder"));
    const { stderr } = cli("write --rename a-b=c-d doc");
    expect(read("out/b.texi") + read("out/c.md") + read("doc/c.inc")).toBe("a-b\na-b\nc-d\n");
    expect(stderr).toMatch(
      /doc\/folder:1:1: note: .*leads out[\s\S]*doc\/link.md:1:1: note: .*leads out[\s\S]*out\/b.texi:1 is outside the given paths/,
    );
  });
});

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
