import type { FileError, Finding } from "../public-types.js";
import { STEPS } from "../recipes/steps.js";
import { printable } from "./plain.js";

export interface Report {
  findings: Finding[];
  errors: FileError[];
  version: string;
  /** Whether the edits have been made, so that they are no longer faults. */
  applied?: boolean;
}

/** JSON keeps the severity that `check` gives, which programs rely on. People and CI see `info`. */
function levelOf({ fixable, severity }: Finding, applied = false): Finding["severity"] | "info" {
  return applied && fixable ? "info" : severity;
}

/** The form that Emacs's compilation mode and most editors read. */
export function findingLine(finding: Finding, applied = false): string {
  const { file, line, column, message, rule } = finding;
  return `${printable(`${file}:${line}:${column}: ${levelOf(finding, applied)}: ${message} [${rule}]`)}\n`;
}

export function errorLine({ file, line, message }: FileError): string {
  return `${printable(`${file}${line === undefined ? "" : `:${line}`}: error: ${message}`)}\n`;
}

/** JSON escapes the C0 controls itself, but not the rest of what `printable` hides. */
function json(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, escaped)}\n`;
}

function githubLine(level: string, properties: Record<string, string | number | undefined>, message: string): string {
  const encode = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const list = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${encode(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${list.join(",")}::${encode(message, /[%\r\n]/g)}\n`;
}

function github({ findings, errors, applied }: Report): string {
  return [
    ...findings.map((finding) => {
      const { file, line, column, rule, message } = finding;
      const level = levelOf(finding, applied) === "error" ? "error" : "notice";
      return githubLine(level, { file, line, col: column, title: rule }, message);
    }),
    ...errors.map(({ file, line, message }) => githubLine("error", { file, line }, message)),
  ].join("");
}

function sarif({ findings, errors, version, applied }: Report): string {
  // In SARIF text, brackets can make a link.
  const plain = (message: string): { text: string } => ({ text: printable(message).replace(/[[\]]/g, "\\$&") });
  const locations = (file: string, startLine?: number, startColumn?: number): unknown[] => [
    {
      physicalLocation: {
        artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") },
        region: startLine && { startLine, startColumn },
      },
    },
  ];
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const rules = ids.map((id) => ({
    id,
    shortDescription: { text: STEPS.find(({ name }) => name === id)?.summary ?? id },
  }));
  const notifications = errors.map(({ file, line, message }) => ({
    level: "error",
    message: plain(message),
    locations: locations(file, line),
  }));
  const results = findings.map(({ file, line, column, rule, severity, message, fixable }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: applied && fixable ? "note" : severity,
    message: plain(message),
    locations: locations(file, line, column),
  }));
  return json({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "texishift", version, rules } },
        invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications: notifications }],
        columnKind: "unicodeCodePoints",
        results,
      },
    ],
  });
}

export const FORMATS = {
  text: ({ findings, applied }: Report): string => findings.map((finding) => findingLine(finding, applied)).join(""),
  json: ({ findings, errors }: Report): string => json({ findings, errors }),
  github,
  sarif,
};
