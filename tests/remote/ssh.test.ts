/** `with ssh` through the real client, against a real server. */
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runScript, shellOf, shellsForCase, type RunOptions } from "../support/index.js";
import { LARGE, atLeast, awkwardBytes, inputFiles, SHOW, shown } from "../trust/awkward.js";
import { closedPort, startSshd, unreliableLink, type Sshd } from "./sshd.js";

const sh2 = String.raw;
const targets = [shellOf("bash"), shellOf("dash")];

const OVERRULING =
  "-o IgnoreUnknown=* -o RemoteCommand=none -o StdinNull=no -o SessionType=default -o ForkAfterAuthentication=no";

let sshd: Sshd;
beforeAll(async () => {
  sshd = await startSshd();
  return () => sshd.stop();
});

const run = (source: string, options: RunOptions) => runScript(source, { ...options, commands: sshd.commands });

/** Each shell on this side, with the next one as the other side's `sh`. */
const pairs = shellsForCase("ssh").map((shell, at, all) => ({ shell, remote: all[(at + 1) % all.length]! }));

describe.concurrent.each(pairs)("from $shell.name to $remote.name", ({ shell, remote }) => {
  const host = `"server", options=["SetEnv=REMOTE_SHELL=${remote.name}"]`;

  test("values of every type go there and back", async ({ expect }) => {
    const source = sh2`
      type All = {
        text: string, number: int, ratio: float, flag: bool, none: string?, some: int?, grid: list<list<string>>,
        table: map<list<int>>, data: json, outcome: result, change: func(int) -> int,
      }
      func describe(all: All) {
        print($"{all.text}|{all.number + 1}|{all.ratio * 3}|{all.flag}|{all.none == null}|{all.some}|{all.change(1)}")
        print(all.grid)
        print(all.table)
        print(json.stringify(all.data) & all.outcome.status & all.outcome.stdout)
      }
      func round_trip(all: All, words: list<string>, ports: map<int>) -> All {
        with ssh(${host}) {
          describe(all)
          print($"{words[1]} {ports["a b"]} {env.SSH_CONNECTION != null}")
          return all
        }
      }
      func main() {
        let step = argc() + 41
        describe(round_trip({
          text: "a secret", number: -7, ratio: 1.0 / 3, flag: false, none: null, some: 0, grid: [["", "a b"], []],
          table: { "z": [1], "": [] }, data: json.parse("[1.50, {\"k\": null}]"),
          outcome: try_run("sh", "-c", "echo out; exit 3"), change: n => n + step,
        }, ["", "b"], { "a b": 22 }))
      }`;
    const { stdout, stderr, status, files } = await run(source, { shell });
    const described = 'a secret|-6|1|false|true|0|42\n[["","a b"],[]]\n{"z":[1],"":[]}\n[1.50,{"k":null}]3out\n';
    expect({ stdout, stderr, status }).toEqual({
      stdout: `${described}b 22 true\n${described}`,
      stderr: "",
      status: 0,
    });
    expect(files["ssh.log"]).toBe(`-o SetEnv=REMOTE_SHELL=${remote.name} ${OVERRULING} -T -- server sh\n`);
  });

  test("awkward bytes stay data", async ({ expect }) => {
    const samples = awkwardBytes(remote.name === "yash" ? remote : shell, "LANG=C.UTF-8");
    const source = sh2`${SHOW}
      func round_trip(texts: list<string>) -> list<string> {
        with ssh(${host}) {
          for text in texts { show(text) }
          return texts
        }
      }
      func main() {
        let texts = map(glob("in/*"), path => read_file(path))
        for text in round_trip(texts) { show(text) }
        let all = join(texts, "")
        try { with ssh(${host}) { fail(all) } } catch e { show(e.message) }
      }`;
    const result = await run(source, { shell, files: inputFiles(samples) });
    expect(result.stderr).toBe("");
    expect(shown(result)).toEqual([...samples, ...samples, `${samples.join("")} (on server)`]);
    expect([result.files.ran, existsSync(join(sshd.home, "ran"))]).toEqual([undefined, false]);
  });
});

