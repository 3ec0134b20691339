const SLOTS = 1 << 22;
const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const MAX_PROBES = 64;

const IN_WORD = new Uint8Array(128);
for (let code = 0; code < 128; code++) IN_WORD[code] = /[A-Za-z0-9-]/.test(String.fromCharCode(code)) ? 1 : 0;

function hashOf(word: string): number {
  let hash = FNV_OFFSET;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), FNV_PRIME);
  return hash;
}

/**
 * The millions of words in a source tree, as hashes in memory that threads share. Two words with one hash, or a full
 * table, can only make a name seem to exist, which hides a finding and never invents one.
 */
export class WordSet {
  private readonly slots: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(SLOTS * 4)) {
    this.slots = new Int32Array(buffer);
  }

  add(word: string): void {
    this.find(hashOf(word), true);
  }

  has(word: string): boolean {
    return this.find(hashOf(word), false);
  }

  /** Adds each run of letters, digits and hyphens that has a hyphen. */
  addHyphenated(text: string): void {
    for (let hyphen = text.indexOf("-"); hyphen >= 0; ) {
      let at = hyphen;
      while (at > 0 && IN_WORD[text.charCodeAt(at - 1) & 0xffff]) at--;
      let hash = FNV_OFFSET;
      for (; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code > 127 || IN_WORD[code] === 0) break;
        hash = Math.imul(hash ^ code, FNV_PRIME);
      }
      this.find(hash, true);
      hyphen = text.indexOf("-", at);
    }
  }

  private find(hash: number, insert: boolean): boolean {
    const { slots } = this;
    const value = hash || 1;
    const first = Math.imul(value, 0x9e3779b1) >>> 10;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const slot = (first + probe) & (SLOTS - 1);
      let held = slots[slot];
      if (held === 0 && insert) held = Atomics.compareExchange(slots, slot, 0, value) || value;
      if (held === value) return true;
      if (held === 0) return false;
    }
    return true;
  }
}

export interface Words {
  /** Symbols that the code uses. */
  code: WordSet;
  /** Hyphenated words anywhere, in comments and strings too. */
  text: WordSet;
}
