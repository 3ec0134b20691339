// Real manuals, which are read from outside the repository.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CORPUS, describeWith, EMACS_LISP, project, run } from "../helpers.js";

const read = (path) => readFileSync(join(CORPUS, path), "utf8");
const copy = (folder) => project({}, join(CORPUS, folder));

describeWith(["corpus", "emacs"], "the corpus with Emacs", () => {
  let findings = [];
  beforeAll(() => {
    findings = copy("emacs-28.2").findings(`--recipe drift --source ${EMACS_LISP} --emacs`);
  });

  test.each([
    ["missing", ["class-option", "eieio-class-parents-fast", "reftex-parse-document", "url-passwd-entry-func"]],
    ["signature", ["define-obsolete-variable-alias", "shortdoc-add-function", "eudc-bookmark-server"]],
    ["obsolete", ["object-print", "wisent-compile-grammar"]],
  ])("%s finds the known drift", (rule, symbols) => {
    const errors = findings.filter((finding) => finding.rule === rule && finding.severity === "error");
    expect(errors.map(({ symbol }) => symbol)).toEqual(expect.arrayContaining(symbols));
  });

  test("drift agrees with what Emacs says of each definition, and stays quiet", () => {
    const rows = read("emacs-28.2-answers.tsv")
      .trim()
      .split("\n")
      .map((line) => line.split("\t"));
    const answers = new Map(
      rows.map(([file, line, , name, defined, obsolete]) => [`${file}:${line}:${name}`, { defined, obsolete }]),
    );
    const judged = findings.map((finding) => ({
      ...finding,
      ...answers.get(`${finding.file}:${finding.line}:${finding.symbol}`),
    }));
    expect(judged.filter(({ defined }) => defined).length).toBeGreaterThan(50);
    expect(judged.filter(({ rule, defined }) => rule === "missing" && defined === "yes")).toEqual([]);
    expect(judged.filter(({ rule, obsolete }) => rule === "obsolete" && obsolete === "no")).toEqual([]);
    expect(findings.length).toBeLessThan(1500);
  });

  test.each(["--recipe drift", ""])("--emacs finds that record is a name conflict (%s)", (recipe) => {
    const conflicts = copy("eieio")
      .findings(`--emacs 2019-before.texi ${recipe}`)
      .filter(({ rule }) => rule === "name-conflict");
    expect(conflicts.map(({ symbol }) => symbol)).toEqual(["record", "record"]);
  });

  test("with the sources, ede.texi's constructors lose their names or keep them as :object-name", () => {
    const tree = copy("emacs-28.2/misc");
    tree.cli(`write --recipe eieio --source ${EMACS_LISP}cedet ede.texi`);
    expect(tree.read("ede.texi")).not.toMatch(/\(ede-(cpp-root-project|sourcecode|compiler)\s+"/);
    expect(tree.read("ede.texi")).toContain('(ede-project-autoload :object-name "cpp-root"');
    expect(tree.read("ede.texi")).toContain("(ede-compiler\n   :name");
  });

  test("Emacs still exports a renamed Org manual", () => {
    const tree = copy("org");
    tree.put(
      ".orgconfig",
      "#+macro: year 2026\n#+macro: kbd $1\n#+macro: var $1\n#+macro: dfn $1\n#+macro: codevar $1\n#+macro: kbdvar $1\n",
    );
    tree.cli("write --rename transient-args=transient-arguments");
    const lisp = '(progn (find-file "transient.org") (org-export-to-file \'texinfo "out.texi"))';
    expect(run("emacs", ["-Q", "--batch", "-l", "ox-texinfo", "--eval", lisp], { cwd: tree.dir })).toMatchObject({
      status: 0,
    });
    expect(tree.read("out.texi")).toContain("transient-arguments");
  });
});
