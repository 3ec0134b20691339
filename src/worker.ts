import { parentPort, workerData } from "node:worker_threads";
import type { Binder } from "./api/facts.js";
import { packBindings } from "./api/segment.js";
import { type Job, work } from "./sources/read-source.js";
import type { Report } from "./sources/threads.js";

const report = (message: Report): void => parentPort?.postMessage(message);
const kept: [number, Binder[]][] = [];
work(workerData as Job, (index, facts, binders) => {
  report({ index, facts });
  // A copy lets go of the file's text.
  kept.push([index, structuredClone(binders)]);
});
report(null);
report({ bindings: kept.map(([index, binders]) => [index, packBindings(binders)]) });
