/** `.ci/acceptance.sh`, against a stand-in for the shared folder. */
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/script.js";
import { makeFolder, removeFolder, runProcess } from "../support/shells.js";

const RUNNER = `console.log(...process.argv.slice(4).map((word) => word.replace(/.*conformance./, "")));`;

function accept(checks, SH2_TEST_SHELLS) {
  const shared = makeFolder({ "conformance/run.mjs": RUNNER, ...checks });
  onTestFinished(() => removeFolder(shared));
  const env = { PATH: process.env.PATH, SH2_TEST_SHELLS };
  return runProcess(["sh", join(root, ".ci/acceptance.sh"), shared], { env });
}

test("the cases of three folders run on each extra shell, and the checks are given Bash 3.2", async () => {
  const shells = "bash32:bash:/old/bash, alpine:posix:/small/sh:/utilities";
  const { stdout, stderr, status } = await accept({ "checks/a.sh": 'echo "got $BASH32"' }, shells);
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  expect(stdout).toMatch(/^--shellcheck .* faults scripting messages data$/m);
  expect(stdout).toContain("--shells bash=/old/bash faults scripting data\n");
  expect(stdout).toContain("--shells posix=/small/sh faults scripting data\ngot /old/bash\n");
});

test("a check that cannot run is named, and so is the lack of Bash 3.2", async () => {
  const { stderr, status } = await accept({ "checks/a.sh": "exit 2" });
  expect(stderr).toMatch(/NOT CHECKED on Bash 3\.2.*\n.*NOT CHECKED.* a\.sh/);
  expect(status).toBe(0);
});

test("a check that fails fails the run, after the others have run", async () => {
  const { stdout, stderr, status } = await accept({ "checks/a.sh": "exit 1", "checks/b.sh": "echo second" });
  expect(stdout).toContain("second");
  expect(stderr).toContain("FAILED: a.sh");
  expect(status).toBe(1);
});
