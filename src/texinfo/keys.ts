// The keys that a Texinfo file marks, with `@kbd` or with `@key` alone.

import type { Document, MarkedKeys } from "../model/document.js";
import { codeAt } from "../model/queries.js";
import { remember } from "../util/collections.js";
import { spanOf } from "../util/text.js";

const LONE_KEY = /@key\{(?<!(?:[{\w] ?|-)@key\{)\w+\}/g;

/** What follows a placeholder is no key. */
const spoken = remember((source) =>
  source
    .replace(/(?:@var|@dots|@r|@value)\b.*/s, "")
    .replace(/@key\{(\w+)\}/g, "<$1>")
    .replace(/@(?:tie\{\}| |:)/g, " ")
    .replace(/@comma\{\}/g, ",")
    .replace(/@(?:w|kbd)\{|(?<!@)\}/g, "")
    .replace(/@([@{}])/g, "$1"),
);

export function keysInTexinfo(document: Document): MarkedKeys[] {
  const { text, code, pieces } = document;
  const lone = [...text.matchAll(LONE_KEY)]
    .filter(({ index }) => !codeAt(document, index) && pieces.roleAt(index) !== "comment")
    .map((match) => spanOf(match));
  return [...code.filter(({ kind }) => kind === "keys"), ...lone].map(({ start, end }) => ({
    start,
    end,
    written: spoken(text.slice(start, end)),
  }));
}
