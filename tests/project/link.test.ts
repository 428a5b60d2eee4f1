import { describe, expect, test } from "vitest";
import { cutLibrary } from "../../runtime-prelude/cut-library.js";
import { cutShell } from "../../runtime-prelude/cut-shell.js";
import { link } from "../../targets/common/link.js";

const asFiles = (files) => Object.entries(files).map(([path, text]) => ({ path, text }));
const linked = (files, mentioned, { target = "posix", defined = [] } = {}) =>
  link(cutShell(asFiles(files)), target, mentioned, new Set(defined));

describe("the linker", () => {
  const common = `# shellcheck shell=sh
# Opening comment.

# Calls b, unlike sh2_unused.
#: needs sed awk
sh2_a() {
  sh2_b "$#" # not sh2_unused

  # Still a.
  :
}

sh2_b() { echo common; }

sh2_unused() { :; }

#: starts sh2_b
sh2_start() { :; }
`;
  const files = { "common/x.sh": common, "bash/x.sh": "sh2_b() { echo bash; }\n" };

  test("takes what is mentioned outside comments, in the files' order", () => {
    expect(linked(files, ["sh2_a"])).toMatchObject({
      text: `# Calls b, unlike sh2_unused.
sh2_a() {
  sh2_b "$#" # not sh2_unused

  # Still a.
  :
}

sh2_b() { echo common; }

sh2_start() { :; }`,
      needs: ["awk", "sed"],
      starts: ["sh2_start"],
    });
  });

  test("prefers the target's own unit, and leaves out the program's", () => {
    expect(linked(files, ["sh2_b"], { target: "bash" }).text).toBe("sh2_b() { echo bash; }\n\nsh2_start() { :; }");
    expect(linked(files, ["sh2_a"], { defined: ["sh2_a"] }).text).toBe("");
  });

  test("puts what an assignment uses before it", () => {
    const text = "sh2_x=$sh2_y$(sh2_f)\n\nsh2_y=1\n\nsh2_f() { :; }\n";
    expect(linked({ "common/x.sh": text }, ["sh2_x"]).text).toBe("sh2_y=1\n\nsh2_f() { :; }\n\nsh2_x=$sh2_y$(sh2_f)");
  });

  test.for([
    "sh2_x='\n\n# comment\nn=1\n'",
    'sh2_x="$(echo "\'")\n\nn=1"',
    "sh2_x() {\n  cat <<EOF\nit's\n\nn=1\nEOF\n}",
  ])("does not cut inside %j", (unit) => {
    expect(linked({ "common/x.sh": `${unit}\n\nsh2_y=2\n` }, ["sh2_x"]).text).toBe(unit);
  });

  test("sees the assignments and expansions that ShellCheck sees", () => {
    const text = `sh2_f() {
  sh2_a=\${sh2_b}$((sh2_c + 1))
  IFS= read -r sh2_d
  : $((sh2_e = 1)) '$sh2_quoted' "\\$sh2_escaped"
}`;
    const { assigned, read } = linked({ "common/x.sh": text }, ["sh2_f"]);
    expect([...assigned].sort()).toEqual(["sh2_a", "sh2_d", "sh2_e"]);
    expect([...read].sort()).toEqual(["sh2_b", "sh2_c"]);
  });

  test("refuses a name defined twice", () => {
    const twice = asFiles({ "common/x.sh": "sh2_a=1\n", "common/y.sh": "sh2_a() { :; }\n" });
    expect(() => cutShell(twice)).toThrow("common/y.sh: sh2_a is already defined in common/x.sh");
  });
});

describe("the library", () => {
  test("is cut by name, with overloads together", () => {
    const overloads = "## Doc.\nnative func f(a: int)\nnative func f(a: string)\n";
    const text = `# Files.\n\n${overloads}\n# A heading\n\nfunc _g() {\n\n    f(1)\n}\n\ntype Stat = int\n`;
    const { declarations, modules } = cutLibrary(asFiles({ "modules/fs.sh2": text }));
    expect(Object.fromEntries(declarations)).toEqual({
      "fs.f": overloads,
      _g: "func _g() {\n\n    f(1)\n}\n",
      Stat: "type Stat = int\n",
    });
    expect(modules.get("fs")).toBe("Files.");
  });

  test("refuses a name declared twice", () => {
    const twice = asFiles({ "a.sh2": "func f() {}\n", "b.sh2": "func f() {}\n" });
    expect(() => cutLibrary(twice)).toThrow("b.sh2: f is already declared in a.sh2");
  });
});
