import { spawn } from "node:child_process";
import { chmodSync, existsSync, readdirSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { BIN, describeWith, project } from "../helpers.js";

const CHECK = "check --recipe drift/all --source lisp --format json README.md";

function cached() {
  const tree = project({
    "README.md": "```elisp\n(kite-launch 1 2)\n(kite-land)\n(kite-réel)\n```\n",
    "lisp/kite.el": "(defun kite-launch (height))\n(defun kite-lend ())\n(defun kite-réel (x))\n(provide 'kite)\n",
  });
  const folder = tree.path("cache/texishift");
  const env = { ...process.env, XDG_CACHE_HOME: tree.path("cache") };
  const check = (more = "") => {
    const { status, stdout, stderr } = tree.cli(`${CHECK} ${more}`.trim(), { env });
    return { status, stdout, stderr };
  };
  const entries = () => readdirSync(folder).map((name) => join(folder, name));
  return { ...tree, folder, env, check, entries, fresh: check("--no-cache") };
}

test("--no-cache writes nothing, and a warm run takes the entry as it is", () => {
  const { folder, check, entries, fresh } = cached();
  expect([existsSync(folder), fresh.stdout]).toEqual([false, expect.stringMatching(/kite-launch.*kite-lend/s)]);
  expect(check()).toEqual(fresh);
  const written = entries().map((path) => statSync(path).ino);
  expect(written).toHaveLength(3);
  expect(check()).toEqual(fresh);
  expect(entries().map((path) => statSync(path).ino)).toEqual(written);
});

test("an edit shows, though it keeps the file's size and date", async () => {
  const { path, put, read, check, fresh } = cached();
  utimesSync(path("lisp/kite.el"), 1000, 1000);
  // Only the status of a file that has been still for a while is trusted.
  await setTimeout(2100);
  check();
  put("lisp/kite.el", read("lisp/kite.el").replace("lend", "land"));
  utimesSync(path("lisp/kite.el"), 1000, 1000);
  await setTimeout(2100);
  expect(check()).not.toEqual(fresh);
  expect(check()).toEqual(check("--no-cache"));
});

test("a new source shows", () => {
  const { put, check } = cached();
  check();
  put("lisp/more.el", "(defun kite-land ())\n");
  expect(check().stdout).not.toContain("kite-lend");
});

test.each([
  ["cut short", (path) => truncateSync(path, 100)],
  ["empty", (path) => truncateSync(path, 0)],
  [
    "changed inside",
    (path, bytes) => writeFileSync(path, Buffer.from(bytes.toString("latin1").replaceAll("lend", "land"), "latin1")),
  ],
])("an entry that is %s changes no result", (_, spoil) => {
  const { check, entries, fresh, bytes, dir } = cached();
  check();
  for (const path of entries()) spoil(path, bytes(path.slice(dir.length)));
  expect(check()).toEqual(fresh);
});

test("a cache that cannot be written changes no result", () => {
  const readOnly = cached();
  readOnly.check();
  readOnly.put("lisp/more.el", "");
  chmodSync(readOnly.folder, 0o500);
  expect(readOnly.check()).toEqual(readOnly.fresh);
  chmodSync(readOnly.folder, 0o700);
  // Root may write anywhere, but not into a file.
  const blocked = cached();
  blocked.put("cache", "");
  expect(blocked.check()).toEqual(blocked.fresh);
});

test("runs may share it", async () => {
  const { dir, env, entries, fresh } = cached();
  const start = () => text(spawn(process.execPath, [BIN, ...CHECK.split(" ")], { cwd: dir, env }).stdout);
  expect(await Promise.all([start(), start(), start(), start()])).toEqual(Array(4).fill(fresh.stdout));
  expect(entries()).toHaveLength(3);
});

test("what was used longest ago goes, down to the limit", () => {
  const { put, path, check, folder } = cached();
  for (const [age, name] of ["old.index", "newer.index", "not-ours.txt"].entries()) {
    put(`cache/texishift/${name}`, "");
    truncateSync(path(`cache/texishift/${name}`), 200 * 2 ** 20);
    utimesSync(path(`cache/texishift/${name}`), age + 1, age + 1);
  }
  check();
  expect(readdirSync(folder).filter((name) => name.length < 20)).toEqual(["newer.index", "not-ours.txt"]);
});

describeWith(["emacs"], "the cache of the installed Emacs", () => {
  test("changes no result, and outlasts a change to the project", () => {
    const { put, check, entries } = cached();
    put("README.md", "```elisp\n(split-string)\n(kite-launch)\n(interactive-p)\n```\n");
    const fresh = check("--emacs --no-cache");
    expect(fresh.stdout).toMatch(/split-string.*kite-launch.*interactive-p/s);
    expect([check("--emacs"), check("--emacs")]).toEqual([fresh, fresh]);
    const largest = () =>
      entries()
        .map((path) => statSync(path))
        .sort((a, b) => b.size - a.size)[0].ino;
    const before = largest();
    put("lisp/more.el", "(defun kite-more ())\n");
    check("--emacs");
    expect(largest()).toBe(before);
  });
});
