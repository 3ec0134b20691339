import { describe, expect, test } from "vitest";
import { migrateText } from "../../src/index.js";
import { project, ROOT } from "../helpers.js";

describe("drift against TypeScript", () => {
  const { dir } = project({
    "package.json": '{ "name": "shapes" }',
    "src/index.ts": `export * from "./box.js";
/** @deprecated Use {@link area}. */
export const surface = (x: number) => x;
export function area(x: number, scale = 1) { return x * scale; }
export function pick(a: string): void;
export function pick(a: string, b: number, c: number): void;
export function pick(...args: unknown[]) {}
`,
    "src/box.d.ts": "export declare class Box { constructor(size: number); grow(by: number): void }\n",
  });
  const check = async (code) =>
    (
      await migrateText(`\`\`\`ts\n${code}\n\`\`\`\n`, { recipes: ["drift"], sources: ["src"], cwd: dir, path: "a.md" })
    ).findings.map(({ rule, message }) => `${rule}: ${message}`);

  test.each([
    'import { area, Box, pick } from "shapes"; area(1); area(...xs); new Box(1).grow(2); pick("a", 1, 2);',
    'import { area, other } from "elsewhere"; area();',
    "function area() {} area(); x.surface();",
  ])("is quiet about %s", async (code) => expect(await check(code)).toEqual([]));

  test.each([
    ['import { aera } from "shapes";', "missing: shapes has no export aera; did you mean area?"],
    ['import * as s from "shapes"; s.volume(1);', "missing: shapes has no export volume"],
    ['import { surface } from "shapes"; surface(1);', "obsolete: surface is deprecated (src/index.ts:3): Use area."],
    [
      'import { area as a } from "shapes"; a();',
      "bad-call: a is called with 0 arguments, but takes 1 to 2 arguments (src/index.ts:4)",
    ],
    [
      'import { pick } from "shapes"; pick("a", 1);',
      "bad-call: pick is called with 2 arguments, but takes 1 argument or 3 arguments (src/index.ts:5)",
    ],
    [
      'import { Box } from "shapes"; const b = new Box(1); b.grow();',
      "bad-call: grow is called with 0 arguments, but takes 1 argument (src/box.d.ts:1)",
    ],
  ])("reports %s", async (code, message) => expect(await check(code)).toEqual([message]));

  test("would catch a wrong example in texishift's own docs", async () => {
    const text = '```ts\nimport { migrateTxt } from "texishift";\n```\n';
    const { findings } = await migrateText(text, {
      recipes: ["drift"],
      sources: ["src/index.ts", "src/public-types.ts"],
      cwd: ROOT,
      path: "a.md",
    });
    expect(findings).toMatchObject([{ rule: "missing", symbol: "migrateTxt" }]);
  });
});

describe("a page as one program", () => {
  const tree = project({
    "package.json": JSON.stringify({
      name: "kites",
      version: "3.0.0",
      exports: { ".": { "types@<4": "./old.d.ts", default: "./dist/esm/index.js" }, "./tools/*": "./dist/tools/*.js" },
    }),
    "old.d.ts": "export declare const upgrade: never;",
    "src/index.ts": `import type { Base } from "absent";
export interface Options { height?: number; line?: { length: number };
/** @deprecated Use height. It is clearer. */
altitude?: number }
export class Kite<Cargo = void> { climb(metres: number): this { return this; } drop(cargo: Cargo): void {} }
export interface Wide extends Base { own: number }
export declare function launch(options: Options): Promise<Kite>;
export declare function widen(options: Wide): Wide;
export declare function fetchWind(options: RequestInit & { gusts?: boolean }): void;
export declare function pack<Shape>(shape: Shape): { [Key in keyof Shape]: number };
/** @deprecated Use launch. */
export function hoist(): void {}
export default { launch };
`,
    "src/tools/reel.js":
      "/** @param {number} turns\n * @param {Object} options */\nexport function reel(turns, options) {}\n",
  });
  const fence = (code) => `\`\`\`ts\n${code}\n\`\`\`\n`;
  const page = (...blocks) =>
    ['import kites, { launch, widen, pack, fetchWind } from "kites";', ...blocks].map(fence).join("\n");
  let sets = 0;
  const found = (files) => {
    const folder = `docs/set${sets++}`;
    for (const [name, text] of Object.entries(files)) tree.put(`${folder}/${name}`, text);
    return tree.findings(`--recipe drift --source src ${folder}`).map((each) => `${each.severity}: ${each.message}`);
  };

  test("reports what is about the project's API", () => {
    const text = page(
      "const kite = await launch({ heigth: 3, line: { lenght: 2 }, altitude: 1 });",
      "kite.climb(1).clmb();\nkite.climb(1, 2);\nkites.lanch();",
      'import "kites/extras";\nimport { reel, unreel } from "kites/tools/reel";\nreel(1, {}, 3);',
      'const { Kite, Kyte } = require("kites");',
    );
    expect(found({ "a.md": text })).toEqual(
      [
        /^error: launch has no option heigth; did you mean height/,
        /^error: line has no option lenght/,
        /^error: altitude is deprecated \(src\/index.ts:4\): Use height.$/,
        /^error: Kite has no member clmb; did you mean climb/,
        /^error: climb is called with 2 arguments, but takes 1 argument/,
        /^error: kites has no member lanch/,
        /^error: the package has no entry point kites\/extras/,
        /^error: kites\/tools\/reel has no export unreel/,
        /^error: reel is called with 3 arguments, but takes 1 to 2/,
        /^error: .* Kyte; did you mean Kite/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test("is quiet about fragments, the reader's own things, and what is out of sight", () => {
    const text = page(
      "(await launch({ height: 1, ... })).drop();\nlaunch(/* options */);\nundeclared.anything(1);",
      "widen({ own: 1, inherited: 2 }).inherited;\nfetchWind({ duplex: 'half' });\npack({ a: 1 }).b;",
      "launch(options: Options): Promise<Kite>",
      'import { store } from "./index";\nimport { launch } from "another";\nlaunch();',
      'const { readFile } = require("node:fs");\n// @ts-expect-error\nkites.soar();',
      'declare module "kites" {\n  interface Kite { dive(): void }\n}\nnew Kite().dive();',
    );
    const notice = `# Old\n\n:::warning\nThis was removed in 3.0.\n:::\n\n${fence('import { Tether } from "kites";')}`;
    expect(found({ "a.md": text, "b.md": notice, "v2/c.md": fence('import { Tether } from "kites";') })).toEqual([]);
  });

  test("says once that many pages use a deprecated name", () => {
    const text = fence('import { hoist } from "kites";\nhoist();\nhoist();');
    expect(found({ "a.md": text })).toEqual([expect.stringMatching(/Use launch. \(3 times on this page\)$/)]);
    expect(found({ "a.md": text, "b.md": text, "c.md": text, "d.md": text })).toEqual([
      expect.stringContaining("on 4 pages"),
    ]);
  });
});
