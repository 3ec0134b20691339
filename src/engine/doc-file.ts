import { ByteSearch } from "../files/byte-search.js";
import { lookUp } from "../files/paths.js";
import { StoredText } from "../files/stored-text.js";
import type { Document, Format } from "../model/document.js";
import type { Source } from "../model/manual.js";
import type { Outline } from "../model/outline.js";
import type { Vocabulary } from "../model/vocabulary.js";
import { emptyVocabulary } from "../model/vocabulary.js";
import type { FileEdit } from "../public-types.js";
import { EditMap } from "../util/edit-map.js";
import { applyEdits, type Edit, slice } from "../util/span.js";
import { holdsName, LineIndex, lineAt } from "../util/text.js";
import type { Place } from "./report.js";

/**
 * `given` files may be written. An `included` one is checked too, but lies outside the given paths. `context` is the
 * rest of a manual of which only a part was given: it is read to resolve references and classes.
 */
export type Access = "given" | "included" | "context";

/** One file of a run: what is on disk, and what the steps have made of it so far. It is decoded and parsed on need. */
export class DocFile implements Source {
  outline: Outline;
  vocabulary: Vocabulary = emptyVocabulary();
  /** From the text on disk to `text`. */
  changes = new EditMap();
  /** Set once the file has turned out to be unreadable. */
  failed = false;
  isExcluded = false;
  readonly lostIncludes: string[] = [];
  private edited: string | undefined;
  private parsed: Document | undefined;
  /** A step's result is asked for several times on its way to being applied. */
  private lastParsed: Document | undefined;
  private disguised: string | undefined;
  private lineIndex: LineIndex | undefined;

  constructor(
    readonly path: string,
    readonly realPath: string,
    readonly format: Format,
    public stored: StoredText,
    public access: Access,
    private readonly languages: readonly string[] | undefined,
    private readonly onFault: (file: DocFile, error: unknown) => void,
  ) {
    this.outline = format.outline(stored.search);
  }

  get location(): string | undefined {
    return lookUp(this.realPath)?.realPath;
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  get isFragment(): boolean {
    return this.outline.fragment;
  }

  get text(): string {
    return this.edited ?? this.stored.text;
  }

  /** Reads the bytes again, in the encoding that another file of the manual declares. */
  inheritEncoding(declared: string): void {
    this.stored = new StoredText(this.stored.bytes, declared);
    this.outline = this.format.outline(this.stored.search);
  }

  has(word: string): boolean {
    const canUseBytes = this.edited === undefined && /^[ -~]*$/.test(word);
    return (canUseBytes ? this.stored.search : this.text).includes(word) || this.disguisedText.includes(word);
  }

  hasName(name: string): boolean {
    return this.has(name) && (holdsName(this.text, name) || this.disguisedText.includes(name));
  }

  mayHold(name: string): boolean {
    const { escapes } = this.format;
    return (escapes ? name.split(escapes.of) : [name]).every((part) => this.has(part));
  }

  private get disguisedText(): string {
    const { format, edited } = this;
    this.disguised ??= (
      edited === undefined ? this.outline : format.outline(new ByteSearch(Buffer.from(edited)))
    ).disguised
      .map((line) => format.reveal?.(line, this.vocabulary))
      .join("\n");
    return this.disguised;
  }

  private parse(text: string): Document {
    return Object.assign(this.format.parse(text, this.vocabulary), { languages: this.languages });
  }

  /** A file that is past a limit is reported, and then looks empty to whatever else asks for it. */
  get document(): Document {
    try {
      this.parsed ??= this.lastParsed?.text === this.text ? this.lastParsed : this.parse(this.text);
    } catch (error) {
      this.onFault(this, error);
      this.parsed = this.parse("");
    }
    return this.parsed;
  }

  /** What the document would be after these sorted edits. */
  parseWith(edits: readonly Edit[]): Document {
    const text = applyEdits(this.text, edits);
    if (this.lastParsed?.text !== text) this.lastParsed = this.parse(text);
    return this.lastParsed;
  }

  /** Applies sorted edits. `result` saves a parse where the caller has made one. */
  apply(edits: readonly Edit[], result?: Document): void {
    if (edits.length === 0) return;
    this.changes = this.changes.followedBy(edits, this.text);
    this.edited = result?.text ?? applyEdits(this.text, edits);
    this.parsed = result;
    this.disguised = undefined;
  }

  /** Where an offset of the current text is in the file on disk. */
  place(offset: number): Place {
    return { file: this.path, ...this.lines.position(this.changes.backward(offset)) };
  }

  /** Sorted edits to the current text, as they apply to the file on disk. */
  onDisk(edits: readonly Edit[]): FileEdit[] {
    return this.changes.onOriginal(edits, this.text).map((edit) => {
      const { line: endLine, column: endColumn } = this.lines.position(edit.end);
      const text = this.stored.withLineEnds(edit);
      return { file: this.path, ...this.lines.position(edit.start), endLine, endColumn, text };
    });
  }

  /** A line of the file on disk. */
  lineText(line: number): string {
    return slice(this.stored.text, lineAt(this.stored.text, this.lines.start(line) ?? 0)).trimEnd();
  }

  placeInOutline(start: number): Place {
    return { file: this.path, line: this.stored.search.lineOf(start), column: 1 };
  }

  /** Where a line of the file on disk starts in the current text. */
  offsetOfLine(line: number): number {
    return this.changes.forward(this.lines.start(line)) ?? 0;
  }

  private get lines(): LineIndex {
    this.lineIndex ??= new LineIndex(this.stored.text);
    return this.lineIndex;
  }
}
