// The least that a tool with types must do: load one file of typings into a checker, and ask what it exports.
const { Project } = require("ts-morph");

const project = new Project({ compilerOptions: { types: [] } });
const file = project.addSourceFileAtPath(process.argv[2]);
console.log(project.getTypeChecker().getExportsOfModule(file.getSymbolOrThrow()).length);
