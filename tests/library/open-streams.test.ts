/** Paths such as /dev/stdout mean the open stream. Node gives a child sockets, which cannot be opened by a path. */
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { runShell, scriptOf, shellOf, shellsForCase } from "../support/index.js";

const writing = `
  func main(path: string) {
    write_file("part", "e")
    write_file(path, "a")
    append_file(path, "b")
    fs.write_atomic(path, "c")
    save_envfile(path, { "K": "d" })
    fs.copy("part", path)
    fs.move("part", path)
    assert(!exists("part"))
  }`;
const WRITTEN = "abcK=d\nee";

const reading = `
  func main(how: string, path: string) {
    if how == "read" { print(read_file(path)) }
    if how == "settings" { print(fs.read_env(path)) }
    if how == "line" { print([contains_line(path, "A=1")]) }
    if how == "hash" { print(hash.sha256_file(path)) }
    if how == "copy" { fs.copy(path, "copy") print(read_file("copy")) }
  }`;
const READ = `B=2\n{"B":"2"}\nfalse\n${createHash("sha256").update("B=2").digest("hex")}\nB=2\n`;

/** Runs lines of shell in which `program` starts the compiled source. */
function around(shell, source, lines, options = {}) {
  const files = { "program.sh": scriptOf(source, { target: shell.target }), ...options.files };
  const start = `program() { ${shellOf(shell).command.join(" ")} program.sh "$@"; }`;
  return runShell(`${start}\n${lines}`, { ...options, shell, files });
}

// The moves go to names under /dev/fd and /proc, which no faulty `mv` could replace.
test.for(shellsForCase("writing streams"))("sockets and appended logs are written on $name", async (shell) => {
  const result = await around(
    shell,
    writing,
    `program /dev/fd/1; program /proc/self/fd/2
    program /dev/fd/1 >>log; program /dev/fd/2 2>>log; program /dev/fd/5 5>>log`,
    { files: { log: "old " } },
  );
  expect(result).toMatchObject({ stdout: WRITTEN, stderr: WRITTEN, files: { log: `old ${WRITTEN.repeat(3)}` } });
});

test.for(shellsForCase("standard names"))("the standard names keep the order of output on $name", async (shell) => {
  const source = `func main() {
    print("one") write_file("/dev/stdout", "two\\n") fs.write_atomic("/dev/stderr", "three\\n") print(read_file("/dev/stdin"))
  }`;
  const { files } = await around(shell, source, "program >log 2>&1", { stdin: "four" });
  expect(files.log).toBe("one\ntwo\nthree\nfour\n");
});

test.for(shellsForCase("reading streams"))("reading goes on from where the stream is on $name", async (shell) => {
  const result = await around(
    shell,
    reading,
    `for how in read settings line hash copy; do { read -r first; program "$how" /dev/stdin; } <input; done
    program read /dev/fd/4 4<&0`,
    { files: { input: "A=1\nB=2" }, stdin: "socket" },
  );
  expect(result).toMatchObject({ stdout: `${READ}socket\n`, stderr: "" });
});

test.for(shellsForCase("full stream"))("a stream that takes no data is a failure on $name", async (shell) => {
  const result = await around(shell, writing, "program /dev/fd/5 5>/dev/full");
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot write "/dev/fd/5": the stream') });
});
