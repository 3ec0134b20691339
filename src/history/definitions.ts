// What a version of a source file defines, with enough of each definition to know it again under another name.

import type { Obsolescence } from "../api/facts.js";
import type { Defined } from "../api/surface.js";
import { WordSet } from "../api/word-set.js";
import { isLisp } from "../languages/emacs-lisp/files.js";
import { textOf } from "../languages/emacs-lisp/sources/read.js";
import { readWithIndex } from "../languages/emacs-lisp/sources/surface.js";
import { readAll } from "../languages/emacs-lisp/syntax/reader.js";
import { languageOf } from "../languages/index.js";
import { scriptDefinitions } from "../languages/typescript/sources/surface.js";
import { groupBy } from "../util/collections.js";
import { causeOf, InputError } from "../util/errors.js";
import { lineCounter } from "../util/line-counter.js";

export interface Version {
  definitions: Defined[];
  obsolete: Obsolescence[];
  /** Whether the code still names it outside comments and strings. */
  uses(name: string): boolean;
}

/** `files` are by the names that messages give them. A file that can't be read is an error, since its names would seem gone. */
export function readVersion(files: Map<string, Buffer>, strict = false): Version {
  const words = { code: WordSet.forFiles(files.size), text: WordSet.forFiles(files.size) };
  const read = [...files].map(([file, bytes]) => {
    try {
      const text = textOf({ path: file, realPath: file }, bytes);
      if (languageOf(file)?.name === "TypeScript") return { definitions: scriptDefinitions(file, text), obsolete: [] };
      const open = strict && isLisp(file) ? readAll(text).find(({ closed }) => !closed) : undefined;
      if (open) throw new InputError(`the form at line ${lineCounter(text)(open.start)} never closes`);
      return readWithIndex(file, text, words);
    } catch (error) {
      if (strict) throw new InputError(`${file}: ${causeOf(error)}; what it defines cannot be compared`);
      return { definitions: [], obsolete: [] };
    }
  });
  const definitions = read.flatMap((each) => each.definitions);
  for (const same of groupBy(definitions, ({ kind, name }) => `${kind} ${name}`).values())
    for (const each of same) each.overloaded = same.filter(({ args }) => args !== undefined).length > 1;
  return {
    definitions,
    obsolete: read.flatMap(({ obsolete }) => obsolete),
    uses: (name) => words.code.has(name),
  };
}
