// The registry of languages.

import type { Code, Document, Signature } from "../model/document.js";
import { emacsLisp } from "./emacs-lisp/index.js";
import { parametersIn } from "./emacs-lisp/signatures.js";
import { arityOf } from "./emacs-lisp/syntax/arity.js";
import type { Language } from "./language.js";
import type { Surroundings } from "./mention.js";
import { typescript } from "./typescript/index.js";

/** Where two could claim a file or a project, the earlier one does. */
export const LANGUAGES: readonly Language[] = [emacsLisp, typescript];

/** What is read, for messages. */
export const SOURCE_KINDS = "Emacs Lisp, C, TypeScript or JavaScript";

/** Indexes and recipes write the argument lists of every language as Emacs Lisp does. */
export const ARGUMENT_LISTS = { arityOf, parametersIn };

export function languageOf(path: string): Language | undefined {
  return LANGUAGES.find(({ files }) => files.owns(path));
}

export function languageNamed(name: string): Language {
  return LANGUAGES.find((language) => language.name === name) as Language;
}

export function languageOfExample(code: Code): Language | undefined {
  return LANGUAGES.find(({ examples }) => examples.reads(code));
}

export function languageOfEntry(signature: Signature, document: Document): Language | undefined {
  return LANGUAGES.find(({ signatures }) => signatures.reads(signature, document));
}

export function entriesByCode(name: string, surroundings: Surroundings): Signature[] {
  return LANGUAGES.flatMap(({ signatures }) => signatures.entriesFor?.(name, surroundings) ?? []);
}
