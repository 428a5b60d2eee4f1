import { describe, expect, test } from "vitest";
import { MAX_NESTING } from "../../compiler/syntax/limits.js";
import { analyzeInput, emitScript } from "../../tools/host/embedded-compiler.js";
import { inTurn, runShell, shellOf } from "../support/shells.js";
import { CHAINS, DECLARATIONS, NESTED_BLOCKS, NESTED_VALUES } from "./programs.js";
import { callChain, listLiteral, nestedBlock, nestedCalls, nestedValue } from "./programs.js";

/** `main`, `print` and the innermost value take the rest. */
const DEEPEST = MAX_NESTING - 6;
const BOTH = ["bash", "dash"];

/** The shells that are not `running` only parse their script. */
async function expectToWork(large, running = BOTH, among = BOTH) {
  const { program, diagnostics } = analyzeInput({ path: "main.sh2", content: large.source });
  expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  for (const shell of among) {
    const runs = running.includes(shell);
    const script = emitScript(program, { target: shellOf(shell).target });
    const { stdout, stderr, status } = await runShell(script, { shell, flags: runs ? [] : ["-n"] });
    expect({ stdout, stderr, status }, shell).toEqual({ stdout: runs ? large.stdout : "", stderr: "", status: 0 });
  }
}

/** For a size that tries the compiler more than the shell. Only the long run takes both targets. */
const expectToWorkInTurn = (name, large) => expectToWork(large, BOTH, inTurn(name, BOTH));

test.each(Object.entries(CHAINS))("a chain of 5,000 %s runs", (_, make) => expectToWork(make(5_000)));

test.each(Object.entries(DECLARATIONS))("10,000 %s build on each other", (name, make) =>
  expectToWorkInTurn(name, make(10_000)),
);

// dash allows 1,000 calls at once, and Bash as many as fit on its stack.
test("a chain of 900 calls runs", () => expectToWork(callChain(900)));
test("a chain of 10,000 calls compiles", () => expectToWork(callChain(10_000), []));

// dash takes several seconds over 100,000 variables.
test("a list of 10,000 items runs", () => expectToWork(listLiteral(10_000)));
test("a list of 100,000 items runs on Bash", () => expectToWork(listLiteral(100_000), ["bash"]));

describe("nested to the limit", () => {
  test.each(Object.entries(NESTED_VALUES))("%s runs", (_, nest) => expectToWork(nestedValue(nest, DEEPEST)));

  test.each(Object.entries(NESTED_BLOCKS))("%s runs", async (name, nest) => {
    // A process inside a process is slow, and each takes several of dash's 1,000 calls.
    const forks = ["subshell", "each_line", "pipe blocks"].includes(name);
    await expectToWork(nestedBlock(nest, DEEPEST), forks ? [] : undefined);
    if (forks) await expectToWork(nestedBlock(nest, 30));
  });
});

// The checker follows a call into its function, so the depths could add up.
describe("nested to the limit in each of a chain of calls", () => {
  test.each(["calls", "if expressions", "or", "closures"])("%s runs", (name) =>
    expectToWorkInTurn(name, nestedCalls(NESTED_VALUES[name], DEEPEST, 12, true)),
  );
  test.each(["if", "case", "try"])("%s runs", (name) =>
    expectToWorkInTurn(name, nestedCalls(NESTED_BLOCKS[name], DEEPEST, 12, false)),
  );
});
