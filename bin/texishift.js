#!/usr/bin/env node
// CommonJS, since starting Node's module loader would add a tenth to a short run.
const program = `${__dirname}/../dist/cli.cjs`;
if (require("node:fs").existsSync(program)) require(program);
else {
  console.error("texishift: not built; run `npm run build` in its folder");
  process.exitCode = 2;
}
