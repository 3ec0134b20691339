// The seven-bit encodings in which older Japanese packages and manuals are saved. Between two escapes, their bytes look
// like any ASCII, braces and parentheses too. Each such byte gets a private character, so that it is inert and comes back.

const STAND_INS = 0xf700;
export const STAND_IN = /[\uf700-\uf77f]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: the escapes are the encoding
const SHIFTED = /\x1b(?:\$[@AB(]|,|\([^BJ]).*?(?:\x1b\([BJ]|$)/gm;

export function hasShifts(bytes: Buffer): boolean {
  return bytes.includes("\x1b$") && bytes.includes("\x1b(");
}

export function decodeShifted(bytes: Buffer): string {
  const standIn = (byte: string): string => String.fromCharCode(STAND_INS + byte.charCodeAt(0));
  return bytes.toString("latin1").replace(SHIFTED, (run) => run.replace(/./g, standIn));
}

/** Node keeps the low byte of each character. */
export function encodeShifted(text: string): Buffer {
  return Buffer.from(text, "latin1");
}
