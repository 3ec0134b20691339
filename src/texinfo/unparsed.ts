import type { Span } from "../util/span.js";
import { matchAt, nextLine } from "../util/text.js";

/** The `@end` line of a block whose content is not parsed. Only `@ignore` and macro definitions nest. */
export function blockEnd(text: string, name: string, from: number): Span | undefined {
  const nests = name === "ignore" || name.endsWith("macro");
  const edge = new RegExp(`\\n[ \\t]*@(end[ \\t]+)?${name}(?![\\w-])`, "g");
  let depth = 1;
  for (let match = matchAt(edge, text, from); match; match = edge.exec(text)) {
    if (match[1]) depth--;
    else if (nests) depth++;
    if (depth === 0) return { start: match.index + 1, end: nextLine(text, match.index + 1) };
  }
  return undefined;
}
