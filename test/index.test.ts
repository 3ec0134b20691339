import { describe, expect, test } from "vitest";
import * as api from "../src/index.js";
import { defineTransform, migrateText, migrateTree, testTransform } from "../src/index.js";
import { project } from "./helpers.js";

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
