// A file, and the sources of one language, as a rule sees them.

import type { ApiIndex } from "../api/api-index.js";
import { SymbolIndex } from "../api/symbol-index.js";
import type { Language } from "../languages/language.js";
import type { Context } from "../step/transform.js";

export type DriftContext<Index extends ApiIndex = ApiIndex> = Context<unknown> & { api: Index; language: Language };

export type SymbolContext = DriftContext<SymbolIndex>;

export function hasSymbols(context: DriftContext): context is SymbolContext {
  return context.api instanceof SymbolIndex;
}
