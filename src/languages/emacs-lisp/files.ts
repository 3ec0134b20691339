/** `typescript` includes JavaScript. */
export type Language = "lisp" | "c" | "typescript";

/** Emacs keeps an old copy of its autoloads to boot from, which lists names that are gone. */
const STALE_AUTOLOADS = /(?:^|[\\/])ldefs-boot\.el(\.gz)?$/;

export function languageOf(path: string): Language | undefined {
  if (/\.el(\.gz)?$/i.test(path)) return STALE_AUTOLOADS.test(path) ? undefined : "lisp";
  return /\.(c|h|m|cc)$/i.test(path) ? "c" : /(?<!\.min)\.[cm]?[jt]sx?$/i.test(path) ? "typescript" : undefined;
}

/** The name by which Emacs loads a file. */
export function libraryOf(path: string): string {
  return path.replace(/^.*[\\/]|\.el(\.gz)?$/gi, "");
}
