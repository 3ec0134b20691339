// An editor tells a server only of the files that it gave to that server, and the sources are mostly another's.

import { type FSWatcher, watch } from "node:fs";
import { join } from "node:path";

const MAX_FOLDERS = 1000;

/** Folders stay watched for as long as they exist, also while the project's settings cannot be read. */
export class Watcher {
  private readonly watched = new Map<string, FSWatcher>();

  constructor(private readonly onChange: (realPath: string) => void) {}

  add(folder: string): void {
    if (this.watched.has(folder) || this.watched.size >= MAX_FOLDERS) return;
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => name && this.onChange(join(folder, name)));
      this.watched.set(
        folder,
        watcher.on("error", () => this.drop(folder)),
      );
    } catch {
      // The system may have no more watches to give. Saving in the editor still tells us.
    }
  }

  /** Says whether it was watched. */
  drop(folder: string): boolean {
    this.watched.get(folder)?.close();
    return this.watched.delete(folder);
  }
}
