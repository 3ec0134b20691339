// The language server: when to check, and how the protocol's requests reach the session.

import { realpathSync } from "node:fs";
import { basename } from "node:path";
import {
  createConnection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatNameOf } from "../../files/extensions.js";
import { lookUp } from "../../files/paths.js";
import { causeOf } from "../../util/errors.js";
import { plural } from "../../util/text.js";
import { version } from "../version.js";
import { realPathOf } from "./positions.js";
import { OpenProject } from "./project.js";
import { Session } from "./session.js";
import { Watcher } from "./watcher.js";

/** Keys that come quicker than this are one change, and so are the writes of one save. */
const TYPING_PAUSE_MS = 15;
const SAVING_PAUSE_MS = 100;
/** The other open manuals may refer to the one that is typed in, and can wait for a longer pause. */
const RESTING_PAUSE_MS = 500;
const MAX_NOTES_SHOWN = 3;

class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private session: Promise<Session> | undefined;
  private readonly stale = new Set<string>();
  private typing: NodeJS.Timeout | undefined;
  private readonly waiting = new Set<string>();
  private resting: NodeJS.Timeout | undefined;
  private lastComplaint = "";
  private readonly watcher = new Watcher((path) => this.changedOnDisk(path));

  constructor(private readonly cache: boolean) {}

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize(({ rootUri, workspaceFolders }) => {
      const root = realPathOf(workspaceFolders?.[0]?.uri ?? rootUri ?? "");
      if (root !== undefined && lookUp(root)?.status.isDirectory()) process.chdir(root);
      this.watcher.add(realpathSync("."));
      const textDocumentSync = { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } as const;
      return {
        serverInfo: { name: "texishift", version: version() },
        capabilities: { textDocumentSync, codeActionProvider: true, renameProvider: true, definitionProvider: true },
      };
    });
    documents.onDidOpen(({ document }) => this.changedOnDisk(realPathOf(document.uri), true));
    documents.onDidChangeContent(({ document }) => {
      this.check([document.uri]);
      this.checkLater(
        this.documents.keys().filter((uri) => uri !== document.uri),
        RESTING_PAUSE_MS,
      );
    });
    documents.onDidSave(({ document }) => this.changedOnDisk(realPathOf(document.uri)));
    documents.onDidClose(({ document: { uri } }) => connection.sendDiagnostics({ uri, diagnostics: [] }));
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri } of changes) void this.changedOnDisk(realPathOf(uri));
    });
    connection.onCodeAction(({ textDocument, range }) =>
      this.answer(textDocument, (session, document) => session.actions(document, range)),
    );
    connection.onDefinition(({ textDocument, position }) =>
      this.answer(textDocument, (session, document) => session.definitions(document, position)),
    );
    connection.onRenameRequest(({ textDocument, position, newName }) =>
      this.answer(textDocument, async (session, document) => {
        const { edit, left } = await session.rename(document, position, newName);
        if (left.length > 0)
          this.show(
            MessageType.Warning,
            `${plural(left.length, "place")} to look at: ${left.slice(0, MAX_NOTES_SHOWN).join("; ")}`,
          );
        return edit;
      }),
    );
    documents.listen(connection);
    connection.listen();
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `texishift: ${message}` });
  }

  /** Settings that cannot be read are tried again the next time. */
  private current(): Promise<Session> {
    this.session ??= OpenProject.open(this.cache).then(
      (project) => {
        for (const folder of project.folders) this.watcher.add(folder);
        return new Session(this.documents, project);
      },
      (error: unknown) => {
        this.session = undefined;
        throw error;
      },
    );
    return this.session;
  }

  private async answer<Result>(
    { uri }: { uri: string },
    work: (session: Session, document: TextDocument) => Result | Promise<Result>,
  ): Promise<Result | ResponseError | null> {
    try {
      const document = this.documents.get(uri);
      return document ? await work(await this.current(), document) : null;
    } catch (error) {
      return new ResponseError(LSPErrorCodes.RequestFailed, causeOf(error));
    }
  }

  private async changedOnDisk(path: string | undefined, wasOnlyOpened = false): Promise<void> {
    const session = await this.session?.catch(() => undefined);
    if (path === undefined) return;
    const isFolder = !!lookUp(path)?.status.isDirectory() && !/^\.|^node_modules$/.test(basename(path));
    // A folder of the same name may be a new one, which its old watch would not see.
    const wasFolder = this.watcher.drop(path);
    if (isFolder) this.watcher.add(path);
    const isDocument = formatNameOf(path) !== undefined;
    const isOutdated = isFolder || wasFolder || (!!session?.project.dependsOn(path) && (isDocument || !wasOnlyOpened));
    // A manual's other files may refer to this one.
    if (!isOutdated && (wasOnlyOpened || (session && !isDocument))) return;
    if (isOutdated) this.session = undefined;
    this.checkLater(this.documents.keys(), SAVING_PAUSE_MS);
  }

  private checkLater(uris: string[], pause: number): void {
    for (const uri of uris) this.waiting.add(uri);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.check([...this.waiting]);
      this.waiting.clear();
    }, pause);
  }

  private check(uris: string[]): void {
    for (const uri of uris) this.stale.add(uri);
    clearTimeout(this.typing);
    this.typing = setTimeout(
      () => this.publish().catch((error: unknown) => this.complain(causeOf(error))),
      TYPING_PAUSE_MS,
    );
  }

  private async publish(): Promise<void> {
    const session = await this.current();
    this.lastComplaint = "";
    for (const uri of this.stale) {
      this.stale.delete(uri);
      const document = this.documents.get(uri);
      const version = document?.version;
      const diagnostics = document ? await session.diagnostics(document) : [];
      if (this.documents.get(uri)?.version === version)
        await this.connection.sendDiagnostics({ uri, version, diagnostics });
    }
  }

  private complain(message: string): void {
    if (message !== this.lastComplaint) this.show(MessageType.Error, message);
    this.lastComplaint = message;
  }
}

export function serve(cache: boolean): void {
  new Server(cache).listen();
}
