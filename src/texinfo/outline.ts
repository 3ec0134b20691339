import { emptyOutline, manualName, type Outline } from "../model/format.js";
import { lineEnd, lineStart, matchAt, skipBlanks } from "../model/text.js";
import { blockEnd } from "./unparsed.js";

const OUTLINE_COMMAND = /@(include|setfilename|set|alias|r?macro|linemacro|ignore|verbatim)(?=\s)/g;
const WRAPS_ITS_ARGUMENT = /^\s*@(code|var|samp|file|kbd)\{\\[\w-]+\\\}(?:@c\b.*)?\s*$/;

/** Reads includes, macros, aliases and flags, from every branch of every conditional. */
export function outlineTexinfo(text: string): Outline {
  const outline = emptyOutline();
  const { aliases, macros, values } = outline.vocabulary;
  const bodies = new Map<string, { start: number; calls: string[] }>();
  let from = 0;
  for (let match = matchAt(OUTLINE_COMMAND, text, 0); match; match = matchAt(OUTLINE_COMMAND, text, from)) {
    const start = match.index;
    const command = match[1] as string;
    from = lineEnd(text, start);
    if (skipBlanks(text, lineStart(text, start)) !== start) continue;
    const rest = text
      .slice(start + match[0].length, from)
      .replace(/@c(omment)?(\s.*)?$/, "")
      .trim();
    const [, name = "", value = ""] = /^([\w-]*)\s*=?\s*(.*)/s.exec(rest) ?? [];
    if (command === "include") outline.includes.push({ path: rest, start });
    else if (command === "setfilename") outline.name ??= manualName(rest);
    else if (command === "set") values.set(name, value);
    else if (command === "alias") aliases.set(name, value);
    else {
      const end = blockEnd(text, command, from)?.start ?? text.length;
      if (command.endsWith("macro")) {
        const body = text.slice(from, end);
        const wrapper = WRAPS_ITS_ARGUMENT.exec(body)?.[1];
        if (wrapper) aliases.set(name, wrapper);
        else macros.add(name);
        if (command === "macro") bodies.set(name, { start, calls: commandsIn(body) });
      }
      from = end;
    }
  }
  for (const [name, { start }] of bodies) {
    const reached = new Set(bodies.get(name)?.calls);
    for (const callee of reached) for (const next of bodies.get(callee)?.calls ?? []) reached.add(next);
    if (reached.has(name)) outline.notes.push({ start, message: `the macro @${name} calls itself; it is not expanded` });
  }
  outline.fragment = outline.name === undefined && !text.slice(0, 2000).includes("\\input texinfo");
  return outline;
}

function commandsIn(body: string): string[] {
  return [...body.matchAll(/@@|@([\w-]+)/g)].flatMap((match) => match[1] ?? []);
}
