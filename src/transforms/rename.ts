// Renames a function, variable or face wherever the manual means that symbol.
//   Call @code{shape-area} on it.  ->  Call @code{shape-size} on it.
import * as v from "valibot";
import { isScript } from "../javascript/examples.js";
import { ancestors, headOf, indexInParent } from "../lisp/forms.js";
import type { Form } from "../lisp/reader.js";
import { binderOf } from "../lisp/uses.js";
import { documentedIn, exampleDefinitions, sourcesWith } from "../mentions/manual.js";
import { findMentions, isPlainWord, type Mention } from "../mentions/occurrences.js";
import { namespaceOf, type Site, siteOf } from "../mentions/site.js";
import type { Document, Namespace } from "../model/document.js";
import { codeAt, definitionAt, isParameterAt, signaturesOf } from "../model/queries.js";
import { oneOf, symbol } from "../step/options.js";
import { type Context, type Finding, type OptionsOf, transform } from "../step/transform.js";
import { contains, replace, type Span, slice, spanAt, startingIn } from "../util/span.js";
import { isIdentifier, renameInScripts } from "./script-edits.js";

const options = { from: symbol, to: symbol, kind: v.optional(oneOf("function", "variable", "face")) };
type RenameContext = Context<OptionsOf<typeof options>>;

/** `true` to rename a mention, `false` to leave it, or the reason why a person must decide. */
type Verdict = boolean | string;

function namesFile(string: Form): boolean {
  const place = `${headOf(string.parent)} ${indexInParent(string)}`;
  return /^(?:(?:load|load-file|load-library|locate-library|find-file|expand-file-name|eval-after-load|with-eval-after-load|locate-user-emacs-file) 1|autoload 2|declare-function 2)$/.test(
    place,
  );
}

/** A reference to a target in the run is moved by the engine, and one to a manual outside it stays. */
function judgeReference(document: Document, mention: Mention, context: RenameContext): Verdict | undefined {
  const near = startingIn(document.references, { start: mention.start - 300, end: mention.end + 300 });
  const reference = near.find(({ whole }) => contains(whole, mention));
  if (!reference) return undefined;
  const leads = context.resolve(reference);
  if (contains(reference, mention))
    return leads === "dangling" && !reference.manual && !reference.file ? undefined : false;
  return leads === "outside" && reference.manual !== undefined ? false : undefined;
}

/** A node or anchor with a plain word for its name is about the symbol if what follows defines it or marks it as code. */
function isTargetOfSymbol(document: Document, mention: Mention, name: string): boolean {
  if (spanAt(document.targets, mention.start)?.key !== name) return false;
  const section = spanAt(document.sections, mention.start) ?? mention;
  const heading = startingIn(document.headings, section).at(1);
  const isMarked = heading && startingIn(document.code, heading).some((code) => slice(document.text, code) === name);
  return !!isMarked || startingIn(signaturesOf(document), section).some((signature) => signature.name === name);
}

