import { describe, expect, test } from "vitest";
import { compile } from "../../tools/api/index.js";
import { unifiedDiff } from "../../tools/cli/diff.js";

const script = (source, target, path = "tool.sh2") => compile({ path, source, target }).script;

function thirtyFunctions(added) {
  const step = (n) =>
    `func step${n}(name) {\n${n === 0 ? added : ""}    let unused = 1\n    let parts = split(name, ",")\n` +
    `    run("touch", parts)\n    for part in parts {\n        print(part)\n    }\n}\n`;
  const numbers = Array.from({ length: 30 }, (_, n) => n);
  return `${numbers.map(step).join("\n")}\nfunc main() {\n${numbers.map((n) => `    step${n}("a,b")\n`).join("")}}\n`;
}

describe.each(["bash", "posix"])("a %s script", (target) => {
  test("for hello world has at most 25 lines", () => {
    expect(script('func main() {\n    print("hello")\n}\n', target).split("\n").length).toBeLessThanOrEqual(25);
  });

  test.each(["    print(name)\n", '    let more = name & "!"\n'])(
    "changes little when the first function gains %j",
    (added) => {
      const diff = unifiedDiff("tool.sh", script(thirtyFunctions(""), target), script(thirtyFunctions(added), target));
      const changed = diff.split("\n").filter((line) => /^[-+](?![-+]{2} )/.test(line));
      expect(changed.length).toBeGreaterThan(0);
      expect(changed.length).toBeLessThanOrEqual(20);
    },
  );

  test("is the same wherever its source lies", () => {
    const source = thirtyFunctions("");
    expect(script(source, target, "/one/place/tool.sh2")).toBe(script(source, target, "../another/tool.sh2"));
  });

  const ownPart = (source) => script(source, target).split("# --- sh2 runtime")[0];

  test("checks a call only if something can catch its failure", () => {
    const functions = 'func outer() { inner(); print(1) }\nfunc inner() { run("make") }\n';
    const uncaught = script(`${functions}func main() { outer() }`, target);
    expect(uncaught).toContain("make || sh2_die inner+0:16 make\n");
    expect(uncaught).not.toMatch(/\|\| return$|sh2_fail|sh2_exiting|sh2_status/m);
    expect(ownPart(`${functions}func main() { try { outer() } catch { } }`)).toContain("fn_inner || return");
  });

  test("leaves several blocks in one step", () => {
    const blocks = 'with cwd("a") { with cwd("b") { with cwd("c") { run("make"); return } } }';
    const own = ownPart(`func build() { ${blocks} }\nfunc main() { try { build() } catch { } }`);
    expect(own).toContain("make || sh2_abandon 3 || return");
    expect(own).toContain("sh2_leave_several 3");
  });

  test("tells the program's commands from the runtime's in its header", () => {
    const needs = (body) => /^# Needs: (.*)/m.exec(script(`func main() { ${body} }`, target))?.[1];
    expect(needs("print(1)")).toBeUndefined();
    expect(needs('run("make"); run("./check.sh"); run("echo"); exec("git")')).toMatch(
      /^\.\/check\.sh, git, make \(the program\)/,
    );
    expect(needs("run(arg(1))")).toMatch(/^commands whose names it computes \(the program\)/);
    expect(needs('sh("make all")')).toMatch(/whatever its shell code runs \(the program\)/);
    expect(needs('run("make"); fs.mkdir("out")')).toMatch(/^make \(the program\); .*\bmkdir\b.* \(the runtime\)\.$/);
  });

  test("starts no process for calls, ranges, arithmetic or short text", () => {
    const source = `func twice(n) { return n * 2 }
      func main() { for n in 1..3 { print(trim(before(" a:b", ":")) & twice(n)) } }`;
    const [program] = script(source, target).split("# --- sh2 runtime");
    expect(program).not.toMatch(/\$\((?!\()|`| \| /);
  });
});
