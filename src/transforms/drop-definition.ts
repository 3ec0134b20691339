// Removes the documentation of a name that is gone.
//   @findex old-name / @defun old-name x ... @end defun  ->  nothing

import * as v from "valibot";
import { searchedPart } from "../api/names.js";
import { languageOfEntry } from "../languages/index.js";
import { possibleMentions } from "../mentions/members.js";
import { shownText } from "../model/code-text.js";
import type { Declaration, Definition, Document, Signature } from "../model/document.js";
import { signaturesOf } from "../model/queries.js";
import { oneOf, text } from "../step/options.js";
import { type Context, type Finding, type OptionsOf, transform } from "../step/transform.js";
import { memoize } from "../util/collections.js";
import {
  applyEdits,
  byPosition,
  contains,
  type Edit,
  replace,
  type Span,
  slice,
  spanAt,
  startingIn,
} from "../util/span.js";
import { escapeRegExp, holdsName, isBlankFrom, lineStart, nextLine } from "../util/text.js";
import { mayMatchClass, standsForClass } from "./emacs-lisp/class-wildcard.js";

const options = {
  name: text,
  kind: v.optional(oneOf("function", "variable", "face")),
  wildcard: v.optional(oneOf("any", "class", "none"), "any"),
};
type DropContext = Context<OptionsOf<typeof options>>;

/** A line that holds only an index entry or an anchor. */
interface Label extends Span {
  text: string;
  namesSymbol: boolean;
}

function matcher(context: DropContext): (name: string) => boolean {
  if (context.options.wildcard === "none") return (name) => name === context.options.name;
  const pattern = new RegExp(`^${context.options.name.split("*").map(escapeRegExp).join("(.*)")}$`);

  return (name) => {
    const parts = pattern.exec(name)?.slice(1);
    return (
      parts !== undefined &&
      (context.options.wildcard === "any" || parts.every((part) => standsForClass(part, context)))
    );
  };
}

const labelsOf = memoize((document: Document): Label[] => {
  return [
    ...document.indexEntries.map((entry) => ({ ...entry, namesSymbol: entry.kind !== "concept" })),
    ...document.targets.map((target) => ({ ...target, namesSymbol: false })),
  ]
    .flatMap(({ line, namesSymbol, ...span }) =>
      line ? { ...line, namesSymbol, text: shownText(document, span) } : [],
    )
    .sort(byPosition);
});

/** The labels directly above `offset`, nearest last. */
function labelsAbove(labels: Label[], offset: number): Label[] {
  const label = spanAt(labels, offset - 1);
  return label ? [...labelsAbove(labels, label.start), label] : [];
}

function isAbout({ text }: Label, name: string): boolean {
  return text.split(/[\s,()]+/).includes(name);
}

/** Takes one blank line with a block, where two would meet or one would be left at an end of the file. */
function withBlankLine(text: string, { start, end }: Span): Span {
  const above = lineStart(text, Math.max(0, start - 1));
  if (start > 0 && !isBlankFrom(text, above)) return { start, end };
  if (end === text.length) return { start: above, end };
  return { start, end: isBlankFrom(text, end) ? nextLine(text, end) : end };
}

/** The link and footnote definitions inside a definition that the text outside it uses. */
function usedDeclarations({ text, declarations }: Document, definition: Definition): Declaration[] {
  const outside = text.slice(0, definition.start) + text.slice(definition.end);
  return startingIn(declarations, definition).filter(({ floating, use }) => floating && use.test(outside));
}

function blockEdits(document: Document, definition: Definition, labels: Label[]): Edit[] {
  const above = labelsAbove(labels, definition.start);
  const isOwn = (label: Label): boolean => definition.signatures.some(({ name }) => isAbout(label, name));
  // Directly under a heading, topics and anchors are the section's; an entry for another symbol is that symbol's.
  const opensSection = !!spanAt(document.headings, (above[0] ?? definition).start - 1);
  const isOnlyInside = ({ text: name }: Label): boolean => {
    const outside = document.text.slice(0, above[0]?.start) + document.text.slice(definition.end);
    return holdsName(slice(document.text, definition), name) && !holdsName(outside, name);
  };
  const dropped = above.filter((label) => isOwn(label) || (label.namesSymbol ? isOnlyInside(label) : !opensSection));
  const kept = usedDeclarations(document, definition);
  if (kept.length > 0) {
    // What other text needs stays where it is, with a blank line after each run of it.
    const starts = [definition.start, ...kept.map(({ end }) => end)];
    const cuts = starts.map((start, index) => ({ start, end: kept[index]?.start ?? definition.end }));
    const isBetween = (index: number): boolean => index > 0 && index < kept.length;
    return [
      ...dropped.map((span) => replace(span, "")),
      ...cuts.flatMap((cut, index) => (cut.start < cut.end ? replace(cut, isBetween(index) ? "\n" : "") : [])),
    ];
  }
  if (dropped.length < above.length) return [...dropped, definition].map((span) => replace(span, ""));
  return [replace(withBlankLine(document.text, { start: (above[0] ?? definition).start, end: definition.end }), "")];
}

