// A key given for a command, where the keymaps bind that key to something else, or the command to another key.
// Any code may bind a key as it runs, so these are notes.

import { where } from "../../api/facts.js";
import { examplesOf } from "../../languages/emacs-lisp/examples/examples.js";
import type { KeyBinding } from "../../languages/emacs-lisp/sources/keymap-source.js";
import { readBindings } from "../../languages/emacs-lisp/sources/keymap-source.js";
import type { Route } from "../../languages/emacs-lisp/sources/keymaps.js";
import type { LispIndex } from "../../languages/emacs-lisp/sources/lisp-index.js";
import type { Keys } from "../../languages/emacs-lisp/syntax/keys.js";
import { describeKeys } from "../../languages/emacs-lisp/syntax/keys.js";
import type { Document } from "../../model/document.js";
import type { Manual } from "../../model/manual.js";
import { sectionAround } from "../../model/queries.js";
import type { Finding, Transform } from "../../step/transform.js";
import { groupBy, memoize } from "../../util/collections.js";
import { nearest } from "../../util/nearest.js";
import type { Span, Suggestion } from "../../util/span.js";
import { slice, startingIn } from "../../util/span.js";
import type { DoubtName } from "../doubts.js";
import { doubtAbout } from "../doubts.js";
import { judge } from "../judge.js";
import { suggestText } from "../suggestion.js";
import type { KeyClaim } from "./key-claims.js";
import { keyClaims } from "./key-claims.js";
import type { KeyToken } from "./key-tokens.js";
import { keyTokens } from "./key-tokens.js";
import type { LispContext } from "./rule.js";
import { lispRule } from "./rule.js";

const PREFIX_ARGUMENT = /^(?:C-u (?:- )?(?:\d )*|C-[-\d] |ESC (?:C-)?[-\d] )+(?=\S)/;

const EXCUSES: DoubtName[] = ["made up", "said to be old", "archived", "in working notes", "said to be elsewhere"];

function withoutArgument({ keys }: KeyToken): Keys {
  return keys.join(" ").replace(PREFIX_ARGUMENT, "").split(" ");
}

function startsWith(keys: Keys, start: Keys, skip = 0): boolean {
  return start.length > 0 && start.every((key, index) => key === keys[skip + index]);
}

/** What follows the keys of a route is what its command reads. A map may be put on a prefix where we can't see it. */
function reaches(keys: Keys, route: Route): boolean {
  const fitsAfter = (skip: number): boolean =>
    skip === 0 ||
    (!route.isWhole && !route.isPlaced) ||
    (route.isWhole && keys[skip - 1] !== "ESC" && skip + route.keys.length === keys.length);
  return keys.some((_, skip) => startsWith(keys, route.keys, skip) && fitsAfter(skip));
}

/** Where a section first shows each of its keys. */
const firstPlaces = memoize((document: Document) =>
  memoize(
    (section: Span) =>
      new Map(
        startingIn(keyTokens(document), section)
          .reverse()
          .map(({ keys, start }) => [keys.join(), start]),
      ),
  ),
);

/** A section may give its prefix once, and leave it off after that. */
function isPrefixGiven(document: Document, key: KeyToken, bare: Keys, routes: Route[]): boolean {
  const shown = firstPlaces(document)(sectionAround(document, key.start));
  const prefixes = routes.flatMap(({ keys }) =>
    keys.slice(-bare.length).join() === bare.join() ? keys.slice(0, -bare.length).join() : [],
  );
  return prefixes.some((prefix) => (shown.get(prefix) ?? Infinity) < key.start);
}

const bindingsInExamples = memoize(({ sources }: Manual) =>
  groupBy(
    sources
      .flatMap(({ document }) => examplesOf(document))
      .flatMap(({ roots }) => roots.flatMap((root) => readBindings(root, () => 0))),
    ({ target }) => target,
  ),
);

/** An example binds the command to that key, or puts a map of the command's on a prefix of it. */
function isBoundInExamples({ key, command }: KeyClaim, { manual, api }: LispContext): boolean {
  const [names, bare] = [namesOf(command.name, api), withoutArgument(key)];
  const maps = names.flatMap((name) => api.keymaps.bindingsOf(name)).flatMap(({ map }) => map ?? []);
  return [...new Set([...names, ...maps])]
    .flatMap((name) => bindingsInExamples(manual).get(name) ?? [])
    .some((binding) => !binding.keys || reaches(bare, { keys: binding.keys, isWhole: false, binding }));
}

function namesOf(command: string, api: LispIndex): string[] {
  return [command, ...api.callables(command).map(({ name }) => name)].flatMap((name) => [name, ...api.aliasesOf(name)]);
}

interface Verdict {
  message: string;
  /** The one way to type the command, if there is only one. */
  real?: Keys;
}

