import { expect, test } from "vitest";
import { keysOfForm, keysOfProse } from "../../../src/languages/emacs-lisp/syntax/keys.js";
import { readAll } from "../../../src/languages/emacs-lisp/syntax/reader.js";

test.each([
  [
    "C-c C-l",
    ['"\\C-c\\C-l"', '"\\^c\\^L"', '(kbd "C-c C-l")', "[?\\C-c ?\\C-l]", "[(control c) (control ?l)]", "[3 12]"],
  ],
  ["M-x", ['"\\M-x"', '"\\ex"', "[?\\M-x]", "[(meta x)]", '(kbd "ESC x")', '"\\033x"']],
  ["C-M-<left>", ["[C-M-left]", "[(meta control left)]", '(kbd "<M-C-left>")', "[?\\e C-left]"]],
  ["<LFD>", ['"\\n"', '"\\C-j"']],
  ["RET", ['"\\r"', '"\\C-m"', "[return]"]],
  ["S-<TAB>", ["[backtab]", "[(shift tab)]", "[S-iso-lefttab]"]],
  ["C-x <SPC>", ['"\\C-x "', "[?\\C-x ?\\s]"]],
  ["DEL", ['"\\177"', '"\\d"', "[backspace]"]],
  ["Ctrl+S", ['(kbd "C-S-s")', '"\\C-s"']],
])("%s", (written, forms) => {
  expect(keysOfProse(written)).not.toEqual([]);
  for (const form of forms) expect(keysOfForm(readAll(form)[0]), form).toEqual(keysOfProse(written));
});

test("keys that differ stay apart, and a computed one is none", () => {
  const spellings = ["c", "C", "C-c", "M-c", "C-M-c", "<up>", "u p"].map((each) => keysOfProse(each).join(" "));
  expect(new Set(spellings).size).toBe(spellings.length);
  expect(keysOfForm(readAll("(vector key)")[0])).toBeUndefined();
});
