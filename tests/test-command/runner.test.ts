import { readdirSync } from "node:fs";
import { SaxesParser } from "saxes";
import { describe, test } from "vitest";
import { BROKEN, HELLO, workspace } from "../support/commands.js";

const GIT = `func is_clean() {
    return capture(run("git", "status", "--porcelain")) == ""
}

func sure(answer) {
    assert(answer, "not sure")
}
`;
const PASSING = `import "../git.sh2"

test "Refuses a dirty tree" {
    with mock("git", stdout=" M file") {
        assert_eq(is_clean(), false)
        assert_eq(mock_calls("git"), [["status", "--porcelain"]])
    }
    write_file("left", "")
    print("quiet")
}

test "starts afresh" {
    assert_eq(glob("*"), [])
}
`;
const FAILING = `import "git.sh2"
test "compares" {
    print("seen")
    print_err("heard")
    print("é😀"); assert_eq(["a"], ["a", "b"])
}
test "fails in an import" { sure(false) }
test "exits" { exit 3 }
test "passes" { sure(true) }
`;
const PROJECT = { "git.sh2": GIT, "tests/git_test.sh2": PASSING, "hello.sh2": HELLO, "broken.sh2": BROKEN };

/** Each element's name, attributes and text. The parser throws on anything that XML forbids. */
function elementsOf(xml) {
  const elements = [];
  const parser = new SaxesParser();
  let open;
  parser.on("opentag", ({ name, attributes }) => elements.push((open = { tag: name, ...attributes, text: "" })));
  parser.on("text", (text) => open && (open.text += text));
  parser.on("closetag", () => (open = undefined));
  parser.write(xml).close();
  return elements;
}

