/** Data is never code: awkward bytes go through the builtins and containers, and come out as they should. */
import { describe, expect, test } from "vitest";
import {
  isLongRun,
  runScript,
  runShell,
  scriptOf,
  shellOf,
  shells,
  shellsForCase,
  type RunResult,
} from "../support/index.js";
import { LARGE, atLeast, awkwardBytes, inputFiles, LOCALES, SHOW, shown, type Locale } from "./awkward.js";

const sh2 = String.raw;

/** An expression, or statements that call `show`, and what it gives for the bytes in `s`. */
type Step = readonly [source: string, expected?: (s: string) => unknown];

const characters = (s: string) => s.match(/[\xc0-\xff][\x80-\xbf]*|[^]/g) ?? [];
const chomped = (s: string) => s.replace(/\n+$/, "");
const trimmedStart = (s: string) => s.replace(/^[ \t-\r]+/, "");
const trimmedEnd = (s: string) => s.replace(/[ \t-\r]+$/, "");
const twice = (s: string) => `${s}\x02${s}`;
const yes = () => true;

/** No sample holds `SEP`. */
const COMMON = sh2`${SHOW}
  const SEP = "\u{2}"
  func same(value) { return value }
  func joined(items: list<string>) { return join(items, SEP) }
  func deferred(s: string) { defer { show(s) } }
  func descend(s: string, depth: int) -> string {
    let own = [s]
    if depth > 0 { let below = descend("other", depth - 1) }
    return own[0]
  }`;

const TEXT: Step[] = [
  ["same(s)"],
  ['$"{s}{SEP}{s}"', twice],
  ["len(s)", (s) => characters(s).length],
  ["trim(s)", (s) => trimmedEnd(trimmedStart(s))],
  ["trim_start(s) & trim_end(s)", (s) => trimmedStart(s) + trimmedEnd(s)],
  ["before(s & SEP & s, SEP) & SEP & after(s & SEP & s, SEP)", twice],
  ["replace(s & SEP & s, SEP, s)", (s) => s + s + s],
  ["joined(split(s & SEP & s, SEP))", twice],
  ["upper(s)", (s) => s.replace(/[a-z]/g, (letter) => letter.toUpperCase())],
  ["lower(s)", (s) => s.replace(/[A-Z]/g, (letter) => letter.toLowerCase())],
  ["slice(s, 1, -1)", (s) => characters(s).slice(1, -1).join("")],
  ["repeat(s, 2)", (s) => s + s],
  ["starts_with(s & SEP, s) && ends_with(SEP & s, s) && s in SEP & s && contains(s & SEP, s)", yes],
  ['s == same(s) && compare(s, s) == 0 && compare(s, s & "a") < 0', yes],
  ["index_of(s & SEP, SEP)", (s) => characters(s).length],
  ['coalesce(s, "") & default("", s)', (s) => s + s],
  ['matches(s & "7", "7$")', yes],
];

/** Here the sample is what is sought, or is taken apart. */
const SHORT_TEXT: Step[] = [
  ['replace(SEP & s & SEP, s, "!")', (s) => (s ? "\x02!\x02" : "\x02\x02")],
  ["before(SEP & s & SEP, s) & after(SEP & s & SEP, s)", () => "\x02\x02"],
  ["joined(split(SEP & s & SEP, s))", () => "\x02\x02\x02"],
  ['starts_with("z", s) || ends_with("z", s) || s in "z" || "z" == s || index_of("z", s) >= 0', (s) => s === ""],
  ['join(["a", "b"], s)', (s) => `a${s}b`],
  ["joined(chars(s))", (s) => characters(s).join("\x02")],
  ["reverse(s)", (s) => characters(s).reverse().join("")],
  ["joined(words(s))", (s) => (s.match(/[^ \t-\r]+/g) ?? []).join("\x02")],
  ["joined(lines(s))", (s) => s.replace(/\n$/, "").replaceAll("\n", "\x02")],
  ['pad_start(s, len(s) + 1, "*") & pad_end(s, len(s) + 1, "\\\\")', (s) => `*${s}${s}\\`],
  ["indent(s, 1)", (s) => s.replace(/[^\n]+/g, (line) => ` ${line}`)],
  ['capture(run("sh", "-c", "printf %s. " & shell_quote(s)))', (s) => `${s}.`],
  ['int(s) or "no number"', () => "no number"],
  ['float(s) or "no number"', () => "no number"],
  ['s + 1 - 1 or "no number"', () => "no number"],
  ["s < 1 or false", () => false],
  ['["x"][s] or "no index"', () => "no index"],
  ['case s { "*" => { show("star") } glob("-?") => { show("flag") } _ => { show("other") } }', caseOf],
];

