import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project, ROOT } from "../helpers.js";

describe("files in the first released formats", () => {
  test("still open", () => {
    const { status, stdout, stderr } = project({}, join(ROOT, "test/stored/v1")).cli("check");
    expect([status, stdout]).toEqual([1, "doc/guide.texi:6:8: error: rename shape-size to shape-area [rename]\n"]);
    expect(stderr).toContain("1 in the baseline");
  });
});
