// Tells the chapters of a manual from the files that are only kept beside them.

import { dirname } from "node:path";
import { targetKeys } from "../model/queries.js";
import { groupBy } from "../util/collections.js";
import type { DocFile } from "./doc-file.js";
import type { Workspace } from "./workspace.js";

/**
 * A fragment that nothing includes is a stray if most of those in its folder are included. Otherwise the build makes
 * the list of chapters, and so it may if the manual refers to one of the fragment's nodes.
 */
export function strayFragments(workspace: Workspace): DocFile[] {
  const fragments = workspace.checked.filter(({ isFragment, format }) => isFragment && format.hasIncludePath);
  const isIncluded = (file: DocFile): boolean => workspace.booksOf(file).some(({ files }) => !files[0]?.isFragment);
  return [...groupBy(fragments, ({ realPath }) => dirname(realPath)).values()].flatMap((beside) => {
    const included = beside.filter(isIncluded);
    const manual = [...new Set(included.flatMap((file) => workspace.neighbours(file)))];
    const isAwaited = ({ document }: DocFile): boolean =>
      manual.some((file) =>
        file.document.references.some(
          (each) => targetKeys(document).has(each.key) && workspace.resolve(file, each) === "dangling",
        ),
      );
    const isStray = (file: DocFile): boolean =>
      !isIncluded(file) && !(manual.some(({ lostIncludes }) => lostIncludes.length > 0) && isAwaited(file));
    return 2 * included.length > beside.length ? beside.filter(isStray) : [];
  });
}
