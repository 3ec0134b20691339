// A folder of manuals: its files, its temporary copies, and its renderings with their links followed.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { markdown } from "./markdown.js";
import { namesIn } from "./names.js";
import { org } from "./org.js";
import { inParallel } from "./processes.js";
import { texinfo } from "./texinfo.js";
import { elementsOf, placesOf, squeeze, textOf } from "./tree.js";

export const FORMATS = [texinfo, org, markdown];
// A project's configuration could name scripts for the product to run.
const NOT_COPIED = /^(\.git|node_modules|texishift\.yaml)$/;

function filesUnder(root, folder = "") {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = join(folder, entry.name);
    if (NOT_COPIED.test(entry.name)) return [];
    if (entry.isDirectory()) return filesUnder(root, name);
    return statSync(join(root, name), { throwIfNoEntry: false })?.isFile() ? [name] : [];
  });
}

export class Folder {
  skipped = [];
  before = new Map();
  #copies = new Set();

  constructor(path, scratch) {
    this.path = path;
    this.scratch = scratch;
    this.files = filesUnder(path).sort();
    this.contents = new Map(this.files.map((file) => [file, readFileSync(join(path, file))]));
    const documents = FORMATS.flatMap((format) =>
      this.files
        .filter((file) => format.extension.test(file))
        .map((root) => ({ root, format, parts: this.#partsOf(root, format) })),
    );
    this.documents = new Set(documents.flatMap(({ parts }) => parts));
    const included = new Set(documents.flatMap(({ parts }) => parts.slice(1)));
    this.manuals = documents.filter(({ root }) => !included.has(root));
  }

  #partsOf(root, { include }) {
    const parts = new Set([root]);
    for (const part of include ? parts : []) {
      for (const [, name] of String(this.contents.get(part)).matchAll(include)) {
        const near = [part, root].map((file) => join(dirname(file), name)).find((file) => this.contents.has(file));
        const file = near ?? this.files.find((other) => basename(other) === basename(name));
        if (file) parts.add(file);
      }
    }
    return [...parts];
  }

  /** The copy that belongs to this worker. Links are copied as files, so that nothing is written through them. */
  copy(worker) {
    const dir = join(this.scratch, String(worker));
    if (this.#copies.has(dir)) return dir;
    this.#copies.add(dir);
    // This marks the top of a repository, where a link that starts with a slash leads.
    mkdirSync(join(dir, ".git"), { recursive: true });
    for (const file of this.files) mkdirSync(dirname(join(dir, file)), { recursive: true });
    this.restore(dir, this.files);
    return dir;
  }

  restore(dir, files) {
    for (const file of files) writeFileSync(join(dir, file), this.contents.get(file));
  }

  /** The files of a copy that are no longer as they were, with their bytes. */
  changesIn(dir) {
    const now = [...this.documents].map((file) => [file, readFileSync(join(dir, file))]);
    return new Map(now.filter(([file, bytes]) => !bytes.equals(this.contents.get(file))));
  }

  /** Renders each manual as it is, and sets aside those that are too large or do not render. */
  async prepare({ maxKb, jobs }) {
    await inParallel(jobs, this.manuals, async (manual) => {
      const text = manual.parts.map((part) => this.contents.get(part)).join("\n");
      const rendering =
        text.length > maxKb * 1024
          ? { failure: `larger than ${maxKb} KB` }
          : (await this.render([manual], this.copy(0))).get(manual.root);
      manual.names = namesIn(text);
      if (rendering.failure) this.skipped.push({ ...manual, reason: rendering.failure });
      else this.before.set(manual.root, rendering);
    });
    this.manuals = this.manuals.filter(({ root }) => this.before.has(root));
  }

  async render(manuals, dir) {
    const renderings = new Map();
    for (const format of FORMATS) {
      const roots = manuals.filter((manual) => manual.format === format).map(({ root }) => root);
      const results = roots.length > 0 ? await format.render(roots, dir, this.files) : [];
      for (const [index, result] of results.entries()) {
        const links = result.tree && elementsOf(result.tree).filter(({ link }) => link);
        renderings.set(roots[index], { ...result, links, places: result.tree && placesOf(result.tree) });
      }
    }
    return renderings;
  }

  /** The document of this folder that a link leads to, if any. A link to a folder leads to its README. */
  targetOf({ file, manual }) {
    if (manual) {
      const named = ({ root }) => (this.before.get(root)?.names ?? [basename(root).split(".")[0]]).includes(manual);
      // Where both exist the Org file is the source, and it comes later.
      return (this.manuals.findLast(named) ?? this.skipped.find(named))?.root;
    }
    const candidates = file ? [file, ...["README.md", "readme.md", "README.org"].map((name) => join(file, name))] : [];
    return candidates.find((name) => this.documents.has(name));
  }

  /** A manual as the verdicts need it: its tree, where each link leads, and its warnings and broken links. */
  view(root, renderings) {
    const lead = (link) => {
      const target = this.targetOf(link);
      if (!target) return `⟦to ${link.href}⟧`;
      const places = renderings.get(target)?.places;
      if (!link.anchor || !places) return `⟦to ${target}⟧`;
      return places.has(link.anchor) ? `⟦to ${target}⟧${places.get(link.anchor)}⟦/to⟧` : "⟦to nowhere⟧";
    };
    const { tree, warnings, links } = renderings.get(root);
    const broken = links.filter(({ link }) => lead(link) === "⟦to nowhere⟧");
    const complaints = [
      ...warnings.map((warning) => `new warning: ${warning}`),
      ...broken.map((node) => `broken link: ${squeeze(textOf(node)) || node.link.href}`),
    ];
    return { tree, lead, complaints };
  }
}
