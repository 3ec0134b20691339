// Runs the command with the arguments given, and keeps the bytecode of all that it ran, on top of what is kept already.
const { writeFileSync } = require("node:fs");
const { bytecode, start } = require("../bin/start.js");

const script = start();
process.on("exit", () => writeFileSync(bytecode, script.createCachedData()));
