import { chmodSync, lstatSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { BROKEN, HELLO, WARNED, workspace } from "../support/commands.js";

describe("output", () => {
  test.for([
    ["", "#!/usr/bin/env bash"],
    ["--target posix", "#!/bin/sh"],
    ["--target=posix --emit-sh", "#!/bin/sh"],
  ])("with flags '%s' starts %s and runs", async ([flags, shebang]) => {
    const work = workspace({ "a.sh2": HELLO });
    const result = await work.sh(`sh2c a.sh2 ${flags} >a.sh && bash a.sh`);
    expect(result).toMatchObject({ stdout: "hello\n", stderr: "", status: 0 });
    expect(work.read("a.sh").split("\n")[0]).toBe(shebang);
  });

  test("is the same from any directory", async () => {
    const work = workspace({
      "src/a.sh2": 'import "lib/b.sh2"\nfunc main() { b() }',
      "src/lib/b.sh2": 'func b() { run("false") }',
    });
    const here = await work.sh("sh2c a.sh2", { cwd: "src" });
    expect(here.status).toBe(0);
    expect((await work.sh('cd / && sh2c "$OLDPWD/src/a.sh2"')).stdout).toBe(here.stdout);
  });

  test("comes from stdin or a pipe, with imports from the working directory", async () => {
    const work = workspace({ "lib.sh2": 'func hi() { print("hi") }', "a.sh2": HELLO });
    const stdin = 'import "lib.sh2"\nfunc main() { hi() }';
    expect((await work.sh("sh2c - | bash", { stdin })).stdout).toBe("hi\n");
    expect((await work.sh("sh2c <(cat a.sh2) | bash")).stdout).toBe("hello\n");
  });

  test("--no-diagnostics silences the script's report and keeps its status", async () => {
    const work = workspace({ "a.sh2": 'func main() { run("false") }' });
    expect((await work.sh("sh2c a.sh2 | bash")).stderr).toContain("Error in a.sh2:1:15");
    expect(await work.sh("sh2c --no-diagnostics a.sh2 | bash")).toMatchObject({ stderr: "", status: 1 });
  });

  test.for(["--emit-ast", "--emit-ir"])("%s dumps the program", async (flag) => {
    const { stdout, status } = await workspace({ "a.sh2": HELLO }).sh(`sh2c ${flag} a.sh2`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/main[^]*hello/);
    expect(stdout).not.toContain("#!");
  });

  test("to a closed pipe ends quietly, and to a full disk says so", async () => {
    const work = workspace({ "a.sh2": `func main() { print("${"x".repeat(300_000)}") }` });
    expect(await work.sh("sh2c a.sh2 | head -c 2")).toMatchObject({ stdout: "#!", stderr: "", status: 141 });
    expect(await work.sh("sh2c a.sh2 >/dev/full")).toMatchObject({
      stderr: "Failed to write to stdout: no space left on device\n",
      status: 1,
    });
  });
});

describe("-o", () => {
  test("writes an executable file, silently", async () => {
    const work = workspace({ "a.sh2": HELLO });
    const result = await work.sh("umask 027; sh2c a.sh2 -o a.sh && sh2c --no-chmod-x --out b.sh a.sh2 && ./a.sh");
    expect(result).toMatchObject({ stdout: "hello\n", stderr: "" });
    expect([work.mode("a.sh"), work.mode("b.sh")]).toEqual([0o750, 0o640]);
  });

  test("replaces a file in one step, and keeps it as private as it was", async () => {
    const work = workspace({ "a.sh2": HELLO, "a.sh": "old" });
    chmodSync(work.path("a.sh"), 0o600);
    const { ino } = statSync(work.path("a.sh"));
    await work.sh("sh2c a.sh2 -o a.sh");
    expect(statSync(work.path("a.sh")).ino).not.toBe(ino);
    expect(work.mode("a.sh")).toBe(0o700);
    expect(work.list()).toEqual(["a.sh", "a.sh2"]);
  });

  test("leaves the old file after a failed compile or write", async () => {
    const work = workspace({ "bad.sh2": BROKEN, "a.sh2": HELLO, "a.sh": "old" });
    expect((await work.sh("sh2c bad.sh2 -o a.sh")).status).toBe(2);
    expect(await work.sh("ulimit -f 0; sh2c a.sh2 -o a.sh")).toMatchObject({
      stderr: "Failed to write to a.sh: file too large\n",
      status: 1,
    });
    expect(work.read("a.sh")).toBe("old");
    expect(work.list()).toEqual(["a.sh", "a.sh2", "bad.sh2"]);
  });

  test("writes through a link, even a dangling one", async () => {
    const work = workspace({ "a.sh2": HELLO, "bin/": "" });
    await work.sh("ln -s ../real.sh bin/link && sh2c a.sh2 -o bin/link");
    expect(lstatSync(work.path("bin/link")).isSymbolicLink()).toBe(true);
    expect(work.read("real.sh")).toContain("hello");
  });

  test("writes to a stream or device without replacing it", async () => {
    const work = workspace({ "a.sh2": HELLO, log: "first\n" });
    expect((await work.sh("sh2c a.sh2 -o /dev/stdout >>log")).status).toBe(0);
    expect(work.read("log")).toMatch(/^first\n#!/);
    expect(work.mode("log")).toBe(0o644);
    expect((await work.sh("mkfifo pipe; sh2c a.sh2 -o pipe & bash <pipe; wait $!")).stdout).toBe("hello\n");
    expect((await work.sh("sh2c a.sh2 -o /dev/full")).stderr).toContain("no space left");
  });

  test.for(["main", "./lib.sh2", "soft", "hard", "other.sh2"])("refuses to overwrite the source %s", async (name) => {
    const files = { main: `import "lib.sh2"\n${HELLO}`, "lib.sh2": "func f() {}\n", "other.sh2": HELLO };
    const work = workspace(files);
    const result = await work.sh(`ln -s main soft; ln lib.sh2 hard; sh2c main -o ${name}`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("it is a source file") });
    for (const [file, text] of Object.entries(files)) expect(work.read(file)).toBe(text);
  });

  test.for([
    ["missing/a.sh", "no such file or directory"],
    [".", "it is a directory; name a file"],
  ])("to %s names the cause", async ([path, cause]) => {
    const result = await workspace({ "a.sh2": HELLO }).sh(`sh2c a.sh2 -o ${path}`);
    expect(result).toMatchObject({ status: 1, stderr: `Failed to write to ${path}: ${cause}\n` });
  });
});

describe("diagnostics", () => {
  test("all come in one run, without colour", async () => {
    const result = await workspace({ "a.sh2": "func main() {\n  print(one)\n  print(two)\n}\n" }).sh("sh2c a.sh2");
    expect(result).toMatchObject({ stdout: "", status: 2 });
    expect(result.stderr).toMatch(/^a\.sh2:2:9: error\[[\w-]+\]: [^]*\^~~\n[^]*^a\.sh2:3:9: /m);
    expect(result.stderr).not.toContain("\x1b");
  });

  test("have colour on a terminal, unless NO_COLOR is set", async () => {
    const work = workspace({ "a.sh2": BROKEN });
    const line = "script -qec 'sh2c a.sh2' /dev/null";
    expect((await work.sh(line)).stdout).toContain("\x1b[31merror");
    expect((await work.sh(line, { env: { NO_COLOR: "1" } })).stdout).toMatch(/^a\.sh2:2:11: error/);
  });

  test("that are warnings fail only under --deny-warnings", async () => {
    const work = workspace({ "a.sh2": WARNED });
    const warning = expect.stringMatching(/^a\.sh2:2:8: warning\[/);
    expect(await work.sh("sh2c a.sh2 | bash")).toMatchObject({ stdout: "yes\n", stderr: warning, status: 0 });
    expect(await work.sh("sh2c --deny-warnings a.sh2 -o a.sh")).toMatchObject({ stderr: warning, status: 2 });
    expect(work.has("a.sh")).toBe(false);
  });
});

describe("usage", () => {
  test("help and version", async () => {
    const work = workspace();
    expect(await work.sh("sh2c -h")).toMatchObject({ stdout: expect.stringMatching(/^Usage: sh2c/), status: 0 });
    expect(await work.sh("sh2c -V")).toMatchObject({ stdout: `sh2c ${version}\n`, status: 0 });
  });

  test.for([
    "",
    "a.sh2 a.sh2",
    "a.sh2 --chekc",
    "a.sh2 --target fish",
    "a.sh2 --target",
    "a.sh2 --chmod-x",
    "a.sh2 --no-chmod-x",
    "a.sh2 -o x --chmod-x --no-chmod-x",
    "a.sh2 --emit-ast --emit-ir",
    "a.sh2 --check --emit-sh",
    "a.sh2 --format json",
  ])("'%s' is one line, the usage and exit 1", async (words) => {
    const result = await workspace({ "a.sh2": HELLO }).sh(`sh2c ${words}`);
    expect(result).toMatchObject({ stdout: "", stderr: expect.stringMatching(/^error: .*\n\nUsage: sh2c/), status: 1 });
  });

  test.for([
    ["nothing.sh2", 1, "File not found: nothing.sh2"],
    [".", 2, "Cannot read .: it is a directory; name a .sh2 file"],
    ["/dev/zero", 2, "Cannot read /dev/zero: it is too large to be a source file"],
    ["--check a.sh2 -o x", 2, "error: --check cannot be used with --out"],
  ])("'%s' exits %i", async ([words, status, message]) => {
    expect(await workspace({ "a.sh2": HELLO }).sh(`sh2c ${words}`)).toMatchObject({ status, stderr: `${message}\n` });
  });
});