function caseOf(s: string): string {
  return s === "*" ? "star" : /^-.$/.test(s) ? "flag" : "other";
}

const CONTAINERS: Step[] = [
  ["let xs = [s]; set xs += [s]; set xs[0] = s; let copy = same(xs); show(joined(copy))", twice],
  ["let { name, tags } = same({ name: s, tags: [[s]] }); show(name & SEP & tags[0][0])", twice],
  ['let m = { "z": "" }; set m[s] = s; let other = same([m])[0]; show(keys(other)[1] & SEP & other[s])', twice],
  ["let held = [() => s]; let call = held[0]; show(call())"],
  ['let maybe: string? = same(s); show(maybe ?? "null")'],
  ["joined(sort([s & SEP, s]))", (s) => `${twice(s)}\x02`],
  ["deferred(s)"],
  ["descend(s, 1)"],
];

const LIST_FUNCTIONS: Step[] = [
  ["let [head, ...rest] = [...[s], s]; show(head & SEP & rest[0])", twice],
  ["[s, SEP] |> filter(x => x != SEP) |> map(x => x & SEP) |> fold(s, (all, x) => x & all)", twice],
  ["each([s], x => show(x))"],
  ["any([s], x => x == s) && all([s], x => x == s) && s in [SEP, s] && !(s in [SEP]) && [s] == same([s])", yes],
  ["find([SEP, s], x => x == s) & find_index([SEP, s], x => x == s) & index_of([SEP, s], s)", (s) => `${s}11`],
  ["first([s]) & SEP & last([s])", twice],
  ["joined(take([s, SEP], 1) + drop([SEP, s], 1))", twice],
  ["joined(slice(reverse([s, s, SEP]), 1))", twice],
  ["joined(flatten([unique([s, s]), [s]]))", twice],
  ["zip([s], [s])[0].right"],
  ["joined(sort_by([s, s & SEP], x => x, reverse=true))", (s) => `${s}\x02\x02${s}`],
  ["joined(group_by([s, SEP, s], x => x)[s])", twice],
  ["let one = from_entries([{ key: s, value: s }]); show(entries(one)[0].key & SEP & values(one)[0])", twice],
  ['joined(keys(pick(merge({ "z": "" }, one), [s])) + values(omit(map_values(one, x => x), ["z"])))', twice],
  ['for (k, v) in { $"{s}": s } { show(k & SEP & v) }', twice],
  ['s in { "z": 1 }', () => false],
];

const PROCESSES: Step[] = [
  ['capture(run("cat", stdin=s) | run("cat"))', chomped],
  ['try_run("sh", "-c", "cat >&2", stdin=s).stderr', chomped],
  ['write_file("f", s); append_file("f", SEP & s); show(read_file("f"))', twice],
  ["try { subshell { fail(s & SEP) } } catch e { show(e.message) }", (s) => `${s}\x02`],
  ["parallel_map([s], x => [x & SEP & s])[0][0]", twice],
];

