// Lisp patterns, in which `$x` stands for one form and `$$$xs` for any number.
import type { Span } from "../../../util/span.js";
import { print } from "./forms.js";
import type { Form } from "./reader.js";

/** For each part of a pattern, the forms that it matched. */
export type Match = Map<Form, Form[]>;

export function isCapture({ type, text }: Form): boolean {
  return type === "symbol" && /^(\$|\$\$\$)[\w-]+$/.test(text);
}

export function isSplice(form: Form): boolean {
  return isCapture(form) && form.text.startsWith("$$$");
}

export function captured(match: Match, name: string): Form[] | undefined {
  return [...match].find(([part]) => isCapture(part) && part.text === name)?.[1];
}

function bind(match: Match, part: Form, forms: Form[]): Match | undefined {
  const earlier = isCapture(part) ? captured(match, part.text) : undefined;
  if (earlier && earlier.map(print).join(" ") !== forms.map(print).join(" ")) return undefined;
  return new Map(match).set(part, forms);
}

function* matchItems(parts: Form[], forms: Form[], match: Match | undefined): Generator<Match> {
  if (!match) return;
  const [part, ...restParts] = parts;
  if (!part) {
    if (forms.length === 0) yield match;
  } else if (isSplice(part)) {
    for (let count = restParts.length === 0 ? forms.length : 0; count <= forms.length; count++) {
      yield* matchItems(restParts, forms.slice(count), bind(match, part, forms.slice(0, count)));
    }
  } else if (forms[0]) {
    const [form] = forms;
    const isAlike = form.type === part.type && form.text === part.text && !form.placeholder;
    if (!form.closed || !(isCapture(part) || isAlike)) return;
    const bound = bind(match, part, [form]);
    const inner = isCapture(part) ? [bound] : matchItems(part.items, form.items, bound);
    for (const each of inner) yield* matchItems(restParts, forms.slice(1), each);
  }
}

export function matchPattern(pattern: Form, form: Form): Match | undefined {
  if (!isCapture(pattern) && form.type !== pattern.type) return undefined;
  return matchItems([pattern], [form], new Map()).next().value;
}

/** An atom, a capture, or one of a list's delimiters. */
export interface PatternToken extends Span {
  text: string;
  part: Form;
  side: "whole" | "open" | "close";
}

/** The tokens of a pattern, whose source is `source`. */
export function tokensOf(part: Form, source: string): PatternToken[] {
  const token = (side: PatternToken["side"], start: number, end: number): PatternToken => ({
    text: source.slice(start, end),
    part,
    side,
    start,
    end,
  });
  if (part.type !== "list" && part.type !== "vector" && part.type !== "quote")
    return [token("whole", part.start, part.end)];
  return [
    token("open", part.start, part.start + part.text.length),
    ...part.items.flatMap((item) => tokensOf(item, source)),
    ...(part.type === "quote" ? [] : [token("close", part.end - 1, part.end)]),
  ];
}
