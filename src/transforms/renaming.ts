// What rename and rename-class share: turning judged mentions into edits and notes.
import type { Identifier } from "ts-morph";
import { isIdentifier, isTaken } from "../languages/typescript/examples/bindings.js";
import { tsMorph } from "../languages/typescript/examples/examples.js";
import { identifierAt } from "../languages/typescript/examples/token.js";
import type { Mention } from "../mentions/occurrences.js";
import type { Code, Document } from "../model/document.js";
import { writeText } from "../model/write.js";
import type { Finding } from "../step/transform.js";
import { append } from "../util/collections.js";
import { replace } from "../util/span.js";

export interface Judged {
  mention: Mention;
  to: string;
  /** `true` to rename it, `false` to leave it, or the reason why a person must decide. */
  verdict: boolean | string;
}

interface Wording {
  symbol: string;
  renamed(judged: Judged): string;
  left(judged: Judged, why: string): string;
}

function obstacleInScript(identifiers: Identifier[], to: string): string | undefined {
  if (!isIdentifier(to)) return `${to} is not a JavaScript name`;
  return identifiers.some((each) => isTaken(each, to)) ? `this example already has something named ${to}` : undefined;
}

/** One finding for each script, since half a rename would not run. */
function renameInScript(document: Document, code: Code, uses: Judged[], wording: Wording): Finding {
  const [first] = uses as [Judged];
  const { start, end, name } = first.mention;
  const identifiers = uses.map(({ mention }) => identifierAt(document, code, mention.start) as Identifier);
  const obstacle = obstacleInScript(identifiers, first.to);
  if (obstacle) return { start, end, symbol: wording.symbol, message: wording.left(first, obstacle) };
  const edits = uses.map(({ mention, to }, index) => {
    const isShorthand = tsMorph().Node.isShorthandPropertyAssignment(identifiers[index]?.getParent());
    return replace(mention, isShorthand ? `${name}: ${to}` : to);
  });
  return { start, end, symbol: wording.symbol, message: wording.renamed(first), edits };
}

export function renameAll(document: Document, all: Judged[], wording: Wording): Finding[] {
  const findings: Finding[] = [];
  const scripts = new Map<Code, Judged[]>();
  for (const judged of all) {
    const { mention, to, verdict } = judged;
    const found = { start: mention.start, end: mention.end, symbol: wording.symbol };
    if (verdict === true && mention.site.kind === "script") append(scripts, mention.site.code, judged);
    else if (verdict !== false) {
      const edit = verdict === true ? writeText(document, mention, to) : { refused: verdict };
      if ("refused" in edit) findings.push({ ...found, message: wording.left(judged, edit.refused), lapses: true });
      else findings.push({ message: wording.renamed(judged), edits: [edit], ...found });
    }
  }
  return [...findings, ...[...scripts].map(([code, uses]) => renameInScript(document, code, uses, wording))];
}
