/** `sh2 build --runtime` */
import { mkdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { BROKEN, HELLO, workspace } from "../support/commands.js";
import { pathFor, shellsForCase } from "../support/shells.js";

const SHOUT = 'func main() {\n    write_file("ran", "")\n    print(upper(join(args, "+")))\n}\n';
const TRIM = 'func main() {\n    print(trim(" a " & argc()))\n}\n';
const PROJECT = { "src/shout.sh2": SHOUT, "src/deep/hello.sh2": HELLO };
const BUILD = "sh2 build --runtime lib/rt.sh";
const OK = { stderr: "", status: 0 };

async function built(flags = "", files = PROJECT) {
  const work = workspace(files);
  expect(await work.sh(`${BUILD} ${flags} src`)).toMatchObject(OK);
  return work;
}

describe.each(shellsForCase("a shared runtime"))("on $name, a script", (shell) => {
  const sh = shell.command.join(" ");
  const prepare = async () => {
    const work = await built(`--target ${shell.target}`);
    const run = (line, more = "") => work.sh(line, { env: { PATH: `${more}${pathFor(shell)}` } });
    return { work, run };
  };

  test("finds its runtime from anywhere, through links and the PATH, and after a move", async () => {
    const { work, run } = await prepare();
    const home = "new -home *";
    mkdirSync(work.path(home));
    for (const name of ["src", "lib"]) renameSync(work.path(name), work.path(`${home}/${name}`));
    work.write({ "far/away/": "", "links/": "" });
    symlinkSync(`../../${home}/src/shout.sh`, work.path("far/away/-relative\n"));
    symlinkSync(work.path("far/away/-relative\n"), work.path("links/absolute"));
    symlinkSync("absolute", work.path("links/chain"));
    // Here `..` is not the folder that the path suggests.
    symlinkSync("far/away", work.path("folder"));
    const ways = [
      `${sh} "$PWD/${home}/src/shout.sh" a b`,
      `(cd "${home}/src" && ${sh} shout.sh a b)`,
      `${sh} links/chain a b`,
      `${sh} folder/-rel* a b`,
      `(cd links && CDPATH=/ ${sh} -eu chain a b)`,
      `(cd far && chain a b)`,
    ];
    const result = await run(ways.join("\n"), `${work.path("links")}:`);
    expect(result).toMatchObject({ ...OK, stdout: "A+B\n".repeat(ways.length) });
  });

  test("says in one line what is wrong with its runtime, and does nothing", async () => {
    const { work, run } = await prepare();
    const whole = work.read("lib/rt.sh");
    const expectRefusal = async (complaint, line = `${sh} src/shout.sh`) => {
      const { stdout, stderr, status } = await run(line);
      expect(stderr).toMatch(new RegExp(`^Error: .*(${complaint}).*\\n$`));
      expect({ stdout, status, ran: work.has("ran") }).toEqual({ stdout: "", status: 1, ran: false });
    };
    await expectRefusal("must be run from its file|cannot read its runtime", `cd src; ${sh} <shout.sh`);
    for (const [text, complaint] of [
      [whole.replace(/ \w{12}/g, " 0123456789ab"), "does not match its runtime, .*lib/rt.sh"],
      ["touch ran\n", "does not match"],
      ["", "cannot read"],
      ...[whole.indexOf("\n") + 9, whole.length >> 1, whole.length - 2].map((end) => [whole.slice(0, end), "damaged"]),
    ]) {
      work.write({ "lib/rt.sh": text });
      await expectRefusal(complaint);
    }
    rmSync(work.path("lib/rt.sh"));
    await expectRefusal("cannot read its runtime, .*lib/rt.sh");
  });
});

test.for(["bash", "posix"])(
  "for %s, the helpers are in one file, and all is clean under ShellCheck",
  async (target) => {
    const work = await built(`--target ${target} --shellcheck`);
    expect(work.read("lib/rt.sh")).toContain("\nsh2_upper() {");
    expect(work.read("src/shout.sh")).not.toContain("sh2_upper() {");
    expect(work.mode("lib/rt.sh") & 0o111).toBe(0);
  },
);

test("bash NAME finds the runtime of a script on the PATH", async () => {
  const work = await built();
  expect(await work.sh("PATH=$PWD/src:$PATH bash shout.sh a")).toMatchObject({ ...OK, stdout: "A\n" });
});

test("a script that gains a helper changes only itself and the runtime, and its old text is then refused", async () => {
  const work = await built();
  const old = work.read("src/deep/hello.sh");
  work.write({ "src/deep/hello.sh2": TRIM });
  expect((await work.sh(`${BUILD} src`)).stdout).toBe("wrote lib/rt.sh\nwrote src/deep/hello.sh\n");
  expect((await work.sh("src/shout.sh a; src/deep/hello.sh")).stdout).toBe("A\na 0\n");
  work.write({ "src/deep/hello.sh": old });
  expect((await work.sh("src/deep/hello.sh")).stderr).toContain("does not match its runtime");
});

test("--verify covers the runtime, and writes nothing", async () => {
  const work = await built();
  expect(await work.sh(`${BUILD} --verify src && ${BUILD} --verify src/deep`)).toMatchObject({ ...OK, stdout: "" });
  const edited = `${work.read("lib/rt.sh")}echo extra\n`;
  work.write({ "lib/rt.sh": edited });
  const stale = await work.sh(`${BUILD} --verify src`);
  expect(stale).toMatchObject({ stderr: "lib/rt.sh is stale; build again without --verify\n", status: 1 });
  expect(stale.stdout).toContain("-echo extra");
  expect(work.read("lib/rt.sh")).toBe(edited);
  rmSync(work.path("lib/rt.sh"));
  expect((await work.sh(`${BUILD} --verify src`)).stderr).toContain("lib/rt.sh is missing");
});

describe("a build of only some scripts", () => {
  test("keeps serving the others, and gives the runtime that a whole build gives", async () => {
    const work = await built();
    work.write({ "src/deep/hello.sh2": TRIM });
    const line = `cd src/deep; sh2 build --runtime ../../lib/rt.sh . >/dev/null; cd ../..; ${BUILD} --verify src`;
    expect(await work.sh(`${line} && src/shout.sh a`)).toMatchObject({ ...OK, stdout: "A\n" });
  });

  test.for([
    ["is stale", { "src/shout.sh2": TRIM }, "", "is stale or was built with other flags; build src/shout.sh2 too"],
    ["has another target", {}, "--target posix", "is stale or was built with other flags"],
    ["does not compile", { "src/shout.sh2": BROKEN }, "", "has no source that compiles; mend src/shout.sh2"],
  ])("writes nothing if another %s, unless forced", async ([, changes, flags, complaint]) => {
    const work = await built();
    work.write({ ...changes, "src/deep/hello.sh2": TRIM });
    const { stdout, stderr, status } = await work.sh(`${BUILD} ${flags} src/deep`);
    expect(stderr).toContain(`src/shout.sh also loads lib/rt.sh, and ${complaint}`);
    expect({ stdout, status }).toEqual({ stdout: "", status: 1 });
    expect(await work.sh(`${BUILD} ${flags} --force src/deep && src/deep/hello.sh`)).toMatchObject(OK);
    expect((await work.sh("src/shout.sh")).stderr).toContain("does not match its runtime");
  });

  test.for(["rm src/shout.sh", "sh2 build src/shout.sh2", "sh2 build --runtime other.sh src/shout.sh2"])(
    "forgets a script after %s",
    async (line) => {
      const work = await built();
      expect(await work.sh(`${line} && ${BUILD} src/deep`)).toMatchObject(OK);
      expect(work.read("lib/rt.sh")).not.toMatch(/shout|sh2_upper/);
    },
  );
});

test("a whole build may change the target", async () => {
  const work = await built();
  expect((await work.sh(`${BUILD} --target posix src >/dev/null && dash src/shout.sh a`)).stdout).toBe("A\n");
});

test.for(["bash", "posix"])("for %s, awkward names stay names", async (target) => {
  const source = "src/a\ntouch ran\n\"é' $(touch ran).sh2";
  const runtime = "-l $(touch ran) `touch ran`/'é\" * \\.sh";
  const work = workspace({ [source]: HELLO, "src/b.sh2": TRIM });
  const build = (...words) => work.run(["sh2", "build", "--target", target, `--runtime=${runtime}`, ...words]);
  expect(await build("src")).toMatchObject(OK);
  expect(await build("--verify", "src/b.sh2")).toMatchObject(OK);
  expect(await work.run([work.path(source.slice(0, -1))])).toMatchObject({ ...OK, stdout: "hello\n" });
  expect(work.has("ran")).toBe(false);
});

test("a folder of scripts may be a link, or not exist yet", async () => {
  const work = workspace({ ...PROJECT, "deep/down/": "" });
  symlinkSync("deep/down", work.path("out"));
  expect(await work.sh(`${BUILD} --out-dir out/new src && out/new/deep/hello.sh`)).toMatchObject(OK);
});

test.for([
  ["notes.txt", "notes.txt is not a runtime that sh2 generated", 1],
  ["src", "Cannot read src: it is not a regular file", 1],
  ["src/shout.sh2", "give it a name that ends in .sh", 1],
  ["notes.txt/rt.sh", "notes.txt/rt.sh: not a directory", 1],
  ["a\nb.sh", "holds a control character", 1],
  ["", "--runtime takes the name of a file", 2],
])("the runtime %j is refused, and no script is written", async ([path, complaint, expected]) => {
  const work = workspace({ ...PROJECT, "notes.txt": "mine\n" });
  const { stdout, stderr, status } = await work.run(["sh2", "build", "--runtime", path, "src"]);
  expect(stderr).toContain(complaint);
  expect({ stdout, status, notes: work.read("notes.txt") }).toEqual({ stdout: "", status: expected, notes: "mine\n" });
});

test("the runtime cannot take a script's place", async () => {
  const work = workspace({ "a.sh2": HELLO });
  const { stderr, status } = await work.sh("sh2 build --runtime ./a.sh a.sh2");
  expect({ stderr, status }).toEqual({ stderr: expect.stringContaining("would both be written"), status: 1 });
  expect(work.has("a.sh")).toBe(false);
});

test("--watch keeps the runtime fresh, and replaces it in one step", async () => {
  const work = await built();
  const before = statSync(work.path("lib/rt.sh")).ino;
  let child;
  const watching = work.run([...BUILD.split(" "), "--watch", "src"], { onStart: (started) => (child = started) });
  try {
    work.write({ "src/deep/hello.sh2": TRIM });
    await vi.waitFor(async () => expect((await work.sh("src/deep/hello.sh")).stdout).toBe("a 0\n"), 50_000);
    expect(statSync(work.path("lib/rt.sh")).ino).not.toBe(before);
  } finally {
    child.kill();
    await watching;
  }
});
