import { parentPort, workerData } from "node:worker_threads";
import type { Binder } from "./facts.js";
import { type Job, work } from "./read-source.js";
import { packBindings } from "./segment.js";
import type { Report } from "./threads.js";

const report = (message: Report): void => parentPort?.postMessage(message);
const kept: [number, Binder[]][] = [];
work(workerData as Job, (index, facts, binders) => {
  report({ index, facts });
  // A copy lets go of the file's text.
  kept.push([index, structuredClone(binders)]);
});
report(null);
report({ bindings: kept.map(([index, binders]) => [index, packBindings(binders)]) });
