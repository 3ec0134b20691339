import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./helpers.js";

/** From the bottom up. A part imports only from its own folder and from the rows before its own. */
const LAYERS = [
  "util public-types",
  "model",
  "texinfo org markdown lisp javascript",
  "files",
  "sources",
  "step project",
  "mentions layout",
  "eieio history",
  "transforms drift engine",
  "recipes formats",
  "report",
  "migrate",
  "setup",
  "cli index",
].map((row) => row.split(" "));

const partOf = (path) => path.split(/[/.]/)[0];
const layerOf = (path) => LAYERS.findIndex((row) => row.includes(partOf(path)));
const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
const read = (path) => readFileSync(join(ROOT, "src", path), "utf8");
const imports = sources.flatMap((from) =>
  [...read(from).matchAll(/(?:from |import\()"(\.[^"]*)"/g)].map(([, to]) => ({ from, to: join(dirname(from), to) })),
);

test("imports point one way", () => {
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(imports.filter(({ from, to }) => partOf(from) !== partOf(to) && layerOf(from) <= layerOf(to))).toEqual([]);
});

test("the engine imports no format and no step", () => {
  const unknown = /^(texinfo|org|markdown|lisp|javascript|mentions|eieio)\//;
  expect(imports.filter(({ from, to }) => partOf(from) === "engine" && unknown.test(to))).toEqual([]);
});
