import { expect, test } from "vitest";
import { checks, mainSystems, PASSED, program, quote, systems } from "./systems.js";

const texts = ["", "a", "ab", "abc", "0", "é😀\n\n", "\x1f\x1e\\%s\x01", "???>>>"];
const encode = (data) => Buffer.from(data).toString("base64");

const run = checks([
  ...texts.flatMap((text) => [
    [`base64.encode(${quote(text)})`, encode(text)],
    [`base64.decode("${encode(text)}")`, text],
  ]),
  ['base64.decode("YW Jj\\r\\nZA==\\n")', "abcd"],
  ['base64.decode("Pz8_Pj4-YQ")', "???>>>a"],
  ...["a", "YQ=", "YWJj=", "YQ==YQ==", "YW*j", "é"].map((text) => [
    `print(base64.decode(${quote(text)}))`,
    { fails: "1: cannot decode the text: it is not Base64" },
  ]),
  ['print(base64.decode("YQBi"))', { fails: /^1: .*NUL/ }],
]);

test.for(systems)("Base64 on $name", async (system) => {
  expect(await run(system)).toEqual(PASSED);
});

const roundTrip = program(`
    let encoded = base64.encode(read_file("data"))
    print(encoded)
    print(base64.decode(encoded))`);

test.for(mainSystems)("every byte survives in long text on $name", async (system) => {
  const data = Buffer.from(Array.from({ length: 10_000 }, (_, index) => 1 + (index % 255)));
  const { stdoutBytes } = await roundTrip(system, { files: { data } });
  expect(stdoutBytes.toString("latin1")).toBe(`${encode(data)}\n${data.toString("latin1")}\n`);
});
