// The transforms' work inside TypeScript and JavaScript examples.
import type { Identifier } from "ts-morph";
import { bindingOf, calleeOf, identifiersOf, libraryName } from "../javascript/bindings.js";
import { scriptsOf, tsMorph } from "../javascript/examples.js";
import type { Document } from "../model/document.js";
import type { Finding } from "../step/transform.js";
import { replace } from "../util/span.js";

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name);
}

/** Whether another binding of `name` is visible here, and would capture or clash with a renamed identifier. */
function isTaken(identifier: Identifier, name: string): boolean {
  const { SymbolFlags, Node } = tsMorph();
  if (Node.isPropertyAccessExpression(identifier.getParent()) && identifier.getPreviousSibling()) return false;
  const flags = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Alias;
  return identifier
    .getSymbolsInScope(flags)
    .some((symbol) => symbol.getName() === name && symbol.getDeclarations().length > 0);
}

/** One finding for each example, since half a rename would not run. */
export function renameInScripts(document: Document, from: string, to: string): Finding[] {
  if (!isIdentifier(from)) return [];
  return scriptsOf(document, [from]).flatMap((script): Finding[] => {
    const uses = identifiersOf(script, from).filter(
      (each) => !script.hasPlaceholder(each) && libraryName(each) === from,
    );
    if (!uses[0]) return [];
    const found = { ...script.span(uses[0]), symbol: from };
    if (!isIdentifier(to))
      return [{ ...found, message: `${from} is left in this example: ${to} is not a JavaScript name` }];
    if (uses.some((each) => isTaken(each, to))) {
      return [{ ...found, message: `${from} is left in this example, which already has something named ${to}` }];
    }
    const edits = uses.map((each) => {
      const isShorthand = tsMorph().Node.isShorthandPropertyAssignment(each.getParent());
      return replace(script.span(each), isShorthand ? `${from}: ${to}` : to);
    });
    return [{ ...found, message: `rename ${from} to ${to}`, edits }];
  });
}

/** Where the document's examples declare the class, or import it. */
export function scriptClassDefinitions(document: Document, name: string): number[] {
  return scriptsOf(document, isIdentifier(name) ? [name] : []).flatMap((script) =>
    identifiersOf(script, name)
      .filter((each) => tsMorph().Node.isClassDeclaration(each.getParent()) || bindingOf(each).kind === "imported")
      .map((each) => script.span(each).start),
  );
}

export function stripNamesInScripts(document: Document, classes: readonly string[]): Finding[] {
  return scriptsOf(document, classes).flatMap((script) => {
    const { Node, SyntaxKind } = tsMorph();
    return script.file.getDescendantsOfKind(SyntaxKind.NewExpression).flatMap((call): Finding[] => {
      const callee = calleeOf(call.getExpression());
      const symbol = callee && libraryName(callee);
      const [name, next] = call.getArguments();
      const isString = (node: typeof name): boolean =>
        Node.isStringLiteral(node) || Node.isNoSubstitutionTemplateLiteral(node);
      if (symbol === undefined || !classes.includes(symbol) || !name || !isString(name)) return [];
      const found = { ...script.span(name), symbol };
      // A second run could not tell the next string from a name.
      if (isString(next)) return [{ ...found, message: `${symbol} is given two strings; remove the name by hand` }];
      const last = script.span(next ?? name.getNextSibling() ?? name);
      const cut = { start: found.start, end: next ? last.start : last.end };
      if (!/^[\s>]*,?[\s>]*$/.test(document.text.slice(found.end, cut.end))) {
        return [{ ...found, message: `the name given to ${symbol} has a comment beside it; remove it by hand` }];
      }
      return [{ ...found, message: `remove the name argument of ${symbol}`, edits: [replace(cut, "")] }];
    });
  });
}
