import { extname } from "node:path";
import { words } from "../../util/collections.js";
import type { Span } from "../../util/span.js";
import { slice, spanAt } from "../../util/span.js";
import { groupSpan } from "../../util/text.js";
// The script in a component of Vue, Svelte or Astro. All else becomes blanks, so that offsets stay.

export const COMPONENT_LANGUAGES = words("vue svelte astro");

const SCRIPT = /<script\b(?:"[^"]*"|[^>"])*>([\s\S]*?)(?:<\/script>|$)|^\s*---\n([\s\S]*?)\n---/dg;
const TAG = /<\/?([A-Z][\w$]*)/dg;
/** An expression between braces, or in the value of one of Vue's directives. */
const EXPRESSION = /\{[^{}]*\}|(?<=\s(?:[:@]|v-)[\w:.-]+=")[^"]*/g;
/** A string, a property or a key, and else a name. */
const NAME_IN_EXPRESSION = /(["'`]).*?\1|\.[\w$]+|[\w$]+\s*:|([\w$]+)/dg;

function scriptsIn(text: string): Span[] {
  return [...text.matchAll(SCRIPT)].map((match) => (groupSpan(match, 1) ?? groupSpan(match, 2)) as Span);
}

/** The components that the markup shows, and where it uses what the script imports. */
function namesInMarkup(text: string, scripts: Span[]): Span[] {
  const code = scripts.map((each) => slice(text, each)).join("\n");
  const imported = new Set(
    code
      .match(/(?<=\bimport\b)[^'"]*(?=\bfrom\b)/g)
      ?.join(" ")
      .match(/[\w$]+/g),
  );
  const inExpressions = [...text.matchAll(EXPRESSION)].flatMap((expression) =>
    [...expression[0].matchAll(NAME_IN_EXPRESSION)].flatMap((match) =>
      imported.has(match[2] ?? "") && match[2] !== "as" ? (groupSpan(match, 2, expression.index) as Span) : [],
    ),
  );
  const tags = [...text.matchAll(TAG)].map((match) => groupSpan(match, 1) as Span);
  return [...tags, ...inExpressions].filter(({ start }) => !spanAt(scripts, start));
}

/** Each name of the markup is kept as a statement of its own, so that a rename reaches it. */
export function scriptOfComponent(text: string): string {
  if (!/^\s*(?:<|---)/m.test(text)) return text;
  const scripts = scriptsIn(text);
  const result = text.replace(/./g, " ").split("");
  for (const { start, end } of [...scripts, ...namesInMarkup(text, scripts)]) {
    for (let at = start; at < end; at++) result[at] = text.charAt(at);
    if (result[end] === " ") result[end] = ";";
  }
  return result.join("");
}

/** The name under which a program holds a component's script. */
export function moduleNameOf(path: string): string | undefined {
  return COMPONENT_LANGUAGES.has(extname(path).slice(1)) ? `${path}.texishift.ts` : undefined;
}

export function componentBehind(fileName: string): string | undefined {
  return /^(.*)\.texishift\.ts$/.exec(fileName)?.[1];
}

/** Its default export is the component, whose type only its framework's compiler knows. */
export function moduleOfComponent(text: string): string {
  return `${scriptOfComponent(text).replace(/\bexport default\b/, "const _ =")}\nexport default 0 as any;`;
}
