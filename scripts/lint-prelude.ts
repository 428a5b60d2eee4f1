/** Runs ShellCheck on each target's whole prelude, where it sees every variable set and read. Embed it first. */
import { spawnSync } from "node:child_process";
import { prelude } from "../runtime-prelude/embedded.generated.js";
import { link } from "../targets/link/link.js";
import type { Target } from "../targets/prelude.js";
import { runMain } from "./script.js";
import { strictShellCheck } from "./shellcheck.js";

/** Prints each finding with its function and line, and tells whether there were none. */
function lint(target: Target): boolean {
  const names = prelude.units.flatMap((unit) => unit.defines);
  const { text, assigned, read } = link(prelude, target, names);
  // A program sets what the prelude only reads, and reads what it only sets.
  const program = [
    ...[...read].filter((name) => !assigned.has(name)).map((name) => `${name}=$1`),
    ...[...assigned].filter((name) => !read.has(name)).map((name) => `: "\${${name}}"`),
  ];
  const lines = [`#!/bin/${target === "bash" ? "bash" : "sh"}`, ":", ...text.split("\n"), ...program];
  const shellcheck = strictShellCheck();
  const options = { input: lines.join("\n"), env: shellcheck.env, encoding: "utf8" } as const;
  const result = spawnSync(shellcheck.program, [...shellcheck.words, "-"], options);
  if (result.error) throw new Error(`cannot run shellcheck: ${result.error.message}`);
  for (const [, number, message] of result.stdout.matchAll(/^-:(\d+):\d+: (.*)/gm)) {
    const before = lines.slice(0, Number(number));
    const unit = /^\w+/.exec(before.findLast((line) => line.startsWith("sh2_")) ?? "");
    console.error(`${target}: ${unit?.[0]}: ${message}\n    ${before.at(-1)?.trim()}`);
  }
  process.stderr.write(result.stderr);
  return result.status === 0;
}

await runMain(() => {
  if (![lint("bash"), lint("posix")].every(Boolean)) throw new Error("ShellCheck has findings in the prelude");
});
