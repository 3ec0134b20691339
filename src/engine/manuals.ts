// Follows includes, to find which files make one manual.
import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { formatNameOf } from "../files/extensions.js";
import { lookUp } from "../files/paths.js";
import { emptyVocabulary, manualName } from "../model/format.js";
import { groupBy } from "../util/collections.js";
import type { DocFile } from "./doc-file.js";
import { engineNote } from "./report.js";
import type { Book, Workspace } from "./workspace.js";

class Linker {
  private readonly notes = new Map<string, { file: DocFile; start: number; message: string; symbol: string }>();
  private readonly byBaseName: Map<string, DocFile[]>;
  private readonly unreadable = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly covers: (realPath: string) => boolean,
  ) {
    this.byBaseName = groupBy(workspace.files.values(), (file) => basename(file.realPath));
  }

  /** One book for each file that no other includes. */
  books(): Book[] {
    const all = [...this.workspace.files.values()].map((root) => this.bookFrom(root, false));
    const covered = new Set<DocFile>();
    const included = new Set(all.flatMap(({ files }) => files.slice(1)));
    const rank = ({ files: [root] }: Book): number =>
      included.has(root as DocFile) ? 2 : root?.outline.fragment ? 1 : 0;
    // A file that names its own manual is one, even if another includes it for a combined print edition.
    const isRoot = (file: DocFile): boolean => !covered.has(file) || file.outline.name !== undefined;
    return all
      .sort((a, b) => rank(a) - rank(b) || b.files.length - a.files.length)
      .filter(({ files }) => isRoot(files[0] as DocFile) && files.every((file) => covered.add(file)));
  }

  bookFrom(root: DocFile, final: boolean): Book {
    const files = new Set<DocFile>();
    const values = new Map<string, string>();
    const open = new Set<DocFile>();
    const visit = (file: DocFile): void => {
      files.add(file);
      open.add(file);
      for (const [name, value] of file.outline.vocabulary.values) values.set(name, value);
      for (const { path, start } of file.outline.includes) {
        const name = path.replace(/@value\{([^}]*)\}/g, (whole, flag: string) => values.get(flag) ?? whole);
        const found = this.find(name, file, root);
        if (final && found?.access === "context" && file.access !== "context") found.access = "included";
        if (found && !files.has(found)) visit(found);
        else if (final && (!found || open.has(found))) {
          const message = found ? `including ${name} here makes a cycle` : `the included file ${name} was not found`;
          this.notes.set(`${file.path}:${start}`, { file, start, message, symbol: name });
        }
      }
      open.delete(file);
    };
    visit(root);
    return { name: root.outline.name ?? manualName(root.path), files: [...files] };
  }

  report(): void {
    for (const { file, start, message, symbol } of this.notes.values()) {
      if (file.access !== "context")
        this.workspace.notes.push(engineNote(file.placeInOutline(start), "include", message, symbol));
    }
  }

  private find(name: string, from: DocFile, root: DocFile): DocFile | undefined {
    const { workspace } = this;
    for (const folder of new Set([dirname(from.realPath), dirname(root.realPath)])) {
      const path = resolve(folder, name);
      const realPath = workspace.files.has(path) ? path : lookUp(path)?.realPath;
      if (realPath === undefined || this.unreadable.has(realPath)) continue;
      const file =
        workspace.files.get(realPath) ??
        workspace.add(realPath, from.format, this.covers(realPath) ? "given" : "context");
      if (file) return file;
      this.unreadable.add(realPath);
    }
    // Builds share settings between folders through an include path. A file with no nodes is safe to take for that.
    const parent = dirname(dirname(root.realPath));
    const shared = this.byBaseName.get(name)?.filter(({ realPath }) => dirname(dirname(realPath)) === parent) ?? [];
    return shared.length === 1 && from.format.name === "texinfo" && !shared[0]?.has("@node") ? shared[0] : undefined;
  }
}

/** Reads the files near a chapter that was given without its manual, since one of them may include it. */
function addPossibleIncluders(workspace: Workspace, chapter: DocFile, searched: Set<string>): void {
  for (const folder of [dirname(chapter.realPath), dirname(dirname(chapter.realPath))]) {
    if (searched.has(`${chapter.format.name}:${folder}`)) continue;
    searched.add(`${chapter.format.name}:${folder}`);
    for (const name of listFolder(folder).filter((each) => formatNameOf(each) === chapter.format.name)) {
      const realPath = lookUp(join(folder, name))?.realPath;
      if (realPath && !workspace.files.has(realPath)) workspace.add(realPath, chapter.format, "context");
    }
  }
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function shareDeclarations(book: Book, unsettled: Set<DocFile>): void {
  const encoding = book.files.find(({ stored }) => stored.declared)?.stored.declared;
  const vocabulary = emptyVocabulary();
  for (const file of book.files) {
    if (unsettled.delete(file)) {
      if (encoding && !file.stored.declared && !/utf-?8/i.test(encoding)) file.inheritEncoding(encoding);
      file.vocabulary = vocabulary;
    }
    const own = file.outline.vocabulary;
    for (const [name, command] of own.aliases) vocabulary.aliases.set(name, command);
    for (const [name, value] of own.values) vocabulary.values.set(name, value);
    for (const name of own.macros) vocabulary.macros.add(name);
  }
}

/** Gathers the workspace's files into manuals. Without `covers`, nothing more is read from disk. */
export function linkManuals(workspace: Workspace, covers?: (realPath: string) => boolean): void {
  let books: Book[];
  if (covers) {
    const linker = new Linker(workspace, covers);
    const searched = new Set<string>();
    books = linker.books();
    const known = workspace.files.size;
    for (const [root] of books.map(({ files }) => files as [DocFile])) {
      if (root.outline.fragment) addPossibleIncluders(workspace, root, searched);
    }
    if (workspace.files.size > known) books = linker.books();
    books = books
      .filter(({ files }) => files.some(({ access }) => access === "given"))
      .map(({ files }) => linker.bookFrom(files[0] as DocFile, true));
    linker.report();
  } else {
    books = [...workspace.files.values()].map((file) => ({
      name: file.outline.name ?? manualName(file.path),
      files: [file],
    }));
  }
  const unsettled = new Set(workspace.files.values());
  for (const book of books) {
    shareDeclarations(book, unsettled);
    workspace.addBook(book);
  }
  for (const { realPath } of unsettled) workspace.files.delete(realPath);
  for (const file of workspace.checked) {
    for (const { start, message } of file.outline.notes)
      workspace.notes.push(engineNote(file.placeInOutline(start), "include", message));
  }
}
