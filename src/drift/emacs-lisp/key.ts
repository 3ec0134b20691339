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
import { sectionAt } from "../../model/queries.js";
import type { Finding, Transform } from "../../step/transform.js";
import { groupBy } from "../../util/collections.js";
import { nearest } from "../../util/nearest.js";
import { startingIn } from "../../util/span.js";
import type { DoubtName } from "../doubts.js";
import { weigh } from "../doubts.js";
import type { KeyClaim, KeyToken } from "./key-claims.js";
import { keyClaims, keyTokens } from "./key-claims.js";
import type { LispContext } from "./rule.js";
import { lispRule } from "./rule.js";

const PREFIX_ARGUMENT = /^(?:C-u (?:- )?(?:\d )*|C-[-\d] |ESC (?:C-)?[-\d] )+(?=\S)/;

const EXCUSES: DoubtName[] = ["a plan", "made up", "said to be old", "said to be elsewhere", "in working notes"];

function withoutArgument({ keys }: KeyToken): Keys {
  return keys.join(" ").replace(PREFIX_ARGUMENT, "").split(" ");
}

function startsWith(keys: Keys, start: Keys, skip = 0): boolean {
  return start.length > 0 && start.every((key, index) => key === keys[skip + index]);
}

/** What follows the keys of a route is what its command reads. Any map may be put on a prefix where we can't see it. */
function reaches(keys: Keys, route: Route): boolean {
  const fitsAfter = (skip: number): boolean =>
    !route.isWhole || skip === 0 || (keys[skip - 1] !== "ESC" && skip + route.keys.length === keys.length);
  return keys.some((_, skip) => startsWith(keys, route.keys, skip) && fitsAfter(skip));
}

/** A section may give its prefix once, and leave it off after that. */
function isPrefixGiven(document: Document, key: KeyToken, bare: Keys, routes: Route[]): boolean {
  const whole = new Set(routes.map(({ keys }) => keys.join()));
  const before = { start: sectionAt(document, key.start)?.start ?? 0, end: key.start };
  return startingIn(keyTokens(document), before).some(({ keys }) => whole.has([...keys, ...bare].join()));
}

function isBoundInExamples({ key, command }: KeyClaim, { manual, api }: LispContext): boolean {
  const [names, bare] = [namesOf(command.name, api), withoutArgument(key)];
  const examples = manual.sources.flatMap(({ document }) => examplesOf(document));
  return examples
    .filter(({ shown }) => names.some((name) => shown.text.includes(name)))
    .flatMap(({ roots }) => roots.flatMap((root) => readBindings(root, () => 0)))
    .filter(({ target }) => names.includes(target ?? ""))
    .some((binding) => !binding.keys || reaches(bare, { keys: binding.keys, isWhole: false, binding }));
}

function namesOf(command: string, api: LispIndex): string[] {
  return [command, ...api.callables(command).map(({ name }) => name)].flatMap((name) => [name, ...api.aliasesOf(name)]);
}

function verdictOn({ key, command, isTight, isOneOfSeveral }: KeyClaim, context: LispContext): string | undefined {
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
    return isPlainlyOther ? `${taken}, and no keymap has it for ${name}` : undefined;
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
  return isAllRead || taken ? message : undefined;
}

function check(document: Document, context: LispContext): Finding[] {
  const failed = keyClaims(document).flatMap((claim) => {
    const verdict = verdictOn(claim, context);
    return verdict && !isBoundInExamples(claim, context) ? [{ claim, verdict }] : [];
  });
  const byKey = groupBy(failed, ({ claim }) => claim.key.keys.join());
  return failed.flatMap(({ claim, verdict: message }): Finding[] => {
    // A key that is given for several commands which it does not run, runs one that chooses among them.
    if (byKey.get(claim.key.keys.join())?.some((other) => other.claim.command.name !== claim.command.name)) return [];
    const severity = weigh("note", { use: claim.command, context }, EXCUSES);
    const { start, end } = claim.key;
    return severity ? [{ start, end, symbol: claim.command.name, severity, message }] : [];
  });
}

export const key: Transform = {
  ...lispRule("key", "Finds keys that do not run the command that they are given for.", check),
  needsExtras: true,
};
