// Manuals with n faults and with ten times as many, for each rule and format.
import { save, texishift } from "./measure.js";

const FEW = 400;
const times = (count, part) => Array.from({ length: count }, (_, index) => part(index));

const FORMATS = {
  texi: {
    code: (text) => `@code{${text}}`,
    key: (text) => `@kbd{${text}}`,
    block: (text) => `@lisp\n${text}\n@end lisp\n`,
    entry: (line, body = "Text.") => `@defun ${line}\n${body}\n@end defun\n`,
    parameter: (name) => `@var{${name}}`,
    link: (index) => `@node Part ${index}\n@xref{Piece ${index}}.\n`,
  },
  org: {
    code: (text) => `~${text}~`,
    block: (text) => `#+begin_src elisp\n${text}\n#+end_src\n`,
    entry: (line, body = "Text.") => `- Function: ${line} ::\n\n  ${body}\n`,
    link: (index) => `* Part ${index}\n[[*Piece ${index}]]\n`,
  },
  md: {
    code: (text) => `\`${text}\``,
    block: (text) => `\`\`\`elisp\n${text}\n\`\`\`\n`,
    entry: (line, body = "Text.") => `## Function: ${line}\n\n${body}\n`,
    link: (index) => `## Part ${index}\n\n[It](#piece-${index})\n`,
  },
};

/** Each gives one fault. What ends in a line break is a paragraph of its own. */
const FAULTS = {
  missing: ({ entry }, index) => entry(`kite-gone-n${index}`),
  "unknown-symbol": ({ code }, index) => `Run ${code(`M-x kite-n${index}x`)}.\n`,
  "unknown-symbol, one paragraph": ({ code }) => `Call ${code("kite-lnad")},`,
  signature: ({ entry }) => entry("kite-rise &optional height"),
  obsolete: ({ code }) => `Call ${code("kite-up")}.\n`,
  "obsolete, one paragraph": ({ code }) => `Call ${code("kite-up")},`,
  "bad-call": ({ block }, index) => block(`(kite-rise ${index} 2)`),
  "name-conflict": ({ block }) => block("(defclass record () ())"),
  reference: ({ link }, index) => link(index),
  kind: ({ entry }, index) => entry(`kite-with-n${index % 50} height`),
  parameter: ({ entry, parameter = (name) => name.toUpperCase() }) =>
    entry("kite-rise height", `To ${parameter("hieght")}.`),
  default: ({ code }, index) => `The default of ${code("kite-height")} is ${index + 31}.\n`,
  key: ({ code, key = code }) => `Type ${key("C-c w")} (${code("kite-land")}).\n`,
  "example-syntax": ({ block }, index) => block(`(setq kite-height (+ 1 ${index})`),
};

const SOURCE = `(defun kite-rise (height) height)
(defun kite-land () (interactive))
(defun record (type) type)
(defcustom kite-height 30 "Metres.")
(defvar kite-mode-map (make-sparse-keymap))
(define-key kite-mode-map (kbd "C-c l") #'kite-land)
(define-obsolete-function-alias 'kite-up #'kite-rise "2")
${times(50, (index) => `(defmacro kite-with-n${index} (height) height)`).join("\n")}
(provide 'kite)
`;

export function growth() {
  const source = save("kite.el", SOURCE);
  return Object.entries(FAULTS).flatMap(([title, fault], number) =>
    Object.entries(FORMATS).flatMap(([extension, format]) => {
      const run = (count) => {
        const text = times(count, (index) => fault(format, index)).join("\n");
        const manual = save(
          `${number}-${count}.${extension}`,
          `${extension === "texi" ? "\\input texinfo\n" : ""}${text}\n`,
        );
        const rule = ["--recipe", "drift/all", "--rule", title.split(",")[0]];
        return {
          name: `${title}, ${count} in .${extension}`,
          node: texishift("check", ...rule, "--source", source, manual),
          cold: true,
          mustPrint: true,
        };
      };
      const few = run(FEW);
      return [few, { ...run(10 * FEW), against: few.name }];
    }),
  );
}
