import { test } from "vitest";
import { expectRow } from "../helpers.js";

const table = (...lines) => `${lines.join("\n")}\n`;

test.each([
  [
    "a column grows",
    "a.md",
    "up-high-above",
    table("| Name   | Does |", "| ------ | ---- |", "| `up-a` | x    |"),
    table("| Name            | Does |", "| --------------- | ---- |", "| `up-high-above` | x    |"),
  ],
  [
    "a tight column shrinks",
    "a.org",
    "u-p",
    table("|--------+---|", "| ~up-a~ | x |", "| b      |   |", "|--------+---|"),
    table("|-------+---|", "| ~u-p~ | x |", "| b     |   |", "|-------+---|"),
  ],
  [
    "a roomy column keeps its width",
    "a.md",
    "up-ab",
    table("| N        | D |", "|----------|---|", "| `up-a`   | x |"),
    table("| N        | D |", "|----------|---|", "| `up-ab`  | x |"),
  ],
  [
    "right and centre stay so",
    "a.md",
    "up-abc",
    table("|      N |   CC   |", "| -----: | :----: |", "| `up-a` | `up-a` |"),
    table("|        N |    CC    |", "| -------: | :------: |", "| `up-abc` | `up-abc` |"),
  ],
  [
    "a wide character takes two columns",
    "a.org",
    "up-ab",
    table("| 凧     | x |", "| ~up-a~ | y |"),
    table("| 凧      | x |", "| ~up-ab~ | y |"),
  ],
  [
    "Org hides the address of a link",
    "a.org",
    "up-ab",
    table("| [[https://example.com][site]]   | x |", "| ~up-a~ | y |"),
    table("| [[https://example.com][site]]    | x |", "| ~up-ab~ | y |"),
  ],
  [
    "the last column may be ragged",
    "a.md",
    "up-ab",
    table("N      | Does", "------ | ---", "`up-a` | x \\| y"),
    table("N       | Does", "------- | ---", "`up-ab` | x \\| y"),
  ],
  [
    "the rule may be short",
    "a.md",
    "up-ab",
    table("> | N      | D |", "> |-|-|", "> | `up-a` | x |"),
    table("> | N       | D |", "> |-|-|", "> | `up-ab` | x |"),
  ],
  [
    "a ragged table is left so",
    "a.md",
    "up-ab",
    table("| N | D |", "|---|---|", "| `up-a` | x |"),
    table("| N | D |", "|---|---|", "| `up-ab` | x |"),
  ],
])("%s", (_, path, to, before, after) => expectRow({ path, steps: [{ rename: { from: "up-a", to } }] }, before, after));

test("a table stays aligned after any step", () =>
  expectRow(
    { path: "a.org", steps: [{ "replace-text": { from: "one", to: "eleven" } }] },
    table("| one | x |", "| b   | y |"),
    table("| eleven | x |", "| b      | y |"),
  ));
