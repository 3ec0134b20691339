import { emptyDocument } from "../model/document.js";
import { emptyOutline, type Format, manualName, type Outline } from "../model/format.js";
import { lineEnd, matchAt } from "../model/text.js";
import { orgKey } from "./inline.js";
import { OrgParser, orgBlockEnd } from "./parser.js";

const OUTLINE_KEYWORD = /#\+(?:(include|texinfo_filename):[ \t]*(?:"([^"\n]*)"|(\S+))(.*)|begin_(src|example|comment)\b)/gi;

function outlineOrg(text: string): Outline {
  const outline = { ...emptyOutline(), fragment: !/^#\+title:/im.test(text.slice(0, 4000)) };
  for (let from = 0; ; ) {
    const match = matchAt(OUTLINE_KEYWORD, text, from);
    if (!match) return outline;
    const [, keyword, quoted, bare, rest = "", block] = match;
    from = lineEnd(text, match.index);
    if (text.slice(text.lastIndexOf("\n", match.index) + 1, match.index).trim() !== "") continue;
    const path = (quoted ?? bare ?? "").replace(/::.*/, "");
    if (block) from = orgBlockEnd(text, block.toLowerCase(), from)?.start ?? from;
    else if (keyword?.toLowerCase() !== "include") outline.name ??= manualName(path);
    // A file that is included as a block is shown, not read as Org.
    else if (!/^\s*(src|example|export)\b/i.test(rest)) outline.includes.push({ path, start: match.index });
  }
}

export const org: Format = {
  name: "org",
  outline: outlineOrg,
  parse: (text) => new OrgParser(emptyDocument(org, text)).parse(),
  targetKey: orgKey,
  spellTarget: orgKey,
  escapeCode: (text) => text.replace(/(\n[ \t]*)(?=,*(?:\*|#\+))/g, "$1,"),
  startsBlock: (word) => /^(?:[-+:#]|\*+|\d+[.)]|::)$|^(?:#\+|\||\[fn:|:[\w-]+:$)/.test(word),
};
