/**
 * On two cores, V8's optimizing compiler takes a third of a drift run from the threads that do the work. Less inlining
 * makes it cheaper. The flags belong to one V8, which complains of any that it doesn't know, so they are set only there.
 */
export async function lightenCompiler(): Promise<void> {
  if (!process.versions.v8.startsWith("11.3.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120 --no-turbo-loop-peeling");
}
