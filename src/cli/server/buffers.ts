import type { WorkspaceEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Choice } from "../../engine/settings.js";
import type { Migration } from "../../run/request.js";
import { bytesOf, hasSureColumn, ProtocolText, realPathOf, uriOf } from "./positions.js";
// The open documents, as a run reads them and as its edits go back to them.

export class Buffers {
  private readonly open: Map<string | undefined, TextDocument>;

  constructor(documents: TextDocument[]) {
    this.open = new Map(documents.map((document) => [realPathOf(document.uri), document]));
  }

  get bytes(): Map<string, Buffer> {
    return new Map(
      [...this.open].flatMap(([path, document]) => (path === undefined ? [] : [[path, bytesOf(document)]])),
    );
  }

  workspaceEdit({ changed }: Migration): WorkspaceEdit {
    const entries = changed.map(({ realPath, oldText, edits, encoding }) => {
      const document = this.open.get(realPath);
      // What the review let pass is sure. The layout that follows from it need not be.
      const sure = edits.filter((edit) => hasSureColumn(oldText, encoding, edit));
      return [document?.uri ?? uriOf(realPath), new ProtocolText(oldText, document?.getText()).textEdits(sure)];
    });
    return { changes: Object.fromEntries(entries) };
  }
}

/** The file in which an editor might put one of these edits in the wrong column. */
export function unsureFile({ files }: Choice): Choice["files"][number] | undefined {
  return files.find(({ text, encoding, edits }) => edits.some((edit) => !hasSureColumn(text, encoding, edit)));
}
