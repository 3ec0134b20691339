// Real manuals, which are read from outside the repository.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { linkManuals } from "../../src/engine/manuals.js";
import { Workspace } from "../../src/engine/workspace.js";
import { signaturesOf } from "../../src/model/queries.js";
import { texinfo } from "../../src/texinfo/index.js";
import { CORPUS, describeWith, makeinfoMessages, project, run } from "../helpers.js";

const read = (path) => readFileSync(join(CORPUS, path), "utf8");
const copy = (folder) => project({}, join(CORPUS, folder));
const filesIn = (folder, pattern) =>
  readdirSync(join(CORPUS, folder), { recursive: true }).filter((path) => pattern.test(path));
const changedFiles = (patch) => [...patch.matchAll(/^\+\+\+ b\/(.*)/gm)].map(([, path]) => path);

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