describe.concurrent.each(targets)("on $name", (shell) => {
  test("a large text goes there and back", async ({ expect }) => {
    const large = atLeast(LARGE, awkwardBytes(shell, "LANG=C.UTF-8"));
    const source = sh2`${SHOW}
      func round_trip(text: string) -> string { with ssh("server") { return text } }
      func main() { show(round_trip(read_file("in/00"))) }`;
    const result = await run(source, { shell, files: inputFiles([large]) });
    expect([result.stderr, shown(result)[0] === large]).toEqual(["", true]);
  });

  test("stdout and stderr arrive while the block runs", async ({ expect }) => {
    const seen = (stream: string) => `${shell.name}-${stream}`;
    const source = sh2`
      func main() {
        with ssh("server") {
          print("out")
          while !exists("${seen("stdout")}") { run("sleep", "0.05") }
          write_file("/dev/stderr", "half a line")
          while !exists("${seen("stderr")}") { run("sleep", "0.05") }
          print(input() == null)
        }
        print(input())
      }`;
    const result = await run(source, {
      shell,
      stdin: "stays here\n",
      onStart: (child) => {
        for (const stream of ["stdout", "stderr"] as const) {
          child[stream]?.once("data", () => writeFileSync(join(sshd.home, seen(stream)), ""));
        }
      },
    });
    expect(result).toMatchObject({ stdout: "out\ntrue\nstays here\n", stderr: "half a line", status: 0 });
  });

  test("a configuration that is meant for logging in does no harm", async ({ expect }) => {
    const source = `func main() { with ssh("interactive") { print("ran") } }`;
    expect(await run(source, { shell })).toMatchObject({ stdout: "ran\n", stderr: "", status: 0 });
  });

  test("the answer is found when it arrives in pieces", async ({ expect }) => {
    const source = sh2`
      func ask() -> string { with ssh("server") { write_file("/dev/stderr", "a\u{1e}s") return "é" } }
      func main() { print(ask()) }`;
    const ssh = "{ sh 2>&1 >&3 | while IFS= read -rn1 -d '' c; do printf %s \"$c\"; sleep 0.005; done >&2; } 3>&1";
    const result = await runScript(source, { shell, commands: { ssh: `#!/usr/bin/env bash\n${ssh}` } });
    expect(result).toMatchObject({ stdout: "é\n", stderr: "a\x1es", status: 0 });
  });

  test("a failure keeps its status and position, after the clean-up there", async ({ expect }) => {
    const source = sh2`
      func check() {
        defer { print("cleaned") }
        run("echo", "a") | each_line line { run("sh", "-c", "exit 255") }
      }
      func main() {
        try { with ssh("server") { fail("no", status=3) } } catch e { print($"{e.status} {e.location} {e.message}") }
        with ssh("server") { check() }
        print("wrong")
      }`;
    expect(await run(source, { shell })).toMatchObject({
      stdout: "3 main.sh2:7:36 no (on server)\ncleaned\n",
      stderr: "Error in main.sh2:4:45: sh exited with status 255 (on server)\n",
      status: 255,
    });
  });

  test("user, port and identity reach ssh, and exit comes back", async ({ expect }) => {
    const source = sh2`
      func main(user: string, port: int, key: string) {
        defer { print("deferred") }
        with ssh("keyless", user=user, port=port, identity=key) { exit 7 }
        print("wrong")
      }`;
    const args = [userInfo().username, String(sshd.port), sshd.identity];
    expect(await run(source, { shell, args })).toMatchObject({ stdout: "deferred\n", stderr: "", status: 7 });
  });

  test("a refused connection, a refused key and an unknown host key are failures", async ({ expect }) => {
    const source = sh2`
      func attempt(host: string, option: string) {
        try { with ssh(host, options=[option]) { print("wrong") } } catch e { print($"{e.status} {e.message}") }
      }
      func main() {
        attempt("server", "Port=${await closedPort()}")
        attempt("keyless", "BatchMode=yes")
        attempt("server", "HostKeyAlias=stranger")
      }`;
    const { stdout, stderr } = await run(source, { shell });
    const hosts = ["server", "keyless", "server"];
    expect(stdout).toBe(hosts.map((host) => `255 ssh to ${host} exited with status 255\n`).join(""));
    expect(stderr).toMatch(/Connection refused[^]*Permission denied[^]*Host key verification failed/);
  });

  test("a host that starts with a dash never reaches ssh", async ({ expect }) => {
    const source = `func main() { with ssh(arg(1)) { print("wrong") } }`;
    const { stdout, stderr, status, files } = await run(source, { shell, args: ["-V"] });
    expect({ stdout, status, files }).toEqual({ stdout: "", status: 1, files: {} });
    expect(stderr).toBe("Error in main.sh2:1:15: '-V' is no host name\n");
  });

  test("a block that arrives incomplete does not run", async ({ expect, onTestFinished }) => {
    const link = await unreliableLink(sshd.port, 100_000);
    onTestFinished(link.close);
    const source = sh2`
      func main() {
        with ssh("server", port=${link.port}) {
          write_file("incomplete", "")
          print("${"x".repeat(400_000)}")
        }
      }`;
    const result = await run(source, { shell });
    expect(result).toMatchObject({ stdout: "", status: 255 });
    expect(result.stderr).toMatch(/Error in main.sh2:3:9: ssh to server exited with status 255\n$/);
    expect(existsSync(join(sshd.home, "incomplete"))).toBe(false);
  });

  test("a connection lost while the block runs is a failure", async ({ expect, onTestFinished }) => {
    const link = await unreliableLink(sshd.port);
    onTestFinished(link.close);
    const source = sh2`
      func main() {
        with ssh("server", port=${link.port}) { while true { print("on"); run("sleep", "0.05") } }
        print("wrong")
      }`;
    const result = await run(source, { shell, onStart: (child) => child.stdout?.once("data", link.cut) });
    expect(result).toMatchObject({ stdout: expect.stringMatching(/^(on\n)+$/), status: 255 });
    expect(result.stderr).toMatch(/Error in main.sh2:3:9: ssh to server exited with status 255\n$/);
  });

  test("a block may connect onwards", async ({ expect }) => {
    const source = sh2`
      func inner(n: int) -> int { with ssh("second") { print("nested"); return n + 1 } }
      func outer(n: int) -> int { with ssh("first") { return inner(n) * 2 } }
      func main() { print(outer(20)) }`;
    expect(await run(source, { shell })).toMatchObject({ stdout: "nested\n42\n", stderr: "", status: 0 });
  });
});

