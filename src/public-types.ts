// The types that users' programs are written against. They may grow, but nothing here may change or go.

/** A part of a document. Offsets index `DocumentView.text`, and `text` is the source between them. */
export interface TextSpan {
  start: number;
  end: number;
  text: string;
}

/** A Texinfo, Org or Markdown file, as the steps before have left it. Its lines end in `\n` whatever is on disk. */
export interface DocumentView {
  path: string;
  format: "texinfo" | "org" | "markdown";
  text: string;
  /** Nodes or headings, each up to the next. */
  sections: (TextSpan & { name: string })[];
  /** One for each definition line; the span is its whole block. */
  definitions: (TextSpan & { name: string; category: string; nameSpan: TextSpan; args: TextSpan })[];
  /** The content of examples and of inline code. */
  code: (TextSpan & { inline: boolean; language?: string })[];
  /** The Lisp calls in that code. Quoted data and bindings are not calls. */
  calls: (TextSpan & { name: string; nameSpan: TextSpan; args: TextSpan[] })[];
}

export interface TransformFinding {
  /** The offset to report. */
  start: number;
  message: string;
  symbol?: string;
  /** Each replaces `start` to `end` with `text`. They are applied together or not at all. */
  edits?: TextSpan[];
  /** By default a finding with edits is an error, and any other is a note. */
  severity?: "error" | "note";
}

export interface CustomTransform<Options = never> {
  /** The rule that its findings are reported under. */
  name: string;
  run(document: DocumentView, options: Options): TransformFinding[];
}

/** Lines and columns count from 1, in the file as it is on disk. */
export interface Finding {
  file: string;
  line: number;
  column: number;
  rule: string;
  severity: "error" | "note";
  /** The name that the finding is about, or the empty string. */
  symbol: string;
  message: string;
  /** Whether plain `write` edits it. */
  fixable: boolean;
  suggestion?: SuggestedFix;
}

/** Replaces a range of a file as it is on disk. Its end is the place after the last character. */
export interface FileEdit {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text: string;
}

/** A likely mend for a finding that has no proven one. */
export interface SuggestedFix {
  description: string;
  edits: FileEdit[];
  /** Set where the run's result has these edits. */
  accepted?: boolean;
}

/** A file that could not be processed. */
export interface FileError {
  file: string;
  line?: number;
  message: string;
}

/** A step as a recipe file would hold it, or a transform of your own. */
export type RecipeStep = string | Record<string, unknown> | CustomTransform;

export interface MigrateOptions {
  /** Built-in recipes or recipe files. With no recipe and no steps, the command line's default is used. */
  recipes?: string[];
  /** Run after the recipes. */
  steps?: RecipeStep[];
  sources?: string[];
  emacs?: boolean;
  /** Finds the project's sources, as `--auto` does, where `sources` names none. */
  auto?: boolean;
  /** A Git revision. The steps that follow from how the sources changed since then run first. */
  since?: string;
  /** Asks Git what became of each name that the code lacks. With `auto`, it does where there is a history. */
  history?: boolean;
  /** Also makes the suggested edits. */
  unsafeFixes?: boolean;
  fill?: number;
  /** What paths are relative to; by default the working directory. */
  cwd?: string;
}

export interface TextResult {
  text: string;
  findings: Finding[];
  errors: FileError[];
}

export interface TreeResult {
  /** The files that change, with their new text. */
  files: { path: string; text: string }[];
  /** A unified diff, in the files' own encodings. */
  patch: Uint8Array;
  findings: Finding[];
  errors: FileError[];
  /** Replaces all of the files, or none and throws. */
  write(): void;
}
