// Why a finding is made, and so how severe it is. One table serves all languages.

export const GROUNDS = {
  lost: { severity: "error", means: "the project had it when the line was written, and has lost it since" },
  entry: { severity: "error", means: "the manual gives the name an entry" },
  listed: { severity: "error", means: "the manual lists the name among siblings that the code has" },
  slip: { severity: "error", means: "it is a slip for one name that the code has" },
  refuted: { severity: "error", means: "the code or the renderer refutes it" },
  taught: { severity: "error", means: "the reader is told to run, bind or set a name with the project's prefix" },
  unasked: {
    severity: "error",
    means: "a name with the project's prefix is taught as code, and there is no whole history to ask",
  },
  recipe: { severity: "error", means: "a step of the recipe asks for it" },
  prefix: { severity: "note", means: "the name has the project's prefix, and nothing more is known" },
  likeness: { severity: "note", means: "the name is like one that the code has, but may be another package's" },
  differs: { severity: "note", means: "the manual differs from the code, in a way that may be meant" },
} as const;

export type Ground = keyof typeof GROUNDS;

/** A reason why a manual may rightly say what the code seems to deny. */
export interface Doubt {
  name: string;
  /** To weaken is to make an error a note, and to remove a note. To lower is only the first. */
  effect: "removes" | "weakens" | "lowers";
  /** For the reader of a note. */
  why: string;
}

export function isRemovedBy(ground: Ground, doubt: Doubt | undefined): boolean {
  return doubt?.effect === "removes" || (doubt?.effect === "weakens" && GROUNDS[ground].severity === "note");
}

export function firstThatHolds(doubts: [holds: boolean, doubt: Doubt][]): Doubt | undefined {
  return doubts.find(([holds]) => holds)?.[1];
}
