// Small projects, each with a fault that was met on a real one or against a format's specification.
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeWith, project, ROOT, run } from "./helpers.js";

const CASES = join(ROOT, "test/cases");
const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile())
    : [];
const pattern = (source) => new RegExp(source.replace(/^\(\?\w+\)/, ""), /^\(\?(\w+)\)/.exec(source)?.[1]);
const isAbout = (symbol) => (finding) =>
  finding.symbol === symbol || finding.message.split(/[\s(),;?]+/).includes(symbol);

function check({ folder, code, args, cwd = ".", setup, ...wanted }) {
  const tree = project({}, join(folder, "input"));
  if (code) cpSync(join(CASES, "code", code), tree.dir, { recursive: true });
  if (existsSync(tree.path("dot-gitignore"))) renameSync(tree.path("dot-gitignore"), tree.path(".gitignore"));
  if (setup) expect(run("bash", ["-c", setup], { cwd: tree.dir }).status).toBe(0);
  const cli = (words) => tree.cli(words, { cwd: tree.path(cwd) });
  const { findings } = JSON.parse(cli(["check", ...args.slice(1), "--format", "json"]).stdout);
  const errors = findings.filter(({ severity }) => severity === "error");
  const notes = findings.filter(({ severity, rule }) => severity === "note" && rule !== "recipe");
  const { status, stdout, stderr } = cli(args);
  expect(status === 2, stderr).toBe(!!wanted.refused);
  const side = wanted.withheld ? "input" : "expected";
  for (const path of filesIn(join(folder, "expected")))
    expect(tree.read(path)).toBe(readFileSync(join(folder, side, path), "utf8"));
  if (wanted.note || wanted.withheld) expect(notes).not.toEqual([]);
  if (wanted.noError) expect(errors).toEqual([]);
  if (wanted.noEdit) expect(findings.filter(({ fixable }) => fixable)).toEqual([]);
  for (const symbol of wanted.finds ?? []) expect(findings.some(isAbout(symbol)), symbol).toBe(true);
  for (const symbol of wanted.errors ?? []) expect(errors.some(isAbout(symbol)), symbol).toBe(true);
  if (wanted.says) expect(stdout + stderr).toMatch(pattern(wanted.says));
  if (wanted.saysNot) expect(stdout + stderr).not.toMatch(pattern(wanted.saysNot));
}

const cases = filesIn(CASES)
  .filter((path) => path.endsWith("case.json"))
  .map((path) => [
    join(path, ".."),
    { ...JSON.parse(readFileSync(join(CASES, path), "utf8")), folder: join(CASES, path, "..") },
  ]);
const needsEmacs = ([, { args, needs }]) => args.includes("--emacs") || !!needs;

test.each(cases.filter((each) => !needsEmacs(each)))("%s", (_, wanted) => check(wanted));

describeWith(["emacs"], "cases with Emacs", () => {
  test.each(cases.filter(needsEmacs))("%s", (_, wanted) => check(wanted));
});
