// Runs the bundle with the bytecode that the build kept, if that was for this very Node.
const { existsSync, readFileSync } = require("node:fs");
const { createRequire, wrap } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const folder = join(__dirname, "../dist");
const [filename, bytecode] = [
  join(folder, "cli.cjs"),
  join(folder, `${process.version}-${process.platform}-${process.arch}.bytecode`),
];

function start() {
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(wrap(readFileSync(filename, "utf8")), { filename, cachedData });
  script.runInThisContext()({}, createRequire(filename), { exports: {} }, filename, folder);
  return script;
}

module.exports = { start, bytecode };
