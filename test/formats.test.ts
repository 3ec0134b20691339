import { describe, expect, test } from "vitest";
import { expectRow, migrated, project } from "./helpers.js";

/** One manual in each format. The parts that a step may change are arguments. */
const MANUALS = {
  "a.texi": (p) =>
    `@node Using ${p.fn}\n\nThe class @code{${p.cls}} is ${p.word}.  See @ref{Using ${p.fn}}.\n\n@lisp\n${p.code}\n@end lisp\n\n` +
    `@node Reference\n\n${p.old ? "@defun shape-old\nGone soon.\n@end defun\n\n" : ""}@defun ${p.fn} ${p.arg} scale\nMeasures @var{${p.arg}}.\n@end defun\n`,
  "a.org": (p) =>
    `* Using ${p.fn}\n\nThe class ~${p.cls}~ is ${p.word}.  See [[*Using ${p.fn}]].\n\n#+begin_src emacs-lisp\n${p.code}\n#+end_src\n\n` +
    `* Reference\n\n${p.old ? "- Function: shape-old ::\n\n  Gone soon.\n\n" : ""}- Function: ${p.fn} ${p.arg} scale ::\n\n  Measures ${p.arg.toUpperCase()}.\n`,
  "a.md": (p) =>
    `# Using ${p.fn}\n\nThe class \`${p.cls}\` is ${p.word}.  See [here](#using-${p.fn}).\n\n\`\`\`elisp\n${p.code}\n\`\`\`\n\n` +
    `# Reference\n\n${p.old ? "## `(shape-old)`\n\nGone soon.\n\n" : ""}## \`(${p.fn} ${p.arg} scale)\`\n\nMeasures \`${p.arg}\`.\n`,
};
const CODE = `(defclass box () ((size :initarg :width)))
(defmethod shape-area ((b box)
                       scale)
  (oref b :width))
(box-child-p (constructor box "x"))`;
const BEFORE = { fn: "shape-area", cls: "box", word: "small", arg: "obj", old: true, code: CODE };

