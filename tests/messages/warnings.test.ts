/** Where each warning stops: what it still finds, and the correct code nearest to it. The goldens show its words. */
import { describe, expect, test } from "vitest";
import { VARIABLES, check } from "./support.js";

/** Statements of `main`, which has the `VARIABLES`. After ` ;; ` come declarations. */
function warningsOf(written) {
  const [body, declarations = ""] = written.split(" ;; ");
  const found = check(`func main() {\n${VARIABLES}\n${body}\n}\n${declarations}`);
  return found.filter(({ severity }) => severity !== "note").map(({ code }) => code);
}

const CASES = {
  "never-fails": {
    warns: [
      'if text == "a" or text == "b" { print(1) }',
      "if text > 1 or text < 0 { print(1) }",
      'if run("a") or run("b") { print(1) }',
      'if matches(text, "^a") or n > 1 { print(1) }',
      'if is_dev(text) or n > 1 { print(1) } ;; func is_dev(stage) { return stage == "dev" }',
      'print(m["b"] or 0)',
      'print(read_file("a") or text or "c")',
      'let data = json.parse(text); if data.a == "x" or data.b == "y" { print(1) }',
    ],
    quiet: [
      "print(int(text) or 0)",
      'print(read_file("a") or read_file("b") or "c")',
      'print(capture(run("a")) or "")',
      'run("a") or print("failed")',
      'print(try_run("a", stdin=file(text)).stdout or "unreadable")',
      "print(10 / n or 0)",
      "if int(text) > 3 or false { print(1) }",
      'print(load() or "none") ;; func load() { return read_file("a") }',
      "print(n) ;; func never_called(value) { return int(value) > 1 or false }",
    ],
  },
  "captured-condition": {
    warns: [
      'let ok = run("a"); if !ok { exit 1 }',
      'if ready { print(1) } ;; let ready = run("a")',
      'let ok = sudo("a"); let same = ok; while same { break }',
      'let ok = run("a"); if ok == true { print(1) }',
      'report(run("a")) ;; func report(ok) { if ok { print(1) } }',
      'print(any(xs, is_up)) ;; func is_up(host) { return run("ping", host) }',
      'print(filter(xs, x => is_up(x))) ;; func is_up(host) { return run("ping", host) }',
    ],
    quiet: [
      'if run("a") { print(1) }',
      'let ok: bool = run("a"); if ok && is_up() { print(1) } ;; func is_up() -> bool { return run("b") }',
      'let changes = capture(run("a")); if changes { print(changes) }',
      'let out = run("a"); if out != "" { print(out) }',
      'print(filter(xs, x => run("ping", x)))',
    ],
  },
  "ignored-status": {
    warns: ['sh("a")', 'print(status()); sh("a")', 'sh("a") || print("failed")', 'sh("a"); run("b"); print(status())'],
    quiet: [
      'sh("a"); print("ran"); if status() != 0 { exit 1 }',
      'sh("a"); run("echo", status())',
      'sh("a", allow_fail=true)',
      'sh("a || true")',
      'if sh("a") { print(1) }',
      'print(sh("a"))',
      'sh("a") | run("cat")',
      'while status() == 0 { sh("a") }',
      'attempt(); print(status()) ;; func attempt() { sh("a") }',
    ],
  },
  "missed-interpolation": {
    warns: [
      'fail("bad: $text")',
      'print("to $stage") ;; let stage = "dev"',
      'for [name, _] in [xs] { print(case n { 1 => "{name}", _ => name }) }',
      'for x in xs { print("- {x}") }',
      'print("limit $LIMIT") ;; const LIMIT = 3',
      'write_file("a", """\nname=${text}\n""")',
      'print(map(xs, x => "<{x}>"))',
      'show("{text}") ;; func show(line) { print(line) }',
    ],
    quiet: [
      'print("$other {other} $1 $ {} $texts")',
      'print("\\$text"); print(r"$text {text}")',
      'print("$later"); let later = 1',
      'sudo("sh", "-c", "echo $text"); run("jq", "{text}"); print(capture("sh", "-c", "echo $n"))',
      'sh { "echo $text" }',
      'let script = "echo " & "$text"; run("sh", "-c", script)',
      'run("sh", stdin="echo $text")',
      'remote("echo $text") ;; func remote(line) { run("ssh", "db", line) }',
      'let form = "Dear {text}"; print(replace(form, "{text}", text))',
      'write_file("a.sh", "#!/bin/sh\\necho $text")',
    ],
  },
  "dollar-before-hole": {
    warns: ['print($"${text}")', 'run("echo", $"${text}")'],
    quiet: ['print($"\\${n}")', 'run("awk", $"\\{ print ${n} \\}")', 'print($"{n}$")'],
  },
  "shell-word": {
    warns: [
      'run($"git checkout {text}")',
      'let line = "ls -l"; run(line)',
      'print(capture("uname -s"))',
      'if try_run("/bin/ls -l").ok { print(1) }',
      'sudo("rm", "-r", text & "/*")',
      'run("/bin/cp", "~/a", ".")',
      'run("make", "all", "&&", "make", "install")',
      'run("ls", "2>/dev/null")',
      'print(read_file("~/.profile"))',
      'fs.remove("*.tmp")',
      'print(json.read("~/a.json"))',
      'with cwd("~/src") { run("make") }',
      "print($((n + 1)))",
    ],
    quiet: [
      'run("/Applications/Some App/bin/tool"); run("./my script.sh")',
      'run("git", "commit", "-m", "two words"); run("git", "add", "*.md")',
      'run("tr", "|", ","); run("cut", "-d", "|", "-f", 1); run("expr", n, ">", 1); run("echo", ">")',
      'run("ssh", "db", "ls", "~/a", "|", "wc"); run("scp", "db:~/*.log", ".")',
      'run("rm", "--", glob("*.tmp"), "a~", "--exclude=*")',
    ],
  },
  "division-comment": {
    warns: ["let a = 9 // n", "let a = len(xs) // 2", "let a = n * 3 // (n + 1)", "let a = n // 2 # half"],
    quiet: [
      "let a = 30 // seconds",
      "let a = 3 // 3 tries",
      "let a = 4 * 1024 // 4096",
      "print(n) // 2",
      'let a = "x" // 2',
      "let a = 9 # 2",
    ],
  },
  "glob-class": {
    warns: [
      'case text { glob("[Nn]*") => {} }',
      'case text { glob("*.[ch]") => {} }',
      'case text { glob("[abc]") => {} }',
    ],
    quiet: [
      'case text { glob("[*]") | glob("[ERROR]*") | glob("[warn] *") | glob("[x] *") | "[yY]" => {} }',
      'print(glob("[ab]*"))',
    ],
  },
  "added-text": {
    warns: ["print(text + upper(text))", 'let host = { a: text }; print(host.a + text + "!")'],
    quiet: [
      'print(text + "!" + text); print(text + n); print(int(text) + int(text)); print(xs + xs)',
      "print(arg(1) + arg(2))",
      "print(add(1, 2)); print(add(text, text)) ;; func add(a, b) { return a + b }",
    ],
  },
  "value-as-key": {
    warns: ["for k in m { set m[k] = 2 }", "let data = json.parse(text); for k in data { print(data[k]) }"],
    quiet: [
      "for k in keys(m) { print(m[k]) }",
      "for (k, v) in m { print(m[k]) }",
      "for x in xs { print(m[x]) }",
      "let order = [1, 0]; for i in order { print(order[i]) }",
    ],
  },
  "changed-copy": {
    warns: [
      "for x in xs { set x = trim(x) }\nfor x in xs { print(x) }",
      "for x in xs { print(x); set x = 1 }",
      "bump(n) ;; func bump(count) { for i in 1..3 { set count = count + i } }",
      'put(m) ;; func put(table) { set table["b"] = 2 }',
    ],
    quiet: [
      "for x in xs { set x = trim(x); print(x) }",
      "set total += 1 ;; let total = 0",
      "for x in xs { set x = trim(x) }\nprint(x)",
      "down(n) ;; func down(left) { while left > 0 { set left -= 1 } }",
      "go(n) ;; func go(state) { defer { print(state) }; set state = 2 }",
      'go(text) ;; func go(name) { set name &= "!"; export("name") }',
      'go(text) ;; func go(name) { set name &= "!"; sh { "echo $name" } }',
    ],
  },
  "late-widening": {
    warns: [
      "let a = 7; let b = a; print(b / 2); set a = 0.5",
      "let all = [7]; for one in all { print(one / 2) }; set all += [0.5]",
      'let port = 80; print(json.stringify({ port: port })); set port = "http"',
      'let all = [10, 9]; print(all |> sort()); set all += ["x"]',
      "let one = { a: 1 }; print(toml.stringify(one)); set one.a = 0.5",
    ],
    quiet: [
      "let total = 0; for x in xs { set total += 0.5 }; print(total / 2)",
      "add(); show() ;; let total = 0\nfunc show() { print(total / 2) }\nfunc add() { set total += 0.5 }",
      "let a = 7; print(a / 2.0); print(a * 2); set a = 0.5",
      "let a = 1; while a < 9 { print(n / a); set a = a * 1.5 }",
      "let pair = { a: 1.0, b: 1 }; print(pair.a / 2); set pair.b = 0.5",
      "let all = [10, 9]; print(sort(all)); set all += [0.5]",
    ],
  },
  "null-in-path": {
    warns: [
      'run("rm", "-r", "/srv/" & env.SITE)',
      'let dir = env.DIR; write_file(dir & "/a", "")',
      'fs.remove(dir & "/a") ;; let dir = env.DIR',
      'fs.mkdir(path.join(env.DIR, "a"))',
      'let dirs = { "a": "b" }; fs.remove(dirs["c"] & "/a")',
      'let dirs = { "a": "b" }; fs.remove(dirs[text] & "/a")',
      'let dir = null; if n > 0 { set dir = text }; fs.remove(dir & "/a")',
      'let dir = arg(1); if exists(dir & "/a") { fs.remove(dir & "/a") }',
      'fs.copy("a", $"{arg(1)}/a")',
      'let dirs = { "a": text }; set dirs["b"] = "c"; let dir = dirs[text]; print(1); wipe(dir) ;; func wipe(dir: string?) { fs.remove(dir & "/a") }',
      'with redirect { stdout: file(arg(1) & "/log") } { print(1) }',
    ],
    quiet: [
      'run("rm", (arg(1) ?? "x") & "/a"); run("ls", env.HOME & "/a")',
      'print(arg(1) & "/a"); print(read_file(arg(1) & "/a"))',
      'let dir = env.DIR; if dir == null { exit 1 }; run("rm", dir & "/a")',
      'if argc() < 1 { exit 2 }; run("rm", arg(1) & "/a")',
      'assert(dir != null); wipe() ;; let dir = env.DIR\nfunc wipe() { fs.remove(dir & "/a") }',
      'let dirs = { "a": "b" }; fs.remove(dirs["a"] & "/a")',
      'let dir = arg(1); set dir = dir ?? "a"; fs.remove(dir & "/a")',
      'assert(env.DIR != null); fs.remove(env.DIR & "/a")',
      'run("curl", $"https://example.org/{arg(1)}")',
      'for i in 0..1 { run("rm", xs[i] & "/a") }',
      'write_file("a", arg(1) & "/b")',
    ],
  },
  "suspect-condition": {
    warns: ['print(env.EDITOR || "vi")', 'if text == "a" || "b" { print(1) }'],
    quiet: ['if text == "a" || text { print(1) }'],
  },
  "unchecked-environment": {
    warns: ['fs.mkdir(env.DIR & "/a")', 'let dir = $"{env.DIR}/a"; run("rm", ["-r", dir])'],
    quiet: ['set env.DIR = "a"; run("ls", env.DIR & "/b")'],
  },
};

