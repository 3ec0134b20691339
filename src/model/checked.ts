// How much a run compared, so that a clean one can be told from an empty one.

export interface Checked {
  names: number;
  entries: number;
  calls: number;
  keys: number;
  defaults: number;
  links: number;
  /** Examples and entries in a language for which the run had no sources. */
  skippedExamples: number;
  skippedEntries: number;
  /** The options of a command line that a manual lists. They are never compared. */
  skippedOptions: number;
}

export function nothingChecked(): Checked {
  return {
    names: 0,
    entries: 0,
    calls: 0,
    keys: 0,
    defaults: 0,
    links: 0,
    skippedExamples: 0,
    skippedEntries: 0,
    skippedOptions: 0,
  };
}
