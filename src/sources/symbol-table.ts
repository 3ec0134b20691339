// Many symbols as one text with an index. A run asks for few of them, and only those become objects.

import { bisect } from "../util/span.js";
import type { ApiSymbol } from "./facts.js";
import { FNV_OFFSET, FNV_PRIME } from "./word-set.js";

/** Plain data, which the cache holds as it is. */
export interface StoredSymbols {
  /** A line of JSON for each symbol. */
  lines: string;
  starts: Uint32Array;
  /** By a name's hash, the number of its last line, and for each line that of the one before. Both count from 1. */
  slots: Uint32Array;
  previous: Uint32Array;
  files: string[];
  fileStarts: number[];
}

const NAME_AT = '{"name":"'.length;

/** One wide character would double the size of the whole text. */
function inAscii(json: string): string {
  return json.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Each symbol must have its name first. Its file is left out. */
export function symbolLines(symbols: ApiSymbol[]): string {
  if (symbols.length === 0) return "";
  const json = inAscii(JSON.stringify(symbols)).slice(1, -1).replaceAll(',"file":""', "");
  // A string that was cut from wide text stays wide until it is copied.
  return Buffer.from(`${json.replaceAll('},{"name":"', '}\n{"name":"')}\n`, "latin1").toString("latin1");
}

function hashUpTo(text: string, start: number): number {
  let hash = FNV_OFFSET;
  for (let at = start; at < text.length && text.charCodeAt(at) !== 34; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash >>> 0;
}

/** `texts` are what `symbolLines` gave for each of `files`. */
export function storeSymbols(files: string[], texts: string[]): StoredSymbols {
  const lines = texts.join("");
  const starts: number[] = [];
  for (let at = 0; at < lines.length; at = lines.indexOf("\n", at) + 1) starts.push(at);
  const slots = new Uint32Array(2 * starts.length + 1);
  const previous = new Uint32Array(starts.length);
  for (let index = 0; index < starts.length; index++) {
    const slot = hashUpTo(lines, (starts[index] as number) + NAME_AT) % slots.length;
    previous[index] = slots[slot] as number;
    slots[slot] = index + 1;
  }
  let offset = 0;
  const fileStarts = texts.map(({ length }) => {
    offset += length;
    return offset - length;
  });
  return { lines, starts: Uint32Array.from(starts), slots, previous, files, fileStarts };
}

export class SymbolTable {
  private readonly made = new Map<string, ApiSymbol[]>();

  constructor(private readonly stored: StoredSymbols) {}

  /** Where the name's lines start, last first. */
  private find(name: string, limit = Infinity): number[] {
    const { lines, starts, slots, previous } = this.stored;
    const spelt = /[^ !#-[\]-~]/.test(name) ? inAscii(JSON.stringify(name)).slice(1, -1) : name;
    const found: number[] = [];
    let line = slots[hashUpTo(spelt, 0) % slots.length] as number;
    for (; line > 0 && found.length < limit; line = previous[line - 1] as number) {
      const start = starts[line - 1] as number;
      if (lines.charCodeAt(start + NAME_AT + spelt.length) === 34 && lines.startsWith(spelt, start + NAME_AT))
        found.push(start);
    }
    return found;
  }

  has(name: string): boolean {
    return this.find(name, 1).length > 0;
  }

  /** In the order of the sources. */
  get(name: string): ApiSymbol[] {
    const { lines, files, fileStarts } = this.stored;
    let symbols = this.made.get(name);
    if (!symbols) {
      symbols = this.find(name)
        .reverse()
        .map((start) => {
          const symbol = JSON.parse(lines.slice(start, lines.indexOf("\n", start))) as ApiSymbol;
          symbol.file = files[bisect(files.length, (index) => (fileStarts[index] as number) > start) - 1] as string;
          return symbol;
        });
      this.made.set(name, symbols);
    }
    return symbols;
  }

  /** The name of each symbol, or of each that is more than a declaration. */
  names(onlyDefined = false): string[] {
    const pattern = onlyDefined ? /^\{"name":"([^"]*)(?!.*"declared":true)"/gm : /^\{"name":"([^"]*)"/gm;
    return [...this.stored.lines.matchAll(pattern)].map((match) => match[1] as string);
  }
}
