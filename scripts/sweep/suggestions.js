// Trials in which the product is not told what to do, and only suggests it.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const COMMITTER = ["-c", "user.name=sweep", "-c", "user.email=sweep@example.com", "-c", "commit.gpgsign=false"];

/** All that a folder's own faults call for. */
export const OWN_FAULTS = ["--auto", "--no-history", "--unsafe-fixes"];

/** The same steps, with new names that are one slip of the hand from the old. */
export function asSlips(steps) {
  return steps.filter(({ name }) => name.includes("-")).map(({ name, to }) => ({ name, to: to && `${name}q` }));
}

/**
 * Writes code in which the steps have happened, and gives the arguments with which the product follows it. A dropped
 * name is in the code's history, and a misspelt one never was.
 */
export function plantSteps(steps, folder, dir) {
  const names = [...new Set(folder.manuals.flatMap((manual) => manual.names.all))];
  // The code uses every other word of the manuals, so that nothing else is suggested.
  const texts = [...folder.documents].map((file) => folder.contents.get(file));
  const words = new Set(
    texts
      .join(" ")
      .match(/[a-z][\w*+/<>=!?-]*/gi)
      .flatMap((word) => [word, word.replace(/\W+$/, "")]),
  );
  for (const { name } of steps) words.delete(name);
  const git = (...args) => execFileSync("git", [...COMMITTER, ...args], { cwd: dir });
  const save = (defined) => {
    const forms = defined.map((name) => `(defun ${name} (&rest _))\n(defvar ${name} nil)\n`);
    writeFileSync(join(dir, "code.el"), `${forms.join("")}'(${[...words].join("\n")})\n`);
  };
  const successors = new Map(steps.map(({ name, to }) => [name, to]));
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(dir);
  git("init", "-q");
  save(names.map((name) => successors.get(name) ?? name));
  git("add", ".");
  git("commit", "-qm", "Start");
  save(names.flatMap((name) => (successors.has(name) ? (successors.get(name) ?? []) : name)));
  return ["--source", dir, "--history", "--recipe", "drift", "--rule", "missing,unknown-symbol", "--unsafe-fixes"];
}
