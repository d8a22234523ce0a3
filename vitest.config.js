import { defineConfig } from "vitest/config";
import { vitePlugin } from "./scripts/text-modules.js";

export default defineConfig({
  plugins: [vitePlugin],
  test: {
    // The catalogue's style sheet is imported as text, which Vitest would otherwise blank.
    css: true,
    // Real compilers run in these tests; nothing asserts on time.
    testTimeout: 1_200_000,
    hookTimeout: 1_200_000,
    // Most of the time goes to waiting for compilers, so every core gets a worker.
    maxWorkers: "100%",
    projects: [
      { extends: true, test: { name: "quick", include: ["tests/**/*.test.ts"], exclude: ["tests/slow/**"] } },
      { extends: true, test: { name: "slow", include: ["tests/slow/*.test.ts"] } },
    ],
  },
});
