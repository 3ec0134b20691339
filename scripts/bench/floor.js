// The least that any tool must do: start Node, read the files that are listed in a file, and look at every byte.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

let lines = 0;
for (const path of readFileSync(process.argv[2], "utf8").split("\n")) {
  const bytes = path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === 10) lines++;
}
console.log(lines);
