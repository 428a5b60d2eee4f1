/**
 * All the goldens load one runtime, in which nearly every condition of the prelude is true. Each must still give its
 * own result: the code for a true condition has to be right where it is false.
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, inject, test } from "vitest";
import { analyzeInput, emitRuntime, emitSharingScript } from "../../tools/host/embedded-compiler.js";
import * as golden from "../support/golden.js";
import { inTurn, isLongRun, shellcheck, writeFiles } from "../support/shells.js";

// One runtime serves one choice of --no-diagnostics.
const cases = golden
  .findCases()
  .filter((name) => golden.readStored(name)[".posix.sh"] && golden.compileCase(name).settings.runtimeDiagnostics);

const digest = (text) => createHash("sha256").update(text).digest("hex").slice(0, 12);
const scripts = new Map(cases.map((name) => [name, {}]));
const runtimes = {};

beforeAll(() => {
  const programs = cases.map((name) => {
    const path = join(golden.goldenFolder, `${name}.sh2`);
    return analyzeInput({ path, content: readFileSync(path) }).program;
  });
  for (const target of ["bash", "posix"]) {
    // A script runs from a folder beside the scratch folder.
    const path = `../${basename(inject("scratch"))}/${target}-runtime.sh`;
    const all = programs.map((program, at) =>
      emitSharingScript(program, { path, digest }, { target, debug: golden.compileCase(cases[at]).settings.debug }),
    );
    cases.forEach((name, at) => (scripts.get(name)[target] = all[at].text));
    runtimes[`${target}-runtime.sh`] = emitRuntime(all, [], { target });
  }
  writeFiles(inject("scratch"), runtimes);
});

describe.concurrent("with a shared runtime", () => {
  test.for(cases)("%s", async (name, { expect }) => {
    const compiled = { ...golden.compileCase(name), scripts: scripts.get(name) };
    const on = inTurn(`${name} with a shared runtime`, golden.ableShells(compiled));
    for (const [shell, transcript] of await golden.runCase(compiled, on)) {
      expect.soft(transcript, `on ${shell}`).toBe(golden.readStored(name)[".expected"]);
    }
  });

  // tests/tools/runtime.test.ts lints a small project in every run.
  test.runIf(isLongRun)("ShellCheck finds nothing", { timeout: 600_000 }, async ({ expect }) => {
    const own = cases.map((name) => golden.scriptsToLint(name, { scripts: scripts.get(name) }));
    expect([...(await shellcheck(runtimes)), ...(await shellcheck(Object.assign({}, ...own)))]).toEqual([]);
  });
});
