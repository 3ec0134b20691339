// Pages against a library's typings, and against made-up typings of growing size.
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached, here, list, save, scratch, texishift } from "./measure.js";

function madeUp(classes) {
  const folder = `typings-${classes}`;
  mkdirSync(join(scratch, folder));
  const declare = (_, index) =>
    `/** Kite ${index}. */\nexport declare class Kite${index} {\n${"  climb(metres: number): void;\n".repeat(10)}}\n`;
  save(`${folder}/package.json`, '{ "name": "kites", "types": "index.d.ts" }');
  save(`${folder}/index.d.ts`, Array.from({ length: classes }, declare).join(""));
  save(`${folder}/README.md`, '```ts\nimport { Kite1 } from "kites";\nnew Kite1().climb();\n```\n');
  return {
    name: `${classes} classes`,
    cwd: join(scratch, folder),
    node: texishift("check", "--no-cache", "--source", "index.d.ts"),
  };
}

function madeUpPages(count) {
  const folder = `pages-${count}`;
  mkdirSync(join(scratch, folder));
  const page = (index) =>
    `### Kite${index}#climb(metres)\n\n\`\`\`ts\nimport { Kite${index} } from "kites";\nnew Kite${index}().clmb(1);\n\`\`\`\n`;
  for (let index = 0; index < count; index++) save(`${folder}/${index}.md`, page(index));
  const node = texishift("check", "--no-cache", "--recipe", "drift/all", "--source", "../typings-2000/index.d.ts");
  return { name: `${count} pages, 2000 classes`, cwd: join(scratch, folder), node, mustPrint: true };
}

/** `verifier` is the program of typescript-docs-verifier, which is run in the package of the typings. */
export function typescript(docs, typings, verifier = undefined) {
  const against = "loading the typings";
  const pages = list(docs, "**/*.md");
  const runs = [
    { name: against, node: [here("load-typings.cjs"), typings] },
    ...cached({
      name: `drift of ${pages.length} pages`,
      node: texishift("check", "--recipe", "drift", "--source", typings, docs),
      against,
    }),
    ...[2000, 8000, 32_000].map(madeUp),
    ...[200, 2000].map(madeUpPages),
  ];
  const verify = {
    name: "typescript-docs-verifier",
    cwd: dirname(dirname(typings)),
    against,
    mayFail: true,
    once: true,
  };
  return verifier ? [...runs, { ...verify, node: [verifier, "--input-files", ...pages] }] : runs;
}
