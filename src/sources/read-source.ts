import { isAscii, isUtf8 } from "node:buffer";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Binder } from "../api/facts.js";
import { emptyFacts, type Facts } from "../api/facts.js";
import type { PackedFacts } from "../api/segment.js";
import { packFacts } from "../api/segment.js";
import { WordSet, type Words } from "../api/word-set.js";
import { hasShifts } from "../files/iso-2022.js";
import { readBytes, StoredText, TOO_LARGE } from "../files/stored-text.js";
import { libraryOf } from "../languages/emacs-lisp/files.js";
import { readCSource, readDocFile } from "../languages/emacs-lisp/sources/c-source.js";
import { readLispSource, readRunTimeNames } from "../languages/emacs-lisp/sources/lisp-source.js";
import { causeOf, InputError, LimitError, MAX_FILE_BYTES } from "../util/errors.js";
import { lineCounter } from "../util/line-counter.js";
import type { Fingerprint } from "./cache.js";
import { contentHash, statusOf } from "./cache.js";

const MIN_BYTES_UNDECODED = 16 * 1024;
const SCRATCH_BYTES = 2 ** 21;

export interface SourceFile {
  /** The name for messages. */
  path: string;
  realPath: string;
  language: "lisp" | "c" | "doc";
  /** Whether it is of the project, and that is not Emacs itself. */
  isOfPackage?: boolean;
  withKeymaps?: boolean;
}

/** What threads share to read some groups of files. */
export interface Job {
  groups: { files: SourceFile[]; words: Record<keyof Words, Int32Array> }[];
  /** Holds the number of the next file, over all groups, that no thread has taken. */
  cursor: Int32Array;
  isCached: boolean;
}

function unzip(bytes: Buffer): Buffer {
  try {
    // The trailer holds the size, so that the output takes one buffer.
    const chunkSize = Math.min(Math.max(bytes.readUInt32LE(bytes.length - 4) + 1, 1024), MAX_FILE_BYTES);
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize });
  } catch (error) {
    const tooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    throw new InputError(tooLarge ? `${TOO_LARGE} when unpacked` : "is not valid gzip data");
  }
}

export function unzipped(path: string, stored: Buffer): Buffer {
  return /\.gz$/i.test(path) ? unzip(stored) : stored;
}

export function readSourceText(realPath: string, bytes = unzipped(realPath, readBytes(realPath))): string {
  // Generated Lisp has NUL bytes in its strings, and is text all the same.
  const isTextWithNul = bytes.indexOf(0) > 100 && bytes[0] === ";".charCodeAt(0);
  return isTextWithNul ? bytes.toString("latin1") : new StoredText(bytes).text;
}

/** Decoding is a large part of reading, and changes no syntax in UTF-8 with plain line ends. */
function mayReadAsBytes(bytes: Buffer): boolean {
  return (
    bytes.length > MIN_BYTES_UNDECODED &&
    (bytes[0] as number) < 128 &&
    !bytes.includes("\r") &&
    !bytes.includes(0) &&
    !hasShifts(bytes) &&
    isUtf8(bytes)
  );
}

function readSource(file: SourceFile, words: Words, read: () => Buffer, mustDecode = false): Facts {
  const { path, realPath, language } = file;
  const facts: Facts = { ...emptyFacts(), binders: file.withKeymaps && !/loaddefs/.test(path) ? [] : undefined };
  let text = "";
  try {
    const bytes = unzipped(realPath, read());
    const asBytes = language === "doc" || (!mustDecode && mayReadAsBytes(bytes));
    text = asBytes ? bytes.toString("latin1") : readSourceText(realPath, bytes);
    words.code.add(basename(path).replace(/\..*/, ""));
    if (language === "lisp") facts.provides.push(libraryOf(path));
    if (language === "c") words.text.addHyphenated(text);
    ({ lisp: readLispSource, c: readCSource, doc: readDocFile })[language](text, facts, words);
    if (file.isOfPackage && language === "lisp") readRunTimeNames(text, facts);
    // What the index keeps must be true text.
    const kept = (): unknown[] => [
      ...facts.symbols.map(({ name, args }) => name + args),
      ...facts.obsolete.map(({ advice }) => advice),
      ...facts.macroCalls.map(([, name]) => name),
    ];
    if (asBytes && !mustDecode && !isAscii(bytes) && /[^\0-\x7f]/.test(kept().join("")))
      return readSource(file, words, read, true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    facts.error = { file: path, message: causeOf(error) };
    if (error instanceof LimitError) facts.error.line = lineCounter(text)(error.offset);
  }
  return facts;
}

export function wordsOf({ code, text }: Record<keyof Words, Int32Array>): Words {
  return { code: new WordSet(code), text: new WordSet(text) };
}

/** Takes files from the job until none is left. */
export function work(
  { groups, cursor, isCached }: Job,
  onFile: (index: number, facts: PackedFacts, binders: Binder[]) => void,
): void {
  const queue = groups.flatMap((group) => {
    const words = wordsOf(group.words);
    return group.files.map((file) => ({ file, words }));
  });
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  for (let index = Atomics.add(cursor, 0, 1); index < queue.length; index = Atomics.add(cursor, 0, 1)) {
    const { file, words } = queue[index] as (typeof queue)[number];
    let fingerprint: Fingerprint | undefined;
    const read = (): Buffer => {
      // The status comes first, so that a change during the read shows later.
      const status = isCached ? statusOf(file.realPath) : undefined;
      const bytes = readBytes(file.realPath, MAX_FILE_BYTES, scratch);
      if (isCached) fingerprint = { status, content: contentHash(bytes) };
      return bytes;
    };
    const facts = readSource(file, words, read);
    onFile(index, { ...packFacts(facts, file.path), fingerprint }, facts.binders ?? []);
  }
}
