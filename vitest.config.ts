import { defineConfig } from "vitest/config";

const common = {
  // Most tests start shells, which a busy machine slows by a large factor.
  testTimeout: 120_000,
  hookTimeout: 300_000,
  // Loading the compiler takes seconds, so a worker keeps its modules from one test file to the next. A module that
  // several test files import must therefore not call a hook such as `afterAll` as it loads.
  isolate: false,
};

const ofCommands = [
  "tests/{tools,lsp,repl,test-command}/**/*.test.ts",
  "tests/trust/sources.test.ts",
  "tests/limits/refusals.test.ts",
];

/** Huge programs leave a worker large, which makes it slow to start a shell. So they get a worker of their own. */
const ofHugePrograms = ["tests/limits/large.test.ts"];

export default defineConfig({
  test: {
    globalSetup: "tests/support/setup-run.ts",
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...common,
          name: "source",
          include: ["tests/**/*.test.ts"],
          exclude: [...ofCommands, ...ofHugePrograms],
        },
      },
      { test: { ...common, name: "huge", include: ofHugePrograms } },
      {
        // These run the built commands, so dist/ is built first.
        test: {
          ...common,
          name: "commands",
          include: ofCommands,
          globalSetup: "tests/support/setup-build.ts",
        },
      },
    ],
  },
});
