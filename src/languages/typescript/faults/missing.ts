// An entry point, export or member that a script uses and the project lacks.

import type { ts as Compiler } from "ts-morph";
import { didYouMean, isTypoOf } from "../../../util/nearest.js";
import { slice } from "../../../util/span.js";
import { abbreviate, escapeRegExp, holdsName } from "../../../util/text.js";
import type { Fault, Page } from "../../language.js";
import { targetOfAlias, tsMorph } from "../compiler.js";
import { isScript } from "../examples/examples.js";
import type { TypedExample } from "../examples/typed.js";
import { receiverOf } from "../examples/typed.js";
import { hasUnseenParts } from "../sources/blind-spots.js";
import { scriptIndexOf } from "../sources/script-index.js";
import { signaturesFor } from "./calls.js";
import type { Claim } from "./claims.js";
import { claimsOf, faultOn, oncePerPage, slipAmong } from "./claims.js";
import { isOwned, membersOf, namesOwnThing } from "./shapes.js";

const MIN_EXPORTS = 10;

function hintFor(name: string, names: string[], page: Page): string {
  const past = scriptIndexOf(page)?.history.lost.get(name);
  const akin = names.filter(
    (each) => each.length > 3 && (name.startsWith(each) || each.toLowerCase() === name.toLowerCase()),
  );
  return past ? `; ${past.evidence}` : didYouMean(name, names, Math.max(2, name.length >> 2)) || didYouMean(name, akin);
}

function meantBy(name: string, names: string[], page: Page): string | undefined {
  return scriptIndexOf(page)?.history.lost.has(name) ? undefined : slipAmong(name, names);
}

function isSlipFor(name: string, other: string): boolean {
  return isTypoOf(name, other) && other !== `${name}s`;
}

function inSpecifier(claim: Claim, specifier: string): Fault[] {
  const { typings } = claim.example;
  if (typings.entryOf(specifier) !== "absent") return [];
  const hint = didYouMean(specifier, typings.entryNamesBeside(specifier), 4);
  return faultOn(claim, specifier, `the package has no entry point ${specifier}${hint}`);
}

function inImport(claim: Claim, element: Compiler.ImportSpecifier | Compiler.ExportSpecifier, page: Page): Fault[] {
  const { ts } = tsMorph();
  const { example } = claim;
  const { checker, typings } = example;
  const statement = ts.isImportSpecifier(element) ? element.parent.parent.parent : element.parent.parent;
  const { moduleSpecifier } = statement as Compiler.ImportDeclaration;
  const module = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier);
  const name = claim.node.getText();
  if (!module || name === "default") return [];
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const whole = assigned && targetOfAlias(checker, assigned);
  const members = whole ? membersOf(example, checker.getTypeOfSymbol(whole)) : [];
  const names = [...checker.getExportsOfModule(module), ...(members ?? [])].map((each) => each.name);
  const specifier = moduleSpecifier.getText().slice(1, -1);
  const siblings = element.parent.elements.map((each) => (each.propertyName ?? each.name).text);
  // With no package's name to go by, a module is the project's if it bears a file's name or gives one of its exports.
  const isOthers =
    typings.mayBeProject(specifier) &&
    !typings.hasFileNamed(specifier) &&
    !siblings.some((each) => names.includes(each));
  if (names.includes(name) || names.length === 0 || isOthers) return [];
  // Where most of what is imported is in the sources and not in the module, we have taken the wrong file for it.
  const elsewhere = siblings.filter((each) => !names.includes(each) && typings.exportsName(each));
  if (
    elsewhere.includes(name) &&
    names.length < MIN_EXPORTS &&
    elsewhere.length * 2 >= siblings.length &&
    siblings.length > 1
  )
    return [];
  const isSure =
    !!scriptIndexOf(page)?.history.lost.has(name) ||
    (members !== undefined && !hasUnseenParts(checker, module) && !isUntyped(module));
  // What a missing dependency exports is unknown, but hardly spelt like the project's own.
  if (
    (isUntyped(module) && isInCode(module, name)) ||
    (!isSure && !isUntyped(module) && !names.some((each) => isSlipFor(name, each)))
  )
    return [];
  const current = scriptIndexOf(page)?.history.lost.get(name)?.current;
  const faults = faultOn(claim, name, `${specifier} has no export ${name}${hintFor(name, names, page)}`, {
    isSure,
    meant: meantBy(name, names, page),
  });
  return faults.map((fault) => ({ ...fault, isExport: true, current: names.find((each) => each === current) }));
}

