// The runs that ask Git.
import { texishift } from "./measure.js";

/** The last commit of a checkout. */
export function since(cwd, docs, ...sources) {
  const given = [...sources.flatMap((path) => ["--source", path]), docs];
  return [
    { name: "drift", cwd, cold: true, node: texishift("check", "--recipe", "drift", ...given) },
    { name: "--since HEAD~", cwd, node: texishift("check", "--since", "HEAD~", ...given), against: "drift" },
  ];
}

export function history(cwd, docs, source) {
  const node = texishift("check", "--recipe", "drift", "--history", "--source", source, docs);
  return [
    { name: "git log -p", cwd, shell: ["git log -p -- '*.el' > /dev/null"] },
    { name: "--history, cold", cwd, node, cold: true, against: "git log -p" },
    { name: "--history, warm", cwd, node, isWarm: true, against: "git log -p" },
  ];
}
