import fc from "fast-check";
import { expect, test } from "vitest";
import { markdown } from "../../src/markdown/index.js";
import { movedTree } from "../../src/markdown/moved-tree.js";
import { MarkdownParser } from "../../src/markdown/parser.js";
import { syntaxTree, wholeTree } from "../../src/markdown/tree.js";
import { emptyDocument } from "../../src/model/document.js";
import { applyEdits } from "../../src/util/span.js";
import { FUZZ } from "../helpers.js";

const SIGNS = ["\n", "\n\n", " ", " ", "`", "*", "_", "[", "]", "<", ">", "&", ";", "\\", "|", ".com", "@", "://a.b"];
const PARTS = [
  ...SIGNS,
  "\n# ",
  "\n- ",
  "\n> ",
  "\n    ",
  "\n```\n",
  "\n---\n",
  "](#",
  ")",
  "\n\n[pre]: /a\n",
  "\n- [",
];
const text = fc
  .array(fc.oneof(fc.constantFrom(...PARTS), fc.constantFrom(" a-b ", "`a-b`", "a-b")), { maxLength: 14 })
  .map((parts) => parts.join(""));

function read(source, tree) {
  const { pieces, ...rest } = new MarkdownParser(emptyDocument(markdown, source)).parse(tree);
  return { ...rest, pieces: pieces.within({ start: 0, end: source.length }) };
}

function moved(before, to) {
  const edits = [...before.matchAll(/a-b/g)].map(({ index }) => ({ start: index, end: index + 3, text: to }));
  const after = applyEdits(before, edits);
  return { after, tree: movedTree(syntaxTree(before), before, after, edits) };
}

test("a page read in parts reads as it does whole", () => {
  const blocks = [
    "\n\na",
    "\n\n- a",
    "\n\n# ",
    "<!--",
    "-->",
    "\n<pre>",
    "[pre]",
    "[^1]",
    "\n[^1]: a",
    "\n> [q]: b",
    "[Q]",
    "---\n",
  ];
  const page = fc.array(fc.oneof(fc.constantFrom(...PARTS), fc.constantFrom(...blocks)), {
    maxLength: 16,
    size: "max",
  });
  fc.assert(
    fc.property(page, (parts) => {
      const source = parts.join("");
      expect(read(source, syntaxTree(source, 1))).toEqual(read(source, wholeTree(source)));
    }),
    FUZZ,
  );
});

test("a moved tree reads as a new parse does", () => {
  const words = fc.constantFrom("kite-lift", "x", "www", "http", "pre", "amp", "a_b", "a*b", "a b");
  fc.assert(
    fc.property(text, words, (before, to) => {
      const { after, tree } = moved(before, to);
      if (tree) expect(read(after, tree)).toEqual(read(after, syntaxTree(after)));
    }),
    FUZZ,
  );
});

test.each([
  ["# `a-b` and a-b\n\nSee [`a-b`](#a-b), or a-b.\n\n```\n(a-b)\n```\n", "c-d-e", true],
  ["[`a-b`]\n\n[`c-d`]: /x\n", "c-d", false],
  ["- [a-b] one\n", "x", false],
  ["a-b.example.com\n", "www", false],
])("%j with %s", (before, to, isMoved) => expect(moved(before, to).tree !== undefined).toBe(isMoved));
