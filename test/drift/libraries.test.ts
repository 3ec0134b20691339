import { describe, expect, test } from "vitest";
import { migrateText } from "../../src/index.js";
import { project, repository } from "../helpers.js";

const MANIFEST = { "package.json": '{ "name": "kitekit", "main": "src/index.ts" }' };
const KITE = `import { EventEmitter } from "node:events";
import { Base } from "not-installed";
export interface FlyOptions {
  /** @default "delta" */
  shape?: "delta" | "box";
  metres?: number;
  tailCount?: number;
}
export function fly(name: string, { metres = 30 }: FlyOptions = {}): void {}
export class Kite extends EventEmitter {
  climb(metres: number): void {}
  land(): void {}
  steerLeft(angle: number, gently?: boolean): number { return angle * Math.PI * (gently ? 1 : 2); }
}
export class Reel extends Base {
  windUp(turns: number): string { return "wound ".repeat(turns).trim().toUpperCase(); }
}
export const Tail: React.FC<{ length?: number }> = () => null;
export const Bow = React.forwardRef<HTMLElement, { colour: string }>(() => null);
export { default as Sky } from "./Sky.vue";
export * from "./Wind.svelte";
`;
const FILES = {
  ...MANIFEST,
  "src/index.ts": KITE,
  "src/Sky.vue": "<template><p /></template>\n",
  "src/Wind.svelte": '<script module lang="ts">export const gust = 1;</script>\n',
};
const fence = (code, tag = "tsx") => `\`\`\`${tag}\n${code}\n\`\`\`\n`;
const table = (...rows) => `| Option | Default |\n|-|-|\n${rows.map((row) => `| ${row} |\n`).join("")}`;
const headings = (...titles) => titles.map((title) => `### ${title}\n\nText.\n\n`).join("");

function checker(files, sources) {
  const { dir } = project(files);
  return async (text) => {
    const { findings, errors } = await migrateText(text, { recipes: ["drift/all"], sources, cwd: dir, path: "a.md" });
    expect(errors).toEqual([]);
    return findings.map(({ severity, message }) => `${severity}: ${message}`).join("\n");
  };
}

describe("a TypeScript library", () => {
  const check = checker(FILES, ["src/index.ts"]);

  test.each([
    [headings("`Kite#climb(metres)`", "Kite#hover()"), /^error: Kite has no member hover$/],
    [headings("kite.climb(metres)", "kite.land()", "`await kite.hover()`"), /^error: Kite has no member hover$/],
    [headings(".climb(metres)", ".land()", ".on(event, listener)", ".hover"), /^error: Kite has no member hover$/],
    [
      "- `shape` (string): which\n- `metres`: how far\n- `knots`: how fast\n",
      /^error: FlyOptions has no member knots$/,
    ],
    [table("shape | `'delta'`", "metres | 30", "tailCuont | 1"), /no member tailCuont; did you mean tailCount\?$/],
    [
      table("shape | `'box'`", "metres | 20"),
      /^note: .* shape is "delta" .*\nnote: .* metres is 30 \(src\/index.ts:9\), not 20$/,
    ],
    ["#### metres\n\nDefault: `20`\n\n#### shape\n", /^note: the default of metres is 30/],
    [
      headings("Kite#steerLeft(angle, gently, twice)"),
      /^error: .* the code takes \(angle, gently\?\) at src\/index.ts:13$/,
    ],
    [fence('import { Kite } from "kitekit";\nnew Kite().on("up", f).clmb(1);'), /^error: Kite has no member clmb/],
    [
      fence('import { Tail, Bow } from "kitekit";\n<Tail key={1} width={2}><Bow color="red" /></Tail>'),
      /Tail has no prop width\n.*Bow has no prop color; did you mean colour/,
    ],
    [fence('import { Tail } from "kitekit";\n<Tail length="long" />'), /length takes number here, and not "long"$/],
    [fence('import { fly } from "kitekit";\nfly("a", { shape: "round" });'), /shape takes "delta" \| "box" here/],
    [
      fence('import type { Kite } from "kitekit";\nimport { Kite } from "kitekit";\nnew Kite().land(1);'),
      /^error: land is called with 1 argument/,
    ],
    ["- `shape` Which one\n- `metres` How far\n- `knots` How fast\n", /^error: FlyOptions has no member knots$/],
    [fence('import Kite from "kitekit";\nnew Kite();'), /^error: kitekit has no default export; import \{ Kite \}$/],
    [fence('const Kite = require("kitekit");\nnew Kite();', "js"), /^error: kitekit has no default export/],
    [fence('import { Kite } from "kitkit";'), /^error: the project has no package kitkit; did you mean kitekit\?$/],
    [
      fence('<script>\n  import { Sky, gust, Cloud } from "kitekit";\n</script>\n<Sky />', "svelte"),
      /^error: kitekit has no export Cloud$/,
    ],
    [
      fence('---\nimport { fly } from "kitekit";\nfly("a", true);\n---\n<p>Up</p>', "astro"),
      /^error: fly takes FlyOptions here, and not true$/,
    ],
  ])("has a finding in %j", async (text, pattern) => expect(await check(text)).toMatch(pattern));

  test.each([
    headings(
      "Usage",
      "Node.js",
      "`Kite#land()`",
      "Kite#climb()",
      "`Reel#unseen()`",
      "Promise.all(list)",
      "kite.on('up')",
    ),
    `${headings("kite.climb(metres)", "kite.land()")}### kite.hover()\n\nThis was removed in 2.0.\n`,
    "- `shape`: which\n- `speed`: how fast\n- `colour`: its paint\n",
    table("shape | `'delta'`", "metres | 20 feet a second"),
    fence('import kites from "kitekit";\nkites.fly("a", { metres: 2, shape: "..." });'),
    fence('import { Reel } from "kitekit";\nnew Reel().unseen();'),
    fence('import { render } from "kitkit";'),
    fence('import { Kite } from "kitekit";\nimport { Kite } from "other";\nnew Kite().hover();'),
    fence('import { Kite } from "kitekit";') + fence("// other-kites code\nnew Kite().hover();"),
    fence(
      'import { Tail, Ribbon } from "kitekit";\ndeclare module "kitekit" { interface Ribbon { width: 1 } }\n<Tail width={1} />',
    ),
  ])("has none in %j", async (text) => expect(await check(text)).toBe(""));
});

