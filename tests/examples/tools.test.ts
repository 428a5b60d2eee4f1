/** The tools in examples/, run as their users would, with stand-ins for what would leave the machine. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { root } from "../../scripts/script.js";
import { mainShells, makeFolder, removeFolder, runProcess, scriptOf, shellcheck } from "../support/index.js";
import { runExample } from "./run-example.js";

const folder = join(root, "examples");
const read = (path) => readFileSync(join(root, path), "utf8");

/** Runs the `sh2` command from source, since this suite does not wait for a build. */
function verify(path) {
  const launch = `import("./tools/bin/sh2.ts").then(async ({ main }) => {
    process.exitCode = await main(process.argv.slice(1));
  })`;
  const words = ["build", "--verify", "--deny-warnings", path];
  return runProcess([process.execPath, "--import", "tsx", "--eval", launch, ...words], { cwd: root });
}

test.concurrent("every committed script is fresh", async ({ expect }) => {
  expect(await verify(folder), "sh2 build examples writes them").toMatchObject({ status: 0, stderr: "" });
});

test.concurrent("a stale script would be noticed", async ({ expect, onTestFinished }) => {
  const copy = makeFolder({ "hello.sh2": "func main() {}\n", "hello.sh": read("examples/hello.sh") });
  onTestFinished(() => removeFolder(copy));
  expect(await verify(copy)).toMatchObject({ status: 1, stdout: expect.stringContaining("Hello, world!") });
});

test.concurrent("ShellCheck finds nothing in the committed scripts", async ({ expect }) => {
  const names = readdirSync(folder).filter((name) => name.endsWith(".sh"));
  expect(names).toContain("hello.sh");
  expect(await shellcheck(Object.fromEntries(names.map((name) => [name, read(`examples/${name}`)])))).toEqual([]);
});

test("the README shows what its program really compiles to", ({ expect }) => {
  const [, source, shown] = /```sh2\n([^]*?)```[^]*?```bash\n([^]*?)```/.exec(read("README.md"));
  expect(scriptOf(source)).toContain(shown);
});

