#!/usr/bin/env node
import { existsSync } from "node:fs";

const program = new URL("../dist/cli.js", import.meta.url);
if (existsSync(program)) await import(program);
else {
  console.error("texishift: not built; run `npm run build` in its folder");
  process.exitCode = 2;
}
