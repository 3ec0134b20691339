// Runs the product on a copy of a folder, and has the result judged.
import { execute } from "./processes.js";
import { OWN_FAULTS, plantSteps } from "./suggestions.js";
import { judgeEdit, judgeFill } from "./verdicts.js";

export const argumentsOf = ({ steps, fill }) => [
  ...steps.flatMap(({ name, to }) => (to ? ["--rename", `${name}=${to}`] : ["--drop", name])),
  ...(fill ? ["--fill", String(fill)] : []),
];

export const isEdit = ({ fixable, suggestion }) => fixable || suggestion?.accepted;

const sameBytes = (one, other) => (one && other ? one.equals(other) : one === other);

/** Edits the copy, renders the manuals that then differ from those of `base`, and puts the copy back. */
async function edit(trial, base, bin, dir) {
  const { folder } = trial;
  const { steps, suggested } = trial;

  const asked = !suggested
    ? argumentsOf(trial)
    : steps.length > 0
      ? plantSteps(steps, folder, `${dir}-code`)
      : OWN_FAULTS;
  const args = [bin, "write", ...asked, "--format", "json", "."];
  const { status, stdout, stderr } = await execute(process.execPath, args, dir);
  const changes = folder.changesIn(dir);
  try {
    if (status !== 0)
      return { fault: `exit status ${status}\n${`${stderr}${stdout.split('"errors"')[1]}`.slice(-400)}` };
    const again = suggested && JSON.parse((await execute(process.execPath, args, dir)).stdout).findings.find(isEdit);
    if (again) return { fault: `a second run edits ${again.file}:${again.line}: ${again.message}` };
    const stale = folder.manuals.filter(({ parts }) =>
      parts.some((part) => !sameBytes(changes.get(part), base.changes.get(part))),
    );
    const fresh = await folder.render(stale, dir);
    const [root, { failure } = {}] = [...fresh].find(([, rendering]) => rendering.failure) ?? [];
    const renderings = new Map([...base.renderings, ...fresh]);
    return {
      changes,
      fresh,
      renderings,
      findings: JSON.parse(stdout).findings,
      fault: failure && `${root}: ${failure}`,
    };
  } finally {
    folder.restore(dir, changes.keys());
  }
}

/** The first fault in a manual that changed, or that has a link into one. */
function faultIn(folder, base, result, judge) {
  if (result.fault) return result.fault;
  for (const { root } of folder.manuals) {
    const { links } = base.renderings.get(root);
    if (!result.fresh.has(root) && !links.some(({ link }) => result.fresh.has(folder.targetOf(link)))) continue;
    const verdict = judge(folder.view(root, base.renderings), folder.view(root, result.renderings));
    if (verdict) return `${root}: ${verdict}`;
  }
}

async function attempt(trial, bin, dir) {
  const { folder, steps } = trial;
  const original = { changes: new Map(), renderings: folder.before };
  const unfilled = { ...trial, fill: undefined };
  const plain = await edit(unfilled, original, bin, dir);
  const fault = faultIn(folder, original, plain, (before, after) => judgeEdit(before, after, steps, trial.suggested));
  const findings = plain.findings ?? [];
  if (fault || !trial.fill || plain.changes.size === 0) return { ...unfilled, findings, fault };
  return { ...trial, findings, fault: faultIn(folder, plain, await edit(trial, plain, bin, dir), judgeFill) };
}

/** The outcomes of a batch of steps: one if it passes, and otherwise those of its halves, down to the step at fault. */
export async function runBatch(trial, bin, dir) {
  const outcome = await attempt(trial, bin, dir);
  if (!outcome.fault || trial.steps.length <= 1) return [outcome];
  const half = trial.steps.length >> 1;
  const outcomes = [];
  for (const steps of [trial.steps.slice(0, half), trial.steps.slice(half)]) {
    outcomes.push(...(await runBatch({ ...trial, steps }, bin, dir)));
  }
  // Some faults need the steps together.
  return outcomes.some(({ fault }) => fault) ? outcomes : [outcome];
}
