import { describe, expect, test } from "vitest";
import { catalogue } from "../../compiler/diagnostics/catalogue/index.js";
import { version } from "../../package.json";
import { library } from "../../runtime-prelude/embedded.generated.js";
import { exampleOf } from "../../tools/explain/examples/index.js";
import { BROKEN, workspace } from "../support/commands.js";

describe("sh2", () => {
  test("lists its subcommands, and each has help", async () => {
    const work = workspace();
    const names = (await work.sh("sh2 --help")).stdout.match(/(?<=^ {2})[a-z]+/gm);
    expect(names).toEqual(expect.arrayContaining(["build", "check", "fmt", "do", "doc", "explain"]));
    for (const name of names) {
      const stdout = expect.stringMatching(new RegExp(`^Usage: sh2 ${name}`));
      expect(await work.sh(`sh2 ${name} --help`)).toMatchObject({ stdout, status: 0 });
    }
    expect((await work.sh("sh2 help build")).stdout).toMatch(/^Usage: sh2 build/);
    expect((await work.sh("sh2 --version")).stdout).toBe(`sh2 ${version}\n`);
  });

  test.for([
    ["", "Usage: sh2"],
    ["biuld", "Did you mean 'build'?"],
    ["a.sh2", "use sh2do"],
    ["build", "Try 'sh2 build --help'"],
    ["build . --verify --watch", "cannot be used with"],
    ["check . --format xml", "text, json, github, sarif"],
  ])("'%s' is bad usage", async ([words, message]) => {
    const result = await workspace().sh(`sh2 ${words}`);
    expect(result).toMatchObject({ stdout: "", stderr: expect.stringContaining(message), status: 2 });
  });
});

describe("sh2 do", () => {
  const tasks = `## Says where it runs.
task where { print(pwd()) }
task greet(name: string = "you") { print($"hi {name}") }
task broken { exit(3) }
`;

  test("runs a task from the file above, in that file's folder", async () => {
    const work = workspace({ "tasks.sh2": tasks, "a/b/": "" });
    expect((await work.sh("sh2 do where", { cwd: "a/b" })).stdout).toBe(`${work.folder}\n`);
  });

  test("passes options on, and the status back", async () => {
    const work = workspace({ "tasks.sh2": tasks });
    expect((await work.sh("sh2 do --target posix greet --name Ada")).stdout).toBe("hi Ada\n");
    expect((await work.sh("sh2 do --dry-run greet")).stdout).toBe("greet\n");
    expect((await work.sh("sh2 do")).stdout).toContain("Says where it runs.");
    expect((await work.sh("sh2 do broken")).status).toBe(3);
  });

  test("says when there is no task file", async () => {
    const result = await workspace().sh("sh2 do build");
    expect(result).toMatchObject({ stderr: expect.stringContaining("No tasks.sh2 in"), status: 1 });
  });
});

describe("sh2 doc", () => {
  test("shows a function's signature and example", async () => {
    const { stdout } = await workspace().sh("sh2 doc trim");
    expect(stdout).toMatch(/^func trim\(text: string\) -> string\n {4}\S[^]*Example:\n {8}print\(trim[^]*Output:/);
  });

  test("lists the library, and shows a module", async () => {
    const work = workspace();
    const { stdout } = await work.sh("sh2 doc");
    expect(stdout).toMatch(/^ {2}trim +\S/m);
    expect(stdout).not.toMatch(/^ {2}_/m);
    for (const module of library.modules.keys()) expect(stdout).toMatch(new RegExp(`^ {2}${module} +\\S`, "m"));
    expect((await work.sh("sh2 doc fs")).stdout).toMatch(/^func fs\.copy\([^]*^func fs\.move\(/m);
    expect((await work.sh("sh2 doc fs.copy")).stdout).toMatch(/^func fs\.copy\(/);
  });

  test("shows a file's ## comments", async () => {
    const source = `## How often.
const TRIES = 3

## Ships it.
func ship(
    ## Where to.
    stage: string = "dev",
) -> bool {
    return true
}

func _hidden() {}
`;
    expect((await workspace({ "lib.sh2": source }).sh("sh2 doc lib.sh2")).stdout).toBe(`const TRIES = 3
    How often.

func ship(
    ## Where to.
    stage: string = "dev",
) -> bool
    Ships it.
`);
  });

  test("gives a near miss", async () => {
    const result = await workspace().sh("sh2 doc read_fiel");
    expect(result).toMatchObject({ stderr: expect.stringContaining("Did you mean 'read_file'?"), status: 1 });
  });
});

describe("sh2 explain", () => {
  test("explains the code that a message shows", async () => {
    const work = workspace({ "a.sh2": BROKEN });
    const [, code] = /error\[(.*?)\]/.exec((await work.sh("sh2c a.sh2")).stderr);
    const words = (text) => text.trim().split(/\s+/);
    const { explanation } = catalogue.find((entry) => entry.code === code);
    const { wrong, right } = exampleOf(code);
    expect(words((await work.sh(`sh2 explain ${code}`)).stdout)).toEqual(
      words(`error[${code}] ${explanation} Wrong: ${wrong} Right: ${right}`),
    );
    expect((await work.sh("sh2 explain")).stdout.split("\n")).toContain(code);
    expect(await work.sh(`sh2 explain ${code}x`)).toMatchObject({
      stderr: expect.stringContaining(`'${code}'?`),
      status: 1,
    });
  });
});
