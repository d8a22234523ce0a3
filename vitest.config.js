import { defineConfig } from "vitest/config";
import { templateModule } from "./scripts/text-modules.js";

export default defineConfig({
  plugins: [
    { name: "templates", enforce: "pre", load: (id) => (id.endsWith(".hbs") ? templateModule(id) : undefined) },
  ],
  test: {
    include: ["tests/**/*.test.ts"],
    // Real compilers run in these tests; nothing asserts on time.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
