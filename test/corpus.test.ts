// Real manuals, which are read from outside the repository.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { diffLines } from "diff";
import { beforeAll, expect, test } from "vitest";
import { linkManuals } from "../src/engine/manuals.js";
import { Workspace } from "../src/engine/workspace.js";
import { StoredText } from "../src/files/stored-text.js";
import { migrateText } from "../src/index.js";
import { signaturesOf } from "../src/model/queries.js";
import { org } from "../src/org/index.js";
import { texinfo } from "../src/texinfo/index.js";
import {
  CORPUS,
  describeWith,
  EMACS_LISP,
  expectLossless,
  makeinfoMessages,
  migrated,
  project,
  run,
} from "./helpers.js";

const read = (path) => readFileSync(join(CORPUS, path), "utf8");
const copy = (folder) => project({}, join(CORPUS, folder));
const filesIn = (folder, pattern) =>
  readdirSync(join(CORPUS, folder), { recursive: true }).filter((path) => pattern.test(path));
const changedFiles = (patch) => [...patch.matchAll(/^\+\+\+ b\/(.*)/gm)].map(([, path]) => path);

/** The numbers of the old lines that a change removes or rewrites. */
function touchedLines(before, after) {
  let line = 0;
  return diffLines(before, after).flatMap(({ added, removed, count }) => {
    if (!added) line += count;
    return removed ? Array.from({ length: count }, (_, index) => line - count + index + 1) : [];
  });
}

