// Bundles the product into dist/. Loading the same libraries file by file would double the start-up time.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import glob from "fast-glob";
import { parse } from "yaml";

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/sources/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  metafile: true,
  external: ["jiti"],
  // The bundled CommonJS libraries require Node's own modules.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
  },
});

const recipes = glob
  .sync("**/*.yaml", { cwd: "recipes" })
  .map((path) => path.replace(/\.yaml$/, ""))
  .sort();
writeFileSync(
  "dist/recipes.json",
  JSON.stringify(recipes.map((name) => [name, parse(readFileSync(`recipes/${name}.yaml`, "utf8"))])),
);

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...packages].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
});
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices.join("\n----\n\n"));
