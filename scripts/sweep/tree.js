// Every renderer gives a tree of strings and elements. An element has a `tag` and `children`, and may have:
//   block, pre   it stands on lines of its own; its whitespace counts
//   fixed        text that no edit may change, such as a URL
//   link         { href, file or manual, anchor }: where it leads
//   ids, title   the anchors that lead to it; its heading, if it is a section
//   defines      the name that it defines, if it is a term of a `definition`
//   entry        "name" for an entry in an index of names, and "topic" for any other entry or an anchor
//   unseen       it has no look of its own, so only its children are printed
//   part         it is a definition that may only be a part of the one around it

export const textOf = (node) => (typeof node === "string" ? node : node.children.map(textOf).join(""));
export const squeeze = (text) => text.replace(/\s+/g, " ").trim();

export function elementsOf(node, found = []) {
  if (typeof node === "string") return found;
  found.push(node);
  for (const child of node.children) elementsOf(child, found);
  return found;
}

/** Maps each anchor to the headings above the text that follows it. Unlike an id, these outlast edits elsewhere. */
export function placesOf(tree) {
  const places = new Map();
  const waiting = [];
  const seen = new Map();
  const settle = (place) => {
    for (const id of waiting.splice(0)) if (!places.has(id)) places.set(id, place);
  };
  const visit = (node, place) => {
    if (typeof node === "string") return node.trim() && settle(place);
    if (node.title !== undefined) {
      const path = `${place} > ${node.title}`;
      seen.set(path, (seen.get(path) ?? 0) + 1);
      place = seen.get(path) > 1 ? `${path} (${seen.get(path)})` : path;
    }
    waiting.push(...(node.ids ?? []));
    for (const child of node.children) visit(child, place);
  };
  visit(tree, "");
  settle("");
  return places;
}

/** Prints a line for each block. Tags stand in ⟦ ⟧, and whitespace that counts is shown as · and ⏎. */
export function print(tree, destinationOf) {
  const visit = (node, pre) => {
    if (typeof node === "string")
      return pre ? node.replace(/[ \t]/g, "·").replace(/\n/g, "⏎") : node.replace(/\s/g, " ");
    const inner = node.children.map((child) => visit(child, pre || node.pre)).join("");
    if (node.unseen) return inner;
    const open = node.fixed ? `⟦${node.tag} ${squeeze(node.fixed)}⟧` : `⟦${node.tag}⟧`;
    const text = `${open}${node.block ? inner.replace(/^ +| +$/g, "") : inner}⟦/${node.tag}⟧`;
    return node.block ? `\n${text}\n` : text + (node.link ? destinationOf(node.link) : "");
  };
  return visit(tree, false)
    .replace(/ {2,}/g, " ")
    .replace(/ ?\n\s*/g, "\n");
}
