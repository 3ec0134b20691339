// A tree of manuals, alone and against its sources.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { cached, here, list, save, scratch, texishift } from "./measure.js";

export function tree(docs, ...sources) {
  const docFiles = list(docs, "**/*.{texi,texinfo,txi,org,md}");
  const sourceFiles = sources.flatMap((folder) => list(folder, "**/*.{el,el.gz,c,h}"));
  const largest = docFiles.toSorted((a, b) => statSync(b).size - statSync(a).size)[0];
  const single = docFiles.find((path) => basename(path) === "eieio.texi") ?? docFiles[0];

  for (let copy = 0; copy < 10; copy++) cpSync(docs, join(scratch, "tenfold", `copy${copy}`), { recursive: true });
  spawnSync("chmod", ["-R", "u+w", scratch]);
  const body = readFileSync(largest, "utf8").replace(/^@bye\b/m, "");
  const tenfoldFile = save(`tenfold-${basename(largest)}`, body.repeat(10));
  // The default recipe would skip the large file unread, so it gets a rename of its commonest symbol.
  const counts = new Map();
  for (const [, name] of body.matchAll(/(?:@code\{|[~`])([a-z]+(?:-[a-z]+)+)/g))
    counts.set(name, (counts.get(name) ?? 0) + 1);
  const common = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "no-name";
  const rename = ["diff", "--rename", `${common}=${common}-2`];

  const SED_LOOP = `while IFS= read -r f; do sed -E 's/\\((defmethod|defgeneric)/(cl-\\1/' "$f" | diff -u "$f" -; done < "$0"; true`;
  const docList = save("docs.txt", docFiles.join("\n"));
  const runs = [
    { name: "node -e 0", node: ["-e", "0"] },
    { name: "floor, docs", node: [here("floor.js"), docList] },
    {
      name: "sed and diff loop",
      shell: [SED_LOOP, save("lines.txt", `${docFiles.join("\n")}\n`)],
      against: "floor, docs",
    },
    { name: "diff, default recipe", node: texishift("diff", docs), against: "floor, docs" },
    { name: `diff of ${basename(single)}`, node: texishift("diff", single), against: "node -e 0" },
    {
      name: "diff, ten times the tree",
      node: texishift("diff", join(scratch, "tenfold")),
      against: "diff, default recipe",
    },
    { name: `rename in ${basename(largest)}`, node: texishift(...rename, largest) },
    {
      name: "rename in ten times that file",
      node: texishift(...rename, tenfoldFile),
      against: `rename in ${basename(largest)}`,
    },
  ];
  if (sources.length > 0) {
    const given = sources.flatMap((path) => ["--source", path]);
    const node = texishift("check", "--recipe", "drift/all", ...given, docs);
    const against = "floor, docs and sources";
    runs.push(
      { name: against, node: [here("floor.js"), save("all.txt", [...docFiles, ...sourceFiles].join("\n"))] },
      ...cached({ name: "drift/all", node, against }),
    );
  }

  return runs;
}
