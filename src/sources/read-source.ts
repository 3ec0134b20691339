import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { readBytes, StoredText, TOO_LARGE } from "../files/stored-text.js";
import { causeOf, InputError, LimitError, MAX_FILE_BYTES } from "../model/errors.js";
import { readCSource, readDocFile } from "./c-source.js";
import { emptyFacts, type Facts } from "./facts.js";
import { lineCounter } from "./line-counter.js";
import { readLispSource } from "./lisp-source.js";
import { WordSet, type Words } from "./word-set.js";

export interface SourceFile {
  /** The name for messages. */
  path: string;
  realPath: string;
  language: "lisp" | "c" | "doc";
}

/** What threads share to read one list of files. */
export interface Job {
  files: SourceFile[];
  /** Holds the index of the next file that no thread has taken. */
  cursor: Int32Array;
  code: SharedArrayBuffer;
  text: SharedArrayBuffer;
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

export function readSourceText(realPath: string): string {
  const stored = readBytes(realPath);
  const bytes = /\.gz$/i.test(realPath) ? unzip(stored) : stored;
  // Generated Lisp has NUL bytes in its strings, and is text all the same.
  const isTextWithNul = bytes.indexOf(0) > 100 && bytes[0] === ";".charCodeAt(0);
  return isTextWithNul ? bytes.toString("latin1") : new StoredText(bytes).text;
}

function readSource({ path, realPath, language }: SourceFile, words: Words): Facts {
  const facts = emptyFacts();
  let text = "";
  try {
    text = language === "doc" ? readBytes(realPath).toString("latin1") : readSourceText(realPath);
    words.code.add(basename(path).replace(/\..*/, ""));
    if (language === "c") words.text.addHyphenated(text);
    ({ lisp: readLispSource, c: readCSource, doc: readDocFile })[language](text, path, facts, words);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    facts.error = { file: path, message: causeOf(error) };
    if (error instanceof LimitError) facts.error.line = lineCounter(text)(error.offset);
  }
  return facts;
}

export function wordsOf(job: Job): Words {
  return { code: new WordSet(job.code), text: new WordSet(job.text) };
}

/** Takes files from the job until none is left. */
export function work(job: Job, onFile: (index: number, facts: Facts) => void): void {
  const words = wordsOf(job);
  for (let index = Atomics.add(job.cursor, 0, 1); index < job.files.length; index = Atomics.add(job.cursor, 0, 1)) {
    onFile(index, readSource(job.files[index] as SourceFile, words));
  }
}
