/** A mock gets every call of the program's, and none of the runtime's. */
import { expect, test } from "vitest";
import { shellsForCase } from "../support/index.js";
import { checks, dash, PASSED, program, systems } from "./systems.js";

const names = shellsForCase("mocks").map((shell) => shell.name);
const chosen = systems.filter((system) => names.includes(system.shell));

const commands = { publish: "echo real", wrapper: "publish inner" };

const served = checks([
  ['let real = which("publish") let before = env.PATH'],
  ['run("publish")', { fails: "real" }],
  [
    `with mock("publish", stdout="mock\\n") {
        run("publish", "hashed")
        run(real, "by path")
        run("wrapper")
        run("publish", "piped") | run("cat")
        wait(spawn(run("publish", "job")))
        run("publish", "timed", timeout=20)
        with env { PATH: "../bin:" & (env.PATH ?? "") } { run("publish", "other PATH") run("wrapper") }
        sh { "(PATH=../bin:$PATH && publish raw)" }
        source("sourced.sh")
    }`,
    { fails: "mock\n".repeat(10).trim() },
  ],
  [
    'mock_calls("publish") |> map(call => call[0]) |> join(",")',
    "hashed,by path,inner,piped,job,timed,other PATH,inner,raw,sourced",
  ],
  ['[capture(run("publish")), str(env.PATH == before)]', "real true"],
  [
    `for name in ["echo", "kill", "printf", "sleep", "test", "uname"] {
        with mock(name, status=42) { assert_eq(try_run(name, "0").status, 42) }
    }`,
  ],
  ['with mock("printf", stdout="raw") { sh { "printf real" } }', { fails: "raw" }],
  ['with mock("uname", stdout="inner") { run("sh", "-c", "uname") }', { fails: "inner" }],
  ['with mock("absent") { require(["absent"]) assert(which("absent") != "") }'],
  ['with mock("a", stdout="1") { with mock("a", stdout="2") { run("a") } run("a") }', { fails: "21" }],
]);

test.for(chosen)("the real command never runs on $name", async (system) => {
  expect(await served(system, { commands, files: { "sourced.sh": "publish sourced" } })).toEqual(PASSED);
});

const UTILITIES = ["awk", "cat", "date", "mkdir", "mktemp", "mv", "rm", "sleep"];
const unseen = program(`
  ${UTILITIES.map((name) => `with mock("${name}", status=9) {`).join(" ")}
    fs.write_atomic(fs.temp_dir() & "/file", base64.encode(time.now()))
    time.sleep(0.01)
    run("echo", "line", timeout=20) | each_line line { print(line) }
  ${"}".repeat(UTILITIES.length)}
  print(${JSON.stringify(UTILITIES)} |> filter(name => len(mock_calls(name)) > 0))`);

test.for(chosen)("the runtime's own calls reach no mock on $name", async (system) => {
  expect(await unseen(system)).toMatchObject({ stdout: "line\n\n", stderr: "", status: 0, leftInTmp: [] });
});

const clients = checks([
  [
    'with mock("curl", stderr="curl: (7) down", status=7) { print(http.get("http://127.0.0.1/").ok) }',
    { fails: "7: GET http://127.0.0.1 failed: down" },
  ],
  ['with mock("curl", stdout="200 ") { http.download("http://127.0.0.1/", "file") }'],
  ['with mock("ssh", status=255) { with ssh("127.0.0.1") { print("wrong") } }', { fails: /^255: ssh to/ }],
  ['len(mock_calls("curl")) + len(mock_calls("ssh"))', "2"],
]);

test.for(chosen)("mocks of curl and ssh stand in for other machines on $name", async (system) => {
  expect(await clients(system, { commands: { curl: "exit 99", ssh: "exit 99" } })).toEqual(PASSED);
});

test("exec ends the script with the mock's status", async () => {
  const run = program('with mock("publish", stdout="mock", status=5) { exec("publish") }');
  expect(await run(dash, { commands })).toMatchObject({ stdout: "mock", status: 5, leftInTmp: [] });
});

test("a mock that could not be started is a failure", async () => {
  const run = program('with mock("publish") { run("wrapper") }');
  const refused = { stdout: "", status: 1, stderr: expect.stringContaining("set TMPDIR to another directory") };
  // With no mode bits a file is as unusable as on a noexec mount, which only root could make.
  expect(await run(dash, { commands: { ...commands, chmod: "exit 0" } })).toMatchObject(refused);
  expect(await run(dash, { commands, files: { "a:b/": "" }, env: { TMPDIR: "a:b" } })).toMatchObject(refused);
});
