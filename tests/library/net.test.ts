/** `net.is_open`, on ports of this test's own, with each of the programs that it can use. */
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll, describe, test } from "vitest";
import { runProcess, runScript, shellsForCase } from "../support/index.js";

const server = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
await once(server, "listening");
const open = server.address().port;
// The port of a client is this process's own too, and nothing listens on it.
const client = connect(open, "127.0.0.1");
await once(client, "connect");
const args = [String(open), String(client.localPort)];
afterAll(() => {
  client.destroy();
  server.close();
});

const BOTH = `
  func main(open: int, shut: int) {
    set env.PATH = env.ONLY ?? env.PATH
    print([net.is_open("127.0.0.1", open, timeout=float(env.LIMIT ?? 20)), net.is_open("127.0.0.1", shut)])
  }`;

/** Options for a run in which the script finds only these commands, and those that its time limit needs. */
async function withOnly(commands, env = {}) {
  const { stdout } = await runProcess(["sh", "-c", "for each in sleep awk cat; do command -v $each; done"]);
  const basics = stdout.split("\n", 3).map((path) => [path.split("/").at(-1), `exec ${path} "$@"`]);
  const all = { ...Object.fromEntries(basics), ...commands };
  return { shell: "dash", args, commands: all, env: { ONLY: "../bin", ...env } };
}

const real = (words) => `PATH='${process.env.PATH}' exec ${words} "$@"`;

describe.concurrent("net.is_open", () => {
  test.for(shellsForCase("net.is_open"))("tells an open port from a shut one on $name", async (shell, { expect }) => {
    expect(await runScript(BOTH, { shell, args })).toMatchObject({ stdout: "true false\n", stderr: "", status: 0 });
  });

  test.for([
    { name: "nc", command: real("busybox nc"), env: {} },
    { name: "curl", command: real("curl"), env: { LIMIT: "1" } },
  ])("can use $name", async ({ name, command, env }, { expect }) => {
    const result = await runScript(BOTH, await withOnly({ [name]: command }, env));
    expect(result).toMatchObject({ stdout: "true false\n", stderr: "", status: 0 });
  });

  test("gives up when the time has passed", async ({ expect }) => {
    const nc = `[ "$3" != ${open} ] || exec sleep 600; exit 1`;
    const result = await runScript(BOTH, await withOnly({ nc }, { LIMIT: "0.1" }));
    expect(result).toMatchObject({ stdout: "false false\n", stderr: "", status: 0 });
  });

  test("fails with nothing to try it with", async ({ expect }) => {
    const result = await runScript(BOTH, await withOnly({}));
    expect(result).toMatchObject({ stderr: expect.stringContaining("none of bash, nc and curl"), status: 127 });
  });

  test("refuses what is no host, port or time", async ({ expect }) => {
    const source = `
      func attempt(host: string, port: int, timeout: float) {
        try { print(net.is_open(host, port, timeout)) } catch error { print(error.message) }
      }
      func main(open: int, shut: int) {
        attempt("-e", open, 1)
        attempt("", open, 1)
        attempt("127.0.0.1", open + 65536, 1)
        attempt("127.0.0.1", open, 0)
      }`;
    expect((await runScript(source, { args })).stdout.split("\n", 4)).toEqual([
      '"-e" is no host name',
      '"" is no host name',
      `${open + 65536} is no port number`,
      "cannot wait 0 seconds for a connection",
    ]);
  });
});
