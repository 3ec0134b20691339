// Renders with markdown-it, which shares no code with the product's parser, and gives headings the ids of GitHub.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unescape as decode } from "node:querystring";
import Slugger from "github-slugger";
import { DomUtils, parseDocument } from "htmlparser2";
import MarkdownIt from "markdown-it";
import footnotes from "markdown-it-footnote";
import { squeeze, textOf } from "./tree.js";

const renderer = new MarkdownIt({ html: true, linkify: true }).use(footnotes);
renderer.linkify.set({ fuzzyLink: false });

const BLOCK = /^(p|h\d|[uod]l|li|d[td]|pre|blockquote|table|t[rdh]|thead|tbody|div|hr|br|details|summary)$/;
const LABEL = /^(?:Function|Macro|Command|Special Form|Variable|User Option|Face|Class): +/;

function linkOf(href, file) {
  if (/^([a-z][\w+.-]*:|\/\/)/i.test(href)) return { href };
  const [path, fragment] = href.split("#").map((part) => decode(part));
  const target = path === "" ? file : join(path.startsWith("/") ? "." : dirname(file), path.split("?")[0]);
  return { href, file: target, anchor: fragment && `#${fragment.replace(/^user-content-/, "").toLowerCase()}` };
}

function convert(source, context) {
  if (source.type === "text") return source.data;
  if (source.type !== "tag") return [];
  const { name: tag, attribs } = source;
  if (/^footnote(s|s-sep|-backref)$/.test(attribs.class)) return [];
  // A footnote is shown where it is called, so that its number and its place in the list do not matter.
  if (attribs.class === "footnote-ref") {
    const id = source.children[0]?.attribs?.href?.slice(1);
    const note = context.open.includes(id) ? null : DomUtils.getElementById(id, context.document.children);
    const inner = { ...context, open: [...context.open, id] };
    return { tag: "footnote", children: note?.children.flatMap((child) => convert(child, inner)) ?? [] };
  }
  const children = source.children.flatMap((child) => convert(child, context));
  const ids = [attribs.id, attribs.name].filter(Boolean).map((id) => `#${id.toLowerCase()}`);
  const node = { tag, children, ids, block: BLOCK.test(tag), pre: tag === "pre" };
  node.fixed = attribs.src ?? attribs.class ?? attribs.start;
  if (/^h\d$/.test(tag)) ids.push(`#${context.slugger.slug(textOf(node).trim())}`);
  if (attribs.href !== undefined) node.link = linkOf(attribs.href, context.file);
  // A bare anchor shows nothing, and neither does a paragraph of them.
  const blank = children.every((child) => child.unseen ?? (typeof child === "string" && !child.trim()));
  return /^[ap]$/.test(tag) && !node.link && blank ? { ...node, unseen: true } : node;
}

/** The name that a heading defines, if it is a signature or a name in code. */
function definedBy(heading) {
  const text = squeeze(textOf(heading));
  const parts = heading.children.filter((child) => textOf(child).trim());
  const signature = parts.length <= 2 && parts.at(-1)?.tag === "code" && (parts.length === 1 || /^\S+ \(/.test(text));
  return signature || LABEL.test(text) ? /[^\s()]+/.exec(text.replace(LABEL, ""))?.[0] : undefined;
}

/** Puts each heading in a section, with all that follows it up to the next of its level. */
function nest(nodes) {
  const open = [{ tag: "manual", level: 0, children: [] }];
  for (const node of nodes) {
    const level = Number(/^h(\d)$/.exec(node.tag)?.[1]);
    if (level) {
      while (open.at(-1).level >= level) open.pop();
      node.defines = definedBy(node);
      const title = squeeze(textOf(node));
      // Beneath a definition, a plain word in code is more likely one of its parameters than a definition.
      const part = !/[-(:]/.test(title);
      const section = { tag: node.defines ? "definition" : "section", unseen: true, level, title, part, children: [] };
      open.at(-1).children.push(section);
      open.push(section);
    }
    open.at(-1).children.push(node);
  }
  return open[0];
}

export const markdown = {
  name: "Markdown",
  extension: /\.(md|markdown)$/i,
  render: (roots, dir) =>
    roots.map((file) => {
      const text = readFileSync(join(dir, file), "utf8").replace(/^\uFEFF/, "");
      const [frontMatter = ""] = /^---\r?\n.*?\n---\r?\n/s.exec(text) ?? [];
      const document = parseDocument(renderer.render(text.slice(frontMatter.length)));
      const context = { file, document, slugger: new Slugger(), open: [] };
      const tree = nest(document.children.flatMap((child) => convert(child, context)));
      return { tree: { ...tree, fixed: frontMatter }, warnings: [], names: [] };
    }),
};
