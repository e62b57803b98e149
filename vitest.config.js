import { defineConfig } from "vitest/config";

export default defineConfig({
  define: { CSVCHECK_VERSION: '"test"' },
  test: {
    include: ["test/**/*.test.ts"],
    // The built library runs as its users get it, not through Vite.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: process.env.FUZZ_SCALE ? 0 : 60_000,
  },
});
