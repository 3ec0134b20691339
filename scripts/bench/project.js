// Whole checkouts as --auto finds them, with no cache and no history.
import { basename } from "node:path";
import { texishift } from "./measure.js";

export function projects(first, ...others) {
  const node = texishift("check", "--auto", "--no-history", "--no-cache");
  return [first, ...others].map((cwd) => ({ name: `check --auto of ${basename(cwd)}`, cwd, node, mustPrint: true }));
}
