// One manual of a package: with and without the installed Emacs, and in an editor.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { cached, env, texishift } from "./measure.js";

/** Opens the manual, and gives a function that types one more stale name into it and waits for the findings. */
async function typist(cwd, manual) {
  const server = spawn(process.execPath, texishift("server"), { env });
  process.on("exit", () => server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [uri, text] = [pathToFileURL(manual).href, readFileSync(manual, "utf8")];
  const answer = (method, params) =>
    new Promise((done) => {
      connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => done(diagnostics.length));
      connection.sendNotification(`textDocument/${method}`, params);
    });
  connection.listen();
  await connection.sendRequest("initialize", { rootUri: pathToFileURL(cwd).href, capabilities: {} });
  let version = 1;
  let count = await answer("didOpen", { textDocument: { uri, version, text } });
  const [open, close] = manual.endsWith(".org") ? "~~" : manual.endsWith(".md") ? "``" : ["@code{", "}"];
  const half = text.indexOf("\n", text.length / 2);
  const start = {
    line: text.slice(0, half + text.slice(half).search(/^(?:@node|\*+|#+) /m)).split("\n").length - 1,
    character: 0,
  };
  return async () => {
    const change = { range: { start, end: start }, text: `\nCall ${open}(interactive-p)${close}.\n\n` };
    const now = await answer("didChange", { textDocument: { uri, version: ++version }, contentChanges: [change] });
    if (now <= count) throw new Error("the server did not report what was typed");
    count = now;
  };
}

export async function ofPackage(cwd, manual, sources) {
  const drift = ["check", "--recipe", "drift", "--source", sources, manual];
  return [
    { name: "drift", cwd, node: texishift(...drift, "--no-cache") },
    ...cached({ name: "drift --emacs", cwd, node: texishift(...drift, "--emacs"), against: "drift" }),
    { name: "check --auto, warm", cwd, node: texishift("check", "--auto", manual), isWarm: true },
    { name: "server, change to findings", action: await typist(cwd, manual), against: "check --auto, warm" },
  ];
}
