import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { BROKEN, HELLO, WARNED, workspace } from "../support/commands.js";

const FILES = { "src/a, b.sh2": BROKEN, "src/ok.sh2": HELLO, "src/warned.sh2": WARNED, "src/lib.sh2": "func f() {}\n" };

describe.for(["sh2 check src", "sh2c --check src/*"])("%s", (line) => {
  test("as text goes to stderr", async () => {
    const { stdout, stderr, status } = await workspace(FILES).sh(line);
    expect(stderr.match(/^\S.*?: \w+/gm)).toEqual(["src/a, b.sh2:2:11: error", "src/warned.sh2:2:8: warning"]);
    expect([stdout, status]).toEqual(["", 2]);
  });

  test("as JSON", async () => {
    const { stdout, stderr, status } = await workspace(FILES).sh(`${line} --format json`);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: "src/a, b.sh2", line: 2, column: 11, endLine: 2, endColumn: 17, severity: "error" },
      { file: "src/warned.sh2", severity: "warning" },
    ]);
    expect([stderr, status]).toEqual(["", 2]);
  });

  test("as GitHub annotations", async () => {
    const { stdout } = await workspace(FILES).sh(`${line} --format github`);
    expect(stdout).toMatch(
      /^::error file=src\/a%2C b\.sh2,line=2,col=11,endColumn=17,title=[\w-]+::.*\n::warning .*\n$/,
    );
  });

  test("as SARIF", async () => {
    const log = JSON.parse((await workspace(FILES).sh(`${line} --format sarif`)).stdout);
    const [{ tool, results }] = log.runs;
    expect(log.version).toBe("2.1.0");
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: "src/a%2C%20b.sh2" },
      region: { startLine: 2, startColumn: 11, endLine: 2, endColumn: 17 },
    });
    expect(tool.driver.rules.map((rule) => rule.id)).toEqual(results.map((result) => result.ruleId).sort());
  });
});

test("a clean file passes, and only sh2c's text says OK", async () => {
  const work = workspace({ "a.sh2": HELLO });
  const result = await work.sh("sh2 check a.sh2 && sh2c --check a.sh2 && sh2c --check --format json a.sh2");
  expect(result).toMatchObject({ stdout: "OK\n[]\n", stderr: "", status: 0 });
  expect(work.list()).toEqual(["a.sh2"]);
});

test("warnings fail only under --deny-warnings", async () => {
  const work = workspace({ "a.sh2": WARNED });
  expect((await work.sh("sh2 check .")).status).toBe(0);
  expect((await work.sh("sh2 check --deny-warnings .")).status).toBe(2);
});

describe("a note", () => {
  const UNTIDY = "func spare() {}\nfunc main() {}\n";

  test("is shown by sh2 check in every format, and fails nothing", async () => {
    const line = "for format in text json github sarif; do sh2 check --deny-warnings --format $format . || exit; done";
    const { stdout, stderr, status } = await workspace({ "a.sh2": UNTIDY }).sh(line);
    expect(stderr).toMatch(/^a\.sh2:1:6: note\[unused-function\]/);
    expect(stdout).toMatch(/"severity": "note"[^]*^::notice file=a\.sh2[^]*"level": "note"/m);
    expect(status).toBe(0);
  });

  test("is not shown by sh2c, or for what an importer may use", async () => {
    const work = workspace({ "a.sh2": UNTIDY, "b.sh2": 'import "a"\ntest "spare" { spare() }\n' });
    expect(await work.sh("sh2c --check a.sh2 && sh2 check .")).toMatchObject({ stdout: "OK\n", stderr: "", status: 0 });
  });
});

test("a shared import's error is told once", async () => {
  const main = 'import "lib.sh2"\nfunc main() { f() }\n';
  const work = workspace({ "a.sh2": main, "b.sh2": main, "lib.sh2": "func f() { print(nobody) }\n" });
  expect(JSON.parse((await work.sh("sh2 check --format json .")).stdout)).toMatchObject([{ file: "lib.sh2" }]);
});

test("a missing file fails, and the others are still checked", async () => {
  const result = await workspace({ "a.sh2": WARNED }).sh("sh2 check nothing.sh2 a.sh2");
  expect(result).toMatchObject({ stderr: expect.stringMatching(/^File not found: nothing.sh2\na\.sh2:2/), status: 1 });
});

const hooks = parseYaml(readFileSync(new URL("../../.pre-commit-hooks.yaml", import.meta.url), "utf8"));

test.for(hooks)("the hook $id passes a good project and fails a bad one", async (hook) => {
  const line = [hook.entry, ...(hook.args ?? []), hook.pass_filenames === false ? "" : "a.sh2"].join(" ");
  const work = workspace({ "a.sh2": HELLO });
  expect("a.sh2").toMatch(new RegExp(hook.files));
  expect(await work.sh(`sh2 build . && ${line}`)).toMatchObject({ stderr: "", status: 0 });
  work.write({ "a.sh2": "func main( {" });
  expect(await work.sh(line)).toMatchObject({ stderr: expect.stringContaining("a.sh2:1:"), status: 2 });
});

test("--speed lists a slow loop, and --no-awk keeps a quick one in shell", async () => {
  const loop = (body) => `func main() {\n    for line in stdin_lines() { ${body} }\n}\n`;
  const work = workspace({ "slow.sh2": loop('run("touch", line)'), "quick.sh2": loop("print(float(line) / 3)") });
  expect(await work.sh("sh2 check --speed slow.sh2 quick.sh2")).toMatchObject({
    stdout: "slow.sh2:2:5: each round of this loop runs `touch`\n  It stays in shell because it starts a command.\n",
    status: 0,
  });
  expect((await work.sh("sh2c quick.sh2")).stdout).toContain("sh2_region");
  expect((await work.sh("sh2c --no-awk quick.sh2")).stdout).not.toContain("sh2_region");
});
