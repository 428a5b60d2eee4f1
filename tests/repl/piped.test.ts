import { readdirSync } from "node:fs";
import { describe, test } from "vitest";
import { workspace } from "../support/commands.js";

async function repl({ onTestFinished }, input, { files = {}, words = [] } = {}) {
  const project = workspace(files, onTestFinished);
  const result = await project.run(["sh2", "repl", ...words], { stdin: input });
  return { ...result, project, lines: result.stdout.split("\n").slice(0, -1) };
}

describe.concurrent("sh2 repl, on piped input,", () => {
  test("prints the value of an expression", async (context) => {
    const shown = {
      "1 + 2": "3",
      '"é " & "b"': "é b",
      '["a b", "c"]': '["a b","c"]',
      "{\n  a: 1.5,\n}": '{"a":1.5}',
      "1 < 2 && false": "false",
      'if true { "yes" } else { "no" }': "yes",
      "first([])": "null",
      "[3, 1]\n  |> sort()": "[1,3]",
      'if false {\n  print("a")\n}\nelse {\n  print("b")\n}': "b",
      'run("echo", "ran")': "ran",
      "x => x": "<func>",
      'read_file("missing") or "default"': "default",
      'run("false") or print("handled")': "handled",
      "[x => x + 1, x => x * 2][1](4)": "8",
      '[x => print(x), x => print(1)][0]("once")': "once",
      "(if false { 1 } else { 2 })": "2",
      'case 2 { 1 => "one", _ => "more" }': "more",
    };
    const { lines, stderr, status } = await repl(context, Object.keys(shown).join("\n"));
    context.expect({ lines, stderr, status }).toEqual({ lines: Object.values(shown), stderr: "", status: 0 });
  });

  test("keeps script-wide variables, its own and those of imports", async (context) => {
    const files = {
      "log.sh2": 'let seen = [start()]\nfunc start() { print("once"); return 0 }\nfunc see(x) { set seen += [x] }',
    };
    const entries = [
      'import "log"',
      'see("a b")',
      "seen",
      "let count = 1",
      "func bump() { set count *= 2 }",
      "bump()",
      "count",
      "let count = [1]",
      "bump()",
      "count",
    ];
    const { lines, stderr } = await repl(context, entries.join("\n"), { files });
    context.expect(lines).toEqual(["once", '["0","a b"]', "2", "4"]);
    context.expect(stderr).toMatch(/^`count` keeps its old value[^\n]*\n$/);
  });

  test.for(["bash", "posix"])("keeps the state, and runs nothing twice, for %s", async (target, context) => {
    const { lines, stderr, project } = await repl(
      context,
      String.raw`let text = capture(run("sh", "-c", "echo x >>count; printf '$(a)\\377\\037'")) & "\n\n"
        let third = 1.0 / 3; let items = []; let nothing = null
        set items += [{ text: text, sizes: { "k": [1] } }]
        write_file("bytes", items[0].text)
        third * 3 == 1.0
        let third = len(items) + third
        third
        cd("sub"); set env.GREETING = "hi"
        run("sh", "-c", "echo $GREETING; ls")
        let job = spawn(run("sh", "-c", "exit 4"))
        let code = wait(job, allow_fail=true)
        [code, status(), nothing]`,
      { files: { "sub/inside": "" }, words: ["--target", target] },
    );
    context.expect(stderr).toBe("");
    context.expect(lines).toEqual(["true", "1.33333333333333", "hi", "inside", "[4,4,null]"]);
    context.expect(project.read("count")).toBe("x\n");
    const { stdoutBytes } = await project.run(["cat", "bytes"]);
    context.expect(stdoutBytes.toString("latin1")).toBe("$(a)\xff\x1f\n\n");
    context.expect(readdirSync(project.tmp)).toEqual([]);
  });

  test("keeps functions, imports and function values", async (context) => {
    const { lines, stderr } = await repl(
      context,
      `import "tool.sh2" as tool
      func adder(n) {
          print("made")
          return x => tool.twice(x) + n
      }
      let a = adder(1)
      let both = [a, adder(0.5)]
      let a = 7
      both |> map(f => f(a))
      tool.main()
      func adder(n, m = 2) { return x => x + n * m }
      both[0](1)
      adder(1)(1)`,
      { files: { "tool.sh2": 'func twice(x) { return x * 2 }\nfunc main() { print("tool") }' } },
    );
    context.expect(lines).toEqual(["made", "made", "[15,14.5]", "tool", "3"]);
    context.expect(stderr).toMatch(/^`both` is gone: .*\n$/);
  });

  test("goes on after errors and failures, with what was done before them", async (context) => {
    const { lines, stderr, status } = await repl(
      context,
      `let total = 0
for n in 1..5 { set total += n; if n == 3 { fail("stop") } }
let lost = capture(run("false")); print("skipped")
lost
let = 1
func broken() { return nobody }
set env.KEPT = "yes"; exec("true")
run("cat")
$"{total} {env.KEPT}"
if true {`,
    );
    context.expect(lines).toEqual(["6 yes"]);
    context
      .expect(stderr.match(/^\S.*?(?:\]|$)/gm))
      .toEqual([
        "Error in <entry 2>:1:45: stop",
        "Error in <entry 3>:1:1: false exited with status 1",
        "<entry 4>:1:1: error[unknown-name]",
        "<entry 5>:1:5: error[unexpected-token]",
        "<entry 6>:1:24: error[unknown-name]",
        "The shell ended with status 0. A new one takes its place.",
        "<entry 10>:1:9: error[unclosed-bracket]",
      ]);
    context.expect(status).toBe(2);
  });

  test("helps someone who types shell", async (context) => {
    const { stdout, stderr } = await repl(context, 'echo "hi"\nhelp\n');
    context.expect(stderr).toContain('hint: Run a command as `run("echo", "hi")`');
    context.expect(stdout).toContain("An expression prints its value.");
  });

  test("ends at exit, with its status", async (context) => {
    const { lines, status } = await repl(context, 'func leave() { exit 7 }\nprint("a")\nleave()\nprint("b")\n');
    context.expect({ lines, status }).toEqual({ lines: ["a"], status: 7 });
  });

  test("cleans up when it is told to end", async ({ expect, onTestFinished }) => {
    const project = workspace({}, onTestFinished);
    const { status, stdout } = await project.run(["sh2", "repl"], {
      stdin: 'print("ready"); while true { run("sleep", "0.05") }\nprint("late")\n',
      onStart: (child) => child.stdout.once("data", () => child.kill("SIGTERM")),
    });
    expect({ status, stdout, left: readdirSync(project.tmp) }).toEqual({ status: 143, stdout: "ready\n", left: [] });
  });
});
