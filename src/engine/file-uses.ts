// What a task learnt from the run's files. A file is known by its number in the run.

import type { DocFile, Question } from "./doc-file.js";

/** The first and the last number of each stretch. A question is mostly put to one file, or to all in turn. */
type Stretches = [first: number, last: number][];

export interface FileUses {
  /** Those whose text was read, so that any change may matter. */
  read: Stretches;
  /** The others were only asked. */
  answers: Map<string, { question: Question; yes: Stretches; no: Stretches }>;
}

function add(stretches: Stretches, number: number): void {
  const latest = stretches.at(-1);
  if (latest && latest[0] <= number && number <= latest[1] + 1) latest[1] = Math.max(latest[1], number);
  else stretches.push([number, number]);
}

function includes(stretches: Stretches, number: number): boolean {
  return stretches.some(([first, last]) => first <= number && number <= last);
}

export function noUses(): FileUses {
  return { read: [], answers: new Map() };
}

/** With no question, the file's text was read. */
export function addUse(uses: FileUses, number: number, question?: Question, answer?: boolean): void {
  if (!question) return add(uses.read, number);
  const key = question.join(" ");
  const said = uses.answers.get(key) ?? { question, yes: [], no: [] };
  uses.answers.set(key, said);
  add(answer ? said.yes : said.no, number);
}

export function wasRead({ read }: FileUses, number: number): boolean {
  return includes(read, number);
}

/** Whether a file that has changed gives the answers that it gave. */
export function saysTheSame({ answers }: FileUses, number: number, file: DocFile): boolean {
  return [...answers.values()].every(({ question: [test, word], yes, no }) =>
    includes(yes, number) ? file[test](word) : !(includes(no, number) && file[test](word)),
  );
}
