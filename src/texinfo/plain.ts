import { squeeze } from "../util/text.js";

const MARKUP = /@value\{([^{}]*)\}|@(?:end)?dots\{\}|@([A-Za-z]+)\{\}|@[A-Za-z]+\{|@([^A-Za-z])|[{}]/g;

/** A name or an argument list as it is printed. */
export function plainText(source: string, values?: ReadonlyMap<string, string>): string {
  if (!/[@{}\n\t]| {2}|^ | $/.test(source)) return source;
  return squeeze(
    source.replace(MARKUP, (whole, flag?: string, glyph?: string, character?: string) => {
      if (flag !== undefined) return values?.has(flag) ? plainText(values.get(flag) as string) : whole;
      if (glyph !== undefined) return glyph === "comma" ? "," : glyph === "tie" ? " " : glyph;
      if (character !== undefined) return "-/:".includes(character) ? "" : character;
      return whole.endsWith("dots{}") ? "..." : "";
    }),
  );
}
