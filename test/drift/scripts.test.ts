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
      'pick("a", 1);',
      "bad-call: pick is called with 2 arguments, but takes 1 argument or 3 arguments (src/index.ts:5)",
    ],
    [
      "const b = new Box(1); b.grow();",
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