describe("plain JavaScript", () => {
  const check = checker(
    {
      "package.json": '{ "name": "kitekit" }',
      "index.js": `const { EventEmitter } = require("events");
module.exports = class Kite extends EventEmitter {
  constructor({ metres = 30, shape } = {}) { super(); }
  /** @param {string} knot @param {number} turns */
  tie(knot, turns) { return knot.repeat(turns || 1); }
  steer(options) { options = options || {}; return options.angle; }
  keep(options) { this.kept = options; return options.angle; }
};`,
    },
    ["index.js"],
  );
  test.each([
    ["new Kite({ metres: 1, knots: 2 })", "error: Kite has no option knots"],
    ["new Kite().steer({ degrees: 2 })", "error: steer has no option degrees"],
    ["new Kite().hover()", "error: Kite has no member hover"],
    ["new Kite().tie()", "error: tie is called with 0 arguments, but takes 1 to 2 arguments (index.js:5)"],
    ['new Kite().on("up", f).tie("bow"); new Kite().keep({ degrees: 2 })', ""],
  ])("%s", async (code, message) =>
    expect(await check(fence(`const Kite = require("kitekit");\n${code}`, "js"))).toBe(message),
  );
});

describe("as the code changes", () => {
  const page = (steer, wind, row) =>
    `${headings("climb(metres)", "land()", steer)}## More\n\n${table("shape |", "metres |", ...row)}\nThen \`${wind}()\`.\n\n${fence(`import { Reel } from "kitekit";\nnew Reel().${wind}(1);`)}`;
  const before = page("steerLeft(angle)", "windUp", ["tailCount |"]);
  const changed = KITE.replace("steerLeft", "bankLeft")
    .replace("windUp", "windIn")
    .replace("  tailCount?: number;\n", "");

  test("--auto follows renames, of an open type too, and suggests dropping a row", () => {
    const tree = repository({ ...FILES, "README.md": before }, { "src/index.ts": changed });
    tree.cli("write --auto");
    expect(tree.read("README.md")).toBe(page("bankLeft(angle)", "windIn", ["tailCount |"]));
    tree.cli("write --auto --unsafe-fixes");
    expect(tree.read("README.md")).toBe(page("bankLeft(angle)", "windIn", []));
  });

  test("--since edits headings and rows, and writes lists as TypeScript", () => {
    const tree = repository({ ...FILES, "README.md": before });
    tree.save({ "src/index.ts": changed.replace("climb(metres: number)", "climb(metres: number, fast?: boolean)") });
    expect(tree.cli("write --since HEAD").stderr).toContain("changed from (metres) to (metres, fast?)");
    const expected = page("bankLeft(angle)", "windIn", []).replace("climb(metres)", "climb(metres, fast?)");
    expect(tree.read("README.md")).toBe(expected.replace("`windIn()`", "`windUp()`"));
  });

  test("a rename reaches the markup of a component", () => {
    const component = (name) =>
      fence(
        `<script setup>\nimport { ${name} } from "kitekit";\n</script>\n<template><${name} :is="${name}">Blue</${name}></template>`,
        "vue",
      );
    const tree = project({ ...FILES, "README.md": component("Sky") });
    tree.cli("write --rename Sky=Heaven README.md");
    expect(tree.read("README.md")).toBe(component("Heaven"));
  });
});

