// Many symbols as one run of bytes with an index. A run asks for few of them, and only those become objects.

import { bisect } from "../util/span.js";
import type { ApiSymbol } from "./facts.js";
import { FNV_OFFSET, FNV_PRIME, hashOf } from "./word-set.js";

/** Plain data, which the cache holds as it is. */
export interface StoredSymbols {
  /** For each symbol a line of JSON, in ASCII: the list of its `FIELDS`, with null for what it lacks. */
  lines: Buffer;
  starts: Uint32Array;
  /** By a name's hash, the number of its last line, and for each line that of the one before. Both count from 1. */
  slots: Uint32Array;
  previous: Uint32Array;
  files: string[];
  fileStarts: number[];
}

/** The rarest come last, since a line ends with its last value. */
const FIELDS = Object.keys({
  name: 0,
  declared: 0,
  kind: 0,
  line: 0,
  args: 0,
  command: 0,
  option: 0,
  value: 0,
  owner: 0,
  macro: 0,
  aliasOf: 0,
  advertised: 0,
  assigned: 0,
  special: 0,
  calledObsolete: 0,
} satisfies Record<Exclude<keyof ApiSymbol, "file">, 0>) as (keyof ApiSymbol)[];

const NAME_AT = '["'.length;
const [NEWLINE, QUOTE] = [10, 34];

function inAscii(json: string): string {
  return json.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function symbolLines(symbols: ApiSymbol[]): string {
  const rows = symbols.map((symbol) => {
    const row = FIELDS.map((field) => symbol[field]);
    while (row.at(-1) === undefined) row.pop();
    return `${JSON.stringify(row)}\n`;
  });
  return inAscii(rows.join(""));
}

/** `texts` are what `symbolLines` gave for each of `files`. */
export function storeSymbols(files: string[], texts: string[]): StoredSymbols {
  let length = 0;
  const fileStarts = texts.map((text) => {
    length += text.length;
    return length - text.length;
  });
  const lines = Buffer.allocUnsafeSlow(length);
  const starts: number[] = [];
  for (const [index, text] of texts.entries()) {
    const base = fileStarts[index] as number;
    lines.write(text, base, "latin1");
    for (let at = 0; at < text.length; at = text.indexOf("\n", at) + 1) starts.push(base + at);
  }
  const slots = new Uint32Array(starts.length + 1);
  const previous = new Uint32Array(starts.length);
  for (let index = 0; index < starts.length; index++) {
    let hash = FNV_OFFSET;
    for (let at = (starts[index] as number) + NAME_AT; lines[at] !== QUOTE; at++)
      hash = Math.imul(hash ^ (lines[at] as number), FNV_PRIME);
    const slot = (hash >>> 0) % slots.length;
    previous[index] = slots[slot] as number;
    slots[slot] = index + 1;
  }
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
    let line = slots[
      (hashOf(spelt.includes('"') ? spelt.slice(0, spelt.indexOf('"')) : spelt) >>> 0) % slots.length
    ] as number;
    for (; line > 0 && found.length < limit; line = previous[line - 1] as number) {
      const start = starts[line - 1] as number;
      let at = 0;
      while (at < spelt.length && lines[start + NAME_AT + at] === spelt.charCodeAt(at)) at++;
      if (at === spelt.length && lines[start + NAME_AT + at] === QUOTE) found.push(start);
    }
    return found;
  }

  has(name: string): boolean {
    return this.find(name, 1).length > 0;
  }

  /** In the order of the sources. */
  get(name: string): ApiSymbol[] {
    const symbols =
      this.made.get(name) ??
      this.find(name)
        .reverse()
        .map((start) => this.symbolAt(start));
    this.made.set(name, symbols);
    return symbols;
  }

  private symbolAt(start: number): ApiSymbol {
    const { lines, files, fileStarts } = this.stored;
    const row = JSON.parse(lines.toString("latin1", start, lines.indexOf(NEWLINE, start))) as unknown[];
    const file = files[bisect(files.length, (index) => (fileStarts[index] as number) > start) - 1];
    const symbol: Record<string, unknown> = { file };
    for (const [index, value] of row.entries()) if (value !== null) symbol[FIELDS[index] as string] = value;
    return symbol as unknown as ApiSymbol;
  }

  /** The name of each symbol, or of each that is more than a declaration. */
  names(onlyDefined = false): string[] {
    const pattern = onlyDefined ? /(?<=^\[")[^"]*(?=",(?!true))/gm : /(?<=^\[")[^"]*/gm;
    return this.stored.lines.toString("latin1").match(pattern) ?? [];
  }
}
