// Keys, defaults and examples, where READMEs put them.
import { expect, test } from "vitest";
import { migrateText } from "../../src/index.js";
import { project } from "../helpers.js";

const { dir } = project({
  "kite.el": `(defun kite-launch () (interactive))
(defun kite-land () (interactive))
(defcustom kite-height 30 "Metres.")
(defcustom kite-shape 'delta "Its shape.")
(defvar kite-prefix-map (make-sparse-keymap))
(define-key kite-prefix-map "u" #'kite-launch)
(defvar kite-mode-map (make-sparse-keymap))
(define-key kite-mode-map (kbd "C-c k") kite-prefix-map)
(define-key kite-mode-map (kbd "M-l") #'kite-land)
(define-key kite-mode-map (kbd "M-d") #'kite-land)
(provide 'kite)
(provide 'kite-flying)
`,
});
const fence = (code) => `\`\`\`elisp\n${code}\n\`\`\`\n`;
const table = (head, ...rows) => `${[head, head.replace(/[^|]+/g, "-"), ...rows].join("\n")}\n`;

test.each([
  [table("| Key | Command |", "| M-x | kite-launch |", "| C-c l | kite-land |"), ["key kite-land"]],
  [table("| Command | Key |", "| kite-land | M-l, M-w |"), ["key kite-land"]],
  [table("| Key | Command |", "| M-l/d | kite-land |"), []],
  [table("| Key | Evil | Command |", "| M-l | w | kite-land |"), []],
  [table("| Key | Does |", "| `M-w` | Quits, unlike `kite-land`. |"), []],
  [table("| Key | Does |", "| `u` | `kite-launch` |", "| `C-c k u` | `kite-launch` |"), []],
  [table("| Key | Does |", "| `C-c j u` | `kite-launch` |"), ["key kite-launch"]],
  [
    `${table("| Key | Does |", "| `C-c j u` | `kite-launch` |")}\n${fence('(global-set-key (kbd "C-c j") kite-prefix-map)')}`,
    [],
  ],
  [table("| Option | Default |", "| kite-height | 30 |", "| kite-shape | 'box |"), ["default kite-shape"]],
  ["**Default:** `31` for nothing.\n\n- `kite-height` (default: **31**)\n", ["default kite-height"]],
  [`The defaults:\n\n${fence("(setq kite-height 30 kite-shape 'box)")}`, ["default kite-shape"]],
  [`To change the defaults:\n\n${fence("(setq kite-height 40 kite-shape 'box)")}`, []],
  [`Mine:\n\n${fence("(setq kite-height 30 kite-shape 'box)")}`, []],
  [fence("(add-hook ’text-mode-hook #’kite-land)"), ["example-syntax add-hook"]],
  [fence('(message "‘a’") ; it’s “fine”'), []],
  [fence("(setq kite-height 3 kite-shape)"), ["example-syntax setq"]],
  [fence("(setq kite-height ...  kite-shape)"), []],
  [fence("'(setq kite-height 3 kite-shape)"), []],
  [fence("(use-package :ensure t)"), ["example-syntax use-package"]],
  [fence("(use-package 'kite)"), ["example-syntax use-package"]],
  [fence('(setq "kite-height" 3)'), ["example-syntax setq"]],
  [fence("(use-package kite :ensure t)\n  :config (kite-land))"), ["example-syntax use-package"]],
  [fence("(require 'kitee)"), ["unknown-symbol kitee"]],
  [fence("(require 'kite)\n(require 'site)"), []],
  [table("| Command | Grade |", "| kite-land | a |"), []],
  [fence("(setq kite-height 3"), ["example-syntax setq"]],
  [fence("(setq kite-height"), []],
  [fence("(use-package kite-flyng)"), ["unknown-symbol kite-flyng"]],
  ["## `kite-height 30`\n\nMetres.\n", []],
])("%j", async (text, wanted) => {
  const { findings } = await migrateText(text, {
    path: "a.md",
    recipes: ["drift/all"],
    sources: ["kite.el"],
    cwd: dir,
  });
  expect(findings.map(({ rule, symbol }) => `${rule} ${symbol}`)).toEqual(wanted);
});

test("the label of a code reference is no part of the code", async () => {
  const text = "#+begin_src elisp -r\n(setq kite-height 1 (ref:high)\n      kite-shape 2)\n#+end_src\n";
  const options = { path: "a.org", steps: ["example-syntax"] };
  expect((await migrateText(text, options)).findings).toEqual([]);
  expect((await migrateText(text.replace("ref:", ""), options)).findings).toHaveLength(1);
});

test("a link in a block's result is what the block makes", () => {
  const tree = project({ "a.org": "#+RESULTS:\n[[file:made.png]]\n\n[[file:lost.png]]\n" });
  expect(tree.findings("--recipe drift/all --rule reference").map(({ symbol }) => symbol)).toEqual(["lost.png"]);
});

test("another file's block is out of reach where nothing lends it", () => {
  const tree = project({ "a.org": "#+call: wind()\n", "b.org": "#+name: wind\n#+begin_src sh\n#+end_src\n" });
  expect(tree.findings("--recipe drift/all --rule reference").map(({ symbol }) => symbol)).toEqual(["wind"]);
});
