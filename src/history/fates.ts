// What can become of a definition.

import { memberOf } from "../api/names.js";
import type { Defined } from "../api/surface.js";

export type Fate = { old: Defined; evidence: string } & (
  | { is: "renamed"; now: Defined }
  | { is: "removed" }
  | { is: "doubtful" }
);

export function keyOf({ kind, name }: Pick<Defined, "kind" | "name">): string {
  return `${kind} ${name}`;
}

/** The class of a member, or the empty string. */
export function ownerOf({ kind, name }: Defined): string {
  return (kind === "export" && memberOf(name)?.owner) || "";
}

export function doubt(old: Defined, evidence: string): Fate {
  return { is: "doubtful", old, evidence };
}