/** JavaScript can give an object members in ways that the checker does not follow. */
function isUntyped(symbol: Compiler.Symbol | undefined): boolean {
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return (
    !!file &&
    /jsx?$/.test(file.fileName) &&
    (!((symbol?.flags ?? 0) & tsMorph().ts.SymbolFlags.ValueModule) || !/^export\b/m.test(file.text))
  );
}

function isInCode(symbol: Compiler.Symbol | undefined, name: string): boolean {
  return !!symbol?.declarations?.some((each) => holdsName(each.getSourceFile().text, name));
}

/** The docs show how to add members to it, or add this one. */
function isAdded(type: Compiler.Type, name: string, { source, everySource }: Page): boolean {
  const word = escapeRegExp(name);
  const addsIt = new RegExp(`["'\`]${word}["'\`]\\s*[,)]|\\.${word}\\s*=(?!=)|[{,;]\\s*${word}\\??\\s*[:(]`);
  const extended = new RegExp(`declare module[^\`]*?\\binterface ${escapeRegExp(type.symbol?.name ?? "-")}\\b`);
  const scripts = source.document.code.filter(isScript).map((code) => slice(source.text, code));
  return (
    scripts.some((text) => addsIt.test(text)) ||
    everySource().some((each) => each.has("declare module") && extended.test(each.text))
  );
}

