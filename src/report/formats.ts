import type { FileError, Finding } from "../public-types.js";
import { printable } from "./plain.js";
import type { Report } from "./report.js";
import { forgePaths, json, levelOf } from "./report.js";
import { sarif } from "./sarif.js";

/** The form that Emacs's compilation mode and most editors read. */
export function findingLine(finding: Finding, applied = false): string {
  const { file, line, column, message, rule } = finding;
  return `${printable(`${file}:${line}:${column}: ${levelOf(finding, applied)}: ${message} [${rule}]`)}\n`;
}

export function errorLine({ file, line, message }: FileError): string {
  return `${printable(`${file}${line === undefined ? "" : `:${line}`}: error: ${message}`)}\n`;
}

function githubLine(level: string, properties: Record<string, string | number | undefined>, message: string): string {
  const encode = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const list = Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${encode(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${list.join(",")}::${encode(message, /[%\r\n]/g)}\n`;
}

function github({ findings, errors, applied, cwd }: Report): string {
  const locate = forgePaths(cwd);
  return [
    ...findings.map((finding) => {
      const { file, line, column, rule, message } = finding;
      const level = levelOf(finding, applied) === "error" ? "error" : "notice";
      return githubLine(
        level,
        { ...(locate(file) && { file: locate(file), line, col: column }), title: rule },
        message,
      );
    }),
    ...errors.map(({ file, line, message }) => githubLine("error", { file: locate(file), line }, message)),
  ].join("");
}

export const FORMATS = {
  text: ({ findings, applied }: Report): string => findings.map((finding) => findingLine(finding, applied)).join(""),
  json: ({ findings, errors }: Report): string => json({ findings, errors }),
  github,
  sarif,
};
