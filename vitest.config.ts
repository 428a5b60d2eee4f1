import { defineConfig } from "vitest/config";

/** Most tests start shells, which a busy machine slows by a large factor. */
const timeouts = { testTimeout: 120_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    globalSetup: "tests/support/setup-embed.ts",
    projects: [
      { test: { ...timeouts, name: "source", include: ["tests/**/*.test.ts"], exclude: ["tests/tools/**"] } },
      {
        // These run the built commands, so dist/ is built first.
        test: {
          ...timeouts,
          name: "commands",
          include: ["tests/tools/**/*.test.ts"],
          globalSetup: "tests/support/setup-build.ts",
        },
      },
    ],
  },
});