function verdictOn({ key, command, isTight, isOneOfSeveral }: KeyClaim, context: LispContext): Verdict | undefined {
  const { api, source } = context;
  const { keymaps } = api;
  const { name } = command;
  // Nearly every claim is borne out at once.
  const isReached = (binding: KeyBinding): boolean =>
    startsWith(key.keys, binding.keys ?? []) || keymaps.routesOf(binding).some((route) => reaches(key.keys, route));
  if (keymaps.bindingsOf(name).some(isReached)) return undefined;
  const names = namesOf(name, api);
  const bindings = [...new Set(names)].flatMap((each) => keymaps.bindingsOf(each));
  if (bindings.some(({ keys }) => keys === undefined)) return undefined;
  const routes = bindings.flatMap((binding) => keymaps.routesOf(binding));
  const bare = withoutArgument(key);
  if (bare.join() === "C-u" || routes.some((route) => reaches(key.keys, route) || reaches(bare, route)))
    return undefined;

  const read = routes.filter(({ binding }) => binding.map !== undefined && binding.keys?.length);
  const maps = read.length > 0 ? read.flatMap(({ map }) => map ?? []) : ["global-map"];
  if (read.length === 0 && bare[0] !== "C-x") return undefined;
  if (isPrefixGiven(source.document, key, bare, routes)) return undefined;
  const rival = maps.map((map) => keymaps.lookUp(map, bare)).find(Boolean);
  if (maps.some((map) => keymaps.hasUnreadKey(map, bare))) return undefined;
  if (isOneOfSeveral && rival) return undefined;
  // A command on the first keys reads the rest by itself.
  const isReader = (map: string, length: number): boolean =>
    api.callables(keymaps.lookUp(map, bare.slice(0, length))?.target ?? "").some((each) => each.command);
  if ([...maps, "global-map"].some((map) => bare.some((_, length) => length > 1 && isReader(map, length))))
    return undefined;
  const taken = rival?.file ? `${describeKeys(bare)} is bound to ${rival.target} (${where(rival)})` : undefined;
  if (read.length === 0) {
    // Modes put their own commands on global keys all the time, but not on those that their project has after C-x.
    const isPlainlyOther = taken !== undefined && isTight && keymaps.isOwn(rival);
    return isPlainlyOther ? { message: `${taken}, and no keymap has it for ${name}` } : undefined;
  }
  // A letter for a global command is some mode's, which may read its keys in its own way.
  if (!taken && /^.$/.test(bare[0] ?? "") && maps.includes("global-map")) return undefined;
  const best = nearest(
    bare.join(" "),
    (read.some(({ isWhole }) => isWhole) ? read.filter(({ isWhole }) => isWhole) : read).map(({ keys }) =>
      keys.join(" "),
    ),
  );
  const route = read.find(({ keys }) => keys.join(" ") === best) ?? (read[0] as Route);
  const message = `${name} is on ${describeKeys(route.keys)} (${where(route.binding)}), and ${taken ?? `not on ${describeKeys(bare)}`}`;
  const isAllRead = read.every(({ binding }) => !keymaps.hasUnreadPart(binding.map as string));
  // Where the key runs another command, it may be the command that the manual has wrong.
  const isOnlyWay = !taken && bindings.length === 1 && (route.isWhole || route.keys.length === bare.length);
  return isAllRead || taken ? { message, real: isOnlyWay ? route.keys : undefined } : undefined;
}

/** The real key, where the manual writes the wrong one plainly, and as we would. */
function realKey(document: Document, { key, isOneOfSeveral }: KeyClaim, real: Keys): Suggestion | undefined {
  const text = describeKeys(real);
  const needsMarkup = document.format.marksKeys && /[A-Z]{3}|</.test(text);
  const isPlain =
    slice(document.text, key) === describeKeys(key.keys) && withoutArgument(key).length === key.keys.length;
  return isPlain && !needsMarkup && !isOneOfSeveral ? suggestText(document, key, text) : undefined;
}

function check(document: Document, context: LispContext): Finding[] {
  const claims = keyClaims(document, context.api);
  context.count("keys", claims.length);
  const failed = claims.flatMap((claim) => {
    const verdict = verdictOn(claim, context);
    return verdict && !isBoundInExamples(claim, context) ? [{ claim, verdict }] : [];
  });
  const commandsByKey = new Map(
    [...groupBy(failed, ({ claim }) => claim.key.keys.join())].map(([keys, all]) => [
      keys,
      new Set(all.map(({ claim }) => claim.command.name)),
    ]),
  );
  return failed.flatMap(({ claim, verdict: { message, real } }): Finding[] => {
    // A key that is given for several commands which it does not run, runs one that chooses among them.
    if (commandsByKey.get(claim.key.keys.join())?.size !== 1) return [];
    const { start, end } = claim.key;
    return [
      judge(
        { start, end, symbol: claim.command.name, message, suggestion: real && realKey(document, claim, real) },
        "differs",
        doubtAbout({ use: claim.command, context }, EXCUSES),
      ),
    ];
  });
}

export const key: Transform = {
  ...lispRule("key", check),
  needsExtras: true,
};
