// What a mention can mean.

import type { Kind } from "../mentions/kinds.js";
import type { Context } from "../step/transform.js";

export type Meaning =
  /** `proof` is its place in a definition, an index or a form; the markup around it; or only how it is spelt. */
  | { is: "symbol"; kind?: Kind; proof: "place" | "markup" | "spelling" }
  /** Something that an example or a definition binds for itself. */
  | { is: "local"; kind: "function" | "variable" }
  | { is: "other"; what: OtherThing }
  /** It leads to a target of the run, and moves with that target. */
  | { is: "reference" }
  | { is: "past" }
  | { is: "unknown"; why: string };

export type OtherThing =
  | "word"
  | "longer name"
  | "metavariable"
  | "module"
  | "address"
  | "markup"
  | "property"
  | "another package's"
  | "another document's";

/** What the meaning of a mention depends on, beside its own text. */
export type Surroundings = Pick<Context<unknown>, "source" | "manual" | "resolve" | "api"> & {
  /** The name that the symbol is being given. */
  successor?: string;
};

export function other(what: OtherThing): Meaning {
  return { is: "other", what };
}

export function undecided(why: string): Meaning {
  return { is: "unknown", why };
}

/** Whether the mention is the symbol, of this kind if one is given, or may be. */
export function mayBeSymbol(meaning: Meaning, kind?: Kind): boolean {
  return (
    meaning.is === "unknown" || (meaning.is === "symbol" && (kind === undefined || (meaning.kind ?? kind) === kind))
  );
}
