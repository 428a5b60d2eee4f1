import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { cutLibrary } from "../../runtime-prelude/cut-library.js";
import { cutShell } from "../../runtime-prelude/cut-shell.js";
import { prelude } from "../../runtime-prelude/embedded.generated.js";
import { link } from "../../targets/link/link.js";
import { conditionsOf, passagesOf, textOf } from "../../targets/prelude.js";
import * as sh from "../../targets/shell/build.js";
import { print } from "../../targets/shell/printer.js";

const asFiles = (files) => Object.entries(files).map(([path, text]) => ({ path, text }));
const linked = (files, mentioned, { target = "posix" } = {}) => link(cutShell(asFiles(files)), target, mentioned);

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
  const files = { "topic/x.sh": common, "topic/x.bash.sh": "sh2_b() { echo bash; }\n" };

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

  test("prefers the target's own unit", () => {
    expect(linked(files, ["sh2_b"], { target: "bash" }).text).toBe("sh2_b() { echo bash; }\n\nsh2_start() { :; }");
  });

  test("puts what an assignment uses before it", () => {
    const text = "sh2_x=$sh2_y$(sh2_f)\n\nsh2_y=1\n\nsh2_f() { :; }\n";
    expect(linked({ "topic/x.sh": text }, ["sh2_x"]).text).toBe("sh2_y=1\n\nsh2_f() { :; }\n\nsh2_x=$sh2_y$(sh2_f)");
  });

  test.for([
    "sh2_x='\n\n# comment\nn=1\n'",
    'sh2_x="$(echo "\'")\n\nn=1"',
    "sh2_x() {\n  cat <<EOF\nit's\n\nn=1\nEOF\n}",
  ])("does not cut inside %j", (unit) => {
    expect(linked({ "topic/x.sh": `${unit}\n\nsh2_y=2\n` }, ["sh2_x"]).text).toBe(unit);
  });

  test("sees the assignments and expansions that ShellCheck sees", () => {
    const text = `sh2_f() {
  sh2_a=\${sh2_b}$((sh2_c + 1))
  IFS= read -r sh2_d
  : $((sh2_e = 1)) '$sh2_quoted' "\\$sh2_escaped"
}`;
    const { assigned, read } = linked({ "topic/x.sh": text }, ["sh2_f"]);
    expect([...assigned].sort()).toEqual(["sh2_a", "sh2_d", "sh2_e"]);
    expect([...read].sort()).toEqual(["sh2_b", "sh2_c"]);
  });

  test("refuses a name defined twice", () => {
    const twice = asFiles({ "topic/x.sh": "sh2_a=1\n", "topic/y.sh": "sh2_a() { :; }\n" });
    expect(() => cutShell(twice)).toThrow("topic/y.sh: sh2_a is already defined in topic/x.sh");
  });
});

