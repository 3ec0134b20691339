import { StoredText } from "../files/stored-text.js";
import type { Document } from "../model/document.js";
import { EditMap } from "../model/edit-map.js";
import { emptyVocabulary, type Format, type Outline, type Vocabulary } from "../model/format.js";
import { applyEdits, type Edit } from "../model/span.js";
import { LineIndex } from "../model/text.js";
import type { Source } from "../model/transform.js";
import type { Place } from "./report.js";

/**
 * `given` files may be written. An `included` one is checked too, but lies outside the given paths. `context` is the
 * rest of a manual of which only a part was given: it is read to resolve references and classes.
 */
export type Access = "given" | "included" | "context";

/** One file of a run: what is on disk, and what the steps have made of it so far. */
export class DocFile implements Source {
  text: string;
  outline: Outline;
  vocabulary: Vocabulary = emptyVocabulary();
  /** From the text on disk to `text`. */
  changes = new EditMap();
  /** Set once the file has turned out to be unreadable. */
  failed = false;
  private parsed: Document | undefined;
  private searchable: string | undefined;
  private lineIndex: LineIndex | undefined;

  constructor(
    readonly path: string,
    readonly realPath: string,
    readonly format: Format,
    public stored: StoredText,
    public access: Access,
    private readonly onFault: (file: DocFile, error: unknown) => void,
  ) {
    this.text = stored.text;
    this.outline = format.outline(this.text);
  }

  /** Reads the bytes again, in the encoding that another file of the manual declares. */
  inheritEncoding(declared: string): void {
    this.stored = new StoredText(this.stored.bytes, declared);
    this.text = this.stored.text;
    this.outline = this.format.outline(this.text);
    this.searchable = this.lineIndex = undefined;
  }

  has(word: string): boolean {
    this.searchable ??= this.format.withoutHints?.(this.text) ?? this.text;
    return this.searchable.includes(word) || (word.includes("@") && this.text.includes(word));
  }

  /** A file that is past a limit is reported, and then looks empty to whatever else asks for it. */
  get document(): Document {
    try {
      this.parsed ??= this.parse(this.text);
    } catch (error) {
      this.onFault(this, error);
      this.parsed = this.parse("");
    }
    return this.parsed;
  }

  parse(text: string): Document {
    return this.format.parse(text, this.vocabulary);
  }

  /** Applies sorted edits. `result` saves a parse where the caller has made one. */
  apply(edits: readonly Edit[], result?: Document): void {
    if (edits.length === 0) return;
    this.changes = this.changes.followedBy(edits, this.text);
    this.text = result?.text ?? applyEdits(this.text, edits);
    this.parsed = result;
    this.searchable = undefined;
  }

  /** Where an offset of the current text is in the file on disk. */
  place(offset: number): Place {
    return { file: this.path, ...this.lines.position(this.changes.backward(offset)) };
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
