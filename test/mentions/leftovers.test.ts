// No silent leftover: the manuals here are built from parts that say which of their names mean something else.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { migrateText } from "../../src/index.js";
import { FUZZ } from "../helpers.js";

/** `N` is the symbol, or may be. `O` has its name, but is another thing. */
const PARTS = {
  "a.texi": [
    "@defun N x\nText.\n@end defun\n",
    "@defun other x\n@defunx N y\nCalls @code{N}.\n@end defun\n",
    "@findex N\n@samp{N} @kbd{M-x N} @command{N}\n",
    "@lisp\n(N '(N . 1) (lambda (O) O))\n(require 'O)\n@end lisp\n",
    "@example\n$ N --help N=1\n@end example\n",
    "@html\n<b>N</b>\n@end html\n",
    "@macro m{a}\n@code{\\a\\} in @file{\\a\\.el}, @code{N}\n@end macro\n@m{N}\n",
    "@set O 1\n@value{O} @file{O} @xref{O,,,other}. @url{https://x.org/O}\n",
    "@table @code\n@item N\n@verb{|N|}\n@end table\n",
  ],
  "a.org": [
    "- Function: N x ::\n\n  Text.\n",
    "* On ~N~\n#+findex: N\n=N= src_elisp{(N)} [[help:N]]\n",
    "#+begin_src elisp :tangle O\n(cl-flet ((O () 1)) (O))\n(N)\n#+end_src\n",
    "#+begin_src sh\nN -v\n#+end_src\n",
    "#+macro: O ~N~\n{{{O}}} [[file:O]] info:other#O\n",
    "| ~N~ | @@html:<b>N</b>@@ |\n",
  ],
  "a.md": [
    "## `(N x)`\n\nText.\n",
    "# On `N`\n\n<code>N</code> [`N`] <kbd>N</kbd>\n",
    "```elisp\n(N #'N 'N)\n```\n",
    "```sh\nN -v\n```\n",
    '<a name="O"></a>\n\n[x](O) [y][O]\n\n[O]: https://x.org/O\n',
    "| a |\n|---|\n| `N` |\n",
  ],
};
const CLASS = {
  "a.texi": "@code{(defclass N () ())}\n",
  "a.org": "~(defclass N () ())~\n",
  "a.md": "`(defclass N () ())`\n",
};
const STEPS = {
  rename: (name) => ({ from: name, to: "fresh-name" }),
  "rename-class": (name) => ({ from: name, to: "fresh-name" }),
  "drop-definition": (name) => ({ name }),
};
const HOLE = /(?<![\w-])[NO](?![\w-])/g;

describe.each(Object.keys(PARTS))("%s", (path) => {
  test.each(Object.keys(STEPS))(
    "after %s, each name that is left has a note or is another thing",
    { timeout: FUZZ.numRuns * 1000 },
    (step) =>
      fc.assert(
        fc.asyncProperty(
          fc.shuffledSubarray(PARTS[path]),
          fc.constantFrom("area", "shape-area"),
          async (parts, name) => {
            const picture = [CLASS[path], ...parts].join("\n");
            const before = picture.replace(HOLE, name);
            const { text, findings } = await migrateText(before, { path, steps: [{ [step]: STEPS[step](name) }] });
            const count = (line, pattern) => line.match(pattern)?.length ?? 0;
            const whole = new RegExp(`(?<![\\w-])${name}(?![\\w-])`, "g");
            const notes = findings.filter(({ fixable, rule }) => !fixable && rule === step);
            const others = count(picture, /(?<![\w-])O(?![\w-])/g);
            expect(count(text, whole) - notes.length, text).toBeLessThanOrEqual(others);
            // What is another thing is never edited.
            if (step !== "drop-definition") {
              const after = text.split("\n");
              for (const [index, line] of picture.split("\n").entries()) {
                const own = count(line, /(?<![\w-])O(?![\w-])/g);
                const noted = notes.filter((note) => note.line === index + 1).length;
                expect(count(after[index], whole), line).toBeGreaterThanOrEqual(own);
                expect(count(after[index], whole) - noted, line).toBeLessThanOrEqual(own);
              }
            }
          },
        ),
        FUZZ,
      ),
  );
});
