import { describe, expect, test } from "vitest";
import { expectRow, project } from "../helpers.js";

const rename = (path, from = "a-b", to = "c-def") => ({ path, steps: [{ rename: { from, to } }] });

describe("Org", () => {
  test.each([
    [
      "code, verbatim, emphasis and index entries",
      "~a-b~ =a-b= *a-b* /a-b/ {{{kbd(M-x a-b)}}}\n#+findex: a-b\n",
      "~c-def~ =c-def= *c-def* /c-def/ {{{kbd(M-x c-def)}}}\n#+findex: c-def\n",
    ],
    [
      "link paths stay",
      "[[file:a-b]] [[https://x.org/a-b][a-b]] [[info:elisp#a-b]]\n",
      "[[file:a-b]] [[https://x.org/a-b][c-def]] [[info:elisp#a-b]]\n",
    ],
    [
      "a custom id",
      "* H\n:PROPERTIES:\n:CUSTOM_ID: a-b\n:END:\n[[#a-b]]\n",
      "* H\n:PROPERTIES:\n:CUSTOM_ID: c-def\n:END:\n[[#c-def]]\n",
    ],
    [
      "a marked heading",
      "* The ~a-b~ :tag:\n[[*The\n~a-b~]] [[The ~a-b~][x]]\n",
      "* The ~c-def~ :tag:\n[[*The\n~c-def~]] [[The ~c-def~][x]]\n",
    ],
    [
      "comma escapes",
      '  #+BEGIN_SRC elisp\n  (a-b "\n  ,* x"\n       2)\n  #+END_SRC\n',
      '  #+BEGIN_SRC elisp\n  (c-def "\n  ,* x"\n         2)\n  #+END_SRC\n',
    ],
    ["fixed width", ": (a-b 1\n:      2)\n", ": (c-def 1\n:        2)\n"],
  ])("%s", (_, before, after) => expectRow(rename("a.org"), before, after));

  test.each([
    ["one of a group", "- Function: a-b ::\n- Function: c ::\n\n  Text.\n", "- Function: c ::\n\n  Text.\n"],
    [
      "with text on its line",
      "- Variable: a-b :: Text\n  more.\n- Variable: c :: Other.\n",
      "- Variable: c :: Other.\n",
    ],
    [
      "with a block and an entry",
      "A.\n\n#+findex: a-b\n- Macro: a-b x ::\n\n  #+begin_src elisp\n(x)\n  #+end_src\n\nB.\n",
      "A.\n\nB.\n",
    ],
    ["as a special block", "#+attr_texinfo: :options a-b x\n#+begin_defun\nText.\n#+end_defun\n\nB.\n", "B.\n"],
  ])("drops a definition: %s", (_, before, after) =>
    expectRow({ path: "a.org", steps: [{ "drop-definition": { name: "a-b" } }] }, before, after),
  );

  test("#+include makes one manual", () => {
    const { cli, read } = project({
      "main.org": '#+title: T\n#+include: "part.org"\n[[*On a-b]]\n',
      "part.org": "* On a-b\n",
    });
    cli("write --rename a-b=c-d");
    expect(read("main.org") + read("part.org")).toContain("[[*On c-d]]\n* On c-d\n");
  });
});
