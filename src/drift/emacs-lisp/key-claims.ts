// The places where a manual gives a key for a command.

import { emacsLisp } from "../../languages/emacs-lisp/index.js";
import type { Keys } from "../../languages/emacs-lisp/syntax/keys.js";
import { keysOfProse } from "../../languages/emacs-lisp/syntax/keys.js";
import type { Document, Format } from "../../model/document.js";
import { codeAt, sentenceUpTo } from "../../model/queries.js";
import { memoize, remember } from "../../util/collections.js";
import type { Span } from "../../util/span.js";
import { byPosition, slice, spanAt, startingIn } from "../../util/span.js";
import { lineStart, spanOf, squeeze } from "../../util/text.js";
import type { Use } from "../uses.js";
import { usesOf } from "../uses.js";

export interface KeyToken extends Span {
  keys: Keys;
}

export interface KeyClaim {
  key: KeyToken;
  command: Use;
  /** Whether the two stand side by side, and not in one item or sentence. */
  isTight: boolean;
  /** Whether it is one of several keys of an item, which may run like commands. */
  isOneOfSeveral?: boolean;
}

/** What stands between a key and its command, or between a command and its key, without markup. */
const KEY_THEN_COMMAND =
  /^(?:\(|, ?\(|\((?:M-x|runs|bound to)|(?:runs|calls|invokes|is bound to)(?: the)?(?: command| function)?)$/;
const IN_AN_ITEM = /^(?:[-:,|–—]|::|--|:: ?\(|=>|->|→)?$/;
const COMMAND_THEN_KEY =
  /^(?:(?:command |function )?(?:,? ?\(|,)? ?(?:which is |is )?(?:by default )?bound (?:by default )?to(?: the key)?|\(|\((?:default )?(?:key|keybinding|binding):?)$/;
const NAMES_ITS_KEY = /\. It [^.]*\b(?:bound to|key binding)$/;
const LONGER_THAN_A_PHRASE = /^\s*(?:\S+\s+){14}/;
const LISP_NAME = /^(?!ctrl|control|shift|meta|alt|page-|iso-)[a-z]{2,}-[a-z]{2}/i;
const MAX_GAP = 250;
const MIN_LEAD = 40;

function spokenInPage(source: string): string {
  return source
    .replace(/\\([|`,])|\u200b/g, "$1")
    .replace(/&lt;/g, "<")
    .replace(/&gt;/g, ">");
}

function spokenInTexinfo(source: string): string {
  if (!/[@}]/.test(source)) return source;
  return source
    .replace(/(?:@var|@dots|@r|@value)\b.*/s, "")
    .replace(/@key\{(\w+)\}/g, "<$1>")
    .replace(/@(?:tie\{\}| |:)/g, " ")
    .replace(/@comma\{\}/g, ",")
    .replace(/@(?:w|kbd)\{|(?<!@)\}/g, "")
    .replace(/@([@{}])/g, "$1");
}

/** In a page, code is a key only if all of it is one. What a click runs depends on what is under the mouse. */
function keysIn(written: string, isMarked: boolean): Keys {
  const isKey = isMarked || (written.match(/\S+/g) ?? []).every((word) => keysOfProse(word).length > 0);
  return isKey && !/\bM-x\b|mouse-\d/i.test(written) ? keysOfProse(written) : [];
}

const keysInTexinfo = remember((source) => keysIn(spokenInTexinfo(source), true));
const keysInPlainCode = remember((source) => keysIn(spokenInPage(source), false));

function keysOfToken({ makesPages }: Format, source: string, isMarked: boolean): Keys {
  if (!makesPages) return keysInTexinfo(source);
  return isMarked ? keysIn(spokenInPage(source), true) : keysInPlainCode(source);
}

export const keyTokens = memoize((document: Document): KeyToken[] => {
  const { text, format } = document;
  const inCode = document.code.filter(
    (code) =>
      code.kind === "keys" || (code.kind === "inline" && format.makesPages && !LISP_NAME.test(slice(text, code))),
  );
  const token = ({ start, end }: Span, source: string, isMarked: boolean): KeyToken => ({
    start,
    end,
    keys: keysOfToken(format, source, isMarked),
  });
  const others = format.makesPages
    ? /<kbd>.*?<\/kbd>(?:[ +-]*<kbd>.*?<\/kbd>)*|(?<=- Key: ).*?(?= \([^\s()]+\)|, \S+-\S+ *$)/gm
    : /@key\{(?<!(?:[{\w] ?|-)@key\{)\w+\}/g;
  const outsideCode = [...text.matchAll(others)].filter(
    ({ index }) => !codeAt(document, index) && document.pieces.roleAt(index) !== "comment",
  );
  return [
    ...inCode.map((code) => token(code, slice(text, code), code.kind === "keys")),
    ...outsideCode.map((match) =>
      token(spanOf(match), match[0].replace(/<\/kbd>\s*[+-]\s*<kbd>/g, "-").replace(/<\/?kbd>/g, " "), true),
    ),
  ]
    .filter(({ keys }) => keys.length > 0)
    .sort(byPosition);
});

function gapBetween(text: string, from: number, to: number): string {
  const source = text.slice(from, to);
  return squeeze(
    source.replace(/\n\s*\n/g, "¶").replace(/\)?\}\}\}|\{\{\{\w+\(|@(?:code|kbd|w|r)\{|[}~`*]|=(?!>)/g, ""),
  );
}

/** The `@item` lines of keys above a text that ends by naming one command in parentheses. */
function ofTableItems(document: Document, commands: Use[]): KeyClaim[] {
  const { text } = document;
  const items = /(@item (?<=^@item ).*\n(?:@(?:itemx?|[kcf]index) .*\n)*)((?:(?!@item|@end |\n).*\n)+)/gm;
  return [...text.matchAll(items)].flatMap((match) => {
    if (!match[2]?.includes("(@code{")) return [];
    const head = { start: match.index, end: match.index + (match[1] as string).length };
    const body = { start: head.end, end: spanOf(match).end };
    const named = startingIn(commands, body).filter(
      ({ start, end }) => /\(@code\{$/.test(text.slice(start - 7, start)) && text.startsWith("})", end),
    );
    const [command] = named;
    if (!command) return [];
    const lines = startingIn(keyTokens(document), head);
    const before = startingIn(keyTokens(document), body).findLast(({ end }) => end < command.start);
    // After a key in the text, a command is the item's only if it closes a first sentence that is about more than that key.
    const isOfItem =
      !before ||
      (before.start - body.start > MIN_LEAD &&
        !/\.\s/.test(text.slice(body.start, before.start)) &&
        text.startsWith("}).", command.end));
    const isAlone = named.length === 1 && isOfItem;
    const keys = lines.filter(({ start }) => /^@itemx? +(?:@kbd\{)?$/.test(text.slice(lineStart(text, start), start)));
    return isAlone ? keys.map((key) => ({ key, command, isTight: false, isOneOfSeveral: keys.length > 1 })) : [];
  });
}

/** Each key with the command just before it, and with the one just after it. */
function neighbours(keys: KeyToken[], commands: Use[]): [KeyToken | Use, KeyToken | Use][] {
  const pairs: [KeyToken | Use, KeyToken | Use][] = [];
  let next = 0;
  for (const [index, key] of keys.entries()) {
    const first = next;
    while ((commands[next]?.start ?? Infinity) < key.start) next++;
    const [before, after] = [commands[next - 1], commands[next]];
    if (before && next > first) pairs.push([before, key]);
    if (after && after.start < (keys[index + 1]?.start ?? Infinity)) pairs.push([key, after]);
  }
  return pairs.filter(([first, second]) => second.start - first.end <= MAX_GAP);
}

export function keyClaims(document: Document): KeyClaim[] {
  const { text } = document;
  const keys = keyTokens(document);
  if (keys.length === 0) return [];
  const commands = usesOf(document, emacsLisp).filter(
    ({ name, site, start }) =>
      (site.kind === "inline" || site.kind === "command" || (site.kind === "index" && !!codeAt(document, start))) &&
      name.includes("-") &&
      !spanAt(keys, start),
  );
  const adjacent = neighbours(keys, commands).flatMap(([first, second]): KeyClaim[] => {
    const between = text.slice(first.end, second.start);
    if (LONGER_THAN_A_PHRASE.test(between) && !/\bIt\s/.test(between)) return [];
    const gap = gapBetween(text, first.end, second.start);
    const opensItem = (): boolean =>
      /^\s*(?:[-+*|]|@itemx?)\s+(?:Key: )?$/.test(`${gapBetween(text, lineStart(text, first.start), first.start)} `);
    const isListed = IN_AN_ITEM.test(gap) && !between.includes("\n") && opensItem();
    const closes = !gap.endsWith("(") || /^[),;]/.test(gapBetween(text, second.end, second.end + 6));
    if ("keys" in first)
      return closes && (KEY_THEN_COMMAND.test(gap) || isListed)
        ? [{ key: first, command: second as Use, isTight: true }]
        : [];
    const isTight = closes && (COMMAND_THEN_KEY.test(gap) || isListed);
    const isSubject = (): boolean => /^\s*The (?:command|function) \S*$/.test(sentenceUpTo(document, first.start));
    return isTight || (NAMES_ITS_KEY.test(gap) && isSubject())
      ? [{ key: second as KeyToken, command: first, isTight }]
      : [];
  });
  const taken = new Set(adjacent.map(({ key }) => key));
  const ofItems = document.format.makesPages
    ? []
    : ofTableItems(document, commands).filter(({ key }) => !taken.has(key));
  const itemCommands = new Set(ofItems.map(({ command }) => command));
  return [...adjacent.filter(({ command }) => !itemCommands.has(command)), ...ofItems];
}
