import { emptyDocument } from "../model/document.js";
import type { Format } from "../model/format.js";
import { outlineTexinfo } from "./outline.js";
import { TexinfoParser } from "./parser.js";
import { plainText } from "./plain.js";

export const texinfo: Format = {
  name: "texinfo",
  outline: outlineTexinfo,
  parse: (text, vocabulary) => new TexinfoParser(emptyDocument(texinfo, text), vocabulary).parse(),
  hint: "@[-/]",
  reveal: (line, { values }) => plainText(line, values),
  targetKey: (source) => plainText(source),
  spellTarget: (source) => source,
  escapeCode: (text) => text.replace(/[@{}]/g, "@$&"),
  startsBlock: () => false,
};