function lineEdits(definition: Definition, dropped: Signature[], labels: Label[]): Edit[] {
  const kept = definition.signatures.filter((signature) => !dropped.includes(signature));
  const own = [...labelsAbove(labels, definition.start), ...startingIn(labels, definition)].filter(
    (label) => dropped.some(({ name }) => isAbout(label, name)) && !kept.some(({ name }) => isAbout(label, name)),
  );
  return [...dropped, ...own, ...(kept[0]?.joiner ? [kept[0].joiner] : [])].map((span) => replace(span, ""));
}

function obstacleTo(
  document: Document,
  definition: Definition,
  dropped: Signature[],
  matches: (name: string) => boolean,
): string | undefined {
  if (!definition.closed) return "its end is missing";
  if (dropped.length < definition.signatures.length) {
    if (dropped.some(({ end }) => document.text[end - 1] !== "\n"))
      return "its line also holds the text for other names";
    // The next line opens the block in its place, so nothing but labels may stand between them.
    const heir = definition.signatures.find((signature) => !dropped.includes(signature)) as Signature;
    const known = [...dropped, ...startingIn(labelsOf(document), definition)].filter(({ end }) => end <= heir.start);
    const between = applyEdits(
      document.text,
      known.sort(byPosition).map((span) => replace(span, "")),
      { start: definition.start, end: heir.start },
    );
    return between.trim() === "" ? undefined : `other lines stand between it and ${heir.name}`;
  }
  const [include] = startingIn(document.includes, definition);
  if (include) return `it includes ${include.path}`;
  const inner = startingIn(document.definitions, definition)
    .flatMap(({ signatures }) => signatures)
    .find(({ name }) => !matches(name));
  return inner && `it holds the definition of ${inner.name}`;
}

/** Blocks that are next to each other may both claim the blank line between them. */
function makeDisjoint(findings: Finding[], text: string): void {
  const edits = findings.flatMap((finding) => finding.edits ?? []).sort(byPosition);
  for (const [index, edit] of edits.entries()) edit.start = Math.max(edit.start, edits[index - 1]?.end ?? 0);
  if (edits.at(-1)?.end !== text.length) return;
  const first = edits.findLast((edit, index) => edit.start !== edits[index - 1]?.end) as Edit;
  if (text.endsWith("\n\n", first.start) && !text.endsWith("\n\n")) first.start--;
}

/** Notes on the mentions that outlast the drop. A wildcard stands for the names that any file of the manual defines. */
function leftovers(handled: Span[], context: DropContext): Finding[] {
  const { name: pattern } = context.options;
  const matches = matcher(context);
  const defined = context.manual.sources
    .filter((source) => pattern.split("*").every((part) => source.mayHold(part)))
    .flatMap((source) => signaturesOf(source.document).map(({ name }) => name))
    .filter(matches);
  return [...new Set(pattern.includes("*") ? [...defined, pattern] : [pattern])].flatMap((name) => {
    const message = `${name} is ${defined.includes(name) ? "gone, but is " : ""}still mentioned here`;
    return possibleMentions(name, context, context.options.kind)
      .filter((mention) => !handled.some((span) => contains(span, mention)))
      .map(({ start, end }) => ({ start, end, symbol: name, message, lapses: true, incidental: true }));
  });
}

export const dropDefinition = transform({
  name: "drop-definition",
  options,
  subject: ({ name }) => ({ from: name }),
  whenIdle: ({ name }) => `nothing defines ${name}, so nothing was dropped`,
  mayMatch(context) {
    const { source, options } = context;
    if (
      !searchedPart(options.name)
        .split("*")
        .every((part) => source.mayHold(part))
    )
      return false;
    return options.wildcard !== "class" || mayMatchClass(options.name, context);
  },
  run(document, context) {
    const matches = matcher(context);
    const findings: Finding[] = [];
    const handled: Span[] = [];

    for (const definition of document.definitions) {
      const { kind } = context.options;
      const isMeant = (each: Signature): boolean =>
        !context.sparesHistory || languageOfEntry(each, document) !== undefined;
      const dropped = definition.signatures.filter(
        (each) => matches(each.name) && (kind ?? each.kind) === each.kind && isMeant(each),
      );
      if (!dropped[0] || handled.some((span) => contains(span, definition))) continue;
      const { name, nameSpan } = dropped[0];
      const obstacle = obstacleTo(document, definition, dropped, matches);
      const isWhole = dropped.length === definition.signatures.length;
      const edits = obstacle
        ? undefined
        : isWhole
          ? blockEdits(document, definition, labelsOf(document))
          : lineEdits(definition, dropped, labelsOf(document));
      const message = obstacle
        ? `the definition of ${name} is not dropped: ${obstacle}`
        : `drop the definition of ${name}`;
      findings.push({ ...nameSpan, symbol: name, message, edits });
      handled.push(...(edits ?? [definition]));
    }
    makeDisjoint(findings, document.text);
    return [...findings, ...leftovers(handled, context)];
  },
});
