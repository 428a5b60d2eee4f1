/** The examples of `sh2 explain` are true: the wrong one gives its code and no other, and the right one gives none. */
import { expect, test } from "vitest";
import { catalogue, renderDiagnostics } from "../../compiler/diagnostics/index.js";
import { EXAMPLES, exampleOf } from "../../tools/explain/examples/index.js";
import { format } from "../../tools/format/index.js";
import { asFile, check } from "./support.js";

const UNPRINTABLE = {
  "a NUL byte": "\0",
  "a no-break space": "\u00a0",
  "the Latin-1 byte E9": "\u00e9",
  "17 MiB of text": "x".repeat(17 * 2 ** 20),
  "300 times (": "(".repeat(300),
  "300 times )": ")".repeat(300),
};

const steps = Object.fromEntries(
  Array.from({ length: 300 }, (_, index) => [
    `step${index + 1}.sh2`,
    `${index < 299 ? `import "step${index + 2}"` : ""}\nfunc step${index + 1}() {}`,
  ]),
);

function diagnosticsOf(code, side) {
  const example = exampleOf(code);
  const text = asFile(example[side]).replace(/<<(.+?)>>/g, (_, words) => UNPRINTABLE[words]);
  if (code === "cannot-format") return format({ path: "main.sh2", name: "main.sh2", text }).diagnostics;
  const content = Buffer.from(text, example[side].includes("Latin-1") ? "latin1" : "utf8");
  return check(content, code === "imports-too-deep" ? steps : example.files);
}

const codes = catalogue.map((entry) => entry.code);

test("each code has an example, and each example a code", () => {
  expect(Object.keys(EXAMPLES).sort()).toEqual(codes);
});

test.for(codes)("%s", (code) => {
  const found = diagnosticsOf(code, "wrong");
  expect([...new Set(found.map((each) => each.code))], renderDiagnostics(found)).toEqual([code]);
  expect(renderDiagnostics(diagnosticsOf(code, "right"))).toBe("");
});
