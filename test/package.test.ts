import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT, run } from "./helpers.js";

function succeed(cwd, program, ...args) {
  const result = run(program, args, { cwd });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

/** A copy of the sources, since packing rebuilds the bundle that other tests are running. */
function checkout() {
  const { dir } = project();
  const files = succeed(ROOT, "git", "ls-files", "-zco", "--exclude-standard").split("\0").filter(Boolean);
  for (const file of files) cpSync(join(ROOT, file), join(dir, file));
  succeed(dir, "git", "init", "-q");
  succeed(dir, "git", "add", "-A");
  succeed(dir, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Test");
  return dir;
}

test.each([
  ["a git URL", (dir) => `git+file://${dir}`],
  [
    "a tarball",
    (dir) => {
      succeed(dir, "npm", "ci", "--prefer-offline", "--ignore-scripts");
      return join(dir, succeed(dir, "npm", "pack", "--silent").trim().split("\n").at(-1));
    },
  ],
])("the package installs from %s", { timeout: 600_000 }, (_, source) => {
  const { dir, path } = project({ "package.json": "{}" }, join(ROOT, "sample"));
  succeed(dir, "npm", "install", "--prefer-offline", source(checkout()));
  expect(succeed(dir, path("node_modules/.bin/texishift"), "diff")).toContain("+(cl-defmethod shape-area");
  expect(succeed(dir, "node", "-e", 'import("texishift").then((api) => console.log(typeof api.migrateText))')).toBe(
    "function\n",
  );
});
