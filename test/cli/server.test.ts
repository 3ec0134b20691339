import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BIN, repository } from "../helpers.js";

const KITE = `(defun kite-land ())
(defun kite-launch (height))
(define-obsolete-function-alias 'kite-lift #'kite-launch "2.0")
(provide 'kite)
`;

/** An editor that, unlike Emacs, sends a file's mark and line ends as they are. */
async function editor(files) {
  const tree = repository({ "kite.el": KITE, ...files });
  const child = spawn(process.execPath, [BIN, "server"]);
  onTestFinished(() => child.kill());
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const [shown, messages] = [new Map(), []];
  connection.onNotification("textDocument/publishDiagnostics", (params) => shown.set(params.uri, params));
  connection.onNotification("window/showMessage", ({ message }) => messages.push(message));
  connection.listen();
  await connection.sendRequest("initialize", { rootUri: pathToFileURL(tree.dir).href, capabilities: {} });
  const open = (name, text = tree.read(name)) => {
    const uri = pathToFileURL(tree.path(name)).href;
    let document = TextDocument.create(uri, "", 1, text);
    connection.sendNotification("textDocument/didOpen", { textDocument: { uri, version: 1, text } });
    const current = () => (shown.get(uri)?.version === document.version ? shown.get(uri).diagnostics : undefined);
    const at = (text) => document.positionAt(document.getText().indexOf(text) + 1);
    const ask = (method, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
    const type = (text) => {
      document = TextDocument.create(uri, "", document.version + 1, text);
      const textDocument = { uri, version: document.version };
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      return text;
    };
    return {
      at,
      ask,
      type,
      underlines: (...texts) =>
        expect.poll(() => current()?.map(({ range }) => document.getText(range)), { timeout: 30_000 }).toEqual(texts),
      async act(title, text) {
        const range = { start: at(text), end: at(text) };
        const actions = await ask("codeAction", { range, context: { diagnostics: [] } });
        const { changes } = actions.find((action) => action.title.startsWith(title)).edit;
        return type(TextDocument.applyEdits(document, changes[uri]));
      },
    };
  };
  return { ...tree, open, messages };
}

test("a fix changes one place, behind a byte order mark and with CRLF", async () => {
  const page = (await editor({ "a.md": "\ufeff🪁 `kite-lift`\r\n\r\n`kite-lift`\r\n" })).open("a.md");
  await page.underlines("kite-lift", "kite-lift");
  expect(await page.act("Fix", "kite-lift")).toBe("\ufeff🪁 `kite-launch`\r\n\r\n`kite-lift`\r\n");
  await page.underlines("kite-lift");
});

describe("a suppression goes where it changes nothing that a reader sees", () => {
  const [next, off, on] = ["disable-next-line", "disable", "enable"].map((kind) => `texishift-${kind} obsolete`);
  test.each([
    ["a.md", "`kite-lift`\r\n", `<!-- ${next} -->\r\n\`kite-lift\`\r\n`],
    ["a.md", "One\n`kite-lift`\n\nTwo\n", `<!-- ${off} -->\nOne\n\`kite-lift\`\n<!-- ${on} -->\n\nTwo\n`],
    ["a.md", "```elisp\n\n(kite-lift 1)\n```\n", `<!-- ${next} -->\n\`\`\`elisp\n\n(kite-lift 1)\n\`\`\`\n`],
    ["a.mdx", "`kite-lift`\n", `{/* ${next} */}\n\`kite-lift\`\n`],
    ["a.org", "| a |\n| ~kite-lift~ |\n", `# ${off}\n| a |\n| ~kite-lift~ |\n# ${on}\n`],
    ["a.texi", "@lisp\n(car a)\n(kite-lift 1)\n@end lisp\n", `@c ${next}\n@lisp\n(car a)\n(kite-lift 1)\n@end lisp\n`],
  ])("%s %j", async (name, before, after) => {
    const page = (await editor({ [name]: before })).open(name);
    await page.underlines("kite-lift");
    expect(await page.act("Suppress", "kite-lift")).toBe(after);
    await page.underlines();
  });
});

test("a rename reaches closed files, and tells of what it leaves", async () => {
  const { open, messages } = await editor({
    "a.md": "# `kite-land`\n",
    "b.md": "[Down](a.md#kite-land), or see <https://example.com/a.md#kite-land>\n",
  });
  const page = open("a.md");
  const { changes } = await page.ask("rename", { position: page.at("kite-land"), newName: "kite-alight" });
  expect(Object.values(changes).map((edits) => edits.length)).toEqual([1, 1]);
  await expect(page.ask("rename", { position: page.at("kite-land"), newName: "a b" })).rejects.toThrow(/to/);
  expect(messages).toEqual([expect.stringMatching(/1 place to look at: b.md:1/)]);
});

test("a name in a script leads to its declaration", async () => {
  const { open } = await editor({
    "package.json": '{ "name": "kites", "types": "index.ts" }',
    "index.ts": "export class Kite {\n  climb(): void {}\n}\n",
    "README.md": '```ts\nimport { Kite } from "kites";\nconst kite = new Kite();\nkite.climb();\nkite.clmb();\n```\n',
  });
  const page = open("README.md");
  await page.underlines("clmb");
  const [{ uri, range }] = await page.ask("definition", { position: page.at("climb") });
  expect([uri, range.start.line]).toEqual([expect.stringMatching(/index\.ts$/), 1]);
});

test("bad settings are told, and the server goes on once they are mended", async () => {
  const { open, put, messages } = await editor({ "texishift.yaml": "sourcs: [kite.el]\n", "a.md": "`kite-lift`\n" });
  const page = open("a.md");
  await expect.poll(() => messages, { timeout: 30_000 }).toEqual([expect.stringMatching(/yaml:1:1: .*sources\?/)]);
  put("texishift.yaml", "sources: [kite.el]\n");
  await page.underlines("kite-lift");
  put("texishift.yaml", "sources: [\n");
  await expect.poll(() => messages.length, { timeout: 30_000 }).toBe(2);
  put("texishift.yaml", "sources: [kite.el]\nrules: { obsolete: off }\n");
  await page.underlines();
});

test("what a baseline holds is not shown", async () => {
  const tree = await editor({ "a.md": "`kite-lift`\n" });
  tree.cli("init --baseline");
  tree.put("a.md", "`kite-lift`\n\n`(kite-lnad)`\n");
  await tree.open("a.md").underlines("kite-lnad");
});

test("a source in a new folder counts", async () => {
  const { open, put } = await editor({ "a.md": "`(kite-lnad)`\n" });
  const page = open("a.md");
  await page.underlines("kite-lnad");
  put("more/kite-more.el", "(defun kite-lnad ())\n");
  await page.underlines();
});

test("typing in one chapter reaches another that is open", async () => {
  const { open } = await editor({
    "kite.texi": "\\input texinfo\n@node Top\n@include up.texi\n@include down.texi\n",
    "up.texi": "@node Up\n@ref{Down}\n",
    "down.texi": "@node Down\n",
  });
  const [up, down] = [open("up.texi"), open("down.texi")];
  await up.underlines();
  down.type("@node Landing\n");
  await up.underlines("Down");
});

test("a manual that was never saved is checked and renamed in, and one outside the project is neither", async () => {
  const { open } = await editor({ "a.md": "`kite-lift`\n" });
  const [fresh, outside] = [open("new.md", "`kite-lift`\n"), open("../elsewhere.md", "`kite-lift`\n")];
  await fresh.underlines("kite-lift");
  const rename = (page) => page.ask("rename", { position: page.at("kite-lift"), newName: "kite-soar" });
  expect(Object.keys((await rename(fresh)).changes)).toHaveLength(2);
  await expect(rename(outside)).rejects.toThrow(/not one of the project's manuals/);
});
