// When edits rename a node, heading or anchor, its references follow, whichever transform made them.

import type { Document, Reference, Target } from "../model/document.js";
import { append, groupBy, memoize } from "../util/collections.js";
import { applyEdits, bisect, byPosition, contains, type Edit, overlaps, replace, slice } from "../util/span.js";
import { spanOf } from "../util/text.js";
import { type ChangeSet, editsOf, type Proposal } from "./change.js";
import type { DocFile } from "./doc-file.js";
import { targetKeys, Workspace } from "./workspace.js";

interface Renaming {
  file: DocFile;
  target: Target;
  newSource: string;
  proposals: Proposal[];
}

const referencesByKey = memoize((document: Document) => groupBy(document.references, ({ key }) => key));

/** The references, in any file of the run, that lead to the target `key` of `home`. */
export function referencesTo(workspace: Workspace, home: DocFile, key: string): [DocFile, Reference][] {
  const isMarkdown = home.format.name === "markdown";
  const files = [...workspace.files.values()].filter(({ format }) => (format.name === "markdown") === isMarkdown);
  return Workspace.mentioning(files, key).flatMap((file) =>
    (referencesByKey(file.document).get(key) ?? [])
      .filter((reference) => workspace.destination(file, reference)?.includes(home))
      .map((reference): [DocFile, Reference] => [file, reference]),
  );
}

function renamingsIn(file: DocFile, proposals: Proposal[]): Renaming[] {
  const { targets } = file.document;
  const touching = new Map<Target, [Proposal, Edit][]>();
  for (const proposal of proposals) {
    for (const edit of editsOf(proposal)) {
      const target = targets[bisect(targets.length, (index) => (targets[index] as Target).end >= edit.end)];
      if (target && contains(target, edit)) append(touching, target, [proposal, edit]);
    }
  }
  return [...touching].map(([target, touches]) => {
    const newSource = applyEdits(file.text, touches.map(([, edit]) => edit).sort(byPosition), target);
    return { file, target, newSource, proposals: touches.map(([proposal]) => proposal) };
  });
}

/** Replaces only the words that differ, so that a reference keeps its line breaks. */
function respell(text: string, reference: Reference, spelling: string): Edit[] {
  const oldWords = [...slice(text, reference).matchAll(/\S+/g)];
  const newWords = spelling.split(/\s+/);
  if (oldWords.length !== newWords.length) return [replace(reference, spelling)];
  return oldWords.flatMap((word, index) =>
    word[0] === newWords[index] ? [] : replace(spanOf(word, reference.start), newWords[index] as string),
  );
}

export function followRenamedTargets(
  workspace: Workspace,
  set: ChangeSet,
  propose: (file: DocFile, finding: Proposal["finding"]) => Proposal,
): void {
  const byFile = groupBy(set.proposals, ({ file }) => file);
  const renamings = [...byFile].flatMap(([file, proposals]) => renamingsIn(file, proposals));
  const moved = new Map<Reference, Proposal>();
  for (const { file, target, newSource, proposals } of renamings) {
    const { format } = file;
    const oldSource = slice(file.text, target);
    const newKey = format.targetKey(newSource);
    if (newKey === format.targetKey(oldSource)) continue;
    const [lead] = proposals as [Proposal];
    for (const proposal of proposals) set.join(lead, proposal);
    const neighbours = workspace.neighbours(file);
    const twins = renamings.filter((other) => other.target.key === target.key && neighbours.includes(other.file));
    for (const twin of twins) set.join(lead, twin.proposals[0] as Proposal);
    const references = referencesTo(workspace, file, target.key);
    const namesakes = Workspace.mentioning(neighbours, target.key).flatMap(({ document }) =>
      document.targets.filter(({ key }) => key === target.key),
    );
    if (Workspace.mentioning(neighbours, newKey).some(({ document }) => targetKeys(document).has(newKey))) {
      set.changeOf(lead).obstacle = `a node, heading or anchor named ${newKey} exists already`;
    } else if (references.length > 0 && namesakes.length > twins.length) {
      set.changeOf(lead).obstacle = `references to ${target.key} also lead to another place of that name`;
    }
    for (const [from, reference] of references) {
      let follower =
        moved.get(reference) ??
        byFile.get(from)?.find((each) => editsOf(each).some((edit) => overlaps(edit, reference)));
      if (!follower) {
        const spelling = from.format === format ? format.spellTarget(newSource) : from.format.escapeCode(newKey);
        follower = propose(from, {
          start: reference.start,
          end: reference.end,
          symbol: lead.finding.symbol,
          message: `this reference follows ${target.key} to its new name ${newKey}`,
          edits: respell(from.text, reference, spelling),
        });
        set.add(follower);
        moved.set(reference, follower);
      }
      set.join(lead, follower);
    }
  }
}