/** A package with the project's name in its own may add members as it loads. */
function loadsPlugin({ typings }: TypedExample, { source }: Page): boolean {
  const loaded = [...source.text.matchAll(/(?:require\(|from |import )["']([\w@][\w@/.-]*)["']/g)].map(
    ([, name = ""]) => name,
  );
  return loaded.some(
    (name) => typings.entryOf(name) === undefined && typings.packageNames.some((own) => name.includes(own)),
  );
}

/** A type that is worked out from what the reader gives is wrong where an example gives only a part of that. */
function isWorkedOut(example: TypedExample, type: Compiler.Type, receiver: Compiler.Node): boolean {
  const { ts } = tsMorph();
  const returned = ts.isCallExpression(receiver)
    ? signaturesFor(example, receiver).map((each) => each.getReturnType())
    : [];
  return (type.isIntersection() && !!type.aliasTypeArguments) || returned.some((each) => each.isTypeParameter());
}

function inAccess(claim: Claim, receiver: Compiler.Node, page: Page): Fault[] {
  const { ts } = tsMorph();
  const { example, node } = claim;
  const { checker } = example;
  const name = node.getText();
  const type = checker.getNonNullableType(checker.getTypeAtLocation(receiver));
  if (type.flags & ts.TypeFlags.Any || checker.getPropertyOfType(checker.getApparentType(type), name)) return [];
  const members = membersOf(example, type);
  const parts = type.isUnion() ? type.types : [type];
  const namespace = type.symbol?.flags & ts.SymbolFlags.ValueModule ? checker.getExportsOfModule(type.symbol) : [];
  const names = [...(members ?? []), ...namespace].map((each) => each.name);
  const isSomewhere =
    names.includes(name) || parts.some((each) => checker.getPropertyOfType(checker.getApparentType(each), name));
  // An example may mean the platform's `Node` where the one before it imported the project's.
  const global =
    example.carried.has(receiver.getText()) &&
    checker.resolveName(receiver.getText(), undefined, ts.SymbolFlags.Value, false);
  const isGlobal =
    /^(?:window|self|global|globalThis)$/.test(receiver.getText()) ||
    (global && checker.getTypeOfSymbol(global).getProperty(name));
  if (!members || isSomewhere || isGlobal || name === "default" || name in Object.prototype) return [];
  if ((isUntyped(type.symbol) && isInCode(type.symbol, name)) || (isAdded(type, name, page) && namespace.length === 0))
    return [];
  const imported = checker.getSymbolAtLocation(receiver);
  const origin = imported?.declarations?.[0];
  const module =
    origin && ts.isNamespaceImport(origin) ? origin.parent.parent.moduleSpecifier.getText().slice(1, -1) : undefined;
  if (module !== undefined && example.typings.mayBeProject(module) && !example.typings.hasFileNamed(module)) return [];
  const value = ts.isObjectBindingPattern(receiver)
    ? ((receiver.parent as Compiler.VariableDeclaration).initializer ?? receiver)
    : receiver;
  const typeName = (type.aliasSymbol ?? type.symbol)?.name ?? "__";
  const owner = module ?? (/^(?:__|"|default$)/.test(typeName) ? abbreviate(value.getText(), 40) : typeName);
  const message = `${owner} has no ${namespace.length > 0 && /^"/.test(typeName) ? "export" : "member"} ${name}${hintFor(name, names, page)}`;
  const isSlip = names.some((each) => isTypoOf(each, name));
  if (!isSlip && isWorkedOut(example, type, receiver)) return [];
  const isSure = isSlip || !(isUntyped(type.symbol) || loadsPlugin(example, page));
  const mayBeNarrower =
    !isSlip && !(type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Module | ts.SymbolFlags.Enum));
  return faultOn(claim, name, message, {
    subject: receiver,
    isSlip,
    isSure,
    mayBeNarrower,
    meant: ts.isObjectBindingPattern(receiver) ? undefined : meantBy(name, names, page),
  });
}

function inTypeName(claim: Claim, { left }: Compiler.QualifiedName, page: Page): Fault[] {
  const { checker } = claim.example;
  const symbol = checker.getSymbolAtLocation(left);
  const module = symbol && targetOfAlias(checker, symbol);
  if (
    !module ||
    !(module.flags & tsMorph().ts.SymbolFlags.Module) ||
    !isOwned(claim.example, module) ||
    hasUnseenParts(checker, module)
  )
    return [];
  const name = claim.node.getText();
  const names = [
    ...checker.getExportsOfModule(module),
    ...checker.getPropertiesOfType(checker.getTypeOfSymbol(module)),
  ].map((each) => each.name);
  return names.includes(name)
    ? []
    : faultOn(claim, name, `${left.getText()} has no export ${name}${hintFor(name, names, page)}`, {
        subject: left,
        isSlip: false,
      });
}

function check(claim: Claim, page: Page): Fault[] {
  const { ts } = tsMorph();
  const { node } = claim;
  const { parent } = node;
  if (ts.isStringLiteral(node)) {
    const loads = ts.isCallExpression(parent)
      ? /^(?:require|import)$/.test(parent.expression.getText())
      : ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent);
    return loads ? inSpecifier(claim, node.text) : [];
  }
  if (!ts.isIdentifier(node)) return [];
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent))
    return (parent.propertyName ?? parent.name) === node ? inImport(claim, parent, page) : [];
  if (ts.isQualifiedName(parent)) return parent.right === node ? inTypeName(claim, parent, page) : [];
  const receiver = receiverOf(node);
  return receiver ? inAccess(claim, receiver, page) : [];
}

export function missingInScripts(page: Page): Fault[] {
  const claims = claimsOf(page);
  const faults = claims.flatMap((claim) => check(claim, page));
  page.count("names", faults.length + claims.filter(({ example, node }) => namesOwnThing(example, node)).length);
  return oncePerPage(faults);
}
