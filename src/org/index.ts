import { emptyDocument } from "../model/document.js";
import { emptyOutline, type Format, type Lines, manualName, type Outline } from "../model/format.js";
import { orgKey } from "./inline.js";
import { OrgParser } from "./parser.js";

const OUTLINE_LINE = /#\+(?:include:|title:|texinfo_filename:|(?:begin|end)_(?:src|example|comment))/gi;
const KEYWORD = /^\s*#\+(\w+):?\s*(?:"([^"]*)"|(\S*))(.*)/;

function outlineOrg(lines: Lines): Outline {
  const outline = { ...emptyOutline(), fragment: true };
  let closer: string | undefined;
  for (const { start, text } of lines.matching(OUTLINE_LINE)) {
    const [, written = "", quoted, bare = "", rest = ""] = KEYWORD.exec(text) ?? [];
    const keyword = written.toLowerCase();
    const path = (quoted ?? bare).replace(/::.*/, "");
    if (closer !== undefined) closer = keyword === closer ? undefined : closer;
    else if (keyword.startsWith("begin_")) closer = keyword.replace("begin", "end");
    else if (keyword === "title") outline.fragment = false;
    else if (keyword === "texinfo_filename") outline.name ??= manualName(path);
    // A file that is included as a block is shown, not read as Org.
    else if (keyword === "include" && !/^\s*(src|example|export)\b/i.test(rest)) outline.includes.push({ path, start });
  }
  return outline;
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
