import { expect, test } from "vitest";
import { migrated, project, repository } from "../helpers.js";

const fence = (code) => `\`\`\`ts\n${code}\n\`\`\`\n`;
const library = (method) => `export class Kite {
  /** Lets out line until the kite stands so many metres higher. */
  ${method}(metres: number): this { this.line.release(metres * this.angle.secant()); return this; }
}
export class Ladder { climb(): void {} }
export declare function launch(): Kite;
`;

/** `«climb»` must be renamed, and `‹climb›` must stay with a note. */
async function expectRenamed(picture, options = {}) {
  const steps = [{ rename: { from: "Kite.climb", to: "Kite.rise" } }];
  const { text, notes } = await migrated(picture.replace(/[«»‹›]/g, ""), { path: "a.md", steps, ...options });
  expect(text).toBe(picture.replace(/«.*?»/g, "rise").replace(/[‹›]/g, ""));
  expect(notes).toHaveLength(picture.split("‹").length - 1);
}

test("by the types of the sources, which have the new name already", () => {
  const { dir } = project({ "package.json": '{ "name": "kites" }', "index.ts": library("rise") });
  return expectRenamed(
    fence('import { Ladder, launch } from "kites";\nconst flyer = launch();') +
      fence("flyer.«climb»(1);\nnew Ladder().climb();\nthing.‹climb›();\nclass Box extends Kite { «climb»() {} }"),
    { cwd: dir, sources: ["index.ts"] },
  );
});

test("without sources, by what the examples show", () =>
  expectRenamed(
    fence('import { Kite } from "kites";\nconst a = new Kite();') +
      fence("a.«climb»(1);\nfunction f(b: Kite, c: string[]) { b.«climb»(2); c.climb(); }\nmake().‹climb›();"),
  ));

test("in prose", () =>
  expectRenamed("`Kite.«climb»`, `Kite#«climb»`, `kite.«climb»(3)`, `Ladder.climb` and `‹climb›()`. Kites climb.\n"));

test("a member that is taken out keeps its variable", async () => {
  const steps = [{ rename: { from: "Kite.climb", to: "Kite.rise" } }];
  const { text } = await migrated(fence("const { climb } = new Kite();\nclimb();"), { path: "a.md", steps });
  expect(text).toBe(fence("const { rise: climb } = new Kite();\nclimb();"));
});

test("--since follows a member, also of a class that is renamed", () => {
  const page = (name, method) =>
    fence(
      `import { ${name}, Ladder, launch } from "kites";\nlaunch().${method}(1);\nnew ${name}().${method}(2);\nnew Ladder().climb();`,
    );
  const tree = repository({
    "package.json": '{ "name": "kites" }',
    "src/index.ts": library("climb"),
    "README.md": page("Kite", "climb"),
  });
  tree.put("src/index.ts", library("rise").replaceAll("Kite", "Flyer"));
  tree.cli("write --since HEAD");
  expect(tree.read("README.md")).toBe(page("Flyer", "rise"));
});
