export const FNV_OFFSET = 0x811c9dc5 | 0;
export const FNV_PRIME = 0x01000193;
const MAX_PROBES = 64;
/** Emacs has some 120 distinct symbols to a file. This keeps a table under half full, and small enough for the CPU's cache. */
const SLOTS_FOR_A_FILE = 300;
const MIN_BITS = 18;

const IN_WORD = new Uint8Array(128);
for (let code = 0; code < 128; code++) IN_WORD[code] = /[A-Za-z0-9-]/.test(String.fromCharCode(code)) ? 1 : 0;

/** `before` is the hash of a text that the word continues. */
export function hashOf(word: string, before = FNV_OFFSET): number {
  let hash = before;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), FNV_PRIME);
  return hash;
}

/** Takes the words of a source as it is read. */
export abstract class WordSink {
  abstract addHash(hash: number): void;

  add(word: string): void {
    this.addHash(hashOf(word));
  }

  /** Adds each run of letters, digits and hyphens that has a hyphen. */
  addHyphenated(text: string, start = 0, end = text.length): void {
    // A search on the whole text could run far past `end` each time.
    const part = text.slice(start, end);
    for (let hyphen = part.indexOf("-"); hyphen >= 0; ) {
      let at = start + hyphen;
      while (at > start && text.charCodeAt(at - 1) < 128 && IN_WORD[text.charCodeAt(at - 1)] === 1) at--;
      let hash = FNV_OFFSET;
      for (; at < end; at++) {
        const code = text.charCodeAt(at);
        if (code > 127 || IN_WORD[code] === 0) break;
        hash = Math.imul(hash ^ code, FNV_PRIME);
      }
      this.addHash(hash);
      hyphen = part.indexOf("-", at - start);
    }
  }
}

/** The words of one file, which several versions of a project may share. */
export class WordList extends WordSink {
  readonly hashes = new Set<number>();

  addHash(hash: number): void {
    this.hashes.add(hash);
  }
}

/**
 * The millions of words in a source tree, as hashes in memory that threads share. Two words with one hash, or a full
 * table, can only make a name seem to exist, which hides a finding and never invents one.
 */
export class WordSet extends WordSink {
  private readonly shift: number;

  static forFiles(count: number): WordSet {
    if (count === 0) return WordSet.forWords(0);
    const bits = Math.max(MIN_BITS, Math.ceil(Math.log2(count * SLOTS_FOR_A_FILE)));
    return new WordSet(new Int32Array(new SharedArrayBuffer(4 * 2 ** bits)));
  }

  static forWords(count: number): WordSet {
    return new WordSet(new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2))));
  }

  static of(words: string[]): WordSet {
    const set = WordSet.forWords(words.length);
    for (const word of words) set.add(word);
    return set;
  }

  constructor(readonly slots: Int32Array) {
    super();
    this.shift = Math.clz32(this.slots.length) + 1;
  }

  addHash(hash: number): void {
    this.find(hash, true);
  }

  has(word: string): boolean {
    return this.find(hashOf(word), false);
  }

  private find(hash: number, insert: boolean): boolean {
    const { slots } = this;
    const value = hash || 1;
    const first = Math.imul(value, 0x9e3779b1) >>> this.shift;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = (first + probe) & (slots.length - 1);
      let held = slots[slot];
      if (held === 0 && insert) held = Atomics.compareExchange(slots, slot, 0, value) || value;
      if (held === value) return true;
      if (held === 0) return false;
    }
    return true;
  }
}

export interface Words<Sink extends WordSink = WordSink> {
  /** Symbols that the code uses. */
  code: Sink;
  /** Hyphenated words in comments and strings. */
  text: Sink;
}

export function wordsOf({ code, text }: Record<keyof Words, Int32Array>): Words<WordSet> {
  return { code: new WordSet(code), text: new WordSet(text) };
}

export function roomForWords(files: number): Words<WordSet> {
  return { code: WordSet.forFiles(files), text: WordSet.forFiles(files / 2) };
}
