import { describe, expect, test } from "vitest";
import { expectRenamed, expectRow, migrated, project } from "../../helpers.js";

const rename = (path, from = "a-b", to = "c-def") => ({ path, steps: [{ rename: { from, to } }] });

describe("TypeScript and JavaScript examples", () => {
  const fence = (code) => `\`\`\`ts\n${code}\n\`\`\`\n`;
  test.each([
    [
      "an import and its uses",
      'import { area } from "s";\narea(1); const f: typeof area = area;',
      'import { size } from "s";\nsize(1); const f: typeof size = size;',
    ],
    ["a fragment", "if (area(1) {", "if (size(1) {"],
    [
      "a shadow, a property and a string",
      'area((area) => area, x.area, { area: 1 }, "area"); // area',
      'size((area) => area, x.area, { area: 1 }, "area"); // area',
    ],
    ["a shorthand", "f({ area });", "f({ area: size });"],
    [
      "an alias",
      'import { area as a, b as area } from "s"; area(a);',
      'import { size as a, b as area } from "s"; area(a);',
    ],
    ["a namespace", 'import * as s from "s"; s.area();', 'import * as s from "s"; s.size();'],
    [
      "require",
      'const { area } = require("s"); const { area: b } = x; area();',
      'const { size } = require("s"); const { area: b } = x; size();',
    ],
    ["a method", "class A { area() { return area(); } }", "class A { area() { return size(); } }"],
    ["a capture", "function f(size) { return area(size); }", null, /already has something named size/],
  ])("rename: %s", (_, before, after, note) =>
    expectRow(rename("a.md", "area", "size"), fence(before), after && fence(after), note),
  );

  test.each([
    [
      "a.texi",
      (name, arg) =>
        `@example typescript\nclass ${name} @{ @dots{} @}\nnew ${name}(${arg}@{ a: @var{n} @}); Box2("x");\n@end example\n`,
    ],
    [
      "a.org",
      (name, arg) => `#+begin_src js\nclass ${name} {}\nnew ${name}(${arg}{ a: 1 }); new Other("x");\n#+end_src\n`,
    ],
  ])("rename-class and strip-name-argument in %s", async (path, text) => {
    const steps = [{ "rename-class": { from: "Box", to: "Crate" } }, { "strip-name-argument": { classes: ["Crate"] } }];
    expect((await migrated(text("Box", '"b", '), { path, steps })).text).toBe(text("Crate", ""));
  });

  test("ts-morph is loaded only for a script that a step can match", () => {
    const { cli, path, put } = project({
      "a.md": `\`lisp-name\`\n${fence("area(1);")}`,
      "spy.cjs":
        'process.on("exit", () => console.error("loaded:", Object.keys(require.cache).some((path) => path.includes("ts-morph"))));',
    });
    const env = { ...process.env, NODE_OPTIONS: `--require ${path("spy.cjs")}` };
    expect(cli("diff --recipe eieio --rename lisp-name=x", { env }).stderr).toContain("loaded: false");
    expect(cli("diff --rename area=size", { env }).stderr).toContain("loaded: true");
    put("b.md", "No script.\n");
    expect(cli("check --recipe drift/all --source spy.cjs b.md", { env }).stderr).toContain("loaded: false");
  });
});

describe("whose name a script uses", () => {
  const fence = (code) => `\`\`\`js\n${code}\n\`\`\`\n`;
  test.each([
    ["a built-in module", fence('const { join } = require("path"); join();')],
    ["a name that an earlier example imports", fence('import { join } from "node:path";') + fence("‹join›(a);")],
    ["two packages", fence('import { ‹join› } from "one";') + fence('import { ‹join› } from "two";')],
    ["a default export's member", fence('import shapes from "shapes"; shapes.«join»(); list.join();')],
  ])("%s", (_, picture) => expectRenamed("a.md", "join", "merge", picture));

  test("a name that is no English word", () =>
    expectRenamed(
      "a.md",
      "makeBox",
      "newBox",
      `Call «makeBox».\n${fence("«makeBox»();\nx.‹makeBox›();\n// ‹makeBox›")}`,
    ));

  test("package.json says which package is the project", () => {
    const text = (name) => fence(`import { ${name} } from "shapes/box";`) + fence('import { join } from "lodash";');
    const { cli, read } = project({ "package.json": '{ "name": "shapes" }', "a.md": text("join") });
    expect(cli("write --rename join=merge").stderr).toContain("imported from lodash");
    expect(read("a.md")).toBe(text("merge"));
  });
});
