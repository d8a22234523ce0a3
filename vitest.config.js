import { defineConfig } from "vitest/config";
import { vitePlugin } from "./scripts/text-modules.js";

export default defineConfig({
  plugins: [vitePlugin],
  test: {
    // The catalogue's style sheet is imported as text, which Vitest would otherwise blank.
    css: true,
    include: ["tests/**/*.test.ts"],
    // Real compilers run in these tests; nothing asserts on time.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
