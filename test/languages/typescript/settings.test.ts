import { expect, test } from "vitest";
import { project } from "../../helpers.js";

const files = {
  "package.json": '{"name": "kites"}',
  "src/index.ts": 'export { Kite } from "~/kite";',
  "src/kite.ts": "export class Kite { climb() {} }",
  "README.md": '```ts\nimport { Kite } from "kites";\nnew Kite().clmb();\n```\n',
};
const findings = (more) =>
  project({ ...files, ...more })
    .findings("--auto")
    .map(({ file, line, message }) => `${file}:${line}: ${message}`);

test("paths are followed in a project that tsconfig.json only refers to", () => {
  expect(
    findings({
      "tsconfig.json": '{"files": [], "references": [{"path": "./tsconfig.lib.json"}]}',
      "tsconfig.lib.json": '{"compilerOptions": {"paths": {"~/*": ["./src/*"]}}}',
    }),
  ).toEqual(["README.md:3: Kite has no member clmb; did you mean climb?"]);
});

test("settings that are not valid are named", () => {
  expect(findings({ "tsconfig.json": '{"compilerOptions": {' })).toEqual([
    expect.stringMatching(/^tsconfig.json:1: is not valid/),
  ]);
});

test("a source that is nested too deeply is named, with the limit", () => {
  const deep = `\nexport const Kite = ${"[".repeat(5000)}${"]".repeat(5000)};`;
  expect(findings({ "src/index.ts": deep })).toEqual(["src/index.ts:2: nested deeper than the limit of 500 levels"]);
});
