import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../../../util/errors.js";
import { squeeze } from "../../../util/text.js";

const QUERY = `(let (s) (mapatoms (lambda (a) (push (symbol-name a) s)))
  (princ (format "\\n%s\\n%s\\n%s\\n%s" emacs-version (file-name-directory (locate-library "subr"))
    (expand-file-name internal-doc-file-name doc-directory) (replace-regexp-in-string "\\n" "" (mapconcat #'identity s " ")))))`;

export interface Installation {
  version: number;
  lisp: string;
  doc: string;
  symbols: string[];
}

let located: Promise<Installation> | undefined;

export function locateEmacs(): Promise<Installation> {
  located ??= askEmacs();
  return located;
}

export function isEmacsUsable(): Promise<boolean> {
  return locateEmacs().then(Boolean, () => false);
}

/** Asks the installed Emacs where its Lisp and its list of primitives are, and for its symbols: C makes some that no file lists. */
async function askEmacs(): Promise<Installation> {
  // Inside Emacs's own shells, EMACS may be "t" or a version, and not a program.
  const { EMACS } = process.env;
  const program = EMACS && !/^(t$|\d)/.test(EMACS) ? EMACS : "emacs";
  const running = promisify(execFile)(program, ["-Q", "--batch", "--eval", QUERY], {
    timeout: 30_000,
    maxBuffer: 2 ** 24,
  });
  running.child.stdin?.end();
  const { stdout } = await running.catch((error: NodeJS.ErrnoException & { stderr?: string }) => {
    throw new InputError(
      error.code === "ENOENT"
        ? `--emacs: ${program} was not found; install Emacs (Debian: emacs-nox and emacs-el), or set EMACS to its path; in texishift.yaml, \`emacs: false\` does without it`
        : `--emacs: ${program} failed: ${squeeze(error.stderr ?? "") || error.code}`,
    );
  });
  const [version = "", lisp = "", doc = "", symbols = ""] = stdout.split(/\r?\n/).slice(-4);
  if (!["subr.el", "subr.el.gz"].some((name) => existsSync(join(lisp, name)))) {
    throw new InputError(`--emacs: the Lisp sources of ${program} are not installed (Debian: emacs-el)`);
  }
  return { version: Number.parseFloat(version), lisp, doc, symbols: symbols.split(" ") };
}
