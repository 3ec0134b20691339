// A thread that helps to read sources. It reports each file, and then `null`.

import { parentPort, workerData } from "node:worker_threads";
import { LANGUAGES } from "./languages/index.js";
import type { FileReader, Job } from "./sources/job.js";
import { work } from "./sources/job.js";

const job = workerData as Job;
const reader = LANGUAGES.map((language) => language.reader).find((each) => each?.name === job.reader) as FileReader;
work(job, reader, (...result) => parentPort?.postMessage(result));
parentPort?.postMessage(null);