test("50 connections at 10 workers", async () => {
  // Each of the first ten waits until all ten are connected.
  const source = sh2`
    func visit(n: int) -> int {
      with ssh($"host{n}") {
        write_file($"fleet.in.{n}", "")
        let connected = len(glob("fleet.in.*")) - len(glob("fleet.out.*"))
        while len(glob("fleet.in.*")) < 10 { run("sleep", "0.2") }
        write_file($"fleet.out.{n}", "")
        print($"host {n}")
        return if connected <= 10 { n * n } else { -1 }
      }
    }
    func main() { print(parallel_map(range(0, 50), visit, workers=10)) }`;
  const { stdout, stderr, status, leftInTmp } = await run(source, { shell: "dash", timeoutMs: 110_000 });
  const numbers = Array.from({ length: 50 }, (_, n) => n);
  const lines = stdout.trimEnd().split("\n");
  expect({ stderr, status, leftInTmp }).toEqual({ stderr: "", status: 0, leftInTmp: [] });
  expect(lines.pop()).toBe(numbers.map((n) => n * n).join(" "));
  expect(lines.sort()).toEqual(numbers.map((n) => `host ${n}`).sort());
});

test("the blocks above left no temporary file on the other side", async () => {
  await expect.poll(() => readdirSync(sshd.tmp), { timeout: 20_000 }).toEqual([]);
});
