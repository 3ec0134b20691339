// How a manual writes an argument list of TypeScript.

import type { Carried } from "../../api/parameters.js";
import type { Signature } from "../../model/document.js";
import type { Signatures } from "../language.js";

function listOf({ args = "" }: Signature): string {
  const parts = args
    .replace(/\[\s*,/g, ", [")
    .replace(/<[^<>]*>|\([^()]*\)|\{[^{}]*\}/g, "")
    .split(",")
    .filter((part) => part.trim() !== "");
  const firstOptional = parts.findIndex((part) => /^\s*\[|^[^:]*\?|=(?!>)/.test(part));
  const markerOf = (part: string, index: number): string =>
    part.includes("...") ? "&rest " : index === firstOptional ? "&optional " : "";
  return parts.map((part, index) => markerOf(part, index) + (/[\w$]+/.exec(part)?.[0] ?? "options")).join(" ");
}

function write(source: string, parameters: Carried[]): string | undefined {
  if (!/^[\w$?,.[\]\s]*$/.test(source)) return undefined;
  const optional = (name: string): string => (source.includes("[") ? `[${name}]` : `${name}?`);
  return parameters
    .map(({ name, mode }) => (mode === "&rest" ? `...${name}` : mode === "&optional" ? optional(name) : name))
    .join(", ");
}

export const signatures: Signatures = {
  reads: ({ notation }) => notation === "call",
  listOf,
  write,
  spell: (name) => name,
};
