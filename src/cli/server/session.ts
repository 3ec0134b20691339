// What the server answers, from the open buffers and the project.

import { resolve } from "node:path";
import type {
  CodeAction,
  Diagnostic,
  Location,
  Position,
  Range,
  TextDocuments,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Origin } from "../../api/facts.js";
import { where } from "../../api/facts.js";
import type { ReportedFinding } from "../../engine/report.js";
import { byPlace, engineNote } from "../../engine/report.js";
import type { Choice } from "../../engine/settings.js";
import { suppressionEdits } from "../../engine/suppressions.js";
import { formatNameOf } from "../../files/extensions.js";
import { loadFormat } from "../../formats.js";
import { emptyVocabulary } from "../../model/vocabulary.js";
import { loadSteps } from "../../recipes/load.js";
import { YamlFile } from "../../recipes/yaml-file.js";
import type { Migration } from "../../run/request.js";
import { groupBy } from "../../util/collections.js";
import { InputError } from "../../util/errors.js";
import { LineIndex } from "../../util/text.js";
import { diagnosticOf, nameAt, realPathOf, textEdits, uriOf } from "./positions.js";
import type { OpenProject } from "./project.js";

export class Session {
  /** What was last shown for each open document. */
  private readonly shown = new WeakMap<TextDocument, { version: number; findings: ReportedFinding[] }>();

  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    readonly project: OpenProject,
  ) {}

  private get open(): Map<string | undefined, TextDocument> {
    return new Map(this.documents.all().map((document) => [realPathOf(document.uri), document]));
  }

  /** The mark makes the bytes UTF-8, whatever encoding the text declares. */
  private get buffers(): Map<string, Buffer> {
    const bytesOf = (document: TextDocument): Buffer => Buffer.from(document.getText().replace(/^\ufeff?/, "\ufeff"));
    return new Map(
      [...this.open].flatMap(([path, document]) => (path === undefined ? [] : [[path, bytesOf(document)]])),
    );
  }

  async diagnostics(document: TextDocument): Promise<Diagnostic[]> {
    const path = realPathOf(document.uri);
    const { version } = document;
    if (path === undefined || !this.project.checks(path)) return [];
    const { findings, errors } = await this.project.findingsOf(path, this.buffers);
    this.shown.set(document, { version, findings });
    const faults = errors.map(
      ({ file, line = 1, message }): ReportedFinding => ({
        ...engineNote({ file, line, column: 1 }, "scan", message),
        severity: "error",
      }),
    );
    return [...faults, ...findings].map((finding) => diagnosticOf(document, finding));
  }

  private workspaceEdit({ changed }: Migration): WorkspaceEdit {
    const { open } = this;
    const entries = changed.map(({ realPath, oldText, edits }) => {
      const document = open.get(realPath);
      return [document?.uri ?? uriOf(realPath), textEdits(oldText, edits, document?.getText())];
    });
    return { changes: Object.fromEntries(entries) };
  }

  /** The engine makes this one change, with the references and the layout that go with it. */
  private async fixFor(path: string, finding: ReportedFinding): Promise<WorkspaceEdit> {
    const isIt = (other: ReportedFinding): boolean =>
      byPlace(other, finding) === 0 && other.message === finding.message;
    const review = async ({ findings }: Choice): Promise<boolean> => findings.some(isIt);
    return this.workspaceEdit(await this.project.run(this.buffers, { only: path, review }));
  }

  private async suppressionOf(
    document: TextDocument,
    path: string,
    { line, column, rule }: ReportedFinding,
  ): Promise<WorkspaceEdit> {
    const text = document
      .getText()
      .replace(/^\ufeff/, "")
      .replaceAll("\r\n", "\n");
    const parsed = (await loadFormat(formatNameOf(path) ?? "texinfo")).parse(text, emptyVocabulary());
    const edits = suppressionEdits(parsed, new LineIndex(text).start(line) + column - 1, rule);
    return { changes: { [document.uri]: textEdits(text, edits, document.getText()) } };
  }

  async actions(document: TextDocument, { start, end }: Range): Promise<CodeAction[]> {
    const path = realPathOf(document.uri);
    if (path === undefined || !this.project.checks(path)) return [];
    if (this.shown.get(document)?.version !== document.version) await this.diagnostics(document);
    const actions: CodeAction[] = [];
    for (const finding of this.shown.get(document)?.findings ?? []) {
      const diagnostic = diagnosticOf(document, finding);
      const [from, to] = [diagnostic.range.start, diagnostic.range.end].map((each) => document.offsetAt(each)) as [
        number,
        number,
      ];
      if (to < document.offsetAt(start) || from > document.offsetAt(end)) continue;
      const common = { kind: "quickfix", diagnostics: [diagnostic] };
      if (finding.fixable)
        actions.push({
          ...common,
          title: `Fix: ${finding.message}`,
          isPreferred: true,
          edit: await this.fixFor(path, finding),
        });
      if (finding.rule !== "suppression" && finding.rule !== "scan")
        actions.push({
          ...common,
          title: `Suppress ${finding.rule} here`,
          edit: await this.suppressionOf(document, path, finding),
        });
    }
    return actions;
  }

  /** In all of the project's documents. `left` are the places that a person must decide. */
  async rename(
    document: TextDocument,
    position: Position,
    to: string,
  ): Promise<{ edit: WorkspaceEdit; left: string[] }> {
    if (!this.project.checks(realPathOf(document.uri) ?? ""))
      throw new InputError("this file is not one of the project's manuals");
    const from = nameAt(document, position)?.name;
    if (from === undefined) throw new InputError("there is no name here to rename");
    const { cwd } = this.project;
    const steps = await loadSteps([{ rename: { from, to } }], {
      file: YamlFile.of("rename", undefined),
      folder: cwd,
      cwd,
    });
    const migration = await this.project.run(this.buffers, { steps, ruleSetting: undefined });
    const notes = migration.findings.filter(({ fixable, rule }) => !fixable && rule === "rename");
    if (migration.changed.length === 0) throw new InputError(notes[0]?.message ?? `${from} is not a symbol here`);
    return {
      edit: this.workspaceEdit(migration),
      left: notes.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    };
  }

  definitions(document: TextDocument, position: Position): Location[] {
    const found = nameAt(document, position);
    if (!found) return [];
    const at = position.character - found.range.start.character;
    let origins: Origin[] = [];
    for (const index of this.project.loaded?.indexes ?? [])
      if (origins.length === 0) origins = index.locate(found.name, at);
    return [...groupBy(origins, where).values()].map(([origin]) => {
      const start = { line: (origin as Origin).line - 1, character: 0 };
      return { uri: uriOf(resolve(this.project.cwd, (origin as Origin).file)), range: { start, end: start } };
    });
  }
}
