// A call of the project's with a wrong number of arguments, or with an option that it does not have.

import type { ts as Compiler } from "ts-morph";
import type { Arity } from "../../../api/arity.js";
import { describeArity } from "../../../api/arity.js";
import { where } from "../../../api/facts.js";
import { didYouMean, isTypoOf } from "../../../util/nearest.js";
import { plural } from "../../../util/text.js";
import type { Fault, Page } from "../../language.js";
import { targetOfAlias, tsMorph } from "../compiler.js";
import type { TypedExample } from "../examples/typed.js";
import { hasUnseenParts } from "../sources/blind-spots.js";
import type { Claim } from "./claims.js";
import { claimsOf, faultOn, isGarbled, oncePerPage, slipAmong } from "./claims.js";
import { closedParts, isOwned, membersOf, namesOwnThing } from "./shapes.js";

const MIN_LISTED = 3;

export type Invocation = Compiler.CallExpression | Compiler.NewExpression;

export function signaturesFor({ checker }: TypedExample, call: Invocation): readonly Compiler.Signature[] {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  return tsMorph().ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures();
}

/** JSDoc seldom brackets an object of options, and says nothing by leaving a parameter out. */
function mayBeLeftOut(parameter: Compiler.ParameterDeclaration): boolean {
  const { ts } = tsMorph();
  const type = ts.getJSDocType(parameter);
  const isObject =
    !type || ts.isJSDocTypeLiteral(type) || /^object$/i.test(type.getText()) || /^opt/.test(parameter.name.getText());
  return isObject || ts.getJSDocParameterTags(parameter).some(({ isBracketed }) => isBracketed);
}

export function rangeOf(
  checker: Compiler.TypeChecker,
  { parameters, declaration }: Compiler.Signature,
): Pick<Arity, "min" | "max"> {
  const { ts } = tsMorph();
  const declared = parameters.map(
    ({ valueDeclaration }) => valueDeclaration as Compiler.ParameterDeclaration | undefined,
  );
  const isPlain = /jsx?$/.test(declaration?.getSourceFile().fileName ?? "");
  const mayBeVoid = (type: Compiler.Type): boolean =>
    type.isUnion() ? type.types.some(mayBeVoid) : !!(type.flags & (ts.TypeFlags.Void | ts.TypeFlags.Conditional));
  const isUndecided = (type: Compiler.Type, each: Compiler.ParameterDeclaration): boolean =>
    !!(type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any)) && !!each.type && ts.isTypeReferenceNode(each.type);
  const isRequired = (each: Compiler.ParameterDeclaration | undefined, index: number): boolean =>
    !!each &&
    ts.isParameter(each) &&
    !each.dotDotDotToken &&
    !checker.isOptionalParameter(each) &&
    !(isPlain && mayBeLeftOut(each)) &&
    ![checker.getTypeOfSymbol(parameters[index] as Compiler.Symbol)].some(
      (type) => mayBeVoid(type) || isUndecided(type, each),
    );
  const takesAny =
    declared.some((each) => !each || each.dotDotDotToken) ||
    (isPlain && /\barguments\b/.test(declaration?.getText() ?? ""));
  return { min: declared.findLastIndex(isRequired) + 1, max: takesAny ? Infinity : declared.length };
}

export function calleeName(call: Invocation): Compiler.Node {
  return (call.expression as Compiler.PropertyAccessExpression).name ?? call.expression;
}

function symbolOf({ checker }: TypedExample, callee: Compiler.Node): Compiler.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(callee);
  return symbol && targetOfAlias(checker, symbol);
}

/** Empty calls, one on each line, only list what there is. */
function isListed(call: Invocation): boolean {
  const { ts } = tsMorph();
  const isEmptyCall = (statement: Compiler.Statement): boolean =>
    ts.isExpressionStatement(statement) &&
    ts.isCallExpression(statement.expression) &&
    statement.expression.arguments.length === 0;
  const { statements } = call.getSourceFile();
  return (
    statements.some((each) => each === call.parent && isEmptyCall(each)) &&
    statements.filter(isEmptyCall).length >= MIN_LISTED
  );
}

