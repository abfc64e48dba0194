import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/{shared,server,client,syntaxes,docs}/**/*.test.ts"],
          testTimeout: 60_000,
        },
      },
      { test: { name: "corpus", include: ["test/corpus/**/*.test.ts"], testTimeout: 300_000 } },
      { test: { name: "editor", include: ["test/editor/**/*.test.ts"], testTimeout: 300_000, fileParallelism: false } },
      {
        test: { name: "release", include: ["test/release/**/*.test.ts"], testTimeout: 900_000, fileParallelism: false },
      },
    ],
  },
});
