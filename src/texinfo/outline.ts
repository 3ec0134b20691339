import { emptyOutline, type Lines, manualName, type Outline } from "../model/format.js";

const OUTLINE_LINE =
  /@(?:[-/]|value\{|include|set|alias|r?macro|linemacro|ignore|verbatim|end[ \t]+(?:ignore|verbatim|\w*macro))|\\input/g;
const COMMAND = /^\s*@(end\s+)?([a-z]+)(?=\s|$)(.*?)(?:@c(?:omment)?(?:\s.*)?)?$/s;
const WRAPS_ITS_ARGUMENT = /^\s*@(code|var|samp|file|kbd)\{\\[\w-]+\\\}(?:@c\b.*)?\s*$/;

/** Reads includes, macros, aliases and flags, from every branch of every conditional. */
export function outlineTexinfo(lines: Lines): Outline {
  const outline = { ...emptyOutline(), fragment: true };
  const { aliases, macros, values } = outline.vocabulary;
  const bodies = new Map<string, { start: number; calls: string[] }>();
  /** The block whose lines are not commands. */
  let block: { command: string; name: string; start: number; bodyStart: number; depth: number } | undefined;
  for (const { start, end, text } of lines.matching(OUTLINE_LINE)) {
    if (/@(?:[-/]|value\{)/.test(text)) outline.disguised.push(text);
    const [, closes, command = "", argument = ""] = COMMAND.exec(text) ?? [];
    if (block) {
      if (command === block.command) block.depth += closes ? -1 : command === "verbatim" ? 0 : 1;
      if (block.depth > 0) continue;
      if (command.endsWith("macro")) {
        const body = lines.slice(block.bodyStart, start);
        const wrapper = WRAPS_ITS_ARGUMENT.exec(body)?.[1];
        if (wrapper) aliases.set(block.name, wrapper);
        else macros.add(block.name);
        if (command === "macro") bodies.set(block.name, { start: block.start, calls: commandsIn(body) });
      }
      block = undefined;
    } else if (text.startsWith("\\input")) outline.fragment = false;
    else if (!closes) {
      const [, name = "", value = ""] = /^\s*([\w-]*)\s*=?\s*(.*)/s.exec(argument.trimEnd()) ?? [];
      if (command === "include") outline.includes.push({ path: argument.trim(), start });
      else if (command === "setfilename") outline.name ??= manualName(argument.trim());
      else if (command === "set") values.set(name, value);
      else if (command === "alias") aliases.set(name, value);
      else if (/^(ignore|verbatim|(r|line)?macro)$/.test(command))
        block = { command, name, start, bodyStart: end, depth: 1 };
    }
  }
  for (const [name, { start, calls }] of bodies) {
    const reached = new Set(calls);
    for (const callee of reached) for (const next of bodies.get(callee)?.calls ?? []) reached.add(next);
    if (reached.has(name))
      outline.notes.push({ start, message: `the macro @${name} calls itself; it is not expanded` });
  }
  if (outline.name !== undefined) outline.fragment = false;
  return outline;
}

function commandsIn(body: string): string[] {
  return [...body.matchAll(/@@|@([\w-]+)/g)].flatMap((match) => match[1] ?? []);
}
