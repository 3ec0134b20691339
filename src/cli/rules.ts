// Describes the rules and steps, from the pages of the manual that do.

import { readFileSync } from "node:fs";
import { packagePath } from "../files/paths.js";
import { InputError } from "../util/errors.js";
import { didYouMean } from "../util/nearest.js";
import { squeeze } from "../util/text.js";

const PAGES = [
  { title: "Rules, which compare a manual with the code", page: "rules.md" },
  { title: "Steps, which recipes are made of", page: "transforms.md" },
];

/** Each part of a page whose heading is a name in backquotes, up to the next heading of that level or above. */
function descriptionsIn(page: string): Map<string, string> {
  const text = readFileSync(packagePath("docs", page), "utf8").replaceAll("\r\n", "\n");
  const parts = text.split(/^(?=#{1,3} )/m).map((part) => /^#+ `([\w-]+)`\n+([\s\S]*)/.exec(part));
  return new Map(parts.flatMap((part) => (part ? [[part[1] as string, (part[2] as string).trimEnd()]] : [])));
}

function firstSentence(description: string): string {
  return squeeze(description.split(/(?<=[.:])\s/)[0] as string).replace(/:$/, ".");
}

export function rules(name?: string): void {
  const pages = PAGES.map(({ title, page }) => ({ title, descriptions: descriptionsIn(page) }));
  const all = new Map(pages.flatMap(({ descriptions }) => [...descriptions]));
  if (name !== undefined) {
    const description = all.get(name);
    if (description === undefined)
      throw new InputError(`there is no rule or step ${name}${didYouMean(name, all.keys(), 4)}`);
    process.stdout.write(`${name}\n\n${description}\n`);
    return;
  }
  const width = Math.max(...[...all.keys()].map(({ length }) => length));
  const lists = pages.map(({ title, descriptions }) => {
    const lines = [...descriptions].map(([each, text]) => `  ${each.padEnd(width)}  ${firstSentence(text)}\n`);
    return `${title}:\n${lines.join("")}`;
  });
  process.stdout.write(`${lists.join("\n")}\n\`texishift rules NAME\` describes one.\n`);
}
