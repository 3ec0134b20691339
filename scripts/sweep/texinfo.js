// Renders with makeinfo. Its XML is the cheapest output, has macros and conditionals expanded, and keeps the structure.
import { basename, dirname } from "node:path";
import { parseDocument } from "htmlparser2";
import { execute } from "./processes.js";
import { elementsOf, squeeze, textOf } from "./tree.js";

const INLINE_CONTENT = /^(para|pre|sectiontitle|definitionterm|itemformat|indexterm|node|menuentry)$/;
const FIXED = /^(file|urefurl|emailaddress|imagefile|indicateurl|setfilename|verbatiminclude)$/;
// Info and HTML show these as code, though the XML has typographic dashes in them.
const LITERAL = /^(node|menunode|xrefnodename|inforefnodename|anchor|definitionterm|[fvkpt]index)$/;
const DEFINED_NAME = /^def(function|variable|datatype|classvar|operation|symbol)$/;

const find = (node, tag) => elementsOf(node).find((element) => tag.test(element.tag));
const textIn = (node, tag) => squeeze(textOf(find(node, tag) ?? ""));

function linkOf(node) {
  const target = textIn(node, /^(menunode|(x|info)refnodename)$/);
  const [, manual = textIn(node, /^(xrefinfofile|inforefinfoname)$/), anchor] = /^(?:\((.*?)\))? ?(.*)/.exec(target);
  // makeinfo itself checks the references inside a manual.
  return manual ? { href: `(${manual})${anchor}`, manual: manual.replace(/\.info$/, ""), anchor } : undefined;
}

function convert(source, inline, literal) {
  if (source.type === "text") return source.data.replaceAll("&textndash;", literal ? "--" : "–");
  if (source.type !== "tag" || /^(filename|preamble|macro|rmacro|ignore|set|clear)$/.test(source.name)) return [];
  const tag = source.name;
  const children = source.children.flatMap((child) =>
    convert(child, inline || INLINE_CONTENT.test(tag), literal || LITERAL.test(tag)),
  );
  const node = { tag, children, block: !inline || tag === "para", pre: source.attribs["xml:space"] === "preserve" };
  if (tag === "indexterm") return node;
  if (FIXED.test(tag)) return { tag, children: [], fixed: textOf(node) };
  if (tag === "nodename" || tag === "anchor") node.ids = [squeeze(textOf(node))];
  if (tag === "anchor" || source.attribs.index) node.entry = /^[fvt]index$/.test(tag) ? "name" : "topic";
  if (/^(p?xref|ref|inforef|menunode)$/.test(tag)) return { ...node, block: false, link: linkOf(node) };
  if (tag === "definitionterm") node.defines = textIn(node, DEFINED_NAME);
  if (!children.some((child) => child.tag === "definitionterm")) return node;
  // An x-line becomes one more term, so that it looks the same once it is the first.
  return /x$/.test(tag) ? children : { ...node, tag: "definition" };
}

async function renderOne(file, dir, files) {
  // A build's include path is not known, so every folder of Texinfo is on it.
  const folders = new Set([file, ...files.filter((name) => texinfo.extension.test(name))].map(dirname));
  const options = ["--xml", "--ifinfo", "--no-split", "--force", "--error-limit=99999", "--output=-"];
  const includePath = [...folders].flatMap((folder) => ["-I", folder]);
  const { stdout, stderr } = await execute("makeinfo", [...options, ...includePath, `./${file}`], dir);
  if (!stdout.includes("</texinfo>")) return { failure: `makeinfo gave no output: ${stderr.split("\n")[0]}` };
  const children = parseDocument(stdout, { xmlMode: true }).children.flatMap((child) => convert(child, false, false));
  const tree = { tag: "manual", children };
  const names = [file, find(tree, /^setfilename$/)?.fixed ?? file].map((name) => basename(name.trim()).split(".")[0]);
  return { tree, names, warnings: stderr.replace(/:\d+:/g, ":").split("\n").filter(Boolean) };
}

export const texinfo = {
  name: "Texinfo",
  extension: /\.(texi|texinfo|txi)$/i,
  include: /^@include\s+(\S+)/gm,
  async render(roots, dir, files) {
    const renderings = [];
    for (const root of roots) renderings.push(await renderOne(root, dir, files));
    return renderings;
  },
};