test("a name that no example imports is not guessed where the page's entry point has another of that name", async () => {
  const check = checker(
    {
      "package.json": '{ "name": "kitekit", "exports": { ".": "./src/index.ts", "./next": "./src/next.ts" } }',
      "src/index.ts": "export function flyKite(name: string): void {}\n",
      "src/next.ts": "export function flyKite(name: string, metres: number): void {}\nexport const wind = 1;\n",
    },
    ["src"],
  );
  expect(await check(fence('flyKite("a", 2);'))).toMatch(/flyKite is called with 2 arguments/);
  expect(await check(fence('import { wind } from "kitekit/next";\nflyKite("a", 2);'))).toBe("");
});

test("a default import beside named ones is not put in braces with one that stands alone", async () => {
  const text =
    fence('import Kite from "kitekit";\nnew Kite();') + fence('import Kite, { fly } from "kitekit";\nnew Kite();');
  const options = { recipes: ["drift"], sources: ["src"], cwd: project(FILES).dir, path: "a.md", unsafeFixes: true };
  expect((await migrateText(text, options)).text).toBe(text.replace("import Kite from", "import { Kite } from"));
});

test("a heading may be of a static method or of its namesake on instances", async () => {
  const source = "export class Pool { static create(size: number): void {} create(): void {} }\n";
  const check = checker({ ...MANIFEST, "src/index.ts": source }, ["src"]);
  expect(await check(headings("`Pool.create(size)`"))).toBe("");
  expect(await check(headings("`Pool.create(size, name)`"))).toMatch(/^error: create is documented with/);
});

test.each(["--since HEAD~", "--auto"])("%s leaves a common word that may be something else", (way) => {
  const code = (name) => ({
    "src/index.ts": `export function ${name}(text: string) { return text.trim().split(";").map(Number); }\n`,
  });
  const page = (name) => `${fence(`import { ${name} } from "kitekit";`)}\nThe settings take a \`parse\` key.\n`;
  const tree = repository({ ...MANIFEST, ...code("parse"), "README.md": page("parse") }, code("parseAll"));
  tree.cli(`write ${way}`);
  expect(tree.read("README.md")).toBe(page("parseAll"));
});

test("a result that an unknown argument chooses is not judged", async () => {
  const source = `export class Part {}
export class Tail extends Part { wag(): void {} }
interface Parts { [kind: number]: Part; 1: Tail }
export function partOf<Kind extends number>(kind: Kind): Parts[Kind] { return null as never; }
`;
  const check = checker({ ...MANIFEST, "src/index.ts": source }, ["src"]);
  const call = (kind) =>
    fence(`import { partOf } from "kitekit";\nimport { Kinds } from "other";\npartOf(${kind}).wag();`);
  expect(await check(call("Kinds.Tail"))).toBe("");
  expect(await check(call("2"))).toBe("error: Part has no member wag");
});

test("rows that name a property are not those of an object that is held under another", async () => {
  const source = "export function fly(options: { tail: { length: number; colour: string } }): void {}\n";
  const check = checker({ ...MANIFEST, "src/index.ts": source }, ["src"]);
  const rows = (holder) => table(...["length", "colour", "weight"].map((name) => `\`${holder}.${name}\` | none`));
  expect(await check(rows("tail"))).toBe("error: tail has no option weight");
  expect(await check(rows("line"))).toBe("");
});

test("the sources of a monorepo are its published workspaces, and what they are built from", () => {
  const pack = (folder, manifest) => ({
    [`${folder}/package.json`]: JSON.stringify(manifest),
    [`${folder}/index.ts`]: "export {};\n",
  });
  const { cli } = project({
    "package.json": '{ "name": "all", "private": true }',
    "pnpm-workspace.yaml":
      "packages:\n  - 'packages/**' # all\n  - apps/*\n  - '!packages/old'\nother:\n  - trials/*\n",
    "README.md": "",
    "release.ts": "",
    ...pack("packages/kite", { name: "kite", devDependencies: { string: "*" } }),
    ...pack("packages/string", { name: "string", private: true, main: "index.ts" }),
    ...pack("packages/old", { name: "old" }),
    ...pack("apps/guide", { name: "guide", private: true }),
    ...pack("trials/one", { name: "one" }),
  });
  expect(cli("check --auto").stderr).toMatch(/sources packages\/kite, packages\/string\n/);
});
