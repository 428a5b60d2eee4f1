import { expect, test } from "vitest";
import { HELLO, workspace } from "../support/commands.js";

const MESSY = 'func   main( ) {\nprint( "hello" )\n}';

test("rewrites the files that need it, and keeps their mode", async () => {
  const work = workspace({ "src/good.sh2": HELLO, "src/windows.sh2": `\ufeff${HELLO.replaceAll("\n", "\r\n")}` });
  work.write({ "src/messy.sh2": MESSY }, 0o750);
  const stdout = "formatted src/messy.sh2\nformatted src/windows.sh2\n";
  expect(await work.sh("sh2 fmt src")).toMatchObject({ stdout, status: 0 });
  expect([work.read("src/messy.sh2"), work.read("src/windows.sh2")]).toEqual([HELLO, HELLO]);
  expect(work.mode("src/messy.sh2")).toBe(0o750);
});

test("--check and --diff write nothing", async () => {
  const work = workspace({ "good.sh2": HELLO, "messy.sh2": MESSY });
  expect(await work.sh("sh2 fmt --check good.sh2")).toMatchObject({ stdout: "", status: 0 });
  expect(await work.sh("sh2 fmt --check .")).toMatchObject({ stdout: "messy.sh2 is not formatted\n", status: 1 });
  expect(await work.sh("sh2 fmt --diff .")).toMatchObject({
    stdout: expect.stringContaining("+func main() {"),
    status: 1,
  });
  expect(work.read("messy.sh2")).toBe(MESSY);
});

test.for(["sh2 fmt -", "sh2 fmt"])("%s formats stdin", async (line) => {
  expect(await workspace().sh(line, { stdin: MESSY })).toMatchObject({ stdout: HELLO, status: 0 });
});

test("a file that cannot be read as sh2 is left alone, and the rest are formatted", async () => {
  const latin1 = Buffer.from('func main( ) { print("café") }', "latin1");
  const work = workspace({ "a.sh2": "func main( {", "b.sh2": latin1, "c.sh2": MESSY });
  const result = await work.sh("sh2 fmt .");
  expect(result).toMatchObject({ stderr: expect.stringMatching(/^a\.sh2:1:[^]*^b\.sh2:1:/m), status: 2 });
  expect(["a.sh2", "b.sh2", "c.sh2"].map(work.read)).toEqual(["func main( {", String(latin1), HELLO]);
});
