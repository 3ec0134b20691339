// The names that Git is asked about.

import type { ApiIndex } from "../api/api-index.js";
import { isPlainWord } from "../api/names.js";
import { SymbolIndex } from "../api/symbol-index.js";
import { languageNamed } from "../languages/index.js";
import type { Context } from "../step/transform.js";
import type { DriftContext } from "./context.js";
import { hasSymbols } from "./context.js";
import { namesAskedBy } from "./faults.js";
import { allUses } from "./unmarked.js";
import { entriesOf } from "./uses.js";

function lackingIn(context: DriftContext): string[] {
  if (!hasSymbols(context)) return namesAskedBy(context);
  const { api, source } = context;
  // A plain word could be anything.
  return allUses(source.document, api)
    .filter(({ name, site }) => site.kind === "signature" || !isPlainWord(name))
    .flatMap(({ name }) => (!api.knows(name) || api.onlyUses(name) ? name : []))
    .filter((name) => api.packages.ownerOf(name) !== "other");
}

/** The names that the documents teach and the code does not define. Those with an entry or the project's prefix come first. */
export function lackingNames(contexts: Context<unknown>[], api: ApiIndex): string[] {
  const language = languageNamed(api.language);
  const isOwn = (name: string): boolean => api instanceof SymbolIndex && api.packages.ownerOf(name) === "project";
  const names = new Set(contexts.flatMap((context) => lackingIn({ ...context, api, language })));
  const documented = new Set(
    contexts.flatMap(({ source }) => entriesOf(source.document, language).map(({ name }) => name)),
  );
  const rank = (name: string): number => Number(documented.has(name)) + Number(isOwn(name));
  return [...names].sort((a, b) => rank(b) - rank(a));
}
