/** A loop in awk meets its surroundings as the shell's loop does: full disks, closed pipes, slow commands and signals. */
import { describe, expect, test } from "vitest";
import { systemsFor } from "../library/systems.js";
import { runShell, scriptOf, shellOf } from "../support/index.js";

const SOURCE = String.raw`
func lone() {
    for line in lines(read_file("numbers")) { print(int(line) * 2) }
}
func caught() {
    let lost = 0
    for line in lines(read_file("numbers")) {
        try { print(int(line) * 2) } catch { set lost += 1 }
    }
    print_err($"lost {lost}")
}
func mixed() {
    for line in lines(read_file("numbers")) {
        if int(line) % 2 == 0 { print_err(line) } else { print(line) }
    }
}
func endless() {
    run("yes", "21") | each_line line { print(int(line) * 2) }
}
func from_command() {
    run("sh", "echo.sh") | each_line line { print(int(line) * 2) }
}
func from_stdin() {
    for line in stdin_lines() { print(int(line) * 2) }
}
func from_reader() {
    for line in fs.lines("/dev/stdin") { print(int(line) * 2) }
}
func lengths() {
    run("cat") | each_line line { print(len(line)) }
}
func total() {
    let sum = 0
    run("sh", "-c", "echo 1; echo 2; exit 5") | each_line line { set sum += int(line) }
    print(sum)
}
func named(path: string) {
    for line in lines(read_file(path)) { print(upper(line)) }
}
func large() {
    let text = repeat("0123456789", 20000) & run("true")
    let longest = ""
    for line in lines(read_file("numbers")) { set longest = text & upper(line) }
    run("true")
    print(len(longest))
}
func main() {
    defer { print_err("deferred") }
    case arg(1) {
        "lone" => { lone() }
        "caught" => { caught() }
        "mixed" => { mixed() }
        "endless" => { endless() }
        "command" => { from_command() }
        "stdin" => { from_stdin() }
        "reader" => { from_reader() }
        "lengths" => { lengths() }
        "total" => { total() }
        "large" => { large() }
        _ => { named(arg(1)) }
    }
}`;

const scripts = { bash: scriptOf(SOURCE, { target: "bash" }), posix: scriptOf(SOURCE, { target: "posix" }) };
const ECHO = 'while read -r line; do echo "$line"; done; printf %s "$line"';
const files = { "echo.sh": ECHO, numbers: "1\n2\n3\n", nul: "a\n\0b\n", "folder/": "", "-": "dash\n" };
const reports = (stderr) => stderr.split("\n").filter((line) => /^(Error in|deferred|lost)/.test(line));

test("every loop of the program is in awk", () => {
  expect(scripts.posix.split("# --- sh2 runtime")[0].match(/\bsh2_region\w* .*'$/gm)).toHaveLength(11);
});

describe.each(systemsFor("streams of regions"))("on $name", ({ name, shell, env }) => {
  const { target, command } = shellOf(shell);
  const run = (mode, options = {}) =>
    runShell(scripts[target], { shell, env, files, args: [mode], timeoutMs: 20_000, ...options });
  /** Runs a line of plain shell, in which `job` is the script. */
  const within = (line) =>
    runShell(`job() { ${command.join(" ")} job.sh "$@"; }\n${line}`, {
      shell,
      env,
      files: { ...files, "job.sh": scripts[target] },
      timeoutMs: 20_000,
    });

  test.each([">/dev/full", ">&-"])("a write that fails (%s) is the failure of its print", async (redirect) => {
    const { stderr, status } = await within(`job lone ${redirect}`);
    expect([reports(stderr), status]).toEqual([["deferred", "Error in main.sh2:3:47: print exited with status 1"], 1]);
  });

  // Its close() does not tell how a command has ended.
  test.skipIf(name.includes("original-awk"))("a try in the loop catches it", async () => {
    const { stderr, status } = await within("job caught >/dev/full");
    expect([reports(stderr), status]).toEqual([["lost 3", "deferred"], 0]);
  });

  test("stdout and stderr keep their order in one file, and are apart in two", async () => {
    expect((await within("job mixed 2>&1")).stdout).toBe("1\n2\n3\ndeferred\n");
    expect(await run("mixed")).toMatchObject({ stdout: "1\n3\n", stderr: "2\ndeferred\n" });
  });

  test("a reader that leaves ends the script by SIGPIPE, after its clean-up", async () => {
    // yash gives 384 plus the number of a signal.
    const { stdout, stderr, leftInTmp } = await within(
      '{ job endless; echo "lost by $(($? % 256))" >&2; } | head -n 1',
    );
    expect([stdout, reports(stderr), leftInTmp]).toEqual(["42\n", ["deferred", "lost by 141"], []]);
  });

  /** Sends a line, and calls `then` once the answer has come. Stdin stays open until then. */
  const conversing = (mode, then) =>
    run(mode, {
      stdin: null,
      onStart(child) {
        child.stdin.write("21\n");
        child.stdout.once("data", () => then(child));
      },
    });

  test.each(["command", "stdin", "reader"])("the lines of a live %s are dealt with as they come", async (mode) => {
    const result = await conversing(mode, (child) => child.stdin.end("4"));
    expect(result).toMatchObject({ stdout: "42\n8\n", stderr: "deferred\n", status: 0, leftInTmp: [] });
  });

  // yash acts on a signal only after `read` has returned.
  test.skipIf(shell === "yash").each(["command", "stdin", "reader"])(
    "SIGTERM ends a wait for a quiet %s",
    async (mode) => {
      const { stderr, signal, status, leftInTmp } = await conversing(mode, (child) => child.kill("SIGTERM"));
      expect([reports(stderr), signal ?? status, leftInTmp]).toEqual([
        ["deferred"],
        expect.toBeOneOf(["SIGTERM", 143]),
        [],
      ]);
    },
  );

  test("a failure does not wait for a quiet command", async () => {
    const { stderr, status } = await conversing("command", (child) => child.stdin.write("x\n"));
    expect([reports(stderr), status]).toEqual([["deferred", 'Error in main.sh2:21:45: "x" is not an integer'], 1]);
  });

  test("what follows the loop runs only if its command has succeeded", async () => {
    const { stdout, stderr, status } = await run("total");
    expect([stdout, reports(stderr), status]).toEqual([
      "",
      ["deferred", "Error in main.sh2:34:5: sh exited with status 5"],
      5,
    ]);
  });

  test("a last line needs no line end, after a long one too", async () => {
    expect((await run("lengths", { stdin: `${"a".repeat(5000)}\nabc\nd` })).stdout).toBe("5000\n3\n1\n");
  });

  test("stdin is read where no temporary file can be made", async () => {
    expect(await run("stdin", { stdin: "1\n2", env: { ...env, TMPDIR: "/none" } })).toMatchObject({
      stdout: "2\n4\n",
      status: 0,
    });
  });

  test("a file that cannot be read as text fails before the first round", async () => {
    const { stdout, stderr } = await within("for path in nul folder none -; do job $path; done");
    expect(stdout).toBe("DASH\n");
    expect(reports(stderr).flatMap((line) => line.match(/(?<=: cannot read ).*/) ?? [])).toEqual([
      '"nul": it holds NUL bytes, so it is binary or UTF-16',
      '"folder": it is a directory',
      '"none": no such file',
    ]);
  });

  test("a loop that prints to the file that it reads sees only the old lines", async () => {
    expect((await within("job numbers >>numbers")).files.numbers).toBe("1\n2\n3\n1\n2\n3\n");
  });

  test("a value that is too long for an argument goes in and comes back", async () => {
    expect((await run("large")).stdout).toBe("200001\n");
  });
});
