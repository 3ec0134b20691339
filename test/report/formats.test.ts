import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { project } from "../helpers.js";

const RENAME = "--rename a-b=c-d";

describe("output formats", () => {
  const files = { "a b,c.texi": "@include x%\x1b[2J[y](z).texi\na-b\n", "bad.texi": Buffer.from([1, 0, 2, 3, 4]) };

  test("json", () => {
    const { status, stdout } = project(files).cli(`check ${RENAME} --format json`);
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toEqual({
      checked: expect.objectContaining({ names: 0 }),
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