function judgePlainWord(document: Document, mention: Mention, site: Site, { options }: RenameContext): Verdict {
  const { text } = document;
  if (site.kind === "parameter")
    return options.kind === "variable" && isParameterAt(document, mention.start, options.from);
  if (site.kind === "text") return mention.role === "target" && isTargetOfSymbol(document, mention, options.from);
  if (site.kind !== "string" && site.kind !== "code") return true;
  const around = `${text[mention.start - 1]}${text[mention.end]}`;
  if (/^(`'|‘’)$/.test(around)) return true;
  if (site.kind === "string" || site.code.kind === "keys") return false;
  // Inline code in the manner of JavaScript: `name(x)` or `new Name(x)`.
  const opensCall =
    /^(?:new |await )?$/.test(text.slice(site.code.start, mention.start)) && /[(<]/.test(text.charAt(mention.end));
  if (site.code.kind === "inline" && opensCall) return true;
  const isInComment = text.slice(text.lastIndexOf("\n", mention.start) + 1, mention.start).includes(";");
  return isInComment ? false : "it is not marked as a Lisp symbol here";
}

function judgeKind(document: Document, mention: Mention, site: Site, context: RenameContext, kind: Namespace): Verdict {
  const { from } = context.options;
  const owner = definitionAt(document, mention.start)?.signatures.find(({ name }) => name === from);
  const stated = namespaceOf(document, mention, site) ?? (owner && owner.kind !== "other" ? owner.kind : undefined);
  // Faces are indexed with the variables.
  const isFaceEntry = kind === "face" && site.kind === "index" && stated === "variable";
  if (stated !== undefined && !isFaceEntry) return stated === kind;
  const evidence = new Set(
    sourcesWith(context.manual, from).flatMap(({ document: each }) =>
      findMentions(each, from).map((other) => {
        const otherSite = siteOf(each, other);
        return kind === "face" && otherSite.kind === "index" ? undefined : namespaceOf(each, other, otherSite);
      }),
    ),
  );
  evidence.delete(undefined);
  if (evidence.has(kind)) return evidence.size === 1 || `the text does not say whether it is the ${kind}`;
  return evidence.size === 0 && `the text does not say whether it is the ${kind}`;
}

function judge(document: Document, mention: Mention, site: Site, context: RenameContext): Verdict {
  const { from, kind } = context.options;
  const byReference = judgeReference(document, mention, context);
  if (byReference !== undefined) return byReference;
  if (mention.role === "code" && isScript(codeAt(document, mention.start))) {
    return !isIdentifier(from) && "it is in a script, where it can't be a name";
  }
  if (site.kind === "string" && namesFile(site.form)) return false;
  if (isPlainWord(from)) {
    const verdict = judgePlainWord(document, mention, site, context);
    if (verdict !== true) return verdict;
  }
  if (mention.role === "raw") return "it is in text that is passed on as it is";
  if (mention.doubtful) return "it may be part of a longer name or of a path";
  return kind === undefined || judgeKind(document, mention, site, context, kind);
}

/** Where a parameter that is being renamed is written in upper case: in its docstring, or its definition's text. */
function upperCaseMentions(document: Document, renamed: { mention: Mention; site: Site }[], from: string): Span[] {
  const upper = from.toUpperCase();
  const owners = renamed.flatMap(({ mention, site }): Span | Span[] => {
    if (site.kind === "parameter") return definitionAt(document, mention.start) ?? [];
    if (site.kind !== "symbol" || site.form.use === "function") return [];
    const definer = ancestors(site.form).find((form) => form.use === "call");
    const defines =
      site.form.use === "binding" || (/^def(var|const|custom)/.test(headOf(definer)) && indexInParent(site.form) === 1);
    return defines && /def|lambda/.test(headOf(definer))
      ? (definer?.items.filter(({ type }) => type === "string") ?? [])
      : [];
  });
  if (upper === from || owners.length === 0) return [];
  return findMentions(document, upper).filter(
    (mention) =>
      owners.some((owner) => contains(owner, mention)) && /^(string|parameter)$/.test(siteOf(document, mention).kind),
  );
}

function clashWith(context: RenameContext, site: Site): string | undefined {
  const { to, kind } = context.options;
  if (documentedIn(context.manual, to).some((signature) => kind === undefined || signature.kind === kind))
    return "the manual documents";
  const isDefined = ({ document }: { document: Document }): boolean =>
    exampleDefinitions(document).some(({ name }) => name === to);
  return site.kind !== "parameter" && sourcesWith(context.manual, to).some(isDefined)
    ? "an example defines"
    : undefined;
}

function renameMentions(document: Document, context: RenameContext): Finding[] {
  const { from, to } = context.options;
  const written = (mention: Mention, name: string): string =>
    mention.role === "comment" || codeAt(document, mention.start)?.verbatim ? name : document.format.escapeCode(name);
  const findings: Finding[] = [];
  const renamed: { mention: Mention; site: Site }[] = [];
  const mentions = findMentions(document, from).filter(({ start }) => context.inScope(context.source, start));
  const judged = mentions.map((mention) => {
    const site = siteOf(document, mention);
    return { mention, site, verdict: judge(document, mention, site, context) };
  });
  const captures = ({ site }: { site: Site }): boolean =>
    site.kind === "symbol" && /^(variable|binding)$/.test(site.form.use) && !!binderOf(site.form, to);
  const captured = new Set(judged.filter(captures).map(({ mention }) => codeAt(document, mention.start)));
  for (const { mention, site, verdict: own } of judged) {
    const { start, end } = mention;
    const verdict =
      own === true && site.kind === "symbol" && captured.has(site.code) ? `this example already binds ${to}` : own;
    if (typeof verdict === "string")
      findings.push({ start, end, symbol: from, message: `${from} is left: ${verdict}`, lapses: true });
    if (verdict !== true) continue;
    renamed.push({ mention, site });
    findings.push({
      start,
      end,
      symbol: from,
      message: `rename ${from} to ${to}`,
      edits: [replace(mention, written(mention, to))],
    });
  }
  for (const { start, end } of upperCaseMentions(document, renamed, from)) {
    const edits = [replace({ start, end }, to.toUpperCase())];
    findings.push({ start, end, symbol: from, message: `rename ${from.toUpperCase()} to ${to.toUpperCase()}`, edits });
  }
  const first = renamed.find(({ site }) => site.kind === "signature") ?? renamed[0];
  const clash = first && clashWith(context, first.site);
  if (clash) {
    const { start, end } = first.mention;
    findings.push({
      start,
      end,
      symbol: to,
      message: `${from} is renamed onto ${to}, which already exists: ${clash} it`,
    });
  }
  return findings;
}

export const rename = transform({
  name: "rename",
  summary: "Renames a symbol, with the nodes, menus and references that bear its name.",
  options,
  validate: ({ from, to }) => (from === to ? "from and to are the same" : undefined),
  subject: ({ from, to }) => ({ from, to }),
  mayMatch: ({ source, options: { from } }) => from.split(/[@{}]/).every((part) => source.has(part)),
  run(document, context) {
    const { from, to, kind } = context.options;
    return [...renameMentions(document, context), ...(kind === "face" ? [] : renameInScripts(document, from, to))];
  },
});
