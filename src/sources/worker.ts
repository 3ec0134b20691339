import { parentPort, workerData } from "node:worker_threads";
import { type Job, work } from "./read-source.js";

// JSON crosses between threads faster than a structured clone, and lets go of the source text that slices keep alive.
work(workerData as Job, (index, facts) => parentPort?.postMessage([index, JSON.stringify(facts)]));
parentPort?.postMessage(null);
