// Which keys reach a command, through prefix maps and parents.

import { groupBy, remember } from "../../../util/collections.js";
import type { Keys } from "../syntax/keys.js";
import type { KeyBinding } from "./keymap-source.js";

/** Emacs makes these in C or binds them before any package loads. */
const STANDARD_MAPS: KeyBinding[] = Object.entries({
  "esc-map": "ESC",
  "ctl-x-map": "C-x",
  "ctl-x-4-map": "C-x 4",
  "ctl-x-5-map": "C-x 5",
  "ctl-x-r-map": "C-x r",
  "mode-specific-map": "C-c",
  "help-map": "C-h",
  "goto-map": "ESC g",
  "search-map": "ESC s",
}).map(([target, keys]) => ({ map: "global-map", keys: keys.split(" "), target, file: "", line: 0 }));
const MAX_DEPTH = 4;
const MAX_ROUTES = 200;

/** A way to a command from some map. */
export interface Route {
  keys: Keys;
  /** Where the keys start. Absent where that is unknown. */
  map?: string;
  /** Whether the map is one that a user types into, so that no prefix comes before the keys. */
  isWhole: boolean;
  /** Whether a package puts the map on a prefix, and each prefix can be read. */
  isPlaced?: boolean;
  binding: KeyBinding;
}

export class Keymaps {
  private readonly byTarget: Map<string | undefined, KeyBinding[]>;
  private readonly ownFiles: Set<string>;
  private readonly byMap: Map<string | undefined, KeyBinding[]>;

  constructor(own: KeyBinding[], emacs: KeyBinding[]) {
    this.ownFiles = new Set(own.map(({ file }) => file));
    const all = [...emacs, ...own, ...STANDARD_MAPS];
    this.byTarget = groupBy(all, ({ target }) => target);
    this.byMap = groupBy(all, ({ map }) => map);
  }

  isOwn(binding: KeyBinding | undefined): boolean {
    return binding !== undefined && this.ownFiles.has(binding.file);
  }

  bindingsOf(target: string): KeyBinding[] {
    return this.byTarget.get(target) ?? [];
  }

  private readonly isRoot = remember(
    (map) => /^global-map$|-mode-map$/.test(map) && this.bindingsOf(map).every(({ keys }) => keys?.length === 0),
  );

  private readonly isPlaced = remember((map) => {
    const places = this.bindingsOf(map);
    const isPlain = (place: KeyBinding): boolean =>
      !!place.keys?.length && this.isOwn(place) && this.isRoot(place.map ?? "");
    return places.length > 0 && places.every(isPlain);
  });

  /** From the binding's own map, and from each that leads to it. */
  routesOf(binding: KeyBinding): Route[] {
    const routes: Route[] = [
      {
        keys: binding.keys ?? [],
        map: binding.map,
        isWhole: this.isRoot(binding.map ?? ""),
        isPlaced: this.isPlaced(binding.map ?? ""),
        binding,
      },
    ];
    // The list grows as it is walked. Maps may hold each other, so it has an end.
    for (const { map, keys } of routes) {
      for (const above of map === undefined || routes.length > MAX_ROUTES ? [] : this.bindingsOf(map))
        if (above.keys && above.map !== map)
          routes.push({
            keys: [...above.keys, ...keys],
            map: above.map,
            isWhole: this.isRoot(above.map ?? ""),
            binding,
          });
    }
    return routes;
  }

  /** What a map binds to these keys, or to their start. A prefix map is not looked into if the keys end there. */
  lookUp(map: string, keys: Keys, depth = 0): KeyBinding | undefined {
    const fitting = (this.byMap.get(map) ?? []).filter(
      (each) => each.target && each.keys?.every((key, index) => key === keys[index]),
    );
    const exact = fitting.findLast((each) => each.keys?.length === keys.length);
    if (exact || depth > MAX_DEPTH) return exact;
    return fitting
      .map((each) => this.lookUp(each.target as string, keys.slice(each.keys?.length), depth + 1))
      .find(Boolean);
  }

  /** Whether the map has these keys, or their start, for something that can't be read. */
  hasUnreadKey(map: string, keys: Keys): boolean {
    return !!this.byMap
      .get(map)
      ?.some(
        (each) => each.target === undefined && each.keys?.length && each.keys.every((key, at) => key === keys[at]),
      );
  }

  /** Whether something is bound in the map that can't be read at all. */
  hasUnreadPart(map: string): boolean {
    return !!this.byMap.get(map)?.some(({ keys, target }) => keys === undefined && target === undefined);
  }
}
