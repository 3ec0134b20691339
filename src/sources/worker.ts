import { parentPort, workerData } from "node:worker_threads";
import { type Job, work } from "./read-source.js";

// JSON crosses between threads faster than a structured clone does, except for what is text already.
work(workerData as Job, (index, { symbols, bindings, ...rest }) => {
  parentPort?.postMessage([index, symbols, bindings, JSON.stringify(rest)]);
});
parentPort?.postMessage(null);
