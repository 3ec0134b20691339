// The sweep: renames and drops documented names, and lets outside renderers judge what texishift did.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { FORMATS, Folder } from "./folder.js";
import { pickSteps, randomFrom } from "./names.js";
import { inParallel } from "./processes.js";
import { asSlips } from "./suggestions.js";
import { argumentsOf, isEdit, runBatch } from "./trial.js";

const BATCH = 8;
const OWN_BIN = fileURLToPath(new URL("../../bin/texishift.js", import.meta.url));

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

const given = [];
const command = new Command("npm run sweep --")
  .argument("<folder...>", "folders of manuals, which are only read")
  .option("--seed <n>", "chooses the trials", count, 1)
  .option("--trials <n>", "how many names to rename or drop", count, 100)
  .option("--max-kb <n>", "skip manuals that are larger, with their includes", count, 600)
  .option("--jobs <n>", "how many programs to run at a time", count, 2)
  .option("--bin <file>", "the build to judge", process.env.TEXISHIFT_BIN ?? OWN_BIN)
  .option("--rename <old=new>", "repeat this trial only", (pair) => {
    const [name, to] = pair.split(/=(.*)/);
    given.push({ name, to });
  })
  .option("--drop <name>", "repeat this trial only", (name) => given.push({ name }))
  .option("--fill <column>", "with --rename or --drop", count)
  .option("--suggested", "have the edits suggested by made-up code, and also take those that each folder calls for")
  .parse();
const options = command.opts();
// npm runs a script in the package's folder, and says here where it was called.
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const bin = fromCaller(options.bin);

/** Formats take turns, and a folder is drawn before a manual, so that one large folder does not get all trials. */
function plan(folders) {
  const random = randomFrom(options.seed);
  const usable = (folder, format) => folder.manuals.filter((one) => one.format === format && one.names.all.length > 0);
  const holders = (format) => folders.filter((folder) => usable(folder, format).length > 0);
  const formats = FORMATS.filter((format) => holders(format).length > 0);
  const batches = [];
  for (let left = options.trials; left > 0 && formats.length > 0; left -= batches.at(-1).steps.length) {
    const format = formats[batches.length % formats.length];
    const folder = random.pick(holders(format));
    const manual = random.pick(usable(folder, format).flatMap((one) => one.names.all.map(() => one)));
    const steps = pickSteps(manual.names, Math.min(BATCH, left), random);
    batches.push({ folder, format, steps, fill: random.below(2) ? 60 + random.below(21) : undefined });
  }
  if (!options.suggested) return batches;
  const planted = batches.map((batch) => ({ ...batch, steps: asSlips(batch.steps), fill: undefined }));
  const own = folders.flatMap((folder) =>
    folder.manuals.slice(0, 1).map(({ format }) => ({ folder, format, steps: [] })),
  );
  return [...planted.filter(({ steps }) => steps.length > 0), ...own].map((batch) => ({ ...batch, suggested: true }));
}

function repeats(folders) {
  return folders.flatMap((folder) => {
    const manual = folder.manuals.find(({ names }) => names.all.includes(given[0].name)) ?? folder.manuals[0];
    return manual
      ? [{ folder, format: manual.format, steps: given, fill: options.fill, suggested: options.suggested }]
      : [];
  });
}

function printFailure(outcome) {
  const quote = (word) => (/^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const shell = (...words) => words.map(quote).join(" ");
  const { path } = outcome.folder;
  const args = argumentsOf(outcome);
  const mode = outcome.suggested ? ["--suggested"] : [];
  console.log(`FAILED in ${path}
  ${outcome.fault.replaceAll("\n", "\n  ")}
  repeat: ${shell("npm", "run", "sweep", "--", "--bin", bin, "--max-kb", String(options.maxKb), ...mode, ...args, path)}
  see:    (${shell("cd", path)} && ${shell("node", bin, "diff", ...args, ".")})\n`);
}

function printSummary(outcomes, folders) {
  for (const { path, skipped } of folders) {
    for (const { root, reason } of skipped) console.log(`skipped ${join(path, root)}: ${reason}`);
  }
  const rows = FORMATS.map((format) => {
    const own = outcomes.filter((outcome) => outcome.format === format);
    const edits = ({ findings }) => findings.filter(isEdit);
    const editing = (one) => one.steps.filter(({ name }) => edits(one).some(({ symbol }) => symbol === name));
    const row = {
      trials: own.flatMap(({ steps }) => steps).length,
      "steps that edited": own.flatMap(editing).length,
      edits: own.flatMap(edits).length,
      failures: own.filter(({ fault }) => fault).length,
      "skipped manuals": folders.flatMap(({ skipped }) => skipped).filter((one) => one.format === format).length,
    };
    return [format.name, row];
  });
  console.table(Object.fromEntries(rows));
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "texishift-sweep-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const folders = command.args.map((path, index) => new Folder(fromCaller(path), join(scratch, String(index))));
for (const folder of folders) await folder.prepare(options);
const outcomes = [];
await inParallel(options.jobs, given.length > 0 ? repeats(folders) : plan(folders), async (batch, worker) => {
  for (const outcome of await runBatch(batch, bin, batch.folder.copy(worker))) {
    outcomes.push(outcome);
    if (outcome.fault) printFailure(outcome);
  }
});
printSummary(outcomes, folders);
if (outcomes.length === 0) console.error("No manual with a documented name was rendered, so nothing was judged.");
process.exitCode = outcomes.length === 0 || outcomes.some(({ fault }) => fault) ? 1 : 0;
