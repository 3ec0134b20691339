import { describe, expect, test } from "vitest";
import * as api from "../src/index.js";
import { defineTransform, migrateText, migrateTree, testTransform } from "../src/index.js";
import { project } from "./helpers.js";

describe("a bad recipe", () => {
  test.each([
    ["steps:\n  - rename: { from: a, too: b }\n", /r.yaml:2:24: rename has no key too; did you mean to\?/],
    ["steps:\n\n  - renme: { from: a, to: b }\n", /r.yaml:3:5: there is no step renme; did you mean rename\?/],
    ["stepz: []\n", /r.yaml:1:1: a recipe has no key stepz; did you mean steps\?/],
    ["steps:\n  - rename:\n      from: a\n", /r.yaml:2:5: rename needs the key to/],
    ["steps:\n  - rename:\n    from: a\n", /r.yaml:3:5: from stands beside rename/],
    ["steps:\n  - rename: { from: a, to: 2 }\n", /r.yaml:2:24: to of rename must be text/],
    ["steps:\n  - rename: { from: a\n", /r.yaml:\d+:\d+: not valid YAML/],
    ["", /r.yaml:1:1: a recipe must be a mapping/],
    ["version: 2\nsteps: []\n", /needs a later texishift/],
    ["steps:\n  - use: r.yaml\n", /r.yaml:2:5: recipes use each other in a cycle/],
    ["steps:\n  - script: absent.ts\n", /r.yaml:2:5: absent.ts: no such file/],
    ['steps:\n  - rewrite-form: { from: "(f $x", to: "(g)" }\n', /one complete Lisp form/],
    ['steps:\n  - rewrite-form: { from: "(f $x)", to: "(g $y)" }\n', /\$y, which from does not capture/],
    ['steps:\n  - rewrite-form: { from: "(f $x $y)", to: "(f $y $x)" }\n', /a second run would change them again/],
    [Buffer.from("steps:\n  - rename: { from: caf\xe9, to: b }\n", "latin1"), /r.yaml:2:21: .*save the file as UTF-8/],
  ])("%j", (recipe, message) => {
    const { status, stderr } = project({ "r.yaml": recipe, "a.texi": "" }).cli("diff --recipe r.yaml");
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

describe("scopes and settings", () => {
  const text = "@node One\na-b\n@node Two\na-b\n";
  const files = { "doc/a.texi": `@setfilename ../first.info\n${text}`, "doc/b.texi": `\\input texinfo\n${text}` };
  const places = (more, cwd = ".", args = "") => {
    const { cli, path } = project({ ...files, ...more });
    return JSON.parse(cli(`check --format json ${args}`.trim(), { cwd: path(cwd) }).stdout).findings.map(
      ({ file, line, severity }) => `${file}:${line}:${severity}`,
    );
  };
  const config = (scope) => ({ "texishift.yaml": `steps:\n  - rename: { from: a-b, to: c-d, ${scope} }\n` });

  test("manual, files and nodes", () => {
    expect(places(config("manual: first, nodes: [Two]"))).toEqual(["doc/a.texi:5:error"]);
    expect(places(config("manual: b, nodes: One"))).toEqual(["doc/b.texi:3:error"]);
    expect(places(config("files: [doc/b.*], nodes: One"), "doc")).toEqual(["b.texi:3:error"]);
  });

  test("use narrows a recipe, and finds it beside its own file", () => {
    const more = {
      "r/outer.yaml": "steps:\n  - use: inner.yaml\n    nodes: [One]\n",
      "r/inner.yaml": config("manual: b")["texishift.yaml"],
    };
    expect(places(more, ".", "--recipe r/outer.yaml")).toEqual(["doc/b.texi:3:error"]);
  });

  test("rules are chosen in the file or by flag", () => {
    const more = {
      "texishift.yaml": `${config("nodes: One")["texishift.yaml"]}exclude: [doc/a.texi]\nrules: { rename: note }\n`,
    };
    expect(places(more)).toEqual(["doc/b.texi:3:note"]);
    expect(places(more, ".", "--skip-rule rename")).toEqual([]);
  });
});

describe("a step that matched nothing", () => {
  const notes = async (step) =>
    (await migrateText("@node Usage\n@defun shape-area x\n@end defun\n", { steps: [step] })).findings
      .map(({ message }) => message)
      .join();

  test.each([
    [{ rename: { from: "shape-aera", to: "shape-size" } }, /did you mean shape-area\?/],
    [{ "drop-definition": { name: "shape-aera" } }, /did you mean shape-area\?/],
    [{ "rewrite-signature": { name: "shape-are", to: "y" } }, /did you mean shape-area\?/],
    [{ rename: { from: "shape-area", to: "x", nodes: ["Useage"] } }, /no node Useage; did you mean Usage\?/],
    [{ "replace-text": { from: "Not here", to: "Nor this" } }, /neither Not here nor/],
    [{ rename: { from: "shape-size", to: "shape-area" } }, /^$/],
    [{ "drop-definition": { name: "shape--area" } }, /^$/],
  ])("%j", async (step, message) => expect(await notes(step)).toMatch(message));
});

describe("the library", () => {
  const shout = defineTransform({
    name: "shout",
    run: (document, { name }) =>
      document.calls
        .filter((call) => call.name === name)
        .map(({ nameSpan }) => ({
          start: nameSpan.start,
          message: "louder",
          edits: [{ ...nameSpan, text: name.toUpperCase() }],
        })),
  });

  test("exports what it promises, and no more", () => {
    expect(Object.keys(api).sort()).toEqual(["defineTransform", "migrateText", "migrateTree", "testTransform"]);
  });

  test("migrateText keeps line ends and ignores a declared encoding", async () => {
    const { text } = await migrateText("@documentencoding ISO-8859-1\r\nя a-b\r\n", {
      steps: [{ rename: { from: "a-b", to: "c-d" } }],
    });
    expect(text).toBe("@documentencoding ISO-8859-1\r\nя c-d\r\n");
  });

  test("migrateTree writes only when asked", async () => {
    const { dir, read } = project({ "a.md": "`(f 1)`\n" });
    const result = await migrateTree(["."], { cwd: dir, steps: [{ script: shout, options: { name: "f" } }] });
    expect([result.files, read("a.md")]).toEqual([[{ path: "a.md", text: "`(F 1)`\n" }], "`(f 1)`\n"]);
    expect(Buffer.from(result.patch).toString()).toContain("+`(F 1)`");
    result.write();
    expect(read("a.md")).toBe("`(F 1)`\n");
  });

  test("testTransform passes a right result, and throws on a wrong, unstable or broken one", async () => {
    const sample = { before: "@code{(f)}", after: "@code{(F)}", options: { name: "f" } };
    const adding = (text) => ({
      name: "add",
      run: () => [{ start: 0, message: "m", edits: [{ start: 0, end: 0, text }] }],
    });
    expect((await testTransform(shout, sample)).findings).toHaveLength(1);
    await expect(testTransform(shout, { ...sample, after: "x" })).rejects.toThrow();
    await expect(testTransform(adding("x"), { before: "", after: "x" })).rejects.toThrow(/second run/);
    await expect(testTransform(adding("}"), { before: "", after: "" })).rejects.toThrow(/syntax error/);
  });

  test.each([
    [
      () => [
        { start: 0, message: "one", edits: [{ start: 0, end: 2, text: "" }] },
        { start: 1, message: "two", edits: [{ start: 1, end: 3, text: "" }] },
      ],
      /"one" \(line 1\) and "two" \(line 1\) overlap/,
    ],
    [() => [{ start: 0, message: "m", edits: [{ start: 0, end: 99, text: "" }] }], /0.edits.0.end/],
    [() => undefined, /must return a list/],
    [() => JSON.parse("{"), /^mine: /],
  ])("a faulty transform is an error, and changes nothing (%#)", async (run, message) => {
    expect(await migrateText("abc", { steps: [{ name: "mine", run }] })).toMatchObject({
      text: "abc",
      errors: [{ message: expect.stringMatching(message) }],
    });
  });

  test.each(["t.ts", "t.js"])("the script step loads %s", (name) => {
    const typed = name.endsWith("ts") ? ": string" : "";
    const { cli, read } = project({
      [`r/${name}`]: `import { defineTransform } from "texishift";\nimport { word } from "./word.js";\nconst suffix${typed} = word;
export default defineTransform({ name: "mine", run: (doc, options) =>
  doc.definitions.filter((d) => d.name === options.name).map((d) => ({ start: d.start, message: "m", edits: [{ ...d.nameSpan, text: d.name + suffix }] })) });`,
      [`r/word.${name.slice(2)}`]: 'export const word = "-2";',
      "r/r.yaml": `steps:\n  - script: ${name}\n    options: { name: f }\n`,
      "a.texi": "@defun f\n@end defun\n",
    });
    expect(cli("write --recipe r/r.yaml").stderr).toContain("m [mine]");
    expect(read("a.texi")).toBe("@defun f-2\n@end defun\n");
  });
});
