// Times whole processes. A run is `{ name, node | shell, cwd?, against?, mayFail?, once? }`.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import glob from "fast-glob";

const ROUNDS = Number(process.env.ROUNDS ?? 7);

export const scratch = mkdtempSync(join(tmpdir(), "texishift-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const list = (folder, pattern) => glob.sync(pattern, { cwd: folder, absolute: true }).sort();
export const texishift = (...args) => [here("../../bin/texishift.js"), ...args];

export function save(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

// Peak memory is what the process says of itself as it exits, threads included.
const memoryHook = save(
  "memory.cjs",
  'if (require("worker_threads").isMainThread) process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));',
);

function execute({ name, node, shell, cwd = scratch, mayFail }, preload = []) {
  const started = performance.now();
  const [program, args] = node ? [process.execPath, [...preload, ...node]] : ["bash", ["-c", ...shell]];
  const { status, output } = spawnSync(program, args, {
    cwd,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && !(status === 1 && (mayFail || args.includes("check")))) {
    console.error(`${name} failed:\n${String(output[2]).slice(-2000)}`);
    process.exit(1);
  }
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(String(output[3])) / 1024 };
}

export function measure(runs) {
  // The first pass measures memory and warms the file cache. Later rounds interleave, so that noise falls on all alike.
  for (const run of runs) {
    const { megabytes, seconds } = execute(run, ["--require", memoryHook]);
    Object.assign(run, { megabytes, times: run.once ? [seconds] : [] });
  }
  const repeated = runs.filter(({ once }) => !once);
  for (let round = 0; round < ROUNDS; round++) for (const run of repeated) run.times.push(execute(run).seconds);
  const median = ({ times }) => times.toSorted((a, b) => a - b)[times.length >> 1];

  console.log(`Median of ${ROUNDS}; Node ${process.version}, ${cpus().length} cores\n`);
  console.log("| run | seconds | ratio | against | peak MB |\n| --- | --- | --- | --- | --- |");
  for (const run of runs) {
    const baseline = runs.find(({ name }) => name === run.against);
    const ratio = baseline ? `${(median(run) / median(baseline)).toFixed(2)}×` : "";
    const memory = run.megabytes ? Math.round(run.megabytes) : "";
    console.log(`| ${run.name} | ${median(run).toFixed(2)} | ${ratio} | ${run.against ?? ""} | ${memory} |`);
  }
}
