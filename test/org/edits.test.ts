import { describe, expect, test } from "vitest";
import { expectRenamed, expectRow, project } from "../helpers.js";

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
    [
      "with no colons after it",
      "- Function: a-b x\n\n  Text.\n\n- Variable: c-d is no entry\n",
      "- Variable: c-d is no entry\n",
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

describe("whatever names or calls a block moves with it", () => {
  const block = "#+name: «a-b»\n#+begin_src elisp\n1\n#+end_src\n";
  test.each([
    "#+RESULTS: «a-b»\n#+results[9f]: «a-b»",
    "It is call_«a-b»[:results raw](x=1), [[«a-b»]].",
    "#+begin_src elisp :noweb yes\n(list <<«a-b»>> <<«a-b»(x=1)>>)\n#+end_src",
    "#+begin_src sh :var x=«a-b» :post «a-b»(y=*this*) :stdin «a-b» :tangle a-b\n#+end_src",
    "#+header: :var x=«a-b»[0]\n#+call: other(x=«a-b»())",
    "* H\n:PROPERTIES:\n:header-args:elisp: :var x=«a-b»\n:END:",
    '| 1 |\n#+TBLFM: $1=remote(«a-b»,@1$1)::$2=\'(org-sbe "«a-b»")',
    "#+begin_src elisp :var x=(«a-b» 1) :cmdline ‹a-b›\n#+end_src",
  ])("%j", (use) => expectRenamed("a.org", "a-b", "c-d", `${block}\n${use}\n`));

  test("a block with a plain word for its name is another thing", () =>
    expectRenamed(
      "a.org",
      "area",
      "size",
      "#+name: area\n#+begin_src elisp\n(«area» <<area>>)\n#+end_src\n#+call: area()\n",
    ));

  test("a :noweb-ref", () =>
    expectRenamed(
      "a.org",
      "a-b",
      "c-d",
      "#+begin_src sh :noweb-ref «a-b»\n#+end_src\n#+begin_src sh\n<<«a-b»>>\n#+end_src\n",
    ));

  test("from another file, and in an include's search option", () => {
    const uses = (name) =>
      `#+title: T\n#+call: lib.org:${name}()\n#+include: "lib.org::*On ${name}"\n#+include: "lib.org::${name}" :only-contents t\n`;
    const { cli, read } = project({ "a.org": uses("a-b"), "lib.org": "* On a-b\n#+name: a-b\n: 1\n" });
    cli("write --rename a-b=c-d");
    expect(read("a.org")).toBe(uses("c-d"));
  });
});

describe("Org's objects", () => {
  test.each([
    [
      "a link abbreviation and a footnote's label",
      "#+link: a-b https://x.org/%s\n[[a-b:x]] [fn:a-b] ~«a-b»~\n\n[fn:a-b] Note.\n",
    ],
    ["angle and plain links", "<info:other#a-b> file:a-b help:«a-b» https://x.org/a-b\n"],
    ["an abbreviation for a place", "#+link: sec #%s\n[[sec:«a-b»]]\n* H\n:PROPERTIES:\n:CUSTOM_ID: «a-b»\n:END:\n"],
    ["a table of contents", '* «a-b»\n#+toc: headlines 1 :target "*«a-b»"\n'],
    ["a search in a source file", "[[file:a.el::‹a-b›]]\n"],
    ["a link that leads nowhere", "[[#‹a-b›]]\n"],
    ["repeated headings", "[[#«a-b»-1]]\n* «a-b»\n* «a-b»\n"],
    ["a heading with a state and a priority", "#+seq_todo: WAIT(w@) | OVER\n[[«a-b»]]\n* WAIT [#A] «a-b» :x:\n"],
    ["a property that is not understood", "* H\n:PROPERTIES:\n:OWN: ‹a-b›\n:END:\n"],
  ])("%s", (_, picture) => expectRenamed("a.org", "a-b", "c-d", picture));

  test("a macro that makes code", () =>
    expectRenamed("a.org", "area", "size", "#+macro: fn ~$1~\n{{{fn(«area»)}}} {{{other(area)}}}\n"));

  test.each([
    ["a|b", "| ~a-b~ |\n", null, /split the table cell/],
    ["a_b", "Call a-b.\n", "Call ~a_b~.\n"],
    ["a=", "#+title: a-b\n", null, /as markup/],
    ["a--b", "Call *a-b*.\n", null, /as markup/],
    ["a~", "Call ~(a-b x)~.\n", null, /change the markup/],
  ])("%s is escaped or withheld", (to, before, after, note) =>
    expectRow(rename("a.org", "a-b", to), before, after, note),
  );

  test.each([
    ["#+macro: m x", "{{{m}}}", /used elsewhere/],
    ["#+name: n\n  : 1", "#+call: n()", /would lead nowhere/],
    ["Text.[fn:n:Note.]", "[fn:n]", /used elsewhere/],
    ["#+begin_example\n  x (ref:one)\n  #+end_example", "[[(one)]]", /used elsewhere/],
    ["<<here>>", "[[here]]", /would lead nowhere/],
  ])("a drop keeps %j while it is used", (inner, use, note) =>
    expectRow(
      { path: "a.org", steps: [{ "drop-definition": { name: "a-b" } }] },
      `- Function: a-b ::\n\n  ${inner}\n\n${use}\n`,
      null,
      note,
    ),
  );

  test("a drop takes a drawer and a block with blank lines", () =>
    expectRow(
      { path: "a.org", steps: [{ "drop-definition": { name: "a-b" } }] },
      "- Function: a-b ::\n  :NOTES:\nx\n  :END:\n  #+begin_quote\n\n\ny\n  #+end_quote\n  z\nRest.\n",
      "Rest.\n",
    ));
});
