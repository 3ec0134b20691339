// Picks the names of a trial. The patterns are loose on purpose: a name that the product passes over is a trial too.
const NAME = /[A-Za-z][A-Za-z0-9_]*(?:-+[A-Za-z0-9_]+)*/g;
const DEFINITIONS = [
  /^@def(?:un|mac|spec|var|opt)x? +(\S+)/gm,
  /^@def(?:fn|vr|tp)x? +(?:\{.*?\}|\S+) +(\S+)/gm,
  /^@deftype(?:fun|var)x? +(?:\{.*?\}|\S+) +(\S+)/gm,
  /^(?: *[-+]|#+) (?:Function|Macro|Command|Special Form|Variable|User Option|Face|Class): +(\S+)/gm,
  /^#\+(?:begin_def\w+|attr_texinfo: :options) +(\S+)/gim,
  /^#+ +(?:`\(?([^\s`()]+).*`|(\S+) `\(.*`)\s*$/gm,
];
const MARKED = [
  /^(?:@|#\+)[fv]index:? +(\S+)/gim,
  /@code\{([^\s{}]+)\}/g,
  /(?<!\S)[~=]([^\s~=]+)[~=]/g,
  /`([^\s`]+)`/g,
];
// Where a rename has more to do than to replace a word.
const STRUCTURE =
  /^(?:@(?:node|chapter|\w*section|r?macro|set) |\*+ |#+ ).*|@anchor\{.*?\}|\[\[.*?\]|\]\(.*?\)|<<.*?>>/gm;

/** A seeded generator (Park and Miller's), as functions that draw from it. */
export function randomFrom(seed) {
  let state = ((Math.abs(seed) * 7919 + 104_729) % 2_147_483_646) + 1;
  const below = (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** The names that a manual defines, all that it marks, and those that are also part of its structure. */
export function namesIn(text) {
  const found = (patterns) => {
    const names = patterns.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]));
    return [...new Set(names)].filter((name) => name.length > 2 && name.match(NAME)?.[0] === name);
  };
  const all = found([...DEFINITIONS, ...MARKED]);
  const inStructure = new Set(text.match(STRUCTURE)?.join("\n").match(NAME));
  return { all, defined: found(DEFINITIONS), structural: all.filter((name) => inStructure.has(name)) };
}

/** Each holds a syllable that no manual has, so that it can be mapped back without doubt. */
function newName(old, index, random) {
  const mark = `zq${String.fromCharCode(97 + index)}`;
  const joint = old.includes("-") ? "-" : "";
  const longer = `${old}${joint}${mark}${joint}considerably${joint}longer`;
  const awkward = random.pick([`${mark}--${old}`, ...[..."=*?"].map((end) => `${mark}${joint}${old}${end}`)]);
  return random.pick([longer, longer, `${mark}${joint}x`, awkward]);
}

/** Up to `count` steps of one kind, on different names of a manual. */
export function pickSteps({ all, defined, structural }, count, random) {
  const dropping = defined.length > 0 && random.below(3) === 0;
  const pools = (dropping ? [defined] : [all, defined, structural, structural]).filter((pool) => pool.length > 0);
  const names = new Set(Array.from({ length: count }, () => random.pick(random.pick(pools))));
  return [...names].map((name, index) => (dropping ? { name } : { name, to: newName(name, index, random) }));
}
