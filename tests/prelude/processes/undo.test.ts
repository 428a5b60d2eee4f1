import { AT_MOST_A_DEATH_NOTICE, lines, onEveryShell } from "./harness.js";

const sh = String.raw;

onEveryShell("with cwd takes its path literally, and goes back", {
  code: sh`
    mkdir -p ./- ./-P other/only; CDPATH=$PWD/other; top=$PWD; OLDPWD=/; sh2_result=kept
    for dir in - -P; do sh2_with_cwd "$dir"; basename "$PWD"; sh2_leave; done
    [ "$PWD" = "$top" ] && say "$OLDPWD $sh2_result"
    for dir in '' only '~/x'; do show sh2_with_cwd "$dir"; done; say $sh2_depth`,
  stdout: lines(
    ...["-", "-P", "/ kept", "1|cannot change directory: the path is empty|"],
    "1|cannot change to only: no such directory|",
    ...["1|cannot change to ~/x: no such directory", "hint: '~' is not expanded; use home()|", "0"],
  ),
});

onEveryShell("with env and lent variables are put back", {
  code: sh`
    seen() { env | grep -E '^(OLD|NEW|mine)=' | sort; }
    sh2_with_env OLD '$(a) b'; sh2_with_env NEW ''; mine=before; sh2_lend mine lent; say $mine; seen
    sh2_leave; boom 3 || sh2_abandon || show sh2_abandon; say $mine; seen
    readonly FIXED=1; show sh2_with_env FIXED 2; say $sh2_depth`,
  env: { OLD: "old" },
  stdout: lines(
    ...["lent", "NEW=", "OLD=$(a) b", "3|boom 3|f+1:2", "before", "OLD=old"],
    ...["1|cannot set FIXED: this shell does not let it change|", "0"],
  ),
});

onEveryShell("sh2_getenv sees only the environment", {
  code: sh`
    main_x_=1 X_=1
    for name in SET EMPTY lower UNSET RANDOM UID IFS PPID OPTIND PS4 main_x_ X_ sh2_status 1 @ '' 'a}$(say x)'; do
      sh2_getenv "$name"; printf '[%s]' "$sh2_result"
    done
    PATH=/nowhere; sh2_getenv SET; [ "$sh2_result" = "=$SET" ]`,
  env: { SET: "a\n", EMPTY: "", lower: "b\n" },
  stdout: `[=a\n][=][=b\n]${"[]".repeat(14)}`,
});

onEveryShell("sh2_source runs a file in this shell", {
  code: sh`
    say 'set -eu; greet() { say "hello $1"; }; say $#' >true; say 'return 3' >bad
    show sh2_source true; false; greet "$unset_variable"
    show sh2_source bad; show sh2_source missing`,
  stdout: lines(
    ...["0", "ok", "hello ", "3|bad ended with status 3|"],
    "1|cannot source missing: no such file, or it cannot be read|",
  ),
  stderr: lines("Warning: true turns on set -e, which has no effect in this script"),
});

onEveryShell("scratch is removed although raw shell sets an EXIT trap", {
  code: sh`
    main() { sh2_scratch; trap 'say "trap $?"' EXIT; return 3; }
    sh2_then_tidy main || exit`,
  stdout: lines("trap 3"),
  ends: 3,
});

onEveryShell("deferred blocks run last first, however the function ends", {
  code: sh`
    clobber() { sh2_result=lost sh2_status=99; boom 1; say "$#:$1"; }
    body() {
      sh2_defer clobber 'a $b' ''; sh2_with_env X 1; sh2_defer say second; sh2_leave
      sh2_result=kept sh2_status=7; "$@"
    }
    show sh2_deferring body true; say "$sh2_result $sh2_status"
    show sh2_deferring body boom 3; show sh2_deferring body sh2_exit 4
    down() { n=$1; sh2_defer eval 'say $n'; [ $1 = 0 ] || sh2_keeping 'n m' sh2_deferring down $(($1 - 1)); }
    sh2_keeping 'n m' sh2_deferring down 2; say "[$n] $sh2_depth"`,
  stdout: lines(
    ...["second", "2:a $b", "ok", "kept 7", "second", "2:a $b", "3|boom 3|f+1:2", "second", "2:a $b", "exit 4"],
    ...["0", "1", "2", "[] 0"],
  ),
});

onEveryShell("a deferred block's failure is raised or reported", {
  code: sh`
    body() { sh2_defer say ran; sh2_defer boom $1; shift; "$@"; }
    show sh2_deferring body 2 sh2_defer boom 1
    show sh2_deferring body 4 boom 3
    show sh2_deferring body 5 sh2_exit 0`,
  stdout: lines("ran", "1|boom 1|f+1:2", "ran", "3|boom 3|f+1:2", "ran", "exit 5"),
  stderr: lines(...[2, 4, 5].map((status) => `Error in t.sh2:11:2: boom ${status}`)),
});

for (const signal of ["HUP", "INT", "TERM"]) {
  onEveryShell(`SIG${signal} undoes the whole stack`, {
    code: sh`
      producer() { sh2_defer touch "$top/cleaned"; sh -c 'echo; kill -s ${signal} $0; sleep 60' $$; }
      check() { ls; }
      body() {
        sh2_defer check; sh2_with_cwd /
        sh2_stream sh2_deferring producer; while read -r line <&"$sh2_lines_fd"; do await never; done; say wrong
      }
      top=$PWD; sh2_deferring body; say wrong`,
    stdout: lines("cleaned"),
    stderr: AT_MOST_A_DEATH_NOTICE,
    ends: `SIG${signal}`,
  });
}

onEveryShell("an isolated block runs only its own deferred blocks on a signal", {
  code: sh`
    inner() { sh2_defer say inner; sh -c 'kill -s INT 0'; say wrong; }
    outer() { sh2_defer say outer; sh2_stages_begin; sh2_stage 1 sh2_deferring inner; say wrong; }
    sh2_deferring outer`,
  stdout: lines("inner", "outer"),
  ends: "SIGINT",
});

onEveryShell("a signal lets a deferred block finish", {
  code: sh`
    slow() { kill $$; say finished; }
    body() { sh2_defer say last; sh2_defer slow; }
    sh2_deferring body; say wrong`,
  stdout: lines("finished", "last"),
  ends: "SIGTERM",
});

onEveryShell("a signal inside a tee still shows what the clean-up prints", {
  code: sh`
    body() { sh2_defer say cleaned; sh2_tee 1 false log; { say a; kill -s TERM 0; say wrong; } >"$sh2_result"; }
    sh2_deferring body`,
  stdout: lines("a", "cleaned"),
  ends: "SIGTERM",
});

onEveryShell("a closed pipe runs deferred blocks", {
  code: sh`
    body() { sh2_defer eval 'say cleaned >&3'; while echo y; do :; done; }
    sh2_scratch; mkfifo pipe; head -n 1 <pipe &
    exec 3>&1 >pipe 2>/dev/null; sh2_deferring body`,
  stdout: lines("y", "cleaned"),
  ends: "SIGPIPE",
});
