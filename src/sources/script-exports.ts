// What a project's TypeScript exports, read without running or type-checking it.
import { dirname } from "node:path";
import type { ClassDeclaration, Node, ParameterDeclaration, SourceFile } from "ts-morph";
import { manifestAbove } from "../files/manifest.js";
import { tsMorph } from "../javascript/examples.js";
import type { FileError } from "../public-types.js";
import { append } from "../util/collections.js";
import { causeOf } from "../util/errors.js";
import { squeeze } from "../util/text.js";
import type { Origin } from "./facts.js";
import { readSourceText } from "./read-source.js";

export interface Callable {
  min: number;
  max: number;
}

export interface Export extends Origin {
  /** One for each overload of a function or constructor. Empty where they are unknown. */
  overloads: Callable[];
  /** The text of its `@deprecated` tag, if every declaration of it has one. */
  deprecated?: string;
  methods: Map<string, Export>;
}

export interface ExportIndex {
  /** A name may be exported by several files. */
  byName: Map<string, Export[]>;
  /** The package and ambient module names under which the sources are imported. */
  packages: Set<string>;
  /** The files' names without folder or extension, for relative imports. */
  stems: Set<string>;
  /** False where `export *` or `export =` reaches names that we can't see. */
  complete: boolean;
}

function deprecation(node: Node): string | undefined {
  const { ts } = tsMorph();
  const tag = ts.getJSDocDeprecatedTag(node.compilerNode);
  return tag && squeeze((ts.getTextOfJSDocComment(tag.comment) ?? "").replace(/\{@link\s+([^}]*)\}/g, "$1"));
}

function callable(node: Node & { getParameters(): ParameterDeclaration[] }): Callable {
  const parameters = node.getParameters().filter((each) => each.getName() !== "this");
  const mayBeOmitted = (each: ParameterDeclaration): boolean =>
    each.isOptional() || (/\bvoid\b/.test(each.getTypeNode()?.getText() ?? "") && !each.getText().includes("=>"));
  return {
    min: parameters.findLastIndex((each) => !mayBeOmitted(each)) + 1,
    max: parameters.some((each) => each.isRestParameter()) ? Infinity : parameters.length,
  };
}

/** A class and its ancestors. `complete` is false if one of them is out of sight. */
function lineage(declaration: ClassDeclaration): { classes: ClassDeclaration[]; complete: boolean } {
  const classes = new Set([declaration]);
  let complete = true;
  for (const each of classes) {
    const symbol = each.getExtends()?.getExpression().getSymbol();
    const base = (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations().find(tsMorph().Node.isClassDeclaration);
    if (base) classes.add(base);
    else complete = !each.getExtends();
  }
  return { classes: [...classes], complete };
}

function overloadsOf(node: Node): Callable[] {
  const { Node } = tsMorph();
  if (Node.isFunctionDeclaration(node) || Node.isMethodDeclaration(node) || Node.isConstructorDeclaration(node)) {
    const overloads = node.isImplementation() ? node.getOverloads() : [];
    return (overloads.length > 0 ? overloads : [node]).map(callable);
  }
  if (Node.isClassDeclaration(node)) {
    const { classes, complete } = lineage(node);
    const constructors = classes.map((each) => each.getConstructors()).find((each) => each.length > 0);
    return constructors?.flatMap(overloadsOf) ?? (complete ? [{ min: 0, max: 0 }] : []);
  }
  const value = Node.isVariableDeclaration(node) ? (node.getTypeNode() ?? node.getInitializer()) : undefined;
  return Node.isArrowFunction(value) || Node.isFunctionExpression(value) || Node.isFunctionTypeNode(value)
    ? [callable(value)]
    : [];
}

function describe(declarations: Node[], names: Map<SourceFile, string>): Export {
  const { Node } = tsMorph();
  const [first] = declarations as [Node];
  const visible = declarations.filter(
    (each) => declarations.length === 1 || !Node.isFunctionDeclaration(each) || !each.isImplementation(),
  );
  const tags = visible.map(deprecation);
  const methods = new Map<string, Export>();
  for (const each of Node.isClassDeclaration(first) ? lineage(first).classes.reverse() : []) {
    const byName = new Map<string, Node[]>();
    for (const method of each.getInstanceMethods()) append(byName, method.getName(), method);
    for (const [name, own] of byName) methods.set(name, describe(own, names));
  }
  return {
    file: names.get(first.getSourceFile()) ?? "",
    line: first.getStartLineNumber(),
    overloads: visible.flatMap(overloadsOf),
    deprecated: tags.includes(undefined) ? undefined : tags[0],
    methods,
  };
}

export function readExports(files: { path: string; realPath: string }[], errors: FileError[]): ExportIndex {
  const { Project, ts } = tsMorph();
  const compilerOptions = {
    noLib: true,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true, compilerOptions });
  const index: ExportIndex = { byName: new Map(), packages: new Set(), stems: new Set(), complete: true };
  const names = new Map<SourceFile, string>();
  for (const { path, realPath } of files) {
    try {
      names.set(project.createSourceFile(realPath, readSourceText(realPath)), path);
      index.stems.add(path.replace(/^.*\/|(\.d)?\.\w+$/g, ""));
    } catch (error) {
      errors.push({ file: path, message: causeOf(error) });
    }
  }
  for (const folder of new Set(files.map(({ realPath }) => dirname(realPath))))
    index.packages.add(manifestAbove(folder)?.name ?? "");
  index.packages.delete("");
  for (const file of names.keys()) {
    const ambient = file.getModules().filter((module) => module.hasModuleKeyword() && /^["']/.test(module.getName()));
    for (const module of ambient) index.packages.add(module.getName().slice(1, -1));
    for (const module of [file, ...ambient]) {
      for (const [name, declarations] of module.getExportedDeclarations()) {
        const unseen = { file: names.get(file) ?? "", line: 1, overloads: [], methods: new Map() };
        const described = declarations.length > 0 ? describe(declarations, names) : unseen;
        const alias = module
          .getExportDeclarations()
          .flatMap((each) => each.getNamedExports())
          .find((each) => (each.getAliasNode()?.getText() ?? each.getName()) === name);
        const deprecated = alias && (deprecation(alias) ?? deprecation(alias.getExportDeclaration()));
        append(index.byName, name, deprecated === undefined ? described : { ...described, deprecated });
      }
      const reachesOut = module
        .getExportDeclarations()
        .some((each) => each.isNamespaceExport() && !each.getNamespaceExport() && !each.getModuleSpecifierSourceFile());
      if (reachesOut || module.getExportAssignments().some((each) => each.isExportEquals())) index.complete = false;
    }
  }
  return index;
}
