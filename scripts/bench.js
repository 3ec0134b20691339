// Times whole processes against two baselines. Usage: npm run bench -- DOCS [SOURCES...]
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import glob from "fast-glob";

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const [docs, ...sources] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
if (!docs || ![docs, ...sources].every((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory())) {
  console.error("usage: npm run bench -- DOC-FOLDER [SOURCE-FOLDER...]");
  process.exit(2);
}

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "texishift-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const save = (name, text) => {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
};
const list = (folder, pattern) => glob.sync(pattern, { cwd: folder, absolute: true }).sort();
const docFiles = list(docs, "**/*.{texi,texinfo,txi,org,md}");
const sourceFiles = sources.flatMap((folder) => list(folder, "**/*.{el,el.gz,c,h}"));
const largest = docFiles.toSorted((a, b) => statSync(b).size - statSync(a).size)[0];
const single = docFiles.find((path) => basename(path) === "eieio.texi") ?? docFiles[0];

for (let copy = 0; copy < 10; copy++) cpSync(docs, join(scratch, "tenfold", `copy${copy}`), { recursive: true });
spawnSync("chmod", ["-R", "u+w", scratch]);
const body = readFileSync(largest, "utf8").replace(/^@bye\b/m, "");
const tenfoldFile = save(`tenfold-${basename(largest)}`, body.repeat(10));
// The default recipe would skip the large file unread, so it gets a rename of its commonest symbol.
const counts = new Map();
for (const [, name] of body.matchAll(/(?:@code\{|[~`])([a-z]+(?:-[a-z]+)+)/g))
  counts.set(name, (counts.get(name) ?? 0) + 1);
const common = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "no-name";
const rename = ["diff", "--rename", `${common}=${common}-2`];

// Peak memory is what the process says of itself as it exits, threads included.
const memoryHook = save(
  "memory.cjs",
  'if (require("worker_threads").isMainThread) process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));',
);
const texishift = (...args) => [here("../bin/texishift.js"), ...args];
const SED_LOOP = `while IFS= read -r f; do sed -E 's/\\((defmethod|defgeneric)/(cl-\\1/' "$f" | diff -u "$f" -; done < "$0"; true`;
const docList = save("docs.txt", docFiles.join("\n"));
const runs = [
  { name: "node -e 0", node: ["-e", "0"] },
  { name: "floor, docs", node: [here("floor.js"), docList] },
  {
    name: "sed and diff loop",
    shell: [SED_LOOP, save("lines.txt", `${docFiles.join("\n")}\n`)],
    against: "floor, docs",
  },
  { name: "diff, default recipe", node: texishift("diff", docs), against: "floor, docs" },
  { name: `diff of ${basename(single)}`, node: texishift("diff", single), against: "node -e 0" },
  {
    name: "diff, ten times the tree",
    node: texishift("diff", join(scratch, "tenfold")),
    against: "diff, default recipe",
  },
  { name: `rename in ${basename(largest)}`, node: texishift(...rename, largest) },
  {
    name: "rename in ten times that file",
    node: texishift(...rename, tenfoldFile),
    against: `rename in ${basename(largest)}`,
  },
];
if (sources.length > 0) {
  const given = sources.flatMap((path) => ["--source", path]);
  runs.push(
    {
      name: "floor, docs and sources",
      node: [here("floor.js"), save("all.txt", [...docFiles, ...sourceFiles].join("\n"))],
    },
    {
      name: "check, drift",
      node: texishift("check", "--recipe", "drift", ...given, docs),
      against: "floor, docs and sources",
    },
  );
}

function execute({ name, node, shell }, preload = []) {
  const started = performance.now();
  const [program, args] = node ? [process.execPath, [...preload, ...node]] : ["bash", ["-c", ...shell]];
  const { status, output } = spawnSync(program, args, {
    cwd: scratch,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && !(status === 1 && args.includes("check"))) {
    console.error(`${name} failed:\n${String(output[2]).slice(-2000)}`);
    process.exit(1);
  }
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(String(output[3])) / 1024 };
}

// The first pass measures memory and warms the file cache. Later rounds interleave, so that noise falls on all alike.
for (const run of runs) Object.assign(run, { megabytes: execute(run, ["--require", memoryHook]).megabytes, times: [] });
for (let round = 0; round < ROUNDS; round++) for (const run of runs) run.times.push(execute(run).seconds);
const median = ({ times }) => times.toSorted((a, b) => a - b)[times.length >> 1];

console.log(
  `${docFiles.length} documents, ${sourceFiles.length} source files; median of ${ROUNDS}; Node ${process.version}, ${cpus().length} cores\n`,
);
console.log("| run | seconds | ratio | against | peak MB |\n| --- | --- | --- | --- | --- |");
for (const run of runs) {
  const baseline = runs.find(({ name }) => name === run.against);
  const ratio = baseline ? `${(median(run) / median(baseline)).toFixed(1)}×` : "";
  console.log(
    `| ${run.name} | ${median(run).toFixed(2)} | ${ratio} | ${run.against ?? ""} | ${run.node ? Math.round(run.megabytes) : ""} |`,
  );
}
