// Runs two builds over a folder of checkouts, and shows the findings and edits that differ.
// Usage: npm run ecosystem -- FOLDER OLD-BUILD [NEW-BUILD] [-- OPTIONS...]. A build is a folder with bin/texishift.js.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const words = process.argv.slice(2);
const split = words.includes("--") ? words.indexOf("--") : words.length;
const options = split < words.length ? words.slice(split + 1) : ["--auto"];
const [folder, ...builds] = words.slice(0, split).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
if (builds.length === 1) builds.push(resolve(import.meta.dirname, ".."));
const programs = builds.map((build) => join(build, "bin/texishift.js"));
if (programs.length !== 2 || ![folder, ...programs].every(existsSync)) {
  console.error("usage: npm run ecosystem -- FOLDER OLD-BUILD [NEW-BUILD] [-- OPTIONS...]");
  process.exit(2);
}

/** One run gives both: the patch on stdout, and the findings on stderr. */
function outcome(program, cwd) {
  const args = [program, "diff", "--format", "json", ...options];
  return new Promise((done) =>
    execFile(process.execPath, args, { cwd, maxBuffer: 2 ** 30 }, (_, patch, report) => {
      if (!report.startsWith("{")) return done([`failed: ${report.trim().split("\n")[0]}`]);
      const { findings, errors } = JSON.parse(report);
      const lineOf = (file, line) =>
        existsSync(join(cwd, file)) ? readFileSync(join(cwd, file), "utf8").split("\n")[line - 1]?.trim() : "";
      let file;
      done([
        ...errors.map((error) => `${error.file}: failed: ${error.message}`),
        ...findings.map(
          (each) =>
            `${each.file}:${each.line}: ${each.severity}: ${each.message} [${each.rule}]\n      ${lineOf(each.file, each.line)}`,
        ),
        ...patch.split("\n").flatMap((line) => {
          if (line.startsWith("+++ b/")) file = line.slice("+++ b/".length);
          return /^(?:[^-+]|[-+]{3} [ab]\/|$)/.test(line) ? [] : `${file}: edit: ${line}`;
        }),
      ]);
    }),
  );
}

const checkouts = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isFile());
const totals = { "-": 0, "+": 0 };
for (const { name } of checkouts) {
  const [before, after] = await Promise.all(programs.map((program) => outcome(program, join(folder, name))));
  const only = (sign, lines, others) => lines.filter((line) => !others.includes(line)).map((line) => [sign, line]);
  const changes = [...only("-", before, after), ...only("+", after, before)];
  if (changes.length > 0) console.log(`## ${name}`);
  for (const [sign, line] of changes) {
    totals[sign]++;
    console.log(`${sign} ${line}`);
  }
}
console.log(`${checkouts.length} checkouts: ${totals["-"]} findings and edited lines went, ${totals["+"]} came`);
