// What one language's sources define, at one version. This is all that every language's index must tell.

import type { FileError } from "../public-types.js";
import type { Origin, PastOfName } from "./facts.js";

export interface ApiIndex {
  /** The name of its language. */
  readonly language: string;
  /** The sources that could not be read, or not to their end. */
  readonly errors: readonly FileError[];
  /** What Git says of the names that the code lacks. `--history` fills it. */
  history: Map<string, PastOfName>;
  /** Whether a manual may teach the name as the project's, by a definition of it. */
  offers(name: string): boolean;
  /** Where a name is defined. `at` is the offset in it that is meant, where it has several parts. */
  locate(name: string, at: number): Origin[];
}
