// A small package as data, and the refactorings that change it. Each language writes it out in its own way.
import fc from "fast-check";

const VERBS = ["climb", "drift", "stow", "patch", "launch", "steer", "trim", "knot"];
const NEW_VERBS = ["rise", "glide", "pack", "mend", "loft", "guide", "tune", "hitch", "haul", "furl", "brace", "lash"];
const NOUNS = ["spar", "sail", "tail", "reel", "gust", "cloud", "field", "line", "bridle", "stake", "ridge", "dune"];
/** The file that is none of the package's sources. */
const OUTSIDE = 2;
const PARAMETERS = ["kite", "wind", "height"];

/** Words that are the same for one number, and partly shared among the numbers, as in a real package. */
export function wordsFor(seed, count) {
  return Array.from(
    { length: count },
    (_, index) => NOUNS[(seed * 5 + index * (1 + (seed % 7)) + index * index) % NOUNS.length],
  );
}

/** `id` is what a function does, whatever it is called. `shape` is how the code spells it. */
function start(arities) {
  return arities.map((arity, id) => ({
    id,
    verb: VERBS[id],
    parameters: PARAMETERS.slice(0, arity),
    words: id,
    file: 0,
    shape: "plain",
    isMethod: id % 3 === 2,
    aliases: [],
  }));
}

const REFACTORINGS = {
  rename(one, { fresh, variant }) {
    if (variant % 3 === 0) one.aliases.push(one.verb);
    one.verb = fresh();
  },
  "rename onto a freed name"(one, { other, fresh }) {
    if (other.isMethod === one.isMethod && other !== one) [one.verb, other.verb] = [other.verb, fresh()];
  },
  swap(one, { other }) {
    if (other.isMethod === one.isMethod) [one.verb, other.verb] = [other.verb, one.verb];
  },
  move(one, { variant }) {
    one.file = 1 + (variant % 2);
  },
  split(one, { all, fresh }) {
    const halves = [0, 1].map((half) => ({ ...one, id: 100 + 2 * one.id + half, verb: fresh(), half, aliases: [] }));
    all.splice(all.indexOf(one), 1, ...halves);
  },
  "wrap in a macro"(one, { variant }) {
    one.shape = ["wrapped", "generated", "looped"][variant % 3];
  },
  "re-export"(one) {
    one.shape = "re-exported";
  },
  inherit(one) {
    one.shape = "inherited";
  },
  reorder(one) {
    one.parameters.reverse();
  },
  "add a parameter"(one) {
    if (!one.parameters.includes("tension")) one.parameters.push("tension");
  },
  remove(one, { all }) {
    all.splice(all.indexOf(one), 1);
  },
};

const step = fc.record({
  kind: fc.constantFrom(...Object.keys(REFACTORINGS)),
  at: fc.nat(7),
  to: fc.nat(7),
  variant: fc.nat(5),
});

export const change = fc
  .record({
    arities: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 5, maxLength: 8 }),
    steps: fc.array(step, { minLength: 1, maxLength: 4 }),
  })
  .map(({ arities, steps }) => {
    const all = start(arities);
    const unused = [...NEW_VERBS];
    for (const { kind, at, to, variant } of steps)
      REFACTORINGS[kind](all[at % all.length], {
        all,
        other: all[to % all.length],
        variant,
        fresh: () => unused.shift(),
      });
    // A function of which the package keeps one part was renamed and cut down. Its docstring tells where a part is from.
    for (const { id } of start(arities)) {
      const [part, another] = all.filter(({ words, file }) => words === id && file !== OUTSIDE);
      if (part && !another) part.id = id;
    }
    return { steps, before: start(arities), after: all };
  });