const COMMANDS: Step[] = [
  ['capture(run("sh", "-c", "printf %s \\"$1\\" .", "-", s, timeout=60))', (s) => `${s}.`],
  ['with env { V: s } { show(capture(run("printenv", "V")) & SEP & env.V) }', (s) => `${chomped(s)}\x02${s}`],
  ['set env.V = s; show(env("V") ?? "null"); unset("V")'],
  ['env(s) ?? "unset"', () => "unset"],
  ['export("s"); show(capture(sh("printf %s. \\"$s\\"")))', (s) => `${s}.`],
  ['let raw = ""; sh { "raw=$s" }; show(raw)'],
  ["try { assert(false, s & SEP) } catch e { show(e.message) }", (s) => `${s}\x02`],
  ["parallel x in [s] { show(x) }"],
  ["spawn { show(s) }; wait()"],
  ['pipe { print(s); print("next") } | { show(input() ?? "null") }', (s) => s.split("\n")[0]],
  ['let got = ""; pipe { print(s) } | each_line line { set got &= line & "\\n" }; show(got)', (s) => `${s}\n`],
  ['let read = ""; for line in lines(s & SEP) { set read &= line & "\\n" }; show(read)', (s) => `${s}\x02\n`],
  ['with redirect { stderr: stdout } { log_info(s & "<end>") }', (s) => `INFO\t${s}`],
  ['write_file("g", s & "\\n"); show(str(contains_line("g", s)) & contains_line("g", s & "z"))', hasLine],
  ['try { save_envfile("e", { "K": s }); show(load_envfile("e")) } catch { show("refused") }', savedAndLoaded],
  ["which(s)", () => ""],
];

function savedAndLoaded(s: string): string {
  return s.includes("\n") ? "refused" : `K\t${s}`;
}

function hasLine(s: string): string {
  return `${!s.includes("\n")}false`;
}

/** In an empty directory, where the sample is the name of a file, and then of a directory. */
const FILE_NAMES: Step[] = [
  ['write_file(s, "a"); append_file(s, "\\n"); show(read_file(s) & contains_line(s, "a"))', () => "a\ntrue"],
  ["exists(s) && is_file(s) && is_readable(s) && is_writable(s) && is_non_empty(s)", yes],
  ["is_dir(s) || is_symlink(s) || is_exec(s)", () => false],
  ['joined(glob("*") + find_files())', (s) => `${s}\x02./${s}`],
  ["for found in find0() { show(found) }", (s) => `./${s}`],
  ['with redirect { stdout: file(s) } { print("K=v") }; show(load_envfile(s))', () => "K\tv"],
  ['with redirect { stdin: file(s) } { show(input() ?? "") }', () => "K=v"],
  ['source(s); sh { "echo \\"$K<end>\\"" }', () => "v"],
  ['with redirect { stdout: [file(s), file("/dev/null")] } { print("t") }; show(read_file(s))', () => "t\n"],
  ['run("rm", "./" & s); run("mkdir", "./" & s); show(path_join("a", s))', (s) => `a/${s}`],
  ['with cwd(s, dynamic=true) { write_file("f", ""); show(after(pwd(), "/names/")) }'],
  ['show(joined(find_files(dir=s))); run("rm", "-r", "./" & s)', (s) => `${s}/f`],
];