describe.each(Object.entries(MANUALS))("%s", (path, manual) => {
  test.each([
    [
      { rename: { from: "shape-area", to: "shape-extent" } },
      { fn: "shape-extent", code: CODE.replace("area", "extent").replace(" scale", "   scale") },
    ],
    [{ "rename-class": { from: "box", to: "bin" } }, { cls: "bin", code: CODE.replace(/box(?! ")/g, "bin") }],
    [{ "drop-definition": { name: "shape-old" } }, { old: false }],
    [{ "rewrite-signature": { name: "shape-area", from: "obj scale", to: "shape scale" } }, { arg: "shape" }],
    [
      { "rewrite-form": { from: "(oref $o :width)", to: "(width $o)" } },
      { code: CODE.replace("(oref b :width)", "(width b)") },
    ],
    [{ "replace-text": { from: "is small", to: "is large" } }, { word: "large" }],
    [
      "class-predicates",
      { code: CODE.replace('(box-child-p (constructor box "x"))', '(cl-typep (constructor box "x") \'box)') },
    ],
    ["initargs-to-slots", { code: CODE.replace("b :width", "b size") }],
    ["convert-methods", { code: CODE.replace("(defmethod", "(cl-defmethod").replace(" scale", "    scale") }],
  ])("%j", (step, changes) => expectRow({ path, steps: [step] }, manual(BEFORE), manual({ ...BEFORE, ...changes })));

  test("constructor-method, quote-symbols and strip-name-argument", () =>
    expectRow(
      { path, steps: ["constructor-method", "quote-symbols", "strip-name-argument"] },
      manual(BEFORE),
      manual({ ...BEFORE, code: CODE.replace('constructor box "x"', "make-instance 'box") }),
    ));
});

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

describe("Markdown", () => {
  test.each([
    [
      "front matter and HTML stay",
      '---\ntitle: a-b\n---\n<div id="a-b">a-b</div>\n\nSee <code>a-b</code> and a-b. <!-- a-b -->\n',
      '---\ntitle: a-b\n---\n<div id="a-b">a-b</div>\n\nSee <code>a-b</code> and c-def. <!-- a-b -->\n',
    ],
    [
      "addresses stay",
      "[a-b](a-b) ![x](a-b) <https://x.org/a-b> www.x.org/a-b\n",
      "[c-def](a-b) ![x](a-b) <https://x.org/a-b> www.x.org/a-b\n",
    ],
    [
      "a fence in a quoted list",
      "> 1. x\n>    ```el\n>    (a-b 1\n>         2)\n>    ```\n",
      "> 1. x\n>    ```el\n>    (c-def 1\n>           2)\n>    ```\n",
    ],
    ["indented code", "Text\n\n    (a-b 1\n         2)\n", "Text\n\n    (c-def 1\n           2)\n"],
    [
      "a table and a link definition",
      "| a |\n|---|\n| `a-b` |\n\n`a-b`\n---\n[x]: #a-b\n",
      "| a |\n|---|\n| `c-def` |\n\n`c-def`\n---\n[x]: #c-def\n",
    ],
    ["text after an emoji", "🙂 **a-b**\n", "🙂 **c-def**\n"],
    ["a link label", "[a-b]\n\n[a-b]: https://x.org\n", null, /passed on as it is/],
    ["a heading that HTML links to", '# a-b\n\n<a href="#a-b">x</a>\n', null, /HTML .* would have to change/],
  ])("%s", (_, before, after, note) => expectRow(rename("a.md"), before, after, note));

  test("links from other files follow a heading", () => {
    const { cli, read } = project({
      "README.md": "[x](docs/api.md#the-a-b-x) [y](other.md#the-a-b-x)\n",
      "docs/api.md": "# The `a-b` (x)\n",
    });
    cli("write --rename a-b=c-d");
    expect(read("README.md")).toBe("[x](docs/api.md#the-c-d-x) [y](other.md#the-a-b-x)\n");
  });

  test.each(["`(a-b x)`", "(a-b x)", "a-b `(x)`", "`a-b` (x)", "`a-b x`", "Function: a-b x", "`a-b`"])(
    "the heading %s is a definition",
    (title) =>
      expectRow(
        { path: "a.md", steps: [{ "drop-definition": { name: "a-b" } }] },
        `## ${title}\n\nText.\n\n### More\n\nText.\n\n## Next\n`,
        "## Next\n",
      ),
  );

  test.each(["a-b", "a-b (optional)", "`a-b` (deprecated)", "Using `a-b`"])("the heading %s is not", (title) =>
    expectRow(
      { path: "a.md", steps: [{ "drop-definition": { name: "a-b" } }] },
      `## ${title}\n\nText.\n`,
      null,
      /still mentioned/,
    ),
  );
});

describe("TypeScript and JavaScript examples", () => {
  const fence = (code) => `\`\`\`ts\n${code}\n\`\`\`\n`;
  test.each([
    [
      "an import and its uses",
      'import { area } from "s";\narea(1); const f: typeof area = area;',
      'import { size } from "s";\nsize(1); const f: typeof size = size;',
    ],
    ["a fragment", "if (area(1) {", "if (size(1) {"],
    [
      "a shadow, a property and a string",
      'area((area) => area, x.area, { area: 1 }, "area"); // area',
      'size((area) => area, x.area, { area: 1 }, "area"); // area',
    ],
    ["a shorthand", "f({ area });", "f({ area: size });"],
    [
      "an alias",
      'import { area as a, b as area } from "s"; area(a);',
      'import { size as a, b as area } from "s"; area(a);',
    ],
    ["a namespace", 'import * as s from "s"; s.area();', 'import * as s from "s"; s.size();'],
    [
      "require",
      'const { area } = require("s"); const { area: b } = x; area();',
      'const { size } = require("s"); const { area: b } = x; size();',
    ],
    ["a method", "class A { area() { return area(); } }", "class A { area() { return size(); } }"],
    ["a capture", "function f(size) { return area(size); }", null, /already has something named size/],
  ])("rename: %s", (_, before, after, note) =>
    expectRow(rename("a.md", "area", "size"), fence(before), after && fence(after), note),
  );

  test.each([
    [
      "a.texi",
      (name, arg) =>
        `@example typescript\nclass ${name} @{ @dots{} @}\nnew ${name}(${arg}@{ a: @var{n} @}); Box2("x");\n@end example\n`,
    ],
    [
      "a.org",
      (name, arg) => `#+begin_src js\nclass ${name} {}\nnew ${name}(${arg}{ a: 1 }); new Other("x");\n#+end_src\n`,
    ],
  ])("rename-class and strip-name-argument in %s", async (path, text) => {
    const steps = [{ "rename-class": { from: "Box", to: "Crate" } }, { "strip-name-argument": { classes: ["Crate"] } }];
    expect((await migrated(text("Box", '"b", '), { path, steps })).text).toBe(text("Crate", ""));
  });

  test("ts-morph is loaded only for a script that a step can match", () => {
    const { cli, path } = project({
      "a.md": `\`lisp-name\`\n${fence("area(1);")}`,
      "spy.cjs":
        'process.on("exit", () => console.error("loaded:", Object.keys(require.cache).some((path) => path.includes("ts-morph"))));',
    });
    const env = { ...process.env, NODE_OPTIONS: `--require ${path("spy.cjs")}` };
    expect(cli("diff --recipe eieio --rename lisp-name=x", { env }).stderr).toContain("loaded: false");
    expect(cli("diff --rename area=size", { env }).stderr).toContain("loaded: true");
  });
});