describe("conditional lines", () => {
  /** Links for a program that is these commands. */
  const linkedFor = (text, commands, facts = []) => {
    const { usage } = print(commands.map(sh.commandOf), false);
    const circumstances = { facts: new Set(facts), calls: usage.calls };
    return link(cutShell([{ path: "topic/x.sh", text }]), "posix", usage.helpers, circumstances);
  };

  const nested = `sh2_a() {
  one #: if status defers
  #: if raw_shell
  # Why.
  #: needs sed
  sh2_b
  two #: if status
  #: else
  three
  #: end
}

sh2_b() { :; }
`;

  test.for([
    [[], "sh2_a() {\n  three\n}", []],
    [["defers"], "sh2_a() {\n  one\n  three\n}", []],
    [["raw_shell"], "sh2_a() {\n  # Why.\n  sh2_b\n}\n\nsh2_b() { :; }", ["sed"]],
    [["raw_shell", "status"], "sh2_a() {\n  one\n  # Why.\n  sh2_b\n  two\n}\n\nsh2_b() { :; }", ["sed"]],
  ])("follow the facts %j", ([facts, text, needs]) => {
    expect(linkedFor(nested, [["sh2_a"]], facts)).toMatchObject({ text, needs });
  });

  test("are all true without a program", () => {
    expect(linked({ "topic/x.sh": nested }, ["sh2_a"]).text).toMatch(/one.*two\n}/s);
  });

  test("see the names that other conditional lines bring in, but not those of a dropped else", () => {
    const text = `sh2_a() {
  #: if sh2_c
  late
  #: else
  sh2_d
  #: end
  sh2_c #: if sh2_b
  wrong #: if sh2_d
}

sh2_b() { :; }

sh2_c() { :; }

sh2_d() { :; }
`;
    expect(linkedFor(text, [["sh2_a"], ["sh2_b"]]).text).toBe(
      "sh2_a() {\n  late\n  sh2_c\n}\n\nsh2_b() { :; }\n\nsh2_c() { :; }",
    );
    expect(linkedFor(text, [["sh2_a"]]).text).toBe("sh2_a() {\n  sh2_d\n  wrong\n}\n\nsh2_d() { :; }");
  });

  test("work in an awk program, and around a whole function", () => {
    const text = `#: if status
sh2_a() { long; }
#: else
sh2_a() {
  awk '
    { print } #: if sh2_b
    END { }'
}
#: end

sh2_b=1
`;
    expect(linkedFor(text, [["sh2_a"]]).text).toBe("sh2_a() {\n  awk '\n    END { }'\n}");
    expect(linkedFor(text, [["sh2_a"]], ["status"]).text).toBe("sh2_a() { long; }");
  });

  test("spell out the status of each return in a script that defers, but not in awk", () => {
    const text = "sh2_a() {\n  a || return; b || return #: if defers\n  awk '{\n    return\n  }' || return 1\n}\n";
    expect(linkedFor(text, [["sh2_a"]], ["defers"]).text).toBe(
      `sh2_a() {\n  a || return "$?"; b || return "$?"\n  awk '{\n    return\n  }' || return 1\n}`,
    );
  });

  const byArgument = `sh2_a() {
  :
  chosen #: if $2 ~ ^(yes)?$
}

sh2_fixed() { sh2_a "$1" no || sh2_a x 'not so'; }

sh2_swapped() { sh2_a "$2" "$1"; }

sh2_all() {
  if sh2_a first "$@"; then sh2_all "$@"; fi
}

sh2_shifted() { shift && sh2_a "$1" "$2"; }

sh2_indirect() { sh2_with sh2_a x no; }

sh2_computed() { sh2_a x "no$1"; }
`;

  test.for([
    [false, "sh2_a", sh.variable("x"), "no"],
    [true, "sh2_a", "x", "yes"],
    [true, "sh2_a", "x"],
    [true, "sh2_a", "x", sh.variable("y")],
    [true, "sh2_a", sh.ALL_ARGUMENTS, "no"],
    [true, "sh2_spread", "sh2_a", "x", "no"],
    [false, "sh2_fixed", "yes"],
    [false, "sh2_swapped", "no", "yes"],
    [true, "sh2_swapped", "yes", "no"],
    [false, "sh2_all", "no", "yes"],
    [true, "sh2_all", "yes", "no"],
    [true, "sh2_shifted", "no", "no", "no"],
    [true, "sh2_indirect"],
    [true, "sh2_computed", "no"],
  ])("ask what a call may pass: %j for %s, case %#", ([isChosen, ...words]) => {
    expect(linkedFor(byArgument, [words]).text.includes("chosen")).toBe(isChosen);
  });

  test.for([
    ["  #: if status", "has no `#: end`"],
    ["  #: end", "has no `#: if`"],
    ["  : #: else", "only `#: if` may follow code"],
    ["  : #: if", "needs a condition"],
    ["  : #: if stats", "`stats` is no condition"],
    ["  : #: if sh2_typo", "no name sh2_typo"],
    ["  : #: if $1 = x", "expected `$1 ~ REGEX`"],
    ["  : #: if $1 ~ (", "Invalid regular expression"],
    ["  #: need sed", "unknown directive"],
  ])("refuse %j with its place", ([line, message]) => {
    const cut = () => cutShell([{ path: "topic/x.sh", text: `sh2_x=1\n\nsh2_a() {\n${line}\n}\n` }]);
    expect(cut).toThrow("topic/x.sh:4: ");
    expect(cut).toThrow(message);
  });

  test.for([
    ["bash", "bash"],
    ["posix", "dash"],
  ])("leave valid shell in the %s prelude, with at most one condition unlike the others", ([target, shell]) => {
    for (const unit of prelude.units.filter((each) => each.targets.includes(target))) {
      const keys = [...new Set(conditionsOf(unit).map((condition) => JSON.stringify(condition)))];
      if (keys.length === 0) continue;
      const variants = ["", ...keys].flatMap((odd) =>
        [true, false].map((value) =>
          textOf(
            passagesOf(unit, (each) => (JSON.stringify(each) === odd) === value),
            false,
          ),
        ),
      );
      const { stderr, status } = spawnSync(shell, ["-n"], { input: variants.join("\n"), encoding: "utf8" });
      expect({ unit: unit.defines, stderr, status }).toEqual({ unit: unit.defines, stderr: "", status: 0 });
    }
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
