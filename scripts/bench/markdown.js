// A rename with 20,000 edits in 600 KB of Markdown.
import { here, save, texishift } from "./measure.js";

export function markdown() {
  const paragraph = (_, index) =>
    `${index % 50 === 0 ? `## Part ${index}\n\n` : ""}Call \`kite-lift\` first, and then \`(kite-lift ${index})\` again.\n\n`;
  const page = save("long.md", Array.from({ length: 10_000 }, paragraph).join(""));
  const against = "the parser library alone";
  return [
    { name: against, node: [here("parse-markdown.cjs"), page] },
    { name: "rename, 20,000 edits", node: texishift("diff", "--rename", "kite-lift=kite-soar", page), against },
  ];
}
