// The drift rules' work in TypeScript and JavaScript examples.
import type { Identifier, Node } from "ts-morph";
import { bindingOf, calleeOf, declarationOf, identifiersOf, libraryName } from "../javascript/bindings.js";
import { type Script, scriptsOf, tsMorph } from "../javascript/examples.js";
import { describeArity } from "../lisp/arity.js";
import { isRecordOfThePast } from "../mentions/history.js";
import { callsItOld } from "../mentions/past.js";
import type { Document } from "../model/document.js";
import { withLeadIn } from "../model/queries.js";
import { where } from "../sources/api-index.js";
import type { Export, ExportIndex } from "../sources/script-exports.js";
import type { Finding } from "../step/transform.js";
import { didYouMean } from "../util/nearest.js";
import { plural } from "../util/text.js";
import type { DriftContext } from "./rule.js";

/** The members of a default export are not in the table of exports. */
function isOnDefault(identifier: Identifier): boolean {
  const owner = identifier.getPreviousSibling()?.getPreviousSibling();
  return (
    tsMorph().Node.isIdentifier(owner) &&
    identifier.getPreviousSibling()?.getText() === "." &&
    libraryName(owner) === "default"
  );
}

/** One example, read against what the project exports. */
class Reading {
  constructor(
    readonly script: Script,
    readonly index: ExportIndex,
  ) {}

  isProject(module: string): boolean {
    const { packages, stems, byName } = this.index;
    if ([...packages].some((name) => module === name || module.startsWith(`${name}/`))) return true;
    if (module.startsWith(".")) return stems.has(module.replace(/^.*\/|\.\w+$/g, ""));
    if (packages.size > 0 || module.startsWith("node:")) return false;
    // With no package name to go by, a module is the project's if it bears a file's name or gives one of its exports.
    return (
      stems.has(module) ||
      this.imports().some((each) => each.module === module && each.name !== "default" && byName.has(each.name))
    );
  }

  imports(): { identifier: Identifier; name: string; module: string }[] {
    return identifiersOf(this.script).flatMap((identifier) => {
      const binding = bindingOf(identifier);
      return binding.kind === "imported" &&
        binding.name === identifier.getText() &&
        !isOnDefault(identifier) &&
        !this.script.hasPlaceholder(identifier)
        ? { identifier, ...binding }
        : [];
    });
  }

  /** The exports that an identifier can stand for: by import, as a free name, or as a method of a new object. */
  exportsFor(identifier: Identifier): Export[] {
    const { Node } = tsMorph();
    const binding = bindingOf(identifier);
    const isOurs =
      binding.kind === "imported"
        ? this.isProject(binding.module) && binding.name !== "default" && !isOnDefault(identifier)
        : binding.kind === "free" && !(binding.name in globalThis);
    if (isOurs && "name" in binding) return this.index.byName.get(binding.name) ?? [];
    const access = identifier.getParent();
    if (!Node.isPropertyAccessExpression(access) || access.getNameNode() !== identifier) return [];
    const object = access.getExpression();
    const declaration = Node.isIdentifier(object) ? declarationOf(object) : undefined;
    const isConstant =
      Node.isVariableDeclaration(declaration) &&
      !declaration.getTypeNode() &&
      declaration.getVariableStatement()?.getDeclarationKind() === "const";
    const value: Node | undefined = isConstant ? declaration.getInitializer() : object;
    const made = Node.isNewExpression(value) ? calleeOf(value.getExpression()) : undefined;
    return made ? this.exportsFor(made).flatMap(({ methods }) => methods.get(identifier.getText()) ?? []) : [];
  }
}

function readings(document: Document, { api: { exports }, manual, source }: DriftContext): Reading[] {
  if (!exports) return [];
  return scriptsOf(document)
    .filter(
      ({ code }) =>
        !callsItOld(document, { start: withLeadIn(document, code).start, end: code.end }, "", true) &&
        !isRecordOfThePast(manual, source, code.start),
    )
    .map((script) => new Reading(script, exports));
}

export function missingExports(document: Document, context: DriftContext): Finding[] {
  return readings(document, context).flatMap((reading) => {
    const { byName, complete } = reading.index;
    const absent = reading
      .imports()
      .filter(({ name, module }) => name !== "default" && !byName.has(name) && reading.isProject(module));
    return absent
      .filter(({ name }, index) => absent.findIndex((each) => each.name === name) === index)
      .map(
        ({ identifier, name, module }): Finding => ({
          ...reading.script.span(identifier),
          symbol: name,
          severity: complete || context.api.history.has(name) ? "error" : "note",
          message: `${module} has no export ${name}${context.api.history.has(name) ? `; ${context.api.history.get(name)?.evidence}` : didYouMean(name, byName.keys(), Math.max(2, name.length >> 1))}`,
        }),
      );
  });
}

export function deprecatedExports(document: Document, context: DriftContext): Finding[] {
  return readings(document, context).flatMap((reading) => {
    const reported = new Set<string>();
    return identifiersOf(reading.script).flatMap((identifier): Finding[] => {
      const exports = reading.exportsFor(identifier);
      const [first] = exports;
      const symbol = identifier.getText();
      if (!first || exports.some(({ deprecated }) => deprecated === undefined) || reported.has(where(first))) return [];
      reported.add(where(first));
      const message = `${symbol} is deprecated (${where(first)})${first.deprecated ? `: ${first.deprecated}` : ""}`;
      return [{ ...reading.script.span(identifier), symbol, severity: "error", message }];
    });
  });
}

export function badScriptCalls(document: Document, context: DriftContext): Finding[] {
  return readings(document, context).flatMap((reading) => {
    const { Node, SyntaxKind } = tsMorph();
    const { script } = reading;
    const calls = [
      ...script.file.getDescendantsOfKind(SyntaxKind.CallExpression),
      ...script.file.getDescendantsOfKind(SyntaxKind.NewExpression),
    ];
    return calls.flatMap((call): Finding[] => {
      const callee = calleeOf(call.getExpression());
      const exports = callee ? reading.exportsFor(callee) : [];
      const overloads = exports.flatMap((each) => each.overloads);
      const args = call.getArguments();
      const isSketch =
        script.hasPlaceholder(call) ||
        args.some(Node.isSpreadElement) ||
        !call.getText().endsWith(")") ||
        /\(\s*\/[/*]|,\s*\/[/*][^\n]*\.\.\./.test(call.getText());
      if (!callee || !exports[0] || isSketch || exports.some((each) => each.overloads.length === 0)) return [];
      if (overloads.some(({ min, max }) => min <= args.length && args.length <= max)) return [];
      const symbol = callee.getText();
      const takes = [...new Set(overloads.map(describeArity))].join(" or ");
      const message = `${symbol} is called with ${plural(args.length, "argument")}, but takes ${takes} (${where(exports[0])})`;
      return [{ ...script.span(callee), symbol, severity: "error", message }];
    });
  });
}
