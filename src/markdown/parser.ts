import GithubSlugger from "github-slugger";
import type { Code as CodeNode, Heading, Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { frontmatterFromMarkdown } from "mdast-util-frontmatter";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { frontmatter } from "micromark-extension-frontmatter";
import { gfm } from "micromark-extension-gfm";
import { type Definition, type Document, openSection } from "../model/document.js";
import type { Role } from "../model/pieces.js";
import { findUpperCaseParameters, parametersOf } from "../model/signature-text.js";
import { checkNesting } from "../util/errors.js";
import { byPosition, type Span, slice, trimSpan } from "../util/span.js";
import { lineEnd, lineStart, nextLine, spanOf, squeeze } from "../util/text.js";
import { headingSignature } from "./heading-signature.js";

const FRONT_MATTER = ["yaml", "toml"] as const;

export function syntaxTree(text: string): Nodes {
  return fromMarkdown(text, {
    extensions: [gfm(), frontmatter([...FRONT_MATTER])],
    mdastExtensions: [gfmFromMarkdown(), frontmatterFromMarkdown([...FRONT_MATTER])],
  });
}

export function textOf(node: Nodes): string {
  if ("children" in node) return node.children.map(textOf).join("");
  return node.type === "text" || node.type === "inlineCode" ? node.value : "";
}

function extent(node: Nodes): Span | undefined {
  const start = node.position?.start.offset;
  const end = node.position?.end.offset;
  return start === undefined || end === undefined ? undefined : { start, end };
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** Turns the CommonMark tree into the document model. */
export class MarkdownParser {
  private readonly text: string;
  private readonly slugger = new GithubSlugger();
  /** Definitions that run on until a heading of their level or above. */
  private readonly open: { definition: Definition; level: number }[] = [];
  /** Inside `<code>` and the like, text belongs to the HTML. */
  private inHtmlElement = false;

  constructor(private readonly document: Document) {
    this.text = document.text;
  }

  parse(): Document {
    const { document, text } = this;
    this.visit(syntaxTree(text), 0);
    this.take("markup", text.length);
    this.closeDefinitions(0, text.length);
    for (const spans of [document.references, document.targets]) spans.sort(byPosition);
    findUpperCaseParameters(document);
    return document;
  }

  private take(role: Role, end: number): void {
    this.document.pieces.add(role, end);
  }

  private visit(node: Nodes, depth: number): void {
    const span = extent(node);
    // Text that was split around a bare URL has no offsets; its parent's prose covers it.
    if (!span) return;
    checkNesting(depth, span.start);
    this.take("markup", span.start);
    if (node.type === "text") this.take(this.inHtmlElement ? "foreign" : "prose", span.end);
    else if (node.type === "inlineCode") this.inlineCode(span);
    else if (node.type === "code") this.codeBlock(node, span);
    else if (node.type === "html") this.html(span);
    else if (node.type === "heading") this.heading(node, span);
    else if (node.type === "paragraph" && !node.children.some(({ type }) => type === "break" || type === "html")) {
      this.document.paragraphs.push(span);
    } else if (node.type === "emphasis" && node.children[0]) this.parameter(extent(node.children[0]));
    else if (/^(yaml|toml)$/.test(node.type)) this.take("foreign", span.end);
    else if (node.type === "link" && this.text[span.start] !== "[") return this.take("address", span.end);
    else if (node.type === "linkReference" && node.referenceType !== "full") {
      // Its text is also the label of a link definition, so an edit would cut the link.
      return this.take("raw", span.end);
    }
    if ("children" in node) {
      for (const child of node.children) this.visit(child, depth + 1);
      if (node.children.some((child) => !child.position)) this.take("prose", span.end);
    }
    if (node.type === "paragraph") this.inHtmlElement = false;
    if (node.type === "link" || node.type === "definition") this.destination(node.url, span);
    this.take("markup", span.end);
  }

  private parameter(span: Span | undefined): void {
    const definition = this.open.at(-1)?.definition;
    if (!span || !definition || span.start < (definition.signatures[0]?.end ?? 0)) return;
    const name = slice(this.text, span);
    if (parametersOf(definition).has(name.toLowerCase())) this.document.parameters.push({ ...span, name });
  }

  private inlineCode(span: Span): void {
    const ticks = /^`+/.exec(slice(this.text, span))?.[0].length ?? 0;
    const content = trimSpan(this.text, span.start + ticks, span.end - ticks);
    this.document.code.push({ ...content, kind: "inline" });
    this.parameter(content);
    this.take("open", content.start);
    for (const margin of slice(this.text, content).matchAll(/\n[ \t>]*>/g)) {
      this.take("code", content.start + margin.index + 1);
      this.take("margin", content.start + margin.index + margin[0].length);
    }
    this.take("code", content.end);
    this.take("close", span.end);
  }

  private codeBlock(node: CodeNode, span: Span): void {
    const { text } = this;
    const fenced = /^ {0,3}(```|~~~)/.test(text.slice(span.start, span.start + 6));
    const start = Math.min(fenced ? nextLine(text, span.start) : span.start, span.end);
    this.take("markup", start);
    let at = start;
    for (const line of node.value === "" ? [] : node.value.split("\n")) {
      // The parser hands over each line without its margin, and may have turned a tab of the margin into spaces.
      const end = lineEnd(text, at);
      const kept = text.endsWith(line, end) ? line : line.trimStart();
      this.take("margin", end - kept.length);
      at = Math.min(nextLine(text, at), span.end);
      this.take("code", at);
    }
    const language = /^[\w+#-]+/.exec(node.lang ?? "")?.[0].toLowerCase();
    this.document.code.push({ kind: "block", start, end: at, language });
  }

  private html(span: Span): void {
    const source = slice(this.text, span);
    const comment = /^\s*<!--([\s\S]*?)-->/.exec(source);
    if (comment) {
      const start = span.start + source.indexOf("<!--") + "<!--".length;
      this.document.comments.push({ start, end: start + (comment[1] as string).length });
    }
    const tag = /^<(\/?)(?:code|kbd|samp|tt|a)\b[^<>]*>$/i.exec(source);
    if (tag) this.inHtmlElement = tag[1] === "" && !source.endsWith("/>") && this.inParagraph(span);
    for (const link of source.matchAll(/\bhref=["']#([^"']+)/g)) {
      const { end } = spanOf(link, span.start);
      const name = { start: end - (link[1] as string).length, end };
      this.document.references.push({ ...name, key: decoded(link[1] as string), whole: name });
    }
    this.take("foreign", span.end);
  }

  /** A tag that is alone on its line is a block, and no closing tag in the same paragraph will end it. */
  private inParagraph(tag: Span): boolean {
    return this.text.slice(tag.end, lineEnd(this.text, tag.end)).includes("</");
  }

  private heading(node: Heading, span: Span): void {
    const { document, text } = this;
    const line = { start: lineStart(text, span.start), end: nextLine(text, span.end) };
    const parts = node.children.flatMap((child) => extent(child) ?? []);
    const title = { start: parts[0]?.start ?? span.end, end: parts.at(-1)?.end ?? span.end };
    const name = textOf(node);
    this.closeDefinitions(node.depth, line.start);
    openSection(document, squeeze(name), line.start);
    document.headings.push({ ...line, level: node.depth });
    document.targets.push({ ...title, key: this.slugger.slug(name), kind: "section" });
    const signature = headingSignature(slice(text, title), title.start, line);
    if (!signature) return;
    const definition = { ...line, signatures: [signature], closed: true };
    document.definitions.push(definition);
    this.open.push({ definition, level: node.depth });
  }

  private closeDefinitions(level: number, at: number): void {
    const end = nextLine(this.text, trimSpan(this.text, 0, at).end);
    while ((this.open.at(-1)?.level ?? -1) >= level)
      (this.open.pop()?.definition as Definition).end = Math.min(end, at);
  }

  private destination(url: string, whole: Span): void {
    const { text, document } = this;
    const [, file, fragment] = /^(?![a-z][\w+.-]*:|\/)([^#]*)#(.+)$/i.exec(url) ?? [];
    const from = document.pieces.end;
    const at = fragment === undefined ? -1 : text.slice(from, whole.end).lastIndexOf(`#${fragment}`);
    if (fragment !== undefined && at >= 0) {
      const name = { start: from + at + 1, end: from + at + 1 + fragment.length };
      document.references.push({
        ...name,
        key: decoded(fragment).toLowerCase(),
        whole,
        file: file ? decoded(file) : undefined,
      });
      this.take("address", name.start);
      this.take("target", name.end);
    }
    this.take("address", whole.end);
  }
}
