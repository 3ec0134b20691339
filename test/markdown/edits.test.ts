import { describe, expect, test } from "vitest";
import { expectRow, project } from "../helpers.js";

const rename = (path, from = "a-b", to = "c-def") => ({ path, steps: [{ rename: { from, to } }] });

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