describe.for(Object.entries(CASES))("%s", ([code, { warns, quiet }]) => {
  test.for(warns)("is given for %s", (written) => expect(warningsOf(written)).toEqual([code]));
  test.for(quiet)("is not given for %s", (written) => expect(warningsOf(written)).toEqual([]));
});

describe("# sh2: allow", () => {
  test.for([
    'run("ls -l") # sh2: allow shell-word',
    '// sh2: allow shell-word\nrun("ls -l")',
    '# sh2: allow ignored-status, shell-word because the name has a space\nrun("ls -l"); sh("a")',
    '# sh2: allow shell-word\n# sh2: allow ignored-status\n# The reason.\nrun("ls -l"); sh("a")',
    '# sh2: allow shell-word\nrun(\n"rm",\n"*.tmp",\n)',
    'print("\\\\$") # sh2: allow dropped-backslash',
  ])("silences %j", (written) => expect(warningsOf(written)).toEqual([]));

  test.for([
    ['# sh2: allow ignored-status\nrun("ls -l")', "shell-word"],
    ['# sh2: allow shell-word\n\nrun("ls -l")', "shell-word"],
    ['print(1) # sh2: allow shell-word\nrun("ls -l")', "shell-word"],
    ['# sh2: allow shell-word\nif n > 0 {\nrun("ls -l")\n}', "shell-word"],
    ['print("# sh2: allow shell-word"); run("ls -l")', "shell-word"],
    ["print(nobody) # sh2: allow unknown-name", "unknown-name bad-allow"],
  ])("leaves %j", ([written, codes]) => expect(warningsOf(written).join(" ")).toBe(codes));
});
