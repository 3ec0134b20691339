// The compiler takes half a second to load, so it is loaded on first use.

import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";
import type { ts as Compiler } from "ts-morph";

let library: typeof TsMorph | undefined;

export function tsMorph(): typeof TsMorph {
  library ??= createRequire(import.meta.url)("ts-morph") as typeof TsMorph;
  return library;
}

export function targetOfAlias(checker: Compiler.TypeChecker, symbol: Compiler.Symbol): Compiler.Symbol {
  return symbol.flags & tsMorph().ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
