import { describe, test } from "vitest";
import { expectRow } from "../helpers.js";

const step = (name, options) => ({ steps: [{ [name]: options }] });

describe("replace-text", () => {
  test.each([
    ["across line breaks", { from: "one two", to: "three" }, "a one\n  two b\n", "a three b\n"],
    [
      "through a phrase",
      { from: "One", through: "end.", to: "Two." },
      "One\n\nto the end. More end.\n",
      "Two. More end.\n",
    ],
    [
      "not past a node",
      { from: "One", through: "end.", to: "Two." },
      "@node A\nOne\n@node B\nend.\n",
      null,
      /does not follow/,
    ],
    ["inserts once", { from: "two", to: "one two" }, "two\n", "one two\n"],
    [
      "not if a phrase is there",
      { from: "two", to: "one two", unless: "done it" },
      "two done\nit\n",
      null,
      /matched nothing/,
    ],
    ["not into a syntax error", { from: "b}", to: "b" }, "@code{b}\n", null, /syntax error/],
    [
      "with the references of a node",
      { from: "@node Old", to: "@node New" },
      "@node Old\n@ref{Old}\n",
      "@node New\n@ref{New}\n",
    ],
  ])("%s", (_, options, before, after, note) => expectRow(step("replace-text", options), before, after, note));
});
