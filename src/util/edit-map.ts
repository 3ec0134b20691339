import { applyEdits, bisect, type Edit, type Span, spanAt } from "./span.js";

/** Maps offsets across sorted, disjoint edits. */
export class EditMap {
  /** Where each edit's text lies in the result. */
  readonly results: Span[] = [];

  constructor(readonly edits: readonly Edit[] = []) {
    let growth = 0;
    for (const { start, end, text } of edits) {
      this.results.push({ start: start + growth, end: start + growth + text.length });
      growth += text.length - (end - start);
    }
  }

  /** Where an old offset is now: undefined if it was replaced. `side` places it against text inserted just there. */
  forward(offset: number, side: "before" | "after" = "before"): number | undefined {
    const { edits } = this;
    const index = bisect(edits.length, (at) => (edits[at] as Edit).start > offset) - 1;
    const edit = edits[index];
    const result = this.results[index];
    if (!edit || !result) return offset;
    if (offset === edit.start && (edit.end > offset || side === "before")) return result.start;
    return offset < edit.end ? undefined : result.end + offset - edit.end;
  }

  /** Where a new offset came from. New text comes from the start of what it replaced. */
  backward(offset: number): number {
    const index = bisect(this.results.length, (at) => (this.results[at] as Span).start > offset) - 1;
    const edit = this.edits[index];
    const result = this.results[index];
    if (!edit || !result) return offset;
    return offset < result.end ? edit.start : edit.end + offset - result.end;
  }

  /** Edits to `current`, the result of this map, as edits to its original. One that meets new text takes that in. */
  onOriginal(later: readonly Edit[], current: string): Edit[] {
    const regions: (Span & { edits: Edit[] })[] = [];
    for (const edit of later) {
      const start = spanAt(this.results, edit.start)?.start ?? edit.start;
      const end = Math.max(edit.end, spanAt(this.results, Math.max(edit.start, edit.end - 1))?.end ?? 0);
      const last = regions.at(-1);
      if (last && start < last.end) Object.assign(last, { end, edits: [...last.edits, edit] });
      else regions.push({ start, end, edits: [edit] });
    }
    return regions.map((region) => ({
      start: this.backward(region.start),
      end: this.backward(region.end),
      text: applyEdits(current, region.edits, region),
    }));
  }

  /** One map for these edits followed by `later`, which apply to `current`, the result of these. */
  followedBy(later: readonly Edit[], current: string): EditMap {
    const merged: Edit[] = [];
    let own = 0;
    let next = 0;
    let growth = 0;
    while (own < this.edits.length || next < later.length) {
      const start = Math.min(this.results[own]?.start ?? Infinity, later[next]?.start ?? Infinity);
      const oldStart = start - growth;
      const inside: Edit[] = [];
      let end = start;
      for (;;) {
        const result = this.results[own];
        const edit = later[next];
        if (result && result.start <= end) {
          end = Math.max(end, result.end);
          growth = result.end - (this.edits[own++] as Edit).end;
        } else if (edit && edit.start <= end) {
          end = Math.max(end, edit.end);
          inside.push(edit);
          next++;
        } else break;
      }
      merged.push({ start: oldStart, end: end - growth, text: applyEdits(current, inside, { start, end }) });
    }
    return new EditMap(merged);
  }
}
