// Draws the README's picture from a real run on sample/kite. With --check, it fails if the picture is out of date.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

const COMMAND = "check --recipe drift/all --source kite.el";
const PICTURE = new URL("../docs/check.svg", import.meta.url);
const COLUMNS = 118;
const [CHARACTER_WIDTH, LINE_HEIGHT, MARGIN] = [8.4, 19, 16];
const COLOURS = { 2: "#8b949e", 31: "#ff7b72", 34: "#79c0ff", 36: "#56d4dd" };
const AS_A_TERMINAL = `data:text/javascript,Object.assign(process.stdout, { isTTY: true, columns: ${COLUMNS} })`;

function output() {
  const bin = fileURLToPath(new URL("../bin/texishift.js", import.meta.url));
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", AS_A_TERMINAL, bin, ...COMMAND.split(" ")], {
    cwd: new URL("../sample/kite", import.meta.url),
    env: { PATH: process.env.PATH, TERM: "xterm" },
    encoding: "utf8",
  });
  return `$ texishift ${COMMAND}\n${stdout}${stderr}`.trimEnd().split("\n");
}

function spansOf(line) {
  const [plain, ...coloured] = line.replaceAll("&", "&amp;").replaceAll("<", "&lt;").split("\x1b[");
  const spans = coloured.map((part) => {
    const [, code, text] = /^(\d+)m(.*)/.exec(part);
    return COLOURS[code] ? `<tspan fill="${COLOURS[code]}">${text}</tspan>` : text;
  });
  return plain + spans.join("");
}

const lines = output();
const width =
  Math.ceil(Math.max(...lines.map((line) => stripVTControlCharacters(line).length)) * CHARACTER_WIDTH) + 2 * MARGIN;
const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
const rows = lines.map(
  (line, index) =>
    `<text x="${MARGIN}" y="${MARGIN + 14 + index * LINE_HEIGHT}" xml:space="preserve">${spansOf(line)}</text>`,
);
const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14" fill="#e6edf3">
<title>A run of texishift check</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${rows.join("\n")}
</svg>
`;

if (!process.argv.includes("--check")) writeFileSync(PICTURE, svg);
else if (readFileSync(PICTURE, "utf8").replaceAll("\r\n", "\n") !== svg) {
  console.error("docs/check.svg is out of date: run `npm run picture`");
  process.exitCode = 1;
}
