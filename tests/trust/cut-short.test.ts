/** A script that is piped to a shell, and does not arrive whole, does nothing. */
import { describe, test } from "vitest";
import { runShell, scriptOf, shellsForCase } from "../support/index.js";

const SOURCE = `
  const FILES = ["a", "b"]
  func wipe() { run("touch", "wiped") }
  func wipe_all() { for name in FILES { wipe() } }
  func main() {
    defer { print("deferred") }
    wipe_all()
    run("echo", "done") | each_line line { print(line) }
  }`;

/** Spread over the script, dense at its end, and wherever what has arrived ends in the name of a function. */
function lengthsToTry(script: string, count: number): number[] {
  const whole = script.trimEnd().length;
  const definitions = [...script.matchAll(/^\w+(?=\(\))/gm)];
  const names = definitions.flatMap(({ 0: name, index }) =>
    definitions.filter(([other]) => name.startsWith(other) && name !== other).map(([other]) => index + other.length),
  );
  const spread = Array.from({ length: count }, (_, at) => Math.floor((whole * at) / count));
  const last = Array.from({ length: count }, (_, at) => whole - 1 - at * 2);
  return [...new Set([...spread, ...last, ...names])];
}

/** Names each length at which the script printed or made something. */
const launcher = (shell: string) => `
  mkdir empty && cd empty || exit
  for length; do
    head -c "$length" ../program | ${shell} >../output 2>/dev/null
    for trace in ../output * "$TMPDIR"/*; do
      if [ -s "$trace" ] || [ "$trace" = wiped ]; then echo "$length"; rm -rf "$trace"; break; fi
    done
  done`;

test.for(["bash", "posix"] as const)(
  "on %s, a redirect that is cut short makes no file",
  async (target, { expect }) => {
    const script = scriptOf('func main() { print("x") }', { target }).replaceAll("/dev/null", "./wiped-null");
    const lengths = [...script.matchAll(/\.\/wiped/g)].map(({ 0: name, index }) => String(index + name.length));
    const args = [...lengths, String(script.length)];
    const shell = target === "bash" ? "bash" : "dash";
    const { stdout } = await runShell(launcher(shell), { shell: "dash", args, files: { program: script } });
    expect(stdout).toBe(`${script.length}\n`);
  },
);

describe.concurrent.each(shellsForCase("cut short"))("on $name", (shell) => {
  test("only the whole script acts", async ({ expect }) => {
    const program = scriptOf(SOURCE, { target: shell.target });
    const args = [...lengthsToTry(program, 25), program.length].map(String);
    const { stdout } = await runShell(launcher(shell.command.join(" ")), { shell: "dash", args, files: { program } });
    const endings = stdout
      .split("\n")
      .slice(0, -1)
      .map((length) => program.slice(0, Number(length)).slice(-30));
    expect(endings).toEqual([program.slice(-30)]);
  });
});
