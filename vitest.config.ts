import { defineConfig } from "vitest/config";

/** Most tests start shells, which a busy machine slows by a large factor. */
const timeouts = { testTimeout: 120_000, hookTimeout: 300_000 };

const ofCommands = [
  "tests/{tools,lsp,repl,test-command}/**/*.test.ts",
  "tests/trust/sources.test.ts",
  "tests/limits/refusals.test.ts",
];

export default defineConfig({
  test: {
    globalSetup: ["tests/support/setup-shells.ts", "tests/support/setup-embed.ts"],
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    projects: [
      { test: { ...timeouts, name: "source", include: ["tests/**/*.test.ts"], exclude: ofCommands } },
      {
        // These run the built commands, so dist/ is built first.
        test: {
          ...timeouts,
          name: "commands",
          include: ofCommands,
          globalSetup: "tests/support/setup-build.ts",
        },
      },
    ],
  },
});
