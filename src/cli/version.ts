import { readFileSync } from "node:fs";
import { packagePath } from "../files/paths.js";

export function version(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
