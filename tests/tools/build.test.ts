import { cpSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { root } from "../../scripts/script.js";
import { BROKEN, HELLO, WARNED, workspace } from "../support/commands.js";

const PROJECT = {
  "src/a.sh2": 'import "../lib/words.sh2"\nfunc main() { print(word()) }\n',
  "src/deep/b.sh2": HELLO,
  "src/node_modules/c.sh2": BROKEN,
  "src/.hidden/d.sh2": BROKEN,
  "lib/words.sh2": 'func word() { return "one" }\n',
};
const CHANGED = { "lib/words.sh2": 'func word() { return "two" }\n' };

describe("sh2 build", () => {
  test("compiles each program as sh2c does, and skips modules", async () => {
    const work = workspace(PROJECT);
    expect(await work.sh("sh2 build .")).toMatchObject({ stdout: "wrote src/a.sh\nwrote src/deep/b.sh\n", status: 0 });
    expect((await work.sh("sh2c src/a.sh2 | cmp - src/a.sh && src/a.sh")).stdout).toBe("one\n");
  });

  test("leaves an unchanged script untouched", async () => {
    const work = workspace(PROJECT);
    await work.sh("sh2 build src");
    const before = statSync(work.path("src/deep/b.sh"));
    work.write(CHANGED);
    expect((await work.sh("sh2 build src")).stdout).toBe("wrote src/a.sh\n");
    expect(statSync(work.path("src/deep/b.sh"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  });

  test("--out-dir mirrors each folder, and refuses two sources for one script", async () => {
    const work = workspace({ ...PROJECT, "other/a.sh2": HELLO });
    await work.sh("sh2 build src --out-dir out --target posix");
    expect(work.read("out/deep/b.sh")).toMatch(/^#!\/bin\/sh\n/);
    expect(await work.sh("sh2 build src other --out-dir out")).toMatchObject({
      stderr: "src/a.sh2 and other/a.sh2 would both be written to out/a.sh\n",
      status: 1,
    });
  });

  test("overwrites someone's own script only with --force", async () => {
    const work = workspace({ "a.sh2": HELLO, "a.sh": "#!/bin/sh\necho mine\n" });
    expect(await work.sh("sh2 build a.sh2")).toMatchObject({ stderr: expect.stringContaining("--force"), status: 1 });
    expect(work.read("a.sh")).toContain("mine");
    expect((await work.sh("sh2 build a.sh2 --force && ./a.sh")).stdout).toBe("wrote a.sh\nhello\n");
  });

  test("goes on after a refused program", async () => {
    const work = workspace({ "x/a.sh2": BROKEN, "x/b.sh2": HELLO, "x/c.sh2": WARNED });
    const result = await work.sh("sh2 build --deny-warnings x");
    expect(result).toMatchObject({
      stdout: "wrote x/b.sh\n",
      stderr: expect.stringMatching(/^x\/a\.sh2:2:11/),
      status: 2,
    });
  });

  test("--verify gives a patch for what is stale or missing, and writes nothing", async () => {
    const work = workspace(PROJECT);
    expect((await work.sh("sh2 build src >/dev/null && sh2 build --verify src && rm src/deep/b.sh")).status).toBe(0);
    work.write(CHANGED);
    const { stdout, stderr, status } = await work.sh("sh2 build --verify src");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^--- src\/a\.sh\n[^]*^-.*one[^]*^\+.*two[^]*^--- \/dev\/null\n\+\+\+ src\/deep\/b\.sh/m);
    expect(stderr).toMatch(/src\/a\.sh is stale.*\nsrc\/deep\/b\.sh is missing/);
    expect(work.read("src/a.sh")).toContain("one");
    expect(work.has("src/deep/b.sh")).toBe(false);
  });

  test("--watch follows imports, missing ones too, and new files", async () => {
    const work = workspace({ "src/a.sh2": PROJECT["src/a.sh2"] });
    let watcher;
    let log = "";
    const onStart = (child) => (watcher = child).stderr.on("data", (chunk) => (log += chunk));
    const ended = work.run(["sh2", "build", "--watch", "src"], { onStart });
    const soon = (check) => vi.waitFor(check, { timeout: 20_000 });
    try {
      await soon(() => expect(log).toContain("The build failed"));
      work.write({ "lib/words.sh2": PROJECT["lib/words.sh2"] });
      await soon(() => expect(work.read("src/a.sh")).toContain("one"));
      work.write(CHANGED);
      await soon(() => expect(work.read("src/a.sh")).toContain("two"));
      work.write({ "src/new/b.sh2": HELLO });
      await soon(() => expect(work.has("src/new/b.sh")).toBe(true));
    } finally {
      watcher.kill("SIGINT");
    }
    expect((await ended).signal).toBe("SIGINT");
  });

  test("--shellcheck reports raw shell at its sh2 position", async () => {
    const raw =
      'func main() {\n    sh {\n        "echo \\"ok\\"",\n        "echo \\"é\\" $1"\n    }\n    sh("cd /tmp; ls")\n}\n';
    const clean = 'func main() {\n let n = "a"\n sh { "if true; then", # note\n "echo \\"$n\\"", "fi" }\n}\n';
    const work = workspace({ "raw.sh2": raw, "clean.sh2": clean });
    expect(await work.sh("sh2 build --shellcheck clean.sh2")).toMatchObject({ stderr: "", status: 0 });
    const { stderr, status } = await work.sh("sh2 build --shellcheck raw.sh2");
    expect(stderr.match(/^\S+ \w+\[SC\d+\]/gm)).toEqual([
      "raw.sh2:4:21: warning[SC2086]",
      "raw.sh2:6:9: warning[SC2164]",
    ]);
    expect(status).toBe(1);
  });

  describe("--shellcheck takes", () => {
    const answer = (message) =>
      JSON.stringify({ comments: [{ file: "0", line: 1, column: 1, endLine: 1, endColumn: 2, code: 1, message }] });
    const npmPackage = (script) => ({
      "a.sh2": HELLO,
      "node_modules/shellcheck/package.json": '{ "bin": { "shellcheck": "./launch.js" } }',
      "node_modules/shellcheck/launch.js": script,
    });
    const WORKING = npmPackage(`console.log(${JSON.stringify(answer("from the package"))})`);
    const check = (work, PATH = work.bin) =>
      work.run([process.execPath, `${work.bin}/sh2`, "build", "--shellcheck", "a.sh2"], { env: { PATH } });

    test("an installed binary first, even under npx", async () => {
      const work = workspace(WORKING);
      const standIn = (message) => `#!/bin/sh\necho '${answer(message)}'\n`;
      work.write(
        { "node_modules/.bin/shellcheck": standIn("launcher"), "usr/shellcheck": standIn("installed") },
        0o755,
      );
      const { stderr } = await check(work, `${work.path("node_modules/.bin")}:${work.path("usr")}`);
      expect(stderr).toContain("[SC1]: installed");
    });

    test("the project's npm package otherwise", async () => {
      expect((await check(workspace(WORKING))).stderr).toContain("[SC1]: from the package");
    });

    test("one line to say that the package has no binary", async () => {
      const { stderr, status } = await check(workspace(npmPackage('throw new Error("offline")')));
      expect(stderr).toMatch(/^Cannot run ShellCheck: the npm package shellcheck could not download.*\n$/);
      expect(status).toBe(1);
    });

    test("one line to say that there is neither", async () => {
      // A copy, since the checkout may have the package.
      const work = workspace({ "a.sh2": HELLO });
      cpSync(join(root, "dist"), work.path("dist"), { recursive: true });
      const words = [process.execPath, "dist/sh2.js", "build", "--shellcheck", "a.sh2"];
      const { stderr, status } = await work.run(words, { env: { PATH: work.bin } });
      expect(stderr).toMatch(/^Cannot run ShellCheck: shellcheck is not on the PATH; install it.*\n$/);
      expect(status).toBe(1);
    });
  });

  test.for([
    ["nothing", "File not found: nothing\n"],
    ["empty", "No .sh2 files in empty\n"],
  ])("%s is a failure", async ([path, stderr]) => {
    expect(await workspace({ "empty/": "" }).sh(`sh2 build ${path}`)).toMatchObject({ stderr, status: 1 });
  });
});