function programOf(steps: readonly Step[]): string {
  const statement = (source: string) => (/show\(|<end>|^deferred/.test(source) ? source : `show(str(${source}))`);
  return `${COMMON}
    func check(s: string) {
      ${steps.map(([source]) => statement(source)).join("\n")}
    }
    func main() {
      for path in glob("in/*") {
        let s = read_file(path)
        with cwd("names") { check(s) }
      }
    }`;
}

/** What differs, cut to a length that a person can read. */
function mistakes(result: RunResult, samples: readonly string[], steps: readonly Step[]): string[] {
  const brief = (value: unknown) => JSON.stringify(value)?.slice(0, 80);
  const values = shown(result);
  const wrong = samples.flatMap((s, at) =>
    steps.flatMap(([source, expected = (s: string) => s], step) => {
      const [got, want] = [values[at * steps.length + step], String(expected(s))];
      return got === want ? [] : [`${source} for ${brief(s)} gives ${brief(got)}, not ${brief(want)}`];
    }),
  );
  const ran = Object.keys(result.files).filter((path) => /(^|\/)ran$/.test(path));
  const ending = result.status === 0 && result.stderr === "" ? [] : [`${result.status}: ${brief(result.stderr)}`];
  return [...ending, ...ran, ...wrong.slice(0, 8)];
}

const scripts = new Map<string, string>();

async function check(shellName: string, locale: Locale, samples: readonly string[], steps: readonly Step[]) {
  const shell = shellOf(shellName);
  const source = programOf(steps);
  const script = scripts.get(shell.target + source) ?? scriptOf(source, { target: shell.target });
  scripts.set(shell.target + source, script);
  const files = { ...inputFiles(samples), "names/": "" };
  return mistakes(await runShell(script, { shell, files, env: LOCALES[locale], timeoutMs: 110_000 }), samples, steps);
}

const locales = Object.keys(LOCALES) as Locale[];

/** The shells for one test, each in one locale. In a long run, every pair. */
function turnsFor(title: string) {
  return shellsForCase(title).flatMap((shell) =>
    locales
      .filter((_, turn) => isLongRun || turn === (shells.indexOf(shell) + 2) % locales.length)
      .map((locale) => ({ shell, locale, samples: awkwardBytes(shell, locale) })),
  );
}

describe.concurrent("awkward bytes pass through", () => {
  const inTurns = (title: string, body) => test.for(turnsFor(title))(`${title} on $shell.name with $locale`, body);

  inTurns("text and containers", async ({ shell, locale, samples }, { expect }) => {
    const steps = [...TEXT, ...SHORT_TEXT, ...CONTAINERS, ...LIST_FUNCTIONS];
    expect(await check(shell.name, locale, samples, steps)).toEqual([]);
  });

  inTurns("commands, the environment and child processes", async ({ shell, locale, samples }, { expect }) => {
    // These steps start many processes, so the short samples go together.
    const few = isLongRun
      ? samples
      : ["", "-n", "*", samples.slice(0, 10).join(""), samples.slice(10).join(""), samples.at(-2)!];
    expect(await check(shell.name, locale, few, [...PROCESSES, ...COMMANDS])).toEqual([]);
  });

  inTurns("file names", async ({ shell, locale, samples }, { expect }) => {
    expect(await check(shell.name, locale, samples.filter(Boolean), FILE_NAMES)).toEqual([]);
  });

  inTurns("arguments and options", async ({ shell, locale, samples }, { expect }) => {
    const programs = {
      plain: sh2`${SHOW} func main() { for word in args { show(word) } show(env.GIVEN ?? "null") }`,
      parsed: sh2`${SHOW} func main() { show(parse_args().flags["--k"] ?? "null"); show(parse_args().positionals[0] ?? "null") }`,
      options: sh2`${SHOW} func main(first: string, a: string = "x", b: string = "x", rest: list<string>) {
        for word in [first, a, b, ...rest] { show(word) }
      }`,
    };
    const compiled = Object.entries(programs).map(([name, source]) => [
      name,
      scriptOf(source, { target: shell.target }),
    ]);
    // Node passes only valid UTF-8, so a shell hands over the bytes.
    const sh = shell.command.join(" ");
    const launcher = String.raw`for file in in/*; do
      s=$(cat "$file"; echo .); s=${"${s%.}"}
      GIVEN=$s ${sh} ./plain "$s" && ${sh} ./parsed "--k=$s" -- "$s" && ${sh} ./options --a "$s" "--b=$s" -- "$s" "$s" || exit
    done`;
    const files = { ...inputFiles(samples), ...Object.fromEntries(compiled) };
    const result = await runShell(launcher, { shell: "dash", files, env: LOCALES[locale] });
    const steps = ["argument", "GIVEN", "flag", "positional", "first", "--a", "--b=", "rest"].map((name): Step => [
      name,
    ]);
    expect(mistakes(result, samples, steps)).toEqual([]);
  });
});

describe.concurrent("a large text", () => {
  // The shells share out the steps. Those that nest the text several times over take seconds each.
  const containers = CONTAINERS.filter(([source]) => isLongRun || !/tags|set m\[/.test(source));
  const steps = [...TEXT, ...containers, ...PROCESSES];
  const sharing = shellsForCase("1 MB");
  test.for(turnsFor("1 MB"))("on $shell.name with $locale", async ({ shell, locale, samples }, { expect }) => {
    // In a long run a shell has another share in each locale.
    const share = sharing.indexOf(shell) + (isLongRun ? locales.indexOf(locale) : 0);
    const own = steps.filter((_, step) => step % sharing.length === share % sharing.length);
    expect(await check(shell.name, locale, [atLeast(LARGE, samples)], own)).toEqual([]);
  });
});

test("mksh prints without a PATH", async () => {
  const source = `func main() { with env { PATH: "none" } { print("-n \\\\c") } }`;
  expect(await runScript(source, { shell: "mksh" })).toMatchObject({ stdout: "-n \\c\n", stderr: "", status: 0 });
});
