import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { causeOf, InputError } from "../util/errors.js";
import { squeeze } from "../util/text.js";

const QUERY = `(let (s) (mapatoms (lambda (a) (push (symbol-name a) s)))
  (princ (format "\\n%s\\n%s\\n%s" (file-name-directory (locate-library "subr"))
    (expand-file-name internal-doc-file-name doc-directory) (replace-regexp-in-string "\\n" "" (mapconcat #'identity s " ")))))`;

interface Installation {
  lisp: string;
  doc: string;
  symbols: string[];
}

let located: Installation | undefined;

export function locateEmacs(): Installation {
  located ??= askEmacs();
  return located;
}

export function isEmacsUsable(): boolean {
  try {
    return locateEmacs() !== undefined;
  } catch {
    return false;
  }
}

/** Asks the installed Emacs where its Lisp and its list of primitives are, and for its symbols: C makes some that no file lists. */
function askEmacs(): Installation {
  // Inside Emacs's own shells, EMACS may be "t" or a version, and not a program.
  const { EMACS } = process.env;
  const program = EMACS && !/^(t$|\d)/.test(EMACS) ? EMACS : "emacs";
  const { error, status, stdout, stderr } = spawnSync(program, ["-Q", "--batch", "--eval", QUERY], {
    encoding: "utf8",
    timeout: 30_000,
    maxBuffer: 2 ** 24,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new InputError(
      `--emacs: ${program} was not found; install Emacs (Debian: emacs-nox and emacs-el), or set EMACS to its path`,
    );
  }
  if (error || status !== 0)
    throw new InputError(`--emacs: ${program} failed: ${error ? causeOf(error) : squeeze(stderr)}`);
  const [lisp = "", doc = "", symbols = ""] = stdout.split(/\r?\n/).slice(-3);
  if (!["subr.el", "subr.el.gz"].some((name) => existsSync(join(lisp, name)))) {
    throw new InputError(`--emacs: the Lisp sources of ${program} are not installed (Debian: emacs-el)`);
  }
  return { lisp, doc, symbols: symbols.split(" ") };
}
