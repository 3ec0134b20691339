// What the steps that change an argument list share.
import type { Definition, Document, ParameterMention, Signature } from "../model/document.js";
import { definitionAt, parameterNames, signatureAt } from "../model/queries.js";
import type { Edit } from "../util/span.js";
import { replace, startingIn } from "../util/span.js";

/** The mentions of a parameter in the text, apart from those of an inner definition's own. */
export function parameterMentions(document: Document, definition: Definition, name: string): ParameterMention[] {
  const isSame = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  return startingIn(document.parameters, definition).filter((parameter) => {
    const inner = definitionAt(document, parameter.start);
    const isShadowed = inner !== definition && inner?.signatures.some(({ args }) => parameterNames(args).some(isSame));
    return isSame(parameter.name) && !isShadowed && !signatureAt(document, parameter);
  });
}

/** A mention in upper case stays so. */
export function renameParameter(mention: ParameterMention, old: string, name: string): Edit {
  const isShouted = mention.name !== old && mention.name === mention.name.toUpperCase();
  return { ...replace(mention, isShouted ? name.toUpperCase() : name), inPlace: true };
}

export function argumentEdit({ text }: Document, { argsSpan, nameSpan }: Signature, to: string): Edit {
  if (argsSpan.start === argsSpan.end)
    return replace(argsSpan, /[\s(]/.test(text.charAt(argsSpan.start - 1)) ? to : ` ${to}`);
  const followsName = text.slice(nameSpan.end, argsSpan.start).trim() === "";
  return replace(to === "" && followsName ? { start: nameSpan.end, end: argsSpan.end } : argsSpan, to);
}
