// A key given for a command, where the keymaps bind that key to something else, or the command to another key.

import { examplesOf } from "../lisp/examples.js";
import type { Keys } from "../lisp/keys.js";
import { describeKeys } from "../lisp/keys.js";
import type { Document } from "../model/document.js";
import { sectionAt } from "../model/queries.js";
import { type ApiIndex, where } from "../sources/api-index.js";
import { readBindings } from "../sources/keymap-source.js";
import type { Route } from "../sources/keymaps.js";
import type { Finding, Manual, Severity, Transform } from "../step/transform.js";
import { groupBy, memoize } from "../util/collections.js";
import { nearest } from "../util/nearest.js";
import { startingIn } from "../util/span.js";
import type { DoubtName } from "./doubts.js";
import { weigh } from "./doubts.js";
import type { KeyClaim } from "./key-claims.js";
import { keyClaims, keyTokens } from "./key-claims.js";
import type { DriftContext } from "./rule.js";
import { driftRule } from "./rule.js";

const PREFIX_ARGUMENT = /^(?:C-u (?:- )?(?:\d )*|C-[-\d] |ESC (?:C-)?[-\d] )+(?=\S)/;

const EXCUSES: DoubtName[] = ["a plan", "made up", "said to be old", "said to be elsewhere", "in working notes"];

function startsWith(keys: Keys, start: Keys): boolean {
  return start.length > 0 && start.every((key, index) => key === keys[index]);
}

/** What follows the keys of a route is what its command reads. Any map may be put on a prefix where we can't see it. */
function reaches(keys: Keys, route: Route): boolean {
  const fitsAfter = (skip: number): boolean =>
    !route.isWhole || skip === 0 || (keys[skip - 1] !== "ESC" && skip + route.keys.length === keys.length);
  return keys.some((_, skip) => startsWith(keys.slice(skip), route.keys) && fitsAfter(skip));
}

/** The keys that a manual's own examples bind. */
const bindingsShown = memoize((manual: Manual) =>
  manual.sources.flatMap(({ document }) =>
    examplesOf(document).flatMap(({ roots }) => roots.flatMap((root) => readBindings(root, () => 0))),
  ),
);

function namesOf(command: string, api: ApiIndex): string[] {
  return [command, ...api.callables(command).map(({ name }) => name)].flatMap((name) => [name, ...api.aliasesOf(name)]);
}

function verdictOn(
  { key, command, isTight, isOneOfSeveral }: KeyClaim,
  context: DriftContext,
): [Severity, string] | undefined {
  const { api, manual, source } = context;
  const { keymaps } = api;
  const { name } = command;
  const names = namesOf(name, api);
  const bindings = [...new Set(names)].flatMap((each) => keymaps.bindingsOf(each));
  const shown = bindingsShown(manual).filter(({ target }) => names.includes(target ?? ""));
  if ([...bindings, ...shown].some(({ keys }) => keys === undefined)) return undefined;
  const routes = bindings.flatMap((binding) => keymaps.routesOf(binding));
  const bare = key.keys.join(" ").replace(PREFIX_ARGUMENT, "").split(" ");
  // A section may give its prefix once, and leave it off after that.
  const section = sectionAt(source.document, key.start) ?? { start: 0, end: source.text.length };
  const prefixes = startingIn(keyTokens(source.document), { start: section.start, end: key.start }).map(
    ({ keys }) => keys,
  );
  const readings = [key.keys, bare, ...prefixes.map((prefix) => [...prefix, ...bare])];
  const isBound = (keys: Keys, index: number): boolean =>
    [...routes, ...shown.map((binding) => ({ keys: binding.keys as Keys, isWhole: false, binding }))].some((route) =>
      index < 2 ? reaches(keys, route) : keys.join() === route.keys.join(),
    );
  if (readings.some(isBound) || bare.join() === "C-u") return undefined;

  const read = routes.filter(({ binding }) => binding.map !== undefined && binding.keys?.length);
  const maps = read.length > 0 ? read.flatMap(({ map }) => map ?? []) : ["global-map"];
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
    // Modes put their own commands on global keys all the time, but leave those after C-x alone.
    const isPlainlyOther = taken !== undefined && isTight && bare[0] === "C-x" && rival?.target !== name;
    return isPlainlyOther ? ["note", `${taken}, and no keymap has it for ${name}`] : undefined;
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
  if (!isAllRead && !taken) return undefined;
  const mayCallIt = rival?.target?.startsWith(`${name}-`);
  return [isAllRead && !mayCallIt ? "error" : "note", message];
}

function check(document: Document, context: DriftContext): Finding[] {
  const failed = keyClaims(document).flatMap((claim) => {
    const verdict = verdictOn(claim, context);
    return verdict ? [{ claim, verdict }] : [];
  });
  const byKey = groupBy(failed, ({ claim }) => claim.key.keys.join());
  return failed.flatMap(({ claim, verdict: [grade, message] }): Finding[] => {
    // A key that is given for several commands which it does not run, runs one that chooses among them.
    if (byKey.get(claim.key.keys.join())?.some((other) => other.claim.command.name !== claim.command.name)) return [];
    const severity = weigh(grade, { use: claim.command, context }, EXCUSES);
    const { start, end } = claim.key;
    return severity ? [{ start, end, symbol: claim.command.name, severity, message }] : [];
  });
}

export const key: Transform = {
  ...driftRule("key", "Finds keys that do not run the command that they are given for.", check),
  needsKeymaps: true,
};
