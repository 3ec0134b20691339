// One parse of a page by the library, loaded from the same bundle as the product loads it.
const { readFileSync } = require("node:fs");
const { fromMarkdown, gfm, gfmFromMarkdown } = require("../../dist/lib-markdown.cjs");

const options = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
console.log(fromMarkdown(readFileSync(process.argv[2], "utf8"), options).children.length);
