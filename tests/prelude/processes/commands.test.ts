import { execaSync } from "execa";
import { expect, test } from "vitest";
import { shellOf } from "../../support/shells.js";
import { AT_MOST_A_DEATH_NOTICE, checkRun, lines, linkSnippet, onEveryShell } from "./harness.js";

const sh = String.raw;

onEveryShell("sh2_run reaches commands and sourced functions, but none of the script's own", {
  code: sh`
    fn_own() { say wrong; }
    sourced() { say "$1"; return 3; }
    for name in fn_own sh2_fail '' no-such-command; do sh2_run "$name" 2>/dev/null; say $?; done
    sh2_run sourced 'a b'; say $?
    sh2_run echo 'a\nb'`,
  stdout: lines("127", "127", "127", "127", "a b", "3", "a\\nb"),
});

const ECHOES = sh`
  e; e ''; e -n; e a '' ' b'; e -n a; e -- a; e - a; e -x a; e -nx; e a -n; e 'a\tb\c' c
  e -e 'a\tb\\n\q\101\0101\x41\x4g\xg\e[0m\E%s\' ; e -ne 'a\n\n'; e -eE 'a\t'; e -E -e 'a\t'
  e -e 'a\cb' c; e -e '\u00e9\u20AC\U0001F600\xc3\xa9\u41'; e -e 'a\0b' | tr '\000' 0; e -e "a$nl$nl"; e -e ''
`;
const echoing = {
  code: `IFS=:; nl=$sh2_nl; e() { sh2_echo_decoding "$@"; }${ECHOES}`,
  stdout: execaSync("bash", ["-c", `nl=$'\\n'; e() { echo "$@"; }${ECHOES}`], {
    env: { LC_ALL: "C.UTF-8" },
    stripFinalNewline: false,
  }).stdout,
};
onEveryShell("sh2_echo_decoding writes what Bash's echo does", echoing);

test.for(["gawk", "mawk", "original-awk", "busybox awk"])("echo and time-outs work with %s", (awk, { expect }) => {
  const code = `${echoing.code}(sh2_timeout 0.1 sh -c 'sleep 60; :') 2>/dev/null`;
  return checkRun(expect, shellOf("dash"), `${linkSnippet(code, "posix").text}\n${code}`, {
    stdout: echoing.stdout,
    commands: { awk: `exec ${awk} "$@"` },
    ends: 124,
  });
});

onEveryShell("sh2_feed gives exactly the text, however long, and need not be read", {
  code: sh`
    sh2_feed '-n %s\n' cat; say
    long=$(awk 'BEGIN { while (n++ < 300000) printf "x" }')
    say $(sh2_feed "$long" wc -c)
    sh2_feed "$long" true; say $?
    sh2_feed '' sh -c 'exit 4'; say $?`,
  stdout: lines("-n %s\\n", "300000", "0", "4"),
});

onEveryShell("sh2_timeout keeps a quick command's input, output and status", {
  code: sh`
    sh2_timeout 60 cat
    say "$(sh2_timeout 60 sh -c 'echo a; exit 3'; say $?)"
    sh2_feed fed sh2_timeout 60 sh2_run cat; say
    sh2_timeout 60 true <&-; say $?
    sh2_timeout 60 no-such-command 2>/dev/null; say $?`,
  stdin: "input\n",
  stdout: lines("input", "a", "3", "fed", "0", "127"),
});