/** The keys that none of the types has, in an object and in the objects inside it. */
function unknownOptions(
  claim: Claim,
  object: Compiler.Node,
  types: Compiler.Type[],
  subject: Compiler.Node,
  owner: string,
): Fault[] {
  const { ts } = tsMorph();
  const { example } = claim;
  if (!ts.isObjectLiteralExpression(object) || types.length === 0 || types.some((each) => !closedParts(example, each)))
    return [];
  if (!types.some((each) => membersOf(example, each))) return [];
  const options = types
    .flatMap((each) => closedParts(example, each) ?? [])
    .flatMap((each) => example.checker.getPropertiesOfType(each));
  const names = options.map(({ name }) => name);
  // An array or a function is another way to call it, and says nothing of keys.
  if (!options.some((each) => isOwned(example, each))) return [];
  return object.properties.flatMap((property) => {
    const key =
      property.name && (ts.isIdentifier(property.name) || ts.isStringLiteral(property.name))
        ? property.name
        : undefined;
    if (!key) return [];
    const same = options.filter(({ name }) => name === key.text);
    if (same.length === 0) {
      const message = `${owner} has no option ${key.text}${didYouMean(key.text, names, Math.max(2, key.text.length >> 2))}`;
      const isSlip = names.some((each) => isTypoOf(each, key.text));
      // A platform may take more options than the language's own typings list.
      if (!isSlip && options.some((each) => !isOwned(example, each))) return [];
      const isSure = isSlip || isOwned(example, symbolOf(example, subject));
      return faultOn({ example, node: key }, key.text, message, {
        subject,
        isSlip,
        isSure,
        meant: ts.isPropertyAssignment(property) && key.getText() === key.text ? slipAmong(key.text, names) : undefined,
      });
    }
    const inner = same.map((each) => example.checker.getTypeOfSymbol(each));
    return ts.isPropertyAssignment(property)
      ? unknownOptions(claim, property.initializer, inner, subject, key.text)
      : [];
  });
}

function checkCall(claim: Claim, call: Invocation): Fault[] {
  const { ts } = tsMorph();
  const { example } = claim;
  const { checker, typings } = example;
  const signatures = signaturesFor(example, call);
  const callee = calleeName(call);
  const target = symbolOf(example, callee);
  const origin = signatures[0]?.declaration ?? (isOwned(example, target) ? target?.valueDeclaration : undefined);
  const isOurs =
    origin &&
    typings.owns(origin.getSourceFile().fileName) &&
    (signatures[0]?.declaration || !hasUnseenParts(checker, target));
  const args = call.arguments ?? [];
  if (!isOurs || signatures.length === 0 || args.some((each) => ts.isSpreadElement(each) || each.getWidth() === 0))
    return [];
  const name = callee.getText();
  const ranges = signatures.map((each) => rangeOf(checker, each));
  const fitting = signatures.filter(
    (_, index) => (ranges[index]?.min ?? 0) <= args.length && args.length <= (ranges[index]?.max ?? 0),
  );
  if (fitting.length > 0) {
    return args.flatMap((argument, index) => {
      // As they are declared, so that no type of the reader's stands in for a type parameter.
      const declared = fitting.map(
        ({ parameters }) => parameters[index]?.valueDeclaration as Compiler.ParameterDeclaration | undefined,
      );
      if (!ts.isObjectLiteralExpression(argument) || declared.some((each) => !each || each.dotDotDotToken)) return [];
      return unknownOptions(
        claim,
        argument,
        declared.map((each) => checker.getTypeAtLocation(each as Compiler.Node)),
        call.expression,
        name,
      );
    });
  }
  const between = [callee, ...args].map((each, index) =>
    example.file.text.slice(each.getEnd(), args[index]?.getStart() ?? call.getEnd()),
  );
  const isSketch =
    between.some((each) => /\/[/*]/.test(each)) ||
    isGarbled(claim, { start: callee.getStart(), end: call.getEnd() }) ||
    !call.getText().endsWith(")");
  const takes = [...new Set(ranges.map(describeArity))].join(" or ");
  const message = `${name} is called with ${plural(args.length, "argument")}, but takes ${takes} (${where(example.typings.originOf(origin))})`;
  // A function that the project made from the reader's code may need less than its type says.
  const mayNeedLess = !isOwned(example, target) && ranges.some(({ min }) => args.length < min);
  // Empty parentheses often only show that there is a call.
  const grounds = {
    subject: call.expression,
    needsTrust: args.length === 0,
    isSure: args.length > 0 || !ts.isDecorator(call.parent),
  };
  return isSketch || mayNeedLess || isListed(call) ? [] : faultOn({ example, node: callee }, name, message, grounds);
}

function check(claim: Claim): Fault[] {
  const { ts } = tsMorph();
  const { example, node } = claim;
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return checkCall(claim, node);
  if (!ts.isVariableDeclaration(node) || !node.type || !node.initializer || !ts.isTypeReferenceNode(node.type))
    return [];
  const { typeName } = node.type;
  return unknownOptions(
    claim,
    node.initializer,
    [example.checker.getTypeFromTypeNode(node.type)],
    typeName,
    typeName.getText(),
  );
}

export function badCallsInScripts(page: Page): Fault[] {
  const claims = claimsOf(page);
  const callsOwnThing = ({ example, node }: Claim): boolean =>
    (tsMorph().ts.isCallExpression(node) || tsMorph().ts.isNewExpression(node)) &&
    namesOwnThing(example, calleeName(node));
  page.count("calls", claims.filter(callsOwnThing).length);
  return oncePerPage(claims.flatMap(check));
}
