// Reasons why a manual may rightly say what the code seems to deny. A rule names those that bear on its claim.

import { basename } from "node:path";
import { looksMadeUp } from "../api/names.js";
import { syntaxAt } from "../languages/mention.js";
import { definedInExamples } from "../mentions/manual.js";
import { isCalledModule, presentMeaningOf } from "../mentions/meaning.js";
import { isSaidToBeOld, spanAbout } from "../mentions/past.js";
import type { Source } from "../model/manual.js";
import { sectionAt, sentenceSpan } from "../model/queries.js";
import type { Severity } from "../step/transform.js";
import { words } from "../util/collections.js";
import { slice, spanAt, startingIn } from "../util/span.js";
import { lineAt, phrasePattern } from "../util/text.js";
import { profileOf } from "./profile.js";
import type { SymbolContext } from "./rule.js";
import type { Use } from "./uses.js";

/** A claim of the manual that the code does not bear out. */
export interface Suspect {
  use: Use;
  context: SymbolContext;
}

interface Doubt {
  /** What is left of a finding. */
  leaves: "note" | "nothing";
  holds(suspect: Suspect): boolean;
}

const IMAGINING = phrases(
  "imaginary, hypothetical, fictitious, mythical, made-up, suppose, imagine, pretend, not exist, not really exist, there is no such, there are no such, there are no plans, there is no @code",
);
const ELSEWHERE =
  phrases(`XEmacs, MS-Windows, MS-DOS, macOS, third-party, third party, external package, external library, separate package, ELPA, MELPA,
  contrib, contributed, not implemented, not yet implemented, not part of, not included, not distributed, not supported, not available, Common Lisp`);
const PLANS = /^(?:to[- ]?do(?: list)?|road ?map|wish ?list|(?:future|planned) \w+|ideas)$/i;
const PROPOSING = phrases("is a proposal, we propose, we should write, not yet implemented, not implemented yet");
/** A folder with one of these names, or a page with one in its name, is the authors' own. */
const WORKING_NOTES =
  words(`dev devel old attic archive archived note notes design proposal proposals rfc rfcs plan plans
  draft drafts scratch wip todo todos issues ideas backlog tasks spec specs research analysis review investigation`);
/** An Org heading with a state, and an item with a box to tick. */
const TASK = /^\*+ +(?:TODO|DONE|NEXT|WAIT\w*|CANCELL?ED) |^\*+ .*\n\s*(?:CLOSED|SCHEDULED|DEADLINE):/;
const CHECKBOX = /^\s*(?:[-+*]|\d+[.)]) +\[[ xX-]\] /;
const OPENING_CHARACTERS = 500;

function phrases(list: string): RegExp {
  return new RegExp(
    `(?<![\\w-])(?:${list
      .split(",")
      .map((phrase) => phrasePattern(phrase).source)
      .join("|")})(?![\\w-])`,
    "i",
  );
}

/** Deep in a long definition, such words are about its details; in a paragraph, they may be about another name. */
function says(pattern: RegExp, { use, context }: Suspect): boolean {
  const { document } = context.source;
  const about = spanAbout(document, use);
  const isRunningText = use.site.kind === "inline" || use.site.kind === "command";
  const span = isRunningText
    ? sentenceSpan(document, use)
    : { start: about.start, end: Math.min(about.end, use.start + OPENING_CHARACTERS) };
  return pattern.test(slice(document.text, span));
}

/** A project's pages are read together, though none includes another. */
function isInvented({ use: { name }, context }: Suspect): boolean {
  const defines = (page: Source): boolean =>
    (page.isParsed || page.hasName(name)) && definedInExamples(page.document).some((each) => each.name === name);
  return (
    profileOf(context).invents(name) ||
    (context.source.document.format.makesPages && context.everySource().some(defines))
  );
}

/** The code has no name under `shape-tex-`, and the docs speak of a `shape-tex` by itself. Tests are such a part too. */
function isOfAddOn({ use: { name }, context }: Suspect): boolean {
  const { api } = context;
  const stems = [2, 3].flatMap((count) => api.prefixOf(name, count) ?? []);
  const stem = stems.find((each) => !api.families.hasNameStarting(each))?.slice(0, -1);
  if (stem === undefined || !api.packages.own.has(stem.replace(/-[^-]*$/, "")) || api.knows(stem)) return false;
  return /-tests?$/.test(stem) || context.everySource().some((page) => page.hasName(stem));
}

/** An example that writes out a definition under the project's prefix shows an idea of the code, and not its use. */
function isInSketchOfCode({ use: { site }, context }: Suspect): boolean {
  const name = syntaxAt(site)?.sketchedIn;
  return name !== undefined && profileOf(context).isCore(name);
}

function isInSample({ use, context: { source } }: Suspect): boolean {
  const section = use.site.kind === "signature" ? sectionAt(source.document, use.start) : undefined;
  return (
    !!section && /\b(sample|example)\b/i.test(section.name) && IMAGINING.test(slice(source.document.text, section))
  );
}

function isInPlan({ use, context: { source } }: Suspect): boolean {
  const titles = [basename(source.path).replace(/\.\w+$/, ""), sectionAt(source.document, use.start)?.name ?? ""];
  const section = sectionAt(source.document, use.start);
  const opening =
    section && source.document.text.slice(section.start, Math.min(use.start, section.start + OPENING_CHARACTERS));
  return titles.some((title) => PLANS.test(title)) || PROPOSING.test(opening ?? "");
}

