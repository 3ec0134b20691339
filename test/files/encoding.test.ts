import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { project, run } from "../helpers.js";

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
    ["ISO-2022-JP, with bytes that are braces", encoded("ascii", "", "\x1b$BK\\%^%!I=@}${\x1b(B")],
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

  test("what looks like a parenthesis or a name in ISO-2022-JP is none", () => {
    const { findings } = project({
      "a.texi": "@defun pkg-f y z\n\x1b$B$}pkg-h$\x1b(B\n@end defun\n",
      "pkg.el": `${";;\n".repeat(9000)}(defvar pkg-v '(\x1b$B$($"\x1b(B))\n(defun pkg-f (x) x)\n`,
    });
    expect(findings("--source pkg.el").map(({ rule }) => rule)).toEqual(["signature"]);
    expect(findings("--rename pkg-h=pkg-i").map(({ rule }) => rule)).toEqual(["recipe"]);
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
