import type { Lines, Outline } from "../model/outline.js";
import { emptyOutline, manualName } from "../model/outline.js";
import type { Commands } from "../model/vocabulary.js";
import { append } from "../util/collections.js";
import { CONDITIONALS, MACRO_BLOCKS } from "./commands.js";

const OUTLINE_LINE =
  /@(?:[-/]|value\{|include|set|clear|alias|defcodeindex|syncodeindex|r?macro|linemacro|ignore|verbatim|if|end[ \t]+(?:if|ignore|verbatim|\w*macro))|\\input/g;
const COMMAND = /^\s*@(end\s+)?([a-z]+)(?=\s|$)(.*?)(?:@c(?:omment)?(?:\s.*)?)?$/s;
const WRAPS_ITS_ARGUMENT = /^\s*@(code|var|samp|file|kbd)\{\\[\w-]+\\\}(?:@c\b.*)?\s*$/;

/** A block whose lines are not commands. */
interface Block {
  command: string;
  name: string;
  rest: string;
  start: number;
  bodyStart: number;
  depth: number;
}

function commandsIn(body: string): string[] {
  return [...body.matchAll(/@@|@([\w-]+)/g)].flatMap((match) => match[1] ?? []);
}

function noteRecursion({ commands: { macros }, notes }: Outline, { name, start }: Block): void {
  const callsOf = (macro: string): string[] => commandsIn(macros.get(macro)?.body ?? "");
  const reached = new Set(callsOf(name));
  for (const callee of reached) for (const next of callsOf(callee)) reached.add(next);
  if (reached.has(name)) notes.push({ start, message: `the macro @${name} calls itself; it is not expanded` });
}

function defineMacro({ aliases, macros }: Commands, { command, name, rest }: Block, body: string): void {
  const wrapper = WRAPS_ITS_ARGUMENT.exec(body)?.[1];
  if (wrapper) aliases.set(name, wrapper);
  else macros.set(name, { parameters: rest.match(/[\w-]+/g) ?? [], body, takesLine: command === "linemacro" });
}

/** Reads includes, macros, aliases and flags, from every branch of every conditional. */
export function outlineTexinfo(lines: Lines): Outline {
  const outline = { ...emptyOutline(), fragment: true };
  const { commands } = outline;
  const macros: Block[] = [];
  let block: Block | undefined;
  let conditionals = 0;
  for (const { start, end, text } of lines.matching(OUTLINE_LINE)) {
    if (/@(?:[-/]|value\{)/.test(text)) outline.disguised.push(text);
    const [, closes, command = "", argument = ""] = COMMAND.exec(text) ?? [];
    if (block) {
      if (command === block.command) block.depth += closes ? -1 : command === "verbatim" ? 0 : 1;
      if (block.depth > 0) continue;
      if (MACRO_BLOCKS.has(command)) defineMacro(commands, block, lines.slice(block.bodyStart, start));
      if (command === "macro") macros.push(block);
      block = undefined;
    } else if (text.startsWith("\\input")) outline.fragment = false;
    else if (CONDITIONALS.has(command)) conditionals = Math.max(0, conditionals + (closes ? -1 : 1));
    else if (!closes) {
      const [, name = "", rest = ""] = /^\s*([\w-]*)\s*(.*)/s.exec(argument.trimEnd()) ?? [];
      const conditional = conditionals > 0;
      if (command === "include") outline.includes.push({ path: argument.trim(), start });
      else if (command === "setfilename") outline.name ??= manualName(argument.trim());
      else if (command === "clear") outline.settings.push({ name, conditional, start });
      else if (command === "set") {
        outline.settings.push({ name, value: rest, conditional, start });
        append(commands.everSet, name, rest);
      } else if (command === "alias") commands.aliases.set(name, rest.replace(/^=\s*/, ""));
      else if (/^(def|syn)codeindex$/.test(command)) commands.codeIndices.add(`${name}index`);
      else if (MACRO_BLOCKS.has(command) || command === "ignore" || command === "verbatim")
        block = { command, name, rest, start, bodyStart: end, depth: 1 };
    }
  }
  for (const macro of macros) noteRecursion(outline, macro);
  if (outline.name !== undefined) outline.fragment = false;
  return outline;
}
