// One word in place of another changes no syntax, and to move a tree costs a small part of parsing it again.

import type { Nodes } from "mdast";
import { EditMap } from "../util/edit-map.js";
import type { Edit } from "../util/span.js";
import { slice } from "../util/span.js";
import { extent, placed } from "./tree.js";

const WORD = /^[A-Za-z](?:[\w-]{0,60}[A-Za-z\d])?$/;
/** In running text, a word next to other signs may be part of an address, a tag, an entity or a box to tick. */
const [BEFORE_WORD, AFTER_WORD] = [/(?:^|[\s`])[(*"]*$/, /^[)*".,;:?!]*(?:[\s`]|$)/];
const REACH = 8;

class Mover {
  private readonly map: EditMap;
  /** The first edit that no node has taken. */
  private next = 0;
  private readonly words: Set<string>;
  isSure: boolean;

  constructor(
    private readonly before: string,
    private readonly after: string,
    private readonly edits: readonly Edit[],
  ) {
    this.map = new EditMap(edits);
    const pairs = [...new Set(edits.map((edit) => `${slice(before, edit)}\0${edit.text}`))].map((pair) =>
      pair.split("\0"),
    );
    this.words = new Set(pairs.flat().map((word) => word.toLowerCase()));
    this.isSure = pairs.every(
      (pair) => pair.every((word) => WORD.test(word)) && new Set(pair.map((word) => word.includes("_"))).size === 1,
    );
  }

  move(node: Nodes, isInHeading: boolean): Nodes {
    const old = extent(node);
    const [start, end] = [this.map.forward(old.start), this.map.forward(old.end)];
    const moved = placed({ ...node }, start, end);
    // An edit between nodes is in syntax of their parent's.
    if (start === undefined || end === undefined || this.take(old.start).length > 0) this.isSure = false;
    if ("identifier" in node && [...this.words].some((word) => node.identifier.includes(word))) this.isSure = false;
    if (!this.isSure) return node;
    if ("children" in moved)
      moved.children = moved.children.map((child) => this.move(child, isInHeading || node.type === "heading")) as never;
    const own = this.take(old.end);
    if (own.length === 0) return moved;
    if (node.type === "link") this.isSure &&= this.before[old.start] === "[";
    else if (node.type === "text") this.isSure &&= own.every((edit) => this.standsFree(edit));
    else this.isSure &&= node.type === "code" || node.type === "inlineCode";
    // Only these values are ever read.
    if ("value" in moved && (isInHeading || node.type === "code")) {
      const at = old.start + slice(this.before, old).lastIndexOf(moved.value);
      const last = at + moved.value.length;
      this.isSure &&= at >= old.start && own.every((edit) => at <= edit.start && edit.end <= last);
      moved.value = this.after.slice(this.map.forward(at), this.map.forward(last));
    }
    return moved;
  }

  private take(end: number): readonly Edit[] {
    const first = this.next;
    while ((this.edits[this.next]?.start ?? end) < end) this.next++;
    return this.edits.slice(first, this.next);
  }

  private standsFree({ start, end }: Edit): boolean {
    const { before } = this;
    return (
      BEFORE_WORD.test(before.slice(Math.max(0, start - REACH), start)) &&
      AFTER_WORD.test(before.slice(end, end + REACH))
    );
  }
}

/** The tree of `after`, unless the edits might have changed its shape. */
export function movedTree(tree: Nodes, before: string, after: string, edits: readonly Edit[]): Nodes | undefined {
  const mover = new Mover(before, after, edits);
  const moved = mover.move(tree, false);
  return mover.isSure ? moved : undefined;
}
