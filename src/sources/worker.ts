import { parentPort, workerData } from "node:worker_threads";
import { type Job, work } from "./read-source.js";

work(workerData as Job, (index, facts) => parentPort?.postMessage([index, facts]));
parentPort?.postMessage(null);
