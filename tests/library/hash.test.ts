import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { bash, checks, onlyWith, PASSED, quote, systems } from "./systems.js";

const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const files = { "-a\\b\n*": Buffer.from([0, 255, 10]), "-": "dash", "folder/": "" };

const run = checks([
  ...["", "-n", "é\\n\n\n"].map((text) => [`hash.sha256(${quote(text)})`, sha256(text)]),
  ['hash.sha256(repeat("ab", 100000))', sha256("ab".repeat(100000))],
  ...["-a\\b\n*", "-"].map((name) => [`hash.sha256_file(${quote(name)})`, sha256(files[name])]),
  ['print(hash.sha256_file("none"))', { fails: '1: cannot read "none": no such file' }],
  ['print(hash.sha256_file("folder"))', { fails: '1: cannot read "folder": it is a directory' }],
]);

test.for([...systems, onlyWith("shasum"), onlyWith("openssl")])("SHA-256 on $name", async (system) => {
  expect(await run(system, { files })).toEqual(PASSED);
});

test("a locale that is not installed changes nothing", async () => {
  const { wrong } = await run(bash, { files, env: { LC_ALL: "xx_XX.UTF-8" } });
  expect(wrong).toEqual([]);
});

test("the missing tools are named", async () => {
  const run = checks([['print(hash.sha256("a"))', { fails: /^127: .*sha256sum, shasum or openssl$/ }]]);
  expect(await run(onlyWith())).toEqual(PASSED);
});
