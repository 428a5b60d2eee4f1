import { expect, test } from "vitest";
import { renderGithub, toData } from "../../compiler/diagnostics/render-data.js";
import { renderDiagnostic } from "../../compiler/diagnostics/render.js";

function about(text, marked, more = {}) {
  const start = text.indexOf(marked);
  const span = { source: { path: "/p/a.sh2", name: "a.sh2", text }, start, end: start + marked.length };
  return { code: "some-code", severity: "error", message: "Wrong.", span, ...more };
}

test("shows the place, the line, the hint and the notes", () => {
  const text = "let one = 1\nprint(two)\n";
  const notes = [{ span: about(text, "one").span, message: "This is near." }];
  expect(renderDiagnostic(about(text, "two", { hint: "Try `one`.", notes }))).toBe(`a.sh2:2:7: error[some-code]: Wrong.
  2 | print(two)
    |       ^~~
  hint: Try \`one\`.
  a.sh2:1:5: note: This is near.
    1 | let one = 1
      |     ^~~
`);
});

test("marks line up after tabs, wide characters and accents", () => {
  const [head, , marks] = renderDiagnostic(about('\t"日😀e\u0301" bad\nmore', "bad\nmore")).split("\n");
  expect(head).toMatch(/^a\.sh2:1:9:/);
  expect(marks).toBe(`    | ${" ".repeat(4 + 1 + 2 + 2 + 1 + 2)}^~~`);
});

test("a long line is cut around the span", () => {
  const [, line, marks] = renderDiagnostic(about(`${"a".repeat(9000)} bad ${"z".repeat(9000)}`, "bad")).split("\n");
  expect(line.length).toBeLessThan(200);
  expect(line.indexOf("bad")).toBe(marks.indexOf("^~~"));
});

test("the user's text cannot drive the terminal or the CI runner", () => {
  const diagnostic = about("\x1b[2J bad", "bad", { message: "100%\n::stop-commands::\x1b[31m" });
  expect(renderDiagnostic(diagnostic)).not.toMatch(/\n::/);
  expect(renderDiagnostic(diagnostic)).not.toContain("\x1b");
  expect(renderGithub([toData(diagnostic, () => "a:b")])).toMatch(/^::error file=a%3Ab,.*::100%25%0A::stop.*\n$/);
});
