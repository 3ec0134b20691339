// What TypeScript and JavaScript sources export. The compiler loads only once something is asked.

import type { ApiIndex } from "../../../api/api-index.js";
import type { Origin, PastOfName } from "../../../api/facts.js";
import { StoredText } from "../../../files/stored-text.js";
import type { FileError } from "../../../public-types.js";
import { sourceFile } from "../../../sources/tree.js";
import { causeOf } from "../../../util/errors.js";
import type { IndexRequest } from "../../language.js";
import { isIdentifier, LANGUAGE_NAME } from "../names.js";
import { Typings } from "./typings.js";

export class ScriptIndex implements ApiIndex {
  readonly language = LANGUAGE_NAME;
  readonly errors: FileError[];
  readonly typings: Typings;
  history = new Map<string, PastOfName>();

  constructor({ paths, tree, cwd }: IndexRequest) {
    const files = paths.map((path) => sourceFile(path, cwd));
    tree.expect(paths);
    this.typings = new Typings(files, cwd, tree);
    // A folder may hold bundles of any size, which no import leads to.
    const needed = files.length === 1 ? files : files.filter(({ path }) => /ts$/.test(path));
    this.errors = needed.flatMap(({ path, realPath }) => {
      try {
        new StoredText(tree.read(realPath));
        return [];
      } catch (error) {
        return { file: path, message: causeOf(error) };
      }
    });
  }

  offers(name: string): boolean {
    return isIdentifier(name) && this.typings.exportsName(name);
  }

  locate(name: string, at: number): Origin[] {
    const part = name.split(".")[name.slice(0, at).split(".").length - 1] ?? name;
    return isIdentifier(part) ? this.typings.definitions(part) : [];
  }
}

export function scriptIndexOf({ indexes }: { indexes: readonly ApiIndex[] }): ScriptIndex | undefined {
  return indexes.find((index) => index instanceof ScriptIndex);
}