describeWith(["corpus"], "the corpus", () => {
  test("every manual parses, with every byte accounted for", () => {
    const paths = filesIn(".", /\.(texi|org)$/);
    expect(paths.length).toBeGreaterThan(250);
    for (const path of paths)
      expectLossless(path.endsWith(".org") ? org : texinfo, new StoredText(readFileSync(join(CORPUS, path))).text);
  });

  test.each(["2015", "2019"])("the %s commit is replayed byte for byte", async (year) => {
    const { text, notes } = await migrated(read(`eieio/${year}-before.texi`), {
      recipes: [join(CORPUS, `eieio/${year}-replay.yaml`)],
    });
    expect(text).toBe(read(`eieio/${year}-after.texi`));
    expect(notes).toEqual([]);
  });

  test("every edit from Emacs's history comes out as its maintainers made it", async () => {
    const cases = read("history.jsonl")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(cases).toHaveLength(139);
    for (const { steps, before, after, compare } of cases) {
      const normal = (text) => (compare === "bytes" ? text : text.replace(/\s+/g, " ").trim());
      expect(normal((await migrateText(before, { steps })).text), JSON.stringify(steps)).toBe(normal(after));
    }
  });

  test("the 2019 recipe changes no line that the real commit left alone", async () => {
    const before = read("eieio/2019-before.texi");
    const { text } = await migrated(before, { recipes: ["eieio/name-conflicts"] });
    const real = touchedLines(before, read("eieio/2019-after.texi"));
    expect(touchedLines(before, text).filter((line) => !real.includes(line))).toEqual([]);
  });

  test("the default recipe changes three files of Emacs 28.2, by patch and by write alike", () => {
    const [patched, written] = [copy("emacs-28.2"), copy("emacs-28.2")];
    const { stdout, bytes } = patched.cli("diff");
    expect(changedFiles(stdout)).toEqual(["misc/ede.texi", "misc/eieio.texi", "misc/srecode.texi"]);
    expect(stdout).toMatch(/\+\(cl-defmethod ede-generic[\s\S]*\+\(cl-defmethod srecode-compound/);
    expect(patched.gitApply(bytes).status).toBe(0);
    written.cli("write");
    expect(run("diff", ["-r", patched.dir, written.dir])).toMatchObject({ status: 0 });
    expect(written.cli("diff")).toMatchObject({ status: 0, stdout: "" });
  });

  test("an Org manual and its export have the same definitions, and the same mentions to rename", async () => {
    const [source, exported] = [read("org/transient.org"), read("org/transient.texi")];
    const definitions = (format, text) =>
      signaturesOf(expectLossless(format, text)).map(({ category, name, args }) => `${category} ${name} ${args}`);
    expect(definitions(org, source)).toEqual(definitions(texinfo, exported));
    for (const from of ["transient-define-prefix", "transient-default-level", "transient-suffix", "transient-args"]) {
      // The exporter repeats some headings as anchors.
      const count = async (text, path) =>
        (await migrateText(text, { path, steps: [{ rename: { from, to: "new-name" } }] })).text
          .replace(/^@anchor.*/gm, "")
          .split("new-name").length - 1;
      const inOrg = await count(source, "a.org");
      expect(inOrg).toBeGreaterThan(1);
      expect(await count(exported, "a.texi"), from).toBe(inOrg);
    }
  });
});

describeWith(["corpus", "makeinfo"], "the corpus with makeinfo", () => {
  test.each([
    [
      "2015",
      "eieio/obsolete-constructs",
      [
        /^@defun (class-constructor|eieio--object-class|CLASS-NAME-child-p)/m,
        /\(record "/,
        /@var\{object-name\}/,
        /two predicates/,
      ],
      ["@defmac oref-default class slot", "@defun record &rest slots"],
    ],
    [
      "2019",
      "eieio/name-conflicts",
      [/\(record|\{record\}|call-record|\brec\b|\bREC\b/],
      [
        "(defclass person ()",
        "call-person ((pers person)",
        "PERS",
        "(defclass my-class ()",
        "@defun my-class",
        "name conflicts",
      ],
    ],
  ])("the %s manual is migrated by %s, builds cleanly, and then passes check", (year, recipe, gone, present) => {
    const tree = copy("eieio");
    const file = `${year}-before.texi`;
    expect(tree.cli(`check --recipe ${recipe} ${file}`).status).toBe(1);
    for (const args of [`--recipe ${recipe} ${file}`, file]) {
      tree.cli(`write ${args}`);
      expect(makeinfoMessages(tree.dir, file)).toEqual([]);
      expect(tree.cli(`check ${args}`)).toMatchObject({ status: 0, stdout: "" });
      for (const pattern of gone) expect(tree.read(file)).not.toMatch(pattern);
      if (args !== file) for (const text of present) expect(tree.read(file)).toContain(text);
    }
  });

  test("the default recipe adds no warning to the 2009 manuals", () => {
    const [before, after] = [copy("cedet-2009"), copy("cedet-2009")];
    const changed = changedFiles(after.cli("diff").stdout);
    after.cli("write");
    expect(changed).toEqual(["eieio/eieio.texi", "srecode/srecode.texi"]);
    expect(after.read("eieio/eieio.texi")).not.toMatch(
      /defclass record|two predicates|Compatability|@var\{object-name\}|oref-default obj/,
    );
    for (const file of changed) {
      const known = makeinfoMessages(before.dir, file);
      expect(makeinfoMessages(after.dir, file).filter((message) => !known.includes(message))).toEqual([]);
    }
  });

  // emacs-xtra.texi includes all of its chapters for print only.
  const manuals = existsSync(CORPUS)
    ? filesIn("emacs-28.2", /\.texi$/).filter(
        (path) =>
          !path.endsWith("-xtra.texi") && /^@setfilename.*\.info[\s\S]*^@node/m.test(read(`emacs-28.2/${path}`)),
      )
    : [];
  test.each(manuals)("the nodes and definitions of %s are those that makeinfo finds", (path) => {
    const root = join(CORPUS, "emacs-28.2", path);
    const workspace = new Workspace(CORPUS);
    const file = workspace.add(root, texinfo, "given");
    linkManuals(workspace, () => false);
    // Whole manuals that are included, for print only, are left out.
    const documents = workspace
      .neighbours(file)
      .filter((each) => each === file || !each.outline.name)
      .map(({ document }) => document);
    const includes = [
      "-I",
      project({ "emacsver.texi": "@set EMACSVER 28.2\n" }).dir,
      "-I",
      join(CORPUS, "emacs-28.2/emacs"),
    ];
    const xml = run("makeinfo", ["--xml", "--force", "--no-validate", ...includes, "-o", "-", root]).stdout;
    const letters = (text) => text.replace(/<[^>]*>|&\w+;/g, "").replace(/[^A-Za-z0-9]/g, "");
    const theirs = (pattern) => new Set([...xml.matchAll(pattern)].map((match) => letters(match.at(-1))));
    /** Ours, with and without those in conditionals, of which makeinfo reads one branch. */
    const ours = (listOf) => {
      const all = documents.flatMap((document) =>
        listOf(document).map(({ name, start }) => ({
          name: name.replace(/\W|_/g, ""),
          before: document.text.slice(0, start),
        })),
      );
      return {
        all: new Set(all.map(({ name }) => name)),
        isConditional: (name) =>
          all.some(
            (each) => each.name === name && each.before.split(/^@if/m).length > each.before.split(/^@end if/m).length,
          ),
      };
    };
    for (const [pattern, listOf] of [
      [/<nodename[^>]*>(.*?)<\/nodename>/g, (document) => document.sections],
      [/<(deffunction|defvariable|defdatatype|defoperation|defclassvar)>(.*?)<\/\1>/g, signaturesOf],
    ]) {
      const [expected, { all, isConditional }] = [theirs(pattern), ours(listOf)];
      expect([...expected].filter((name) => !all.has(name))).toEqual([]);
      expect([...all].filter((name) => !expected.has(name) && !isConditional(name))).toEqual([]);
    }
    expect(xml).toContain("<nodename");
    expect(documents.flatMap(({ problems }) => problems)).toEqual([]);
  });
});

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
