import { expect, test } from "vitest";
import { compile } from "../../tools/api/index.js";
import { runShell } from "../support/shells.js";

const files = { "/p/a.sh2": 'import "lib/b.sh2"\nfunc main() { b() }\n', "/p/lib/b.sh2": 'func b() { print("b") }\n' };
const host = { readFile: (path) => files[path] };

test("reads every file through the host", async () => {
  const { script, diagnostics, files: loaded } = compile({ path: "/p/a.sh2", target: "posix", host });
  expect(diagnostics).toEqual([]);
  expect([...loaded].sort()).toEqual(Object.keys(files));
  expect((await runShell(script, { shell: "dash" })).stdout).toBe("b\n");
});

test("gives mistakes as plain data", () => {
  const result = compile({ path: "/p/x.sh2", source: "print(nobody)", snippet: true, host });
  expect(result.script).toBeUndefined();
  expect(JSON.parse(JSON.stringify(result.diagnostics))).toMatchObject([
    {
      file: "/p/x.sh2",
      line: 1,
      column: 7,
      endColumn: 13,
      severity: "error",
      rendered: expect.stringMatching(/^x\.sh2:1:7:/),
    },
  ]);
});

test("throws for a missing entry or an unknown target", () => {
  expect(() => compile({ path: "/p/none.sh2", host })).toThrow("File not found: /p/none.sh2");
  expect(() => compile({ path: "/p/a.sh2", target: "fish", host })).toThrow('use "bash" or "posix"');
});
