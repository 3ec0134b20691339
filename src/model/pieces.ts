import { bisect, type Span } from "../util/span.js";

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
  /** A name that belongs to the format: that of a macro, a flag, a link definition or a language. */
  | "label"
  /** Passed on as it is, to one output format or to several uses at once. */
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
  /** A sign that has no letters, such as an ellipsis. */
  | "glyph"
  /** Stands for text that is written elsewhere: a flag's value, a macro's body or argument. */
  | "expansion"
  /** Introduces the result or output of an example. */
  | "arrow";

export interface Piece extends Span {
  role: Role;
}

const ROLES = [
  "prose",
  "code",
  "comment",
  "parameter",
  "address",
  "target",
  "label",
  "raw",
  "foreign",
  "markup",
  "margin",
  "soft",
  "arrow",
  // Each piece with one of these stands alone; others join a neighbour of their own role.
  "open",
  "aside",
  "close",
  "escape",
  "glyph",
  "expansion",
] as const satisfies Role[];
const FIRST_LONE_ROLE = ROLES.indexOf("open");
const ROLE_NUMBERS = new Map<Role, number>(ROLES.map((role, index) => [role, index]));
const ROLE_BITS = 5;
const ROLE_MASK = (1 << ROLE_BITS) - 1;

/** A document's text cut into consecutive pieces. A tree has a million, so each is one number: its end and its role. */
export class Pieces {
  private packed: Uint32Array;
  private count = 0;
  private lastRole: Role | undefined;
  /** How much of the text has been accounted for. */
  end = 0;

  constructor(textLength: number) {
    this.packed = new Uint32Array(16 + (textLength >> 4));
  }

  /** Gives `role` to the text from the last piece up to `end`. */
  add(role: Role, end: number): void {
    if (end <= this.end) return;
    this.end = end;
    const number =
      role === this.lastRole ? (this.packed[this.count - 1] as number) & ROLE_MASK : (ROLE_NUMBERS.get(role) as number);
    if (role !== this.lastRole || number >= FIRST_LONE_ROLE) {
      if (this.count === this.packed.length) this.grow();
      this.count++;
      this.lastRole = role;
    }
    this.packed[this.count - 1] = (end << ROLE_BITS) | number;
  }

  private grow(): void {
    const larger = new Uint32Array(this.count * 2);
    larger.set(this.packed);
    this.packed = larger;
  }

  roleAt(offset: number): Role | undefined {
    return offset < 0 || offset >= this.end
      ? undefined
      : ROLES[(this.packed[this.indexAt(offset)] as number) & ROLE_MASK];
  }

  /** The pieces that `span` covers, clipped to it. */
  within(span: Span): Piece[] {
    const pieces: Piece[] = [];
    let start = span.start;
    for (let index = this.indexAt(start); start < span.end && index < this.count; index++) {
      const piece = this.packed[index] as number;
      const end = Math.min(piece >>> ROLE_BITS, span.end);
      pieces.push({ role: ROLES[piece & ROLE_MASK] as Role, start, end });
      start = end;
    }
    return pieces;
  }

  private indexAt(offset: number): number {
    return bisect(this.count, (index) => (this.packed[index] as number) >>> ROLE_BITS > offset);
  }
}