describe.concurrent("sh2 test", () => {
  test("finds the tests below the folder, and runs each in a fresh one", async ({ expect, onTestFinished }) => {
    const project = workspace(PROJECT, onTestFinished);
    const { stdout, stderr, status } = await project.run(["sh2", "test"]);
    expect({ stdout: withoutTimes(stdout), stderr, status }).toEqual({
      stdout: "tests/git_test.sh2\n  ok    Refuses a dirty tree\n  ok    starts afresh\n\n2 passed, 0 failed\n",
      stderr: "",
      status: 0,
    });
    expect([project.has("left"), readdirSync(project.tmp)]).toEqual([false, []]);
  });

  test("shows the failing line, expected beside actual, and the output", async ({ expect, onTestFinished }) => {
    const project = workspace({ "src/git.sh2": GIT, "src/a.sh2": FAILING }, onTestFinished);
    const { stdout, status } = await project.run(["sh2", "test", "src/a.sh2"]);
    expect(withoutTimes(stdout)).toMatchInlineSnapshot(`
      "src/a.sh2
        FAIL  compares
              src/a.sh2:5:18: values differ
                5 |     print("é😀"); assert_eq(["a"], ["a", "b"])
                  |                   ^~~~~~~~~~~~~~~~~~~~~~~~~~~~
                expected: ["a","b"]
                actual:   ["a"]
              stdout:
                seen
                é😀
              stderr:
                heard
        FAIL  fails in an import
              src/git.sh2:6:5: not sure
                6 |     assert(answer, "not sure")
                  |     ^~~~~~~~~~~~~~~~~~~~~~~~~~
                in sure, called at a.sh2:7:29
        FAIL  exits
              src/a.sh2:8:1: exited with status 3
                8 | test "exits" { exit 3 }
                  | ^~~~~~~~~~~~~~~~~~~~~~~
        ok    passes

      1 passed, 3 failed
      "
    `);
    expect(status).toBe(1);
  });

  test("gives each test the script-wide variables that it uses, afresh", async ({ expect, onTestFinished }) => {
    const source = `let count = 0
  let broken = int(capture("echo", "x"))
  func bump() { set count += 1 }
  func main() { bump(); print(broken) }
  test "first" { bump(); assert_eq(count, 1) }
  test "second" { bump(); assert_eq(count, 1) }
  test "third" { print(broken) }`;
    const { stdout } = await workspace({ "a.sh2": source }, onTestFinished).run(["sh2", "test"]);
    expect(stdout).toMatch(/ok +first[^]*ok +second[^]*FAIL +third[^]*a\.sh2:2:\d+: "x" is not an integer/);
  });

  test("filters by title, and finding nothing is a failure", async ({ expect, onTestFinished }) => {
    const { run } = workspace(PROJECT, onTestFinished);
    const some = await run(["sh2", "test", "--filter", "refuses A", "-v"]);
    expect(some.stdout).toMatch(/quiet\n\n1 passed, 0 failed, 1 filtered out\n$/);
    const none = await run(["sh2", "test", "-f", "nothing"]);
    expect(none).toMatchObject({ status: 1, stderr: "No test has 'nothing' in its title\n" });
    expect(await run(["sh2", "test", "hello.sh2"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^No tests/),
    });
  });

  test.for([
    [["--target", "posix"], "sh"],
    [["--shell", "dash"], "dash"],
    [["--shell", "busybox"], "busybox"],
    [["--shell", "bash --posix"], "bash"],
  ])("runs with %j", async ([words, program], { expect, onTestFinished }) => {
    const source = `${PASSING}test "shell" { run("busybox", "ps", "-o", "pid,args") | run("grep", $"^ *{self_pid()} ") }`;
    const { run } = workspace({ ...PROJECT, "tests/git_test.sh2": source }, onTestFinished);
    const { stdout, status } = await run(["sh2", "test", "-v", ...words]);
    expect(stdout).toContain(`/${program} `);
    expect(status).toBe(0);
  });

  test.for([
    [["--shell", "no-such-shell"], "cannot find the shell"],
    [["--shell", "dash", "--target", "bash"], "needs Bash"],
    [["--timeout", "soon"], "number of seconds"],
  ])("refuses %j", async ([words, message], { expect, onTestFinished }) => {
    const { stderr, status } = await workspace(PROJECT, onTestFinished).run(["sh2", "test", ...words]);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  test("ends a test at its time limit, and all that a test has started", async ({ expect, onTestFinished }) => {
    const project = workspace({}, onTestFinished);
    const note = (name) => `run("sh", "-c", "echo $$ >${project.path(name)}; trap '' TERM; exec sleep 60")`;
    project.write({
      "a.sh2": `test "hangs" { ${note("first")} }
        test "leaves a job" { spawn ${note("second")}; while !is_non_empty("${project.path("second")}") { run("sleep", "0.02") } }`,
    });
    const { stdout, status } = await project.run(["sh2", "test", "--timeout", "2"]);
    expect(stdout).toMatch(/FAIL {2}hangs.*\n.*a.sh2:1:1: timed out after 2 s[^]*ok {4}leaves a job/);
    expect(status).toBe(1);
    const states = await project.run(["busybox", "ps", "-o", "pid,stat"]);
    expect(states.stdout).toMatch(/^ *\d+ [RS]/m);
    for (const name of ["first", "second"]) {
      expect(states.stdout).not.toMatch(new RegExp(`^ *${project.read(name).trim()} +[^Z ]`, "m"));
    }
  });

  test("an interruption ends the running test and the run", async ({ expect, onTestFinished }) => {
    const project = workspace({}, onTestFinished);
    project.write({
      "a.sh2": `test "one" {
        defer { write_file("${project.path("deferred")}", "") }
        run("sh", "-c", "kill -s INT $0; exec sleep 60", ppid())
      }
      test "two" { write_file("${project.path("two")}", "") }`,
    });
    expect(await project.run(["sh2", "test"])).toMatchObject({ status: 130, stderr: 'Interrupted in "one"\n' });
    expect([project.list(), readdirSync(project.tmp)]).toEqual([["a.sh2", "deferred"], []]);
  });

  test("writes valid JUnit XML for any text, and for a file that is refused", async ({ expect, onTestFinished }) => {
    const { run, read } = workspace(
      {
        "a&b.sh2": String.raw`test "<\"&\n\e😀" { run("printf", "]]>\\0\\377\\r\\357\\277\\276"); assert_eq("<a>", "&") }
          test "fine" { }`,
        "bad.sh2": 'test "t" { print(nobody) }',
      },
      onTestFinished,
    );
    const { status, stderr, stdout } = await run(["sh2", "test", "--junit", "report.xml"]);
    expect(stderr).toMatch(/^bad.sh2:1:18: error/);
    expect(stdout).toMatch(/1 passed, 1 failed, 1 file not run\n$/);
    expect(stdout).not.toContain("\x1b");
    expect(status).toBe(2);
    expect(elementsOf(read("report.xml"))).toMatchObject([
      { tag: "testsuites", tests: "3", failures: "1", errors: "1" },
      { tag: "testsuite", name: "a&b.sh2", tests: "2" },
      { tag: "testcase", name: '<"&\n␛😀', line: "1" },
      { tag: "failure", message: expect.stringMatching(/^values differ\n.*&.*\n.*<a>/) },
      { tag: "system-out", text: "]]>␀\uFFFD\r\uFFFD" },
      { tag: "testcase", name: "fine" },
      { tag: "testsuite", name: "bad.sh2", errors: "1" },
      { tag: "testcase" },
      { tag: "error", text: expect.stringContaining("nobody") },
    ]);
    const piped = await run(["sh2", "test", "a&b.sh2", "-f", "fine", "--junit", "-"]);
    expect(elementsOf(piped.stdout)[0]).toMatchObject({ tests: "1", failures: "0" });
    const full = await run(["sh2", "test", "a&b.sh2", "-f", "fine", "--junit", "/dev/full"]);
    expect(full).toMatchObject({ status: 1, stderr: expect.stringContaining("no space left") });
  });
});

function withoutTimes(report) {
  return report.replace(/ \([\d.]+ s\)$/gm, "");
}
