import { expect, test } from "vitest";
import { chooseShells, describeChoice, runShell } from "../support/shells.js";

const names = (shells) => shells.map(({ name }) => name);

test("extra shells run every case", () => {
  const { main, extra } = chooseShells({ SH2_TEST_SHELLS: "old:bash:/bin/sh, small:posix:/bin/sh:/usr" });
  expect(names(main)).toEqual(["bash", "dash", "busybox", "old", "small"]);
  expect(extra[1]).toEqual({ name: "small", target: "posix", command: ["/bin/sh"], firstOnPath: "/usr" });
});

test("a shell's utilities come after the stand-ins and before the machine's", async () => {
  const [shell] = chooseShells({ SH2_TEST_SHELLS: "small:posix:/bin/sh:/usr" }).extra;
  const { stdout, root } = await runShell('echo "$PATH"', { shell });
  expect(stdout).toBe(`${root}/bin:/usr:${process.env.PATH}\n`);
});

test("a narrowed run has only the named shells, and says so", () => {
  const choice = chooseShells({ SH2_TEST_SHELLS: "old:bash:/bin/sh", SH2_ONLY_SHELLS: "old,yash" });
  expect(names(choice.main)).toEqual(["yash", "old"]);
  expect(describeChoice(choice)).toBe("SH2_ONLY_SHELLS narrows this run to: yash, old.");
});

test("a run with no extra shell says so", () => {
  expect(describeChoice(chooseShells({ SH2_TEST_SHELLS: "" }))).toMatch(/^No extra shells/);
});

test.for([
  ["/bin/sh", "expected NAME:TARGET:PROGRAM"],
  ["old:bash:/bin/sh,", "expected NAME:TARGET:PROGRAM"],
  ["old:fish:/bin/sh", "bash or posix"],
  ["old:bash:/no/such/shell", "path of a program"],
  ["old:bash:/usr", "path of a program"],
  ["old:bash:/bin/sh:/bin/sh", "path of a folder"],
  ["dash:posix:/bin/sh", "already a shell named dash"],
])("the entry %s is refused", ([entry, message]) => {
  expect(() => chooseShells({ SH2_TEST_SHELLS: entry })).toThrow(message);
});

test("narrowing to an unknown shell is refused", () => {
  expect(() => chooseShells({ SH2_ONLY_SHELLS: "csh" })).toThrow('no shell is named "csh"');
});
