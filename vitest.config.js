import { defineConfig } from "vitest/config";
import { vitePlugin } from "./scripts/text-modules.js";

export default defineConfig({
  plugins: [vitePlugin],
  test: {
    include: ["tests/**/*.test.ts"],
    // Real compilers run in these tests; nothing asserts on time.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
