// The run after one edit, to a manual or to a source. It works on a copy.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { here, list, save, scratch, texishift } from "./measure.js";

const whole = (name) => new RegExp(`(?<![\\w-])${name.replace(/[?*]/g, "\\$&")}(?![\\w-])`, "g");

/** The source's first definition with an entry in the manual that no other manual mentions, and the first that one does. */
function namesToRename(source, manual, docFiles) {
  const read = (path) => readFileSync(path, "utf8");
  const entries = new Set(
    read(manual)
      .match(/^@def.*/gm)
      .flatMap((line) => line.split(" ")),
  );
  const names = [...read(source).matchAll(/^\(def\S+ \(?([^\s()]+)/gm)].flatMap(([, name]) =>
    entries.has(name) ? name : [],
  );
  const others = docFiles.filter((path) => path !== manual).map(read);
  const isShared = (name) => others.some((text) => whole(name).test(text));
  return [names.find((name) => !isShared(name)), names.find(isShared)].filter(Boolean);
}

/** Each call renames it, or else gives it its name back. */
function renamer(source, name) {
  return () => {
    const code = readFileSync(source, "utf8");
    const isRenamed = code.includes(`${name}-anew`);
    writeFileSync(
      source,
      isRenamed ? code.replaceAll(`${name}-anew`, name) : code.replaceAll(whole(name), `${name}-anew`),
    );
  };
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
    ...namesToRename(copyOf(source), copyOf(manual), docFiles).map((name) => ({
      name: `after a rename of ${name}`,
      before: renamer(copyOf(source), name),
      node: texishift(...drift),
      against: floor,
    })),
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
