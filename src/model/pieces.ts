import { bisect, type Span } from "./span.js";

/** What a stretch of source is, in terms that hold for every format. */
export type Role =
  | "prose"
  | "code"
  | "comment"
  /** A metasyntactic variable. */
  | "parameter"
  /** A file name or URL. */
  | "address"
  /** The name of a section or anchor, where it is declared or referred to. */
  | "target"
  /** Passed through to one output format. */
  | "raw"
  /** Front matter and HTML, which no built-in step reads or edits. */
  | "foreign"
  | "markup"
  /** What a container puts in front of each line. */
  | "margin"
  /** A break hint, invisible even inside a symbol. */
  | "soft"
  /** Opens inline markup; `aside` opens prose inside code. */
  | "open"
  | "aside"
  | "close"
  /** Stands for its own last character. */
  | "escape"
  /** Stands for text that is not there: an ellipsis, a variable's value, a macro call. */
  | "glyph"
  /** Introduces the result or output of an example. */
  | "arrow";

export interface Piece extends Span {
  role: Role;
}

function joinsNeighbours(role: Role): boolean {
  return role !== "open" && role !== "close" && role !== "aside" && role !== "escape" && role !== "glyph";
}

/** A document's text cut into consecutive pieces. Kept as two arrays, since a manual has millions. */
export class Pieces {
  private readonly ends: number[] = [];
  private readonly roles: Role[] = [];
  /** How much of the text has been accounted for. */
  end = 0;

  /** Gives `role` to the text from the last piece up to `end`. */
  add(role: Role, end: number): void {
    if (end <= this.end) return;
    this.end = end;
    const last = this.roles.length - 1;
    if (last >= 0 && this.roles[last] === role && joinsNeighbours(role)) {
      this.ends[last] = end;
    } else {
      this.ends.push(end);
      this.roles.push(role);
    }
  }

  roleAt(offset: number): Role | undefined {
    return offset < 0 ? undefined : this.roles[this.indexAt(offset)];
  }

  /** The pieces that `span` covers, clipped to it. */
  within(span: Span): Piece[] {
    const pieces: Piece[] = [];
    let start = span.start;
    for (let index = this.indexAt(start); start < span.end && index < this.ends.length; index++) {
      const end = Math.min(this.ends[index] as number, span.end);
      pieces.push({ role: this.roles[index] as Role, start, end });
      start = end;
    }
    return pieces;
  }

  private indexAt(offset: number): number {
    return bisect(this.ends.length, (index) => (this.ends[index] as number) > offset);
  }
}
