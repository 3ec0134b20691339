// The run after one edit, to a manual or to a source. It works on a copy.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { here, list, save, scratch, texishift } from "./measure.js";

/** Each call renames the source's first definition that has an entry in the manual, or else gives it its name back. */
function renamer(source, manual) {
  const [code, text] = [readFileSync(source, "utf8"), readFileSync(manual, "utf8")];
  const entries = new Set(text.match(/^@def.*/gm).flatMap((line) => line.split(" ")));
  const name = [...code.matchAll(/^\(def\S+ \(?([\w-]+)/gm)].map(([, each]) => each).find((each) => entries.has(each));
  const renamed = code.replaceAll(new RegExp(`(?<![\\w-])${name}(?![\\w-])`, "g"), `${name}-anew`);
  return () => writeFileSync(source, readFileSync(source, "utf8") === code ? renamed : code);
}

/** `manual` and `source` are the files to edit. With BASELINE, another build runs beside this one. */
export function edits(docs, manual, source, ...sources) {
  const copyOf = (path) => {
    const folder = [docs, ...sources].find((each) => `${path}/`.startsWith(`${each}/`));
    return join(scratch, basename(folder), path.slice(folder.length));
  };
  for (const folder of [docs, ...sources]) cpSync(folder, copyOf(folder), { recursive: true });
  spawnSync("chmod", ["-R", "u+w", scratch]);
  const docFiles = list(copyOf(docs), "**/*.{texi,texinfo}");
  const sourceFiles = sources.flatMap((folder) => list(copyOf(folder), "**/*.{el,el.gz,c,h,scm}"));
  const roots = docFiles.filter((path) => /^\\input texinfo/m.test(readFileSync(path, "latin1")));
  const drift = ["check", "--recipe", "drift", ...sources.flatMap((path) => ["--source", copyOf(path)]), copyOf(docs)];
  const diff = ["diff", copyOf(docs)];
  const [floor, floorOfDocs] = ["floor, docs and sources", "floor, docs"];
  const other = process.env.BASELINE && join(process.env.BASELINE, "bin/texishift.js");
  const MAKEINFO = 'for f; do makeinfo --force --no-split -I "$(dirname "$f")/../emacs" -o /dev/null "$f"; done; true';
  return [
    { name: floor, node: [here("floor.js"), save("all.txt", [...docFiles, ...sourceFiles].join("\n"))] },
    { name: "drift, cold", node: texishift(...drift), cold: true, against: floor },
    { name: "drift, warm", node: texishift(...drift), sameAs: "drift, cold", against: floor },
    {
      name: `after an edit to ${basename(manual)}`,
      before: () => appendFileSync(copyOf(manual), "@c Edited.\n"),
      node: texishift(...drift),
      against: floor,
    },
    {
      name: `after a rename in ${basename(source)}`,
      before: renamer(copyOf(source), copyOf(manual)),
      node: texishift(...drift),
      against: floor,
    },
    { name: floorOfDocs, node: [here("floor.js"), save("docs.txt", docFiles.join("\n"))] },
    { name: "diff, default recipe", node: texishift(...diff), against: floorOfDocs },
    ...(other
      ? [
          { name: "the baseline's drift, cold", node: [other, ...drift], cold: true, against: floor },
          { name: "the baseline's diff", node: [other, ...diff], against: floorOfDocs },
        ]
      : []),
    { name: "makeinfo", shell: [MAKEINFO, "makeinfo", ...roots], once: true, against: floor },
  ];
}
