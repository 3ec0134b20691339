import type * as v from "valibot";
import type { ApiIndex } from "../api/symbol-index.js";
import type { Document, Reference } from "../model/document.js";
import type { Edit } from "../util/span.js";

export type Severity = "error" | "note";

/** What a transform reports, and the edits that mend it. Offsets are into the document's text. */
export interface Finding {
  start: number;
  end: number;
  message: string;
  symbol?: string;
  edits?: Edit[];
  /** By default a finding with edits is an error, and any other is a note. */
  severity?: Severity;
  /** Findings of one manual that share a group are applied together or not at all. */
  group?: string;
  /** Set on a note about a mention, which is moot once a later step has rewritten that text. */
  lapses?: boolean;
  /** Set on a note that does not show that the step found what it works on. */
  incidental?: boolean;
}

/** A text that may not have been parsed. */
export interface Source {
  readonly path: string;
  /** Where it is on disk, unless it is only a text. */
  readonly location: string | undefined;
  readonly text: string;
  /** Quick tests, which see through break hints and flags: for any part of the text, and for a whole name. */
  has(word: string): boolean;
  hasName(name: string): boolean;
  /** Also sees through the escapes that the name's characters may need. */
  mayHold(name: string): boolean;
  readonly document: Document;
  /** The files that it includes and that were not found. */
  readonly lostIncludes: readonly string[];
  /** Set once it has turned out that it cannot be processed. */
  readonly failed: boolean;
  /** Whether it looks like a chapter of something else. */
  readonly isFragment: boolean;
  /** Whether `document` is there at no cost. */
  readonly isParsed: boolean;
  /** Whether the user left it out, and it is read only because another file includes it. */
  readonly isExcluded: boolean;
}

/** The files that make one manual. A change to any of them gives a new object, so it can be a cache key. */
export interface Manual {
  name: string;
  sources: readonly Source[];
  /** The file that includes this one, and the path that it gives. */
  includerOf(source: Source): { source: Source; path: string } | undefined;
}

/** One file, as a step sees it. */
export interface Context<Options> {
  source: Source;
  options: Options;
  manual: Manual;
  /** All files that steps run on, of any manual. */
  everySource(): readonly Source[];
  /** Another of those, as this step sees it. */
  contextOf(source: Source): Context<Options>;
  /** What `--source` and `--emacs` found. */
  api: ApiIndex | undefined;
  /** Set for a step that no one wrote for this manual, and that must leave what it says of the past. */
  sparesHistory: boolean;
  inScope(source: Source, offset: number): boolean;
  /** Whether a step of the run has this rule. */
  runs(rule: string): boolean;
  /** The files in which a reference's target should be, unless they are outside the run. */
  destinationOf(reference: Reference): readonly Source[] | undefined;
  /** Where a reference of this file leads: to a target, to none in its manual, or out of the run. */
  resolve(reference: Reference): "found" | "dangling" | "outside";
}

export interface Transform<Options = unknown> {
  name: string;
  summary: string;
  options: v.ObjectEntries;
  /** Says what is wrong with options that are each valid alone. */
  validate?(options: Options): string | undefined;
  /** A test that needs no parse. It may be false only where `run` would find nothing. */
  mayMatch?(context: Context<Options>): boolean;
  run(document: Document, context: Context<Options>): Finding[];
  /** What the step looks for and what it leaves, for summaries and for a step that matched nothing. */
  subject?(options: Options): { from: string; to?: string };
  /** What to say where it finds nothing to work on, if its result leaves no trace by which to tell that it is done. */
  whenIdle?(options: Options): string;
  /** Its edits are exact, and the layout around them is not adjusted. */
  literal?: boolean;
  /** It runs again until it finds nothing, and a finding inside another waits for the next pass. */
  repeats?: boolean;
  /** Work on a document that needs no sources, and that `run` will find cached. */
  prepare?: (document: Document) => void;
  needsKeymaps?: boolean;
  /** Whether it is an error to run it with no sources. */
  needsApi?(options: Options): boolean;
}

export type OptionsOf<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

/** Ties a transform's functions to the type of its option schema. */
export function transform<Entries extends v.ObjectEntries>(
  definition: Transform<OptionsOf<Entries>> & { options: Entries },
): Transform {
  return definition as Transform;
}
