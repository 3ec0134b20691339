import { execFile } from "node:child_process";

/** Runs a program to its end. Only one that cannot be started is an error; a hang is ended, and shows in the status. */
export function execute(program, args, cwd) {
  const options = { cwd, maxBuffer: 2 ** 29, timeout: 300_000, env: { ...process.env, LC_ALL: "C.UTF-8" } };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error?.syscall) reject(error);
      else resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    }).stdin.end();
  });
}

/** Works through the items with this many at a time, and tells each call which worker it has. */
export async function inParallel(jobs, items, work) {
  const queue = items.values();
  const drain = async (_, worker) => {
    for (const item of queue) await work(item, worker);
  };
  await Promise.all(Array.from({ length: jobs }, drain));
}
