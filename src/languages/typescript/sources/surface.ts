// The exports of one version of a TypeScript file. No other file is read, so this needs only its syntax.

import type { ts as Compiler } from "ts-morph";
import type { Defined } from "../../../api/surface.js";
import { wordsOfCode } from "../../../api/surface.js";
import { groupBy } from "../../../util/collections.js";
import { tsMorph } from "../examples/examples.js";

function parametersOf(node: Compiler.Node | undefined): string | undefined {
  const { ts } = tsMorph();
  if (node && ts.isClassLike(node)) return parametersOf(node.members.find(ts.isConstructorDeclaration));
  if (!node || !ts.isFunctionLike(node)) return undefined;
  const parameters = node.parameters.filter(({ name }) => name.getText() !== "this");
  const required =
    parameters.findLastIndex((each) => !each.questionToken && !each.initializer && !each.dotDotDotToken) + 1;
  const shown = parameters.map(({ name, dotDotDotToken }, index) => {
    const marker = dotDotDotToken ? "&rest " : index === required ? "&optional " : "";
    return marker + (ts.isIdentifier(name) ? name.text : "options");
  });
  return shown.join(" ");
}

/** The method that a deprecated one only hands its arguments on to. */
function forwardedTo(member: Compiler.Node): string | undefined {
  const { ts } = tsMorph();
  if (!ts.isMethodDeclaration(member) || !ts.getJSDocDeprecatedTag(member) || !member.body) return undefined;
  const [, target, args] = /^\{\s*(?:return )?this\.(\w+)\((.*)\);?\s*\}$/.exec(member.body.getText()) ?? [];
  return args === member.parameters.map(({ name }) => name.getText()).join(", ") ? target : undefined;
}

export function scriptDefinitions(file: string, text: string): Defined[] {
  const { ts } = tsMorph();
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const define = (name: string, node: Compiler.Node, value: Compiler.Node | undefined, aliasOf?: string): Defined => ({
    name,
    kind: "export",
    file,
    line: source.getLineAndCharacterOfPosition(node.getStart()).line + 1,
    args: parametersOf(value),
    aliasOf,
    calledObsolete: ts.getJSDocDeprecatedTag(node) !== undefined || undefined,
    doc: ts
      .getJSDocCommentsAndTags(node)
      .map((each) => each.getText())
      .join(" "),
    body: wordsOfCode(node.getText().replace(/\/\*[\s\S]*?\*\/|\s\/\/.*/g, "")).filter((token) => token !== name),
  });
  const declared = (statement: Compiler.Statement): Defined[] => {
    if (ts.isVariableStatement(statement)) {
      return statement.declarationList.declarations.flatMap((each) => {
        const { name, initializer } = each;
        const aliasOf = initializer && ts.isIdentifier(initializer) ? initializer.text : undefined;
        return ts.isIdentifier(name) ? define(name.text, each, initializer ?? each.type, aliasOf) : [];
      });
    }
    const name = ts.getNameOfDeclaration(statement as Compiler.DeclarationStatement);
    const type =
      ts.isTypeAliasDeclaration(statement) && ts.isTypeReferenceNode(statement.type) && !statement.type.typeArguments
        ? statement.type
        : undefined;
    return name && ts.isIdentifier(name)
      ? [define(name.text, statement, statement, type?.getText()), ...membersOf(name.text, statement)]
      : [];
  };
  const membersOf = (owner: string, holder: Compiler.Node): Defined[] => {
    const hasMembers = /^\p{Lu}/u.test(owner) && (ts.isClassDeclaration(holder) || ts.isInterfaceDeclaration(holder));
    const members: readonly Compiler.NamedDeclaration[] = hasMembers ? holder.members : [];
    return members.flatMap((member) => {
      const { name } = member;
      if (!name || !ts.isIdentifier(name) || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) return [];
      const defined = define(name.text, member, member, forwardedTo(member));
      return { ...defined, name: `${owner}.${name.text}`, aliasOf: defined.aliasOf && `${owner}.${defined.aliasOf}` };
    });
  };
  const locals = groupBy(source.statements.flatMap(declared), ({ name }) => name.replace(/\..*/, ""));
  return source.statements.flatMap((statement): Defined[] => {
    if (ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause)) {
      return statement.exportClause.elements.flatMap((each) => {
        const [name, original] = [each.name.text, (each.propertyName ?? each.name).text];
        const own = statement.moduleSpecifier ? undefined : locals.get(original);
        const isDeprecated =
          ts.getJSDocDeprecatedTag(statement) !== undefined || ts.getJSDocDeprecatedTag(each) !== undefined;
        if (original === name) return own ?? { ...define(name, each, undefined), body: [], declared: true };
        if (own && !isDeprecated && original !== "default")
          return own.map((local) => ({ ...local, name: local.name.replace(original, name) }));
        return { ...define(name, each, undefined, original), calledObsolete: isDeprecated || undefined };
      });
    }
    const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []).map(({ kind }) => kind) : [];
    const exported = modifiers.includes(ts.SyntaxKind.ExportKeyword) ? declared(statement) : [];
    // The name of a default export is the reader's to choose, but those of its members are not.
    return modifiers.includes(ts.SyntaxKind.DefaultKeyword)
      ? exported.filter(({ name }) => name.includes("."))
      : exported;
  });
}