describe.concurrent.for(mainShells)("on $name", (shell) => {
  test("hello", async ({ expect }) => {
    expect(await runExample("hello", shell)).toMatchObject({ stdout: "Hello, world!\n", status: 0 });
  });

  test("disk-report lists the largest entries first", async ({ expect }) => {
    const { stdout, status } = await runExample("disk-report", shell, {
      args: ["--top", "2"],
      files: { small: "", "-my videos/": "", docs: "" },
      commands: { du: `case $3 in *videos) n=3072 ;; *docs) n=1020 ;; *) n=4 ;; esac; printf '%s\\t%s\\n' $n "$3"` },
    });
    expect(stdout.split("\n")).toEqual([
      "   3.0 MiB  ###############.....  75%  -my videos",
      "1020.0 KiB  ####................  24%  docs",
      "   4.0 MiB  in 3 entries of .",
      "",
    ]);
    expect(status).toBe(0);
  });

  describe("backup", () => {
    const [older, newer, fresh] = ["01", "02", "03"].map((day) => `my site-203001${day}T000000Z.tar.gz`);
    const others = ["my site-staging-20200101T000000Z.tar.gz", "notes.txt"];
    const backup = async (args, commands = {}) => {
      const stored = [older, newer, ...others].map((name) => [`store/${name}`, "old"]);
      const result = await runExample("backup", shell, {
        args: ["my site/", "store", "--keep=2", ...args],
        files: { "my site/index.html": "hello", ...Object.fromEntries(stored) },
        commands: { date: "echo 20300103T000000Z", ...commands },
      });
      const kept = Object.keys(result.files).flatMap((path) => path.match(/(?<=^store\/).*/) ?? []);
      return { ...result, kept: kept.sort() };
    };

    test("keeps the newest archives, and touches nothing else", async ({ expect }) => {
      const stdout = `created ${fresh}\nremoved ${older}\n`;
      expect(await backup([])).toMatchObject({ stdout, status: 0, kept: [newer, fresh, ...others] });
    });

    test("changes nothing in a dry run", async ({ expect }) => {
      const stdout = `would create ${fresh}\nwould remove ${older}\n`;
      expect(await backup(["--dry-run"])).toMatchObject({ stdout, status: 0, kept: [older, newer, ...others] });
    });

    test("loses no archive and leaves no partial one when tar fails", async ({ expect }) => {
      const result = await backup([], { tar: 'echo half >"$2"; exit 2' });
      expect(result).toMatchObject({ stdout: "", status: 2, kept: [older, newer, ...others] });
      expect(result.stderr).toMatch(/^Error in backup\.sh2:\d+:5: tar exited with status 2\n$/);
    });
  });

  describe("release", () => {
    const git = `case "$1 $2" in
      rev-parse*) echo main ;;
      status*) printf %s "$CHANGED" ;;
      "tag --list") printf 'v2.0.0-rc1\\nv1.9.4\\nv1.9.3\\n' ;;
      "log "*) echo "- Fix \\$HOME in $3" ;;
      "tag --annotate") echo "$*" >>calls; cat >notes ;;
      push*) echo "$*" >>calls; exit "\${PUSH:-0}" ;;
      *) echo "$*" >>calls ;;
    esac`;
    const release = (args, env = {}) => runExample("release", shell, { args, env, commands: { git, sleep: ":" } });
    const tag = "tag --annotate --file=- v1.10.0\n";
    const push = "push --quiet -- origin v1.10.0\n";

    test("tags the next version with its notes, and pushes it", async ({ expect }) => {
      const { status, files } = await release(["minor", "--yes"]);
      expect(status).toBe(0);
      expect(files.calls).toBe(tag + push);
      expect(files.notes).toBe("Release v1.10.0\n\n- Fix $HOME in v1.9.4..HEAD\n");
    });

    test("takes the tag back after three failed pushes", async ({ expect }) => {
      const { status, files } = await release(["minor", "--yes"], { PUSH: "128" });
      expect(status).toBe(128);
      expect(files.calls).toBe(`${tag}${push.repeat(3)}tag --delete v1.10.0\n`);
    });

    test.for([
      [["patch", "--yes"], { CHANGED: " M file" }, "uncommitted changes"],
      [["patch"], {}, "SH2_YES"],
      [["patch"], { SH2_NO: "1" }, "not released"],
      [["huge", "--yes"], {}, "choose major, minor or patch"],
    ])("tags nothing with %j and %j", async ([args, env, message], { expect }) => {
      const { status, stderr, files } = await release(args, env);
      expect(status).not.toBe(0);
      expect(stderr).toContain(message);
      expect(files).toEqual({});
    });
  });

  describe("tasks", () => {
    const cc = 'for last; do :; done; echo "$*" >"$last"';
    const project = { "src/main.c": "", "src/util.c": "", "tests/starts.sh": 'test -f "$1"' };
    const tasks = (args, files = {}) =>
      runExample("tasks", shell, { args, files: { ...project, ...files }, commands: { cc } });

    test("builds and checks before it installs", async ({ expect }) => {
      const { stdout, stderr, files } = await tasks(["install", "--prefix", "out"]);
      expect(stderr).toBe("==> build\n==> check\n==> install\n");
      expect(stdout).toBe("installed out/bin/app\n");
      expect(files["build/util.o"]).toBe("-Wall -O2 -c src/util.c -o build/util.o\n");
      expect(files["out/bin/app"]).toBe("build/main.o build/util.o -o build/app\n");
    });

    test("installs nothing when a test fails", async ({ expect }) => {
      const { status, stderr, files } = await tasks(["install", "--prefix", "out"], { "tests/broken.sh": "exit 1" });
      expect(status).toBe(1);
      expect(stderr).toContain("failed: broken (in task check)");
      expect(files).not.toHaveProperty(["out/bin/app"]);
    });

    test("cleans", async ({ expect }) => {
      expect((await tasks(["clean"], { "build/app": "" })).files).toEqual(project);
    });
  });

  test("inventory leaves the user to ssh unless one is given", async ({ expect }) => {
    const commands = { ssh: 'echo "$1" >>"$HOME/work/first-option"; exit 255' };
    const { files } = await runExample("inventory", shell, { args: ["web"], commands });
    expect(files["first-option"]).toBe("-o\n");
  });

  test("inventory gives every host a row, in order, and fails if one is down", async ({ expect }) => {
    const { stdout, stderr, status, leftInTmp } = await runExample("inventory", shell, {
      args: ["web", "down", "database", "--user", "ops"],
      commands: {
        ssh: 'while [ "$1" != -- ]; do shift; done; [ "$2" != down ] || exit 255; FAR=$2 exec "$3"',
        uname: 'echo "Linux 6.1-$FAR"',
        getconf: "echo 16",
        nproc: "echo 16",
        df: "echo Filesystem; echo /dev/sda1 100 42 58 42% /",
      },
    });
    expect(stdout.split("\n").map((line) => line.split(/ {2,}/))).toEqual([
      ["host", "system", "cpus", "disk", "problem"],
      ["web", "Linux 6.1-web", "16", "42%"],
      ["down", "ssh to down exited with status 255"],
      ["database", "Linux 6.1-database", "16", "42%"],
      [""],
    ]);
    expect(stderr).toContain("1 of 3 hosts gave no facts");
    expect({ status, leftInTmp }).toEqual({ status: 1, leftInTmp: [] });
  });
});
