// What the checker knows of a type's members, and whether that is all there is to know.

import type { ts as Compiler } from "ts-morph";
import { targetOfAlias, tsMorph } from "../compiler.js";
import { isExampleFile } from "../examples/page.js";
import type { TypedExample } from "../examples/typed.js";
import { hasUnseenParts } from "../sources/blind-spots.js";

const MAX_DEPTH = 12;

export function isOwned({ typings }: TypedExample, symbol: Compiler.Symbol | undefined): boolean {
  return !!symbol?.declarations?.some((each) => typings.owns(each.getSourceFile().fileName));
}

function isInExample(symbol: Compiler.Symbol | undefined): boolean {
  return !!symbol?.declarations?.some((each) => isExampleFile(each.getSourceFile().fileName));
}

/** The object types that make up a type, or undefined if one of them may have members that we don't know. */
export function closedParts(example: TypedExample, type: Compiler.Type, depth = 0): Compiler.Type[] | undefined {
  const { ts } = tsMorph();
  const { checker } = example;
  const { TypeFlags, ObjectFlags } = ts;
  if (type.isUnionOrIntersection()) {
    const parts = type.types.map((each) => (depth < MAX_DEPTH ? closedParts(example, each, depth + 1) : undefined));
    return parts.includes(undefined) ? undefined : (parts as Compiler.Type[][]).flat();
  }
  if (!(type.flags & TypeFlags.Object))
    return type.flags &
      (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never | TypeFlags.Instantiable | TypeFlags.NonPrimitive)
      ? undefined
      : [];
  const properties = checker.getPropertiesOfType(type);
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  const hasAnyKey = checker.getIndexInfosOfType(type).some(({ keyType }) => !(keyType.flags & TypeFlags.Number));
  // What is computed from the reader's own data is only as whole as the example that gives that data.
  const isComputed =
    (type as Compiler.ObjectType).objectFlags & ObjectFlags.Mapped &&
    (properties.some((each) => !isOwned(example, each)) ||
      type.aliasTypeArguments?.some((each) => each.isTypeParameter()));
  const isOpen =
    hasAnyKey || isComputed || (properties.length === 0 && !isCallable && !(type.symbol?.flags & ts.SymbolFlags.Class));
  return isOpen || isInExample(type.symbol) || hasUnseenParts(checker, type.symbol) ? undefined : [type];
}

/** The members of a type of the project's, if it is sure to have no others. */
export function membersOf(example: TypedExample, type: Compiler.Type): Compiler.Symbol[] | undefined {
  const { checker } = example;
  const parts = closedParts(example, type);
  const isProjects = (part: Compiler.Type): boolean =>
    (isOwned(example, part.symbol) &&
      example.typings.owns(part.symbol.declarations?.[0]?.getSourceFile().fileName ?? "")) ||
    checker.getPropertiesOfType(part).some((each) => isOwned(example, each) && !part.isClassOrInterface());
  return parts?.some(isProjects) ? parts.flatMap((part) => checker.getPropertiesOfType(part)) : undefined;
}

export function namesOwnThing(example: TypedExample, node: Compiler.Node): boolean {
  const symbol = tsMorph().ts.isIdentifier(node) ? example.checker.getSymbolAtLocation(node) : undefined;
  return !!symbol && isOwned(example, targetOfAlias(example.checker, symbol));
}