onEveryShell("sh2_timeout ends a command and its descendants, even if they ignore SIGTERM", {
  code: sh`
    IFS=0123456789
    out=$(sh2_timeout 0.3 sh -c 'echo early; sleep 60 & sleep 60; echo late'); say "$? $out"
    out=$(sh2_timeout 0.1 sh -c 'trap "" TERM; sleep 60; echo late'); say "$? $out"`,
  stdout: lines("124 early", "124 "),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

onEveryShell("sh2_timeout ends its command on Ctrl-C", {
  code: sh`trap 'trap - INT; kill -s INT $$' INT; sh2_timeout 60 sh -c 'sleep 0.2; kill -s INT 0; sleep 60'; say wrong`,
  stdout: "",
  stderr: AT_MOST_A_DEATH_NOTICE,
  ends: "SIGINT",
});

onEveryShell("sh2_exec replaces the script, or fails", {
  code: sh`
    : >plain
    show sh2_exec no-such-command; show sh2_exec ./plain; show sh2_exec ''
    sh2_scratch
    sh2_exec sh -c '[ $$ = $0 ] && exit 7' $$`,
  stdout: lines(
    "127|cannot run no-such-command: command not found|",
    "126|cannot run ./plain: permission denied|",
    "127|cannot run : command not found|",
  ),
  ends: 7,
});

/** Spells pipelines for both targets. Each is its stages and their names. */
function pipelines(prefix: string, ...cases: [stages: string[][], names: string][]) {
  const spell = (pipeline: (stages: string[][]) => string) =>
    prefix +
    cases
      .map(([stages, names]) => {
        const begin = names.includes("{}") ? "sh2_stages_begin || return; " : "";
        const tags = names.replace(/[^ -]+/g, "f+5:1=$&");
        return `\nf() { ${begin}${pipeline(stages)}\nsh2_piped ${tags}; }; show f; say "$sh2_status"`;
      })
      .join("");
  const joined = (stages: string[][], bar: string) => stages.map((words) => words.join(" ")).join(bar);
  const bars = (stages: string[][]) => stages.slice(1).map((_, at) => stages.slice(0, at + 1).flat().length + at + 1);
  return {
    bash: spell((stages) => joined(stages, " | ")),
    posix: spell((stages) => `sh2_pipe ${bars(stages).join()} ${joined(stages, " \\| ")}`),
  };
}
const exits = (status: number) => ["sh", "-c", `'exit ${status}'`];

onEveryShell("a pipeline fails as its rightmost failing stage", {
  code: pipelines(
    "IFS=1",
    [[["cat"], ["tr", "'|'", "'$'"], ["cat"]], "cat tr cat"],
    [[exits(3), exits(4), exits(0)], "a b c"],
    [[exits(3), exits(4), exits(0)], "a - c"],
    [[exits(3), exits(4)], "a -"],
    [[exits(0), exits(4)], "a -"],
    [[["yes"], ["head", "-n", "1"]], "yes head"],
    [[exits(0), exits(141)], "a b"],
    [[["sh", "-c", "'kill $$'"], ["cat"]], "sh cat"],
  ),
  stdin: "a|b\n",
  stdout: lines(
    ...["a$b", "ok", "0"],
    ...["4|b exited with status 4|f+5:1", "4"],
    ...["3|a exited with status 3|f+5:1", "3"],
    ...["3|a exited with status 3|f+5:1", "3"],
    ...["ok", "4"],
    ...["y", "ok", "0"],
    ...["141|b exited with status 141|f+5:1", "141"],
    ...["143|sh exited with status 143|f+5:1", "143"],
  ),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

const probe = ["sh", "-c", `'for fd in 3 4 5 6 7 8 9; do (true >&$fd) 2>/dev/null && echo leak >&2; done; true'`];
onEveryShell("a pipeline leaks no descriptor and needs no temporary file", {
  code: pipelines("", [[probe, probe], "a b"]),
  env: { TMPDIR: "/no/such/directory" },
  stdout: lines("ok", "0"),
});

onEveryShell("a block stage keeps its own failure", {
  code: pipelines(
    "flood() { while say y; do :; done; }",
    [[["sh2_stage", "1", "boom", "3"], ["cat"]], "{} cat"],
    [[["sh2_stage", "1", "boom", "3"], ["cat"]], "{} -"],
    [[exits(2), ["sh2_stage", "2", "sh2_exit", "0"]], "sh {}"],
    [[exits(0), ["sh2_stage", "2", "sh2_exit", "5"]], "sh {}"],
    [
      [
        ["sh2_stage", "1", "flood"],
        ["head", "-n", "1"],
      ],
      "{} head",
    ],
  ),
  stdout: lines(
    ...["3|boom 3|f+1:2", "3", "3|boom 3|f+1:2", "3"],
    ...["2|sh exited with status 2|f+5:1", "2"],
    ...["5|the block exited with status 5|f+5:1", "5"],
    ...["y", "ok", "0"],
  ),
});

test.each([
  "sh2_run sh2_feed sh2_exec sh2_getenv sh2_source",
  "sh2_pipe sh2_piped",
  "sh2_subshell sh2_capture sh2_send sh2_receive sh2_try_run sh2_try_capture",
  "sh2_with_cwd sh2_with_env sh2_lend sh2_leave sh2_abandon",
  "sh2_wait sh2_wait_rest",
  "sh2_timeout",
])("%s link no scratch directory and no signal handling", (names) => {
  expect(linkSnippet(names, "posix").text).not.toMatch(/mktemp|sh2_guard\(/);
});
