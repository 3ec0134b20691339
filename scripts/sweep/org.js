// Renders with Emacs's Org export, which org-export.el stops just before a back end would print the tree.
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import Slugger from "github-slugger";
import { execute } from "./processes.js";
import { squeeze, textOf } from "./tree.js";

const EXPORTER = fileURLToPath(new URL("org-export.el", import.meta.url));
const TERM = /^\s*(?:Function|Macro|Command|Special Form|Variable|User Option|Face|Class): +(\S+)/;
const SHOWN_KEYWORD = /INDEX$|^(TEXINFO|HTML|TITLE|SUBTITLE)$/;
const UNSHOWN = /^(property-drawer|footnote-definition|comment|comment-block)$/;

function linkOf({ type, path, target, "raw-link": href, "search-option": search }, file) {
  if (type === "fuzzy") return { href, file, anchor: `@${target}` };
  if (type === "custom-id") return { href, file, anchor: `#${path}` };
  if (type === "id") return { href, file, anchor: `id:${path}` };
  if (type === "info") return { href, manual: path.split(/#|::/)[0], anchor: path.split(/#|::/)[1] };
  if (type !== "file") return { href };
  const [name, fragment] = path.split("#");
  return { href, file: join(dirname(file), name), anchor: fragment ? `#${fragment}` : search };
}

/** Items that are definitions share the body of the last, if those before it have none. */
function groupDefinitions(items) {
  const grouped = [];
  for (const item of items) {
    const defines = TERM.exec(textOf(item.children[0] ?? "").replaceAll("–", "--"))?.[1];
    if (!defines) {
      grouped.push(item);
      continue;
    }
    const [label, ...body] = item.children;
    // The export to Texinfo makes a definition line of this, where two hyphens are no dash.
    const children = label.children.map((part) => (typeof part === "string" ? part.replaceAll("–", "--") : part));
    const term = { ...label, children, defines };
    const last = grouped.at(-1);
    const open = last?.tag === "definition" && last.children.at(-1).defines;
    if (open) last.children.push(term, ...body);
    else grouped.push({ tag: "definition", block: true, children: [term, ...body] });
  }
  return grouped;
}

function convert(source, context) {
  if (typeof source === "string") return source;
  const { element, block, type, key, value } = source;
  if (UNSHOWN.test(element) || (element === "keyword" && !SHOWN_KEYWORD.test(key))) return [];
  const all = (sources) => sources.flatMap((child) => convert(child, context));
  const label = source.label ? [{ tag: "label", block: true, children: all(source.label) }] : [];
  const node = { tag: element === "verbatim" ? "code" : element, block, ids: [`@${source.begin}`] };
  if (element === "headline") {
    node.tag = `h${source.level}`;
    node.title = squeeze(textOf(label[0] ?? ""));
    // GitHub makes its ids from the heading as written, where two hyphens are not yet a dash.
    const slug = context.slugger.slug(node.title.replaceAll("–", "--"));
    const raw = source["raw-value"];
    node.ids.push(`#${source.CUSTOM_ID ?? slug}`, `#${slug}`, `id:${source.ID}`, `*${raw}`, raw, node.title);
  }
  node.children = [...label, ...(value === undefined ? [] : [String(value)]), ...all(source.contents)];
  // Neither shows as more than its parts, and dropping what stands between two lists joins them.
  if (element === "section") return node.children;
  if (element === "plain-list")
    return groupDefinitions(node.children.map((item) => ({ ...item, tag: `${type}-item` })));
  node.pre = /^(src|example|export|verse)-block$|^fixed-width$/.test(element);
  if (element === "target" || /INDEX$/.test(key)) node.entry = /^[FVT]INDEX$/.test(key) ? "name" : "topic";
  node.fixed = element === "entity" ? source.name : (source.language ?? key);
  if (element === "target") node.ids.push(value);
  if (element === "link" && type !== "radio") node.link = linkOf(source, context.file);
  if (element === "special-block" && /^def/i.test(type)) {
    const line = source.parameters ?? source.attributes?.replace(/^:options\s+/, "") ?? "";
    const defines = line.match(/\{.*?\}|\S+/g)?.[/^def(fn|vr|tp)$/i.test(type) ? 1 : 0];
    return { tag: "definition", block, children: [{ tag: type, block, defines, children: [line] }, ...node.children] };
  }
  return !block && source["post-blank"] ? [node, " "] : node;
}

export const org = {
  name: "Org",
  extension: /\.org$/i,
  include: /^[ \t]*#\+(?:include|setupfile):\s+"?([^\s":]+)/gim,
  async render(roots, dir) {
    const paths = roots.map((root) => join(dir, root));
    const { stdout, stderr } = await execute("emacs", ["-Q", "--batch", "--load", EXPORTER, ...paths], dir);
    const lines = stdout.split("\n");
    return roots.map((file, index) => {
      const { contents, warnings, failure } = lines[index] ? JSON.parse(lines[index]) : { failure: stderr };
      if (!contents) return { failure: `the export failed: ${failure}` };
      const context = { file, slugger: new Slugger() };
      const tree = { tag: "manual", children: contents.flatMap((child) => convert(child, context)) };
      return { tree, warnings, names: [basename(file, ".org")] };
    });
  },
};
