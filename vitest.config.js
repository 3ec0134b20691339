import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests leave the cache of whoever runs them alone.
    env: { XDG_CACHE_HOME: resolve("node_modules/.cache") },
  },
});