function isInWorkingNotes({ use, context: { source } }: Suspect): boolean {
  const { text, format, sections } = source.document;
  const folders = source.path.toLowerCase().split("/");
  const stem = format.makesPages ? (folders.at(-1) as string).replace(/\.\w+$/, "").split(/[-_. ]/) : [];
  const section = spanAt(sections, use.start);
  return (
    [...folders, stem[0], stem.at(-1)].some((word) => WORKING_NOTES.has(word?.replace(/^_/, "") ?? "")) ||
    CHECKBOX.test(slice(text, lineAt(text, use.start))) ||
    (section !== undefined && TASK.test(text.slice(section.start, section.start + OPENING_CHARACTERS)))
  );
}

/** In "a symbol `x` means the function `shape-x`", the last part of the name stands for any. */
function hasVariablePart({ use, context: { source, api } }: Suspect): boolean {
  const { document } = source;
  const [, stem = "", last] = /^(.*)-(\w+)$/.exec(use.name) ?? [];
  const beside = use.site.kind === "inline" ? startingIn(document.code, sentenceSpan(document, use)) : [];
  const shown = beside.map((code) => slice(document.text, code));
  return shown.includes(last ?? "") && api.knows(stem) && shown.includes(stem);
}

/** `shape-get/set-side` is two names, written as one. */
function listsSeveral({ use, context: { api } }: Suspect): boolean {
  const [, before, choices, after = ""] = /^(.*?-)(\w+(?:\/\w+)+)(-.*)?$/.exec(use.name) ?? [];
  return use.site.kind === "inline" && !!choices?.split("/").every((each) => api.knows(before + each + after));
}

/** What a bare argument means is up to the macro, and a head that nothing defines may be one. */
function isGivenToMacro({ use: { site }, context: { api } }: Suspect): boolean {
  const head = syntaxAt(site)?.passedTo;
  if (head === undefined) return false;
  return api.callables(head).some(({ macro }) => macro) || (api.hasPlatform && !api.defines(head));
}

/** In order: what structure shows comes before what the text says. */
export const DOUBTS = {
  "another thing": {
    leaves: "nothing",
    holds({ use, context }) {
      const meaning = presentMeaningOf(use, context);
      // A command after M-x is taught even where it can't be edited.
      return meaning.is !== "symbol" && !(meaning.is === "unknown" && use.site.kind === "command");
    },
  },
  "another package's": {
    leaves: "nothing",
    holds: ({ use, context }) =>
      profileOf(context).isOthers(use.name) ||
      (profileOf(context).isForeign(use.name) && !context.api.history.has(use.name)),
  },
  "an add-on's": {
    leaves: "note",
    holds: (suspect) => !suspect.context.api.history.has(suspect.use.name) && isOfAddOn(suspect),
  },
  "another dialect": {
    leaves: "nothing",
    holds: ({ use }) => !!syntaxAt(use.site)?.isOtherDialect,
  },
  "defined by an example": { leaves: "nothing", holds: isInvented },
  "made up": {
    leaves: "nothing",
    holds: (suspect) =>
      looksMadeUp(suspect.use.name) || hasVariablePart(suspect) || isInSample(suspect) || says(IMAGINING, suspect),
  },
  "several names in one": { leaves: "nothing", holds: listsSeveral },
  "a plan": { leaves: "nothing", holds: isInPlan },
  "called a package": {
    leaves: "nothing",
    holds: ({ use, context }) => use.site.kind === "inline" && isCalledModule(context.source.document, use),
  },
  "said to be old": { leaves: "nothing", holds: ({ use, context }) => isSaidToBeOld(context.source.document, use) },
  "said to be elsewhere": { leaves: "nothing", holds: (suspect) => says(ELSEWHERE, suspect) },
  "built at run time": {
    leaves: "note",
    holds: ({ use, context }) => context.api.mayBuild(use.name, profileOf(context).isCore(use.name)),
  },
  "given to a macro": { leaves: "note", holds: isGivenToMacro },
  "in a sketch of the code": { leaves: "note", holds: isInSketchOfCode },
  "in working notes": { leaves: "note", holds: isInWorkingNotes },
  "about the tests": {
    leaves: "note",
    // Their helpers are in no source that is read.
    holds: ({ use, context: { source } }) =>
      source.document.format.makesPages &&
      /^(?:\w+\s+){0,2}test(?:s|ing)$/i.test(sectionAt(source.document, use.start)?.name ?? ""),
  },
  "in the code's comments": {
    leaves: "note",
    holds: ({ use, context }) => context.api.mentions(use.name) && !context.api.history.has(use.name),
  },
} satisfies Record<string, Doubt>;

export type DoubtName = keyof typeof DOUBTS;

const ALL = (Object.keys(DOUBTS) as DoubtName[]).sort(
  (a, b) => Number(DOUBTS[a].leaves === "note") - Number(DOUBTS[b].leaves === "note"),
);

/** The first of the named doubts that holds. One that leaves nothing goes before one that leaves a note. */
export function doubtAbout(suspect: Suspect, names: readonly DoubtName[] = ALL): DoubtName | undefined {
  return ALL.find((name) => names.includes(name) && DOUBTS[name].holds(suspect));
}

/** What is left of a finding once the doubts are weighed. */
export function weigh(severity: Severity, suspect: Suspect, names?: readonly DoubtName[]): Severity | undefined {
  const doubt = doubtAbout(suspect, names);
  return doubt === undefined ? severity : DOUBTS[doubt].leaves === "note" ? "note" : undefined;
}
