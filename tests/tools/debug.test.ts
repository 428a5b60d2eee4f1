/** `--debug` on each command that takes it. golden/failure/debug.sh2 shows the reports in full. */
import { describe, test } from "vitest";
import { workspace } from "../support/commands.js";

const FILES = {
  "a.sh2":
    'func login() {\n    run("false", "hunter2")\n}\nfunc main() {\n    login()\n}\ntest "logs in" {\n    login()\n}\n',
};
const REPORT = "Error in a.sh2:2:5: false exited with status 1\n";
const DETAILS = "  command: false hunter2\n  in login, called at a.sh2:5:5\n";

describe.concurrent("--debug", () => {
  test.for(["sh2c --debug a.sh2 | bash", "sh2do --debug a.sh2", "sh2 build --debug --runtime r.sh a.sh2 && ./a.sh"])(
    "%s reports the arguments and the calls",
    async (line, { expect, onTestFinished }) => {
      expect(await workspace(FILES, onTestFinished).sh(line)).toMatchObject({ stderr: REPORT + DETAILS, status: 1 });
    },
  );

  test("is always on under sh2 test", async ({ expect, onTestFinished }) => {
    const { stdout } = await workspace(FILES, onTestFinished).sh("sh2 test");
    expect(stdout).toMatch(/command: false hunter2\n.*in login, called at a.sh2:8:5\n/);
  });

  test("is what lets SH2_TRACE show an argument", async ({ expect, onTestFinished }) => {
    const work = workspace(FILES, onTestFinished);
    expect((await work.sh("SH2_TRACE=1 sh2do a.sh2")).stderr).toBe(REPORT);
    const traced = await work.sh("SH2_TRACE=1 sh2do --debug a.sh2");
    expect(traced.stderr).toBe(`+ a.sh2:2:5: false hunter2\n${REPORT}${DETAILS}`);
  });
});
