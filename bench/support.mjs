// What the benchmarks share. Each figure is a ratio of two things that are timed in turn, in one run.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = fileURLToPath(new URL(".", import.meta.url));
export const command = (name) => join(here, `../dist/${name}.js`);
export const SHELLS = [
  { shell: "bash", target: "bash" },
  { shell: "dash", target: "posix" },
];

export const scratch = mkdtempSync(join(tmpdir(), "sh2-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function write(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

// Extra certificates slow the start of every Node process by the same amount, which would flatter a ratio.
const env = { ...process.env, LANG: "C.UTF-8", NODE_EXTRA_CA_CERTS: undefined };

/** Runs a command that must succeed, and gives its time and output. */
export function time([program, ...args], input = "/dev/null") {
  const stdin = openSync(input, "r");
  const start = performance.now();
  const result = spawnSync(program, args, { cwd: scratch, env, stdio: [stdin, "pipe", "pipe"], maxBuffer: 2 ** 30 });
  const ms = performance.now() - start;
  closeSync(stdin);
  if (result.status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${result.error ?? result.stderr}`);
  return { ms, stdout: String(result.stdout), stderr: String(result.stderr) };
}

export function compile(source, target) {
  const script = join(scratch, `${source.replace(/^.*\/|\.sh2$/g, "")}.${target}.sh`);
  time([process.execPath, command("sh2c"), "--target", target, source, "-o", script]);
  return script;
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The median of how many times longer `first` takes than `second`. */
export function ratio(first, second, rounds = 9) {
  return median(Array.from({ length: rounds }, () => first().ms / second().ms));
}

export function row(label, ...cells) {
  const shown = cells.map((cell) => (typeof cell === "number" ? `${cell.toFixed(2)}x` : cell).padStart(9));
  console.log(label.padEnd(34) + shown.join(""));
}
