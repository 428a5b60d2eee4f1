import { AT_MOST_A_DEATH_NOTICE, lines, onEveryShell } from "./harness.js";

const sh = String.raw;

onEveryShell("a subshell is isolated, and only its failure comes back", {
  code: sh`
    change() { x=inner; cd /; cat; }
    odd() { sh2_fail 0 "a<1,,>$sh2_nl\$(b)" || sh2_at f+1:2; }
    x=outer here=$PWD
    show sh2_subshell change; [ "$PWD" = "$here" ] && say $x
    show sh2_subshell boom 3; show sh2_subshell odd
    show sh2_subshell sh2_subshell boom 4
    show sh2_subshell sh2_exit 0; show sh2_subshell sh2_exit 6
    show sh2_subshell sh -c 'exit 0'; show sh2_subshell exit 9`,
  stdin: "input\n",
  env: { TMPDIR: "/no/such/directory" },
  stdout: lines(
    ...["input", "ok", "outer", "3|boom 3|f+1:2", "0|a<1,,>", "$(b)|f+1:2", "4|boom 4|f+1:2"],
    ...["ok", "6|the block exited with status 6|", "ok", "9|the block exited with status 9|"],
  ),
});

onEveryShell("a subshell does not wait for a job that it started", {
  code: sh`
    job() { await go; say job; }
    show sh2_subshell sh2_spawn job; show sh2_subshell boom 3; : >go`,
  stdout: lines("ok", "3|boom 3|f+1:2", "job"),
});

onEveryShell("a capture gives the output, and passes on a failure or an exit", {
  code: sh`
    noisy() { awk 'BEGIN { while (n++ < 100000) print "line" }'; "$@"; }
    short() { x=$("$@" || sh2_send) || sh2_receive "$x"; }
    show sh2_capture printf 'a\n\n'; say "[$sh2_result]"
    show sh2_capture noisy boom 3; show sh2_capture sh2_exit 0; show short sh2_exit 4; show short boom 5
    show short noisy exec sh -c 'kill -s KILL $$'`,
  stdout: lines(
    ...["ok", "[a]", "3|boom 3|f+1:2", "exit 0", "exit 4", "5|boom 5|f+1:2"],
    "137|the block exited with status 137|",
  ),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

onEveryShell("sh2_try_run and sh2_try_capture collect both streams", {
  code: sh`
    record() { show "$@"; sh2_unpack "$sh2_result" s o e k; say "$sh2_status $s [$o] [$e] $k"; }
    both() { say out; say err >&2; boom 3; }
    record sh2_try_run sh -c 'cat; printf "e\037\n\n" >&2; exit 2'
    record sh2_try_run true
    record sh2_try_capture both
    show sh2_try_capture sh2_exit 0; show sh2_try_capture sh2_exit 4
    sh2_try_run no-such-command; say $sh2_status
    sh2_try_run sh -c 'yes | head -n 100000; yes | head -n 100000 >&2'; say ${"${#sh2_result}"}`,
  stdin: "in\n",
  env: { TMPDIR: "/no/such/directory" },
  stdout: lines(
    ...["ok", "2 2 [in] [e\x1f] false", "ok", "0 0 [] [] true", "ok", "3 3 [out] [err] false"],
    ...["exit 0", "exit 4", "127", "400007"],
  ),
});

onEveryShell("waiting gives the first failure in order", {
  code: sh`
    say "[$sh2_pid]"
    sh2_background sh -c 'sleep 0.05; exit 3'; sh2_started =sh; a=$sh2_pid
    sh2_spawn boom 4; b=$sh2_pid
    sh2_spawn cat; c=$sh2_pid
    show sh2_wait $c $a $b; say $sh2_status
    show sh2_wait $b; show sh2_wait $c; show sh2_wait_rest
    sh2_spawn sh2_exit 0; sh2_spawn sh2_exit 5; show sh2_wait_rest
    for id in 1 %1 '' -n '$(say x)' 99999999999999999999; do show sh2_wait "$id"; done`,
  stdin: "not for jobs\n",
  stdout: lines(
    ...["[]", "3|sh exited with status 3|", "3", "4|boom 4|f+1:2", "ok", "ok", "5|the block exited with status 5|"],
    ...["1", "%1", "", "-n", "$(say x)", "99999999999999999999"].map(
      (id) => `127|'${id}' is not the id of a job of this script|`,
    ),
  ),
});

onEveryShell("a job's id is that of its command", {
  code: sh`
    sh2_background sh -c 'echo $$ >id'; sh2_started =sh; sh2_wait_rest; [ "$(cat id)" = "$sh2_pid" ] && say same
    sh2_background say function; sh2_started =say; sh2_wait_rest`,
  stdout: lines("same", "function"),
});

onEveryShell("a job's failure is reported if nobody waits, before or after the script's end", {
  code: sh`
    late() { while kill -0 $$ 2>/dev/null; do sleep 0.01; done; sh2_scratch && : >"$sh2_result" && boom 4; }
    sh2_spawn boom 3; wait
    sh2_spawn late`,
  stdout: "",
  stderr: lines("Error in t.sh2:11:2: boom 3", "Error in t.sh2:11:2: boom 4"),
});

onEveryShell("scratch paths are private, and differ between children", {
  code: sh`
    names() { for n in 1 2 3 4 5 6 7 8 9 10; do sh2_scratch; [ -e "$sh2_result" ] || say "$sh2_result"; done; }
    say $({ names & names & names & names; wait; } | sort -u | wc -l)
    ls -ld "$sh2_tmp" | cut -c 1-10
    exit 3`,
  stdout: lines("40", "drwx------"),
  ends: 3,
});

onEveryShell("an unusable TMPDIR fails only what needs it", {
  code: "say runs; show sh2_scratch",
  env: { TMPDIR: "/no/such/directory" },
  stdout: lines("runs", "1|cannot create a temporary file in /no/such/directory; set TMPDIR to a writable directory|"),
});

const LOOP = sh`
  loop() {
    sh2_stream "$@" || return
    while IFS= read -r line <&"$sh2_lines_fd"; do say "<$line>"; case $line in stop | fail) break ;; esac; done
    if [ "$line" = fail ]; then boom 9 || sh2_abandon; else sh2_leave; fi
  }`;

onEveryShell("a stream gives its lines, and then its producer's failure", {
  code: sh`${LOOP}
    fails() { say a; boom 3; }
    endless() { yes stop || sh2_failed f+1:1 yes; }
    silent() { say fail; sleep 60; }
    show loop cat; show loop fails; say $sh2_status
    show loop endless; say $sh2_status
    show loop silent; show loop loop say nested; show loop say closed <&-; say $sh2_depth`,
  stdin: "input\n",
  stdout: lines(
    ...["<input>", "ok", "<a>", "3|boom 3|f+1:2", "3", "<stop>", "ok", "0", "<fail>", "9|boom 9|f+1:2"],
    ...["<<nested>>", "ok", "<closed>", "ok", "0"],
  ),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

onEveryShell("a tee's files are complete when it is left", {
  code: sh`
    say old >log; say old >kept
    sh2_tee 1 false log -; out=$sh2_result; sh2_tee 2 false log; err=$sh2_result
    { say out; sh2_tee 0 true kept; { say inner; } >"$sh2_result"; sh2_leave; say err >&2; } >"$out" 2>"$err"
    sh2_leave; sh2_leave
    sort log; cat ./- kept`,
  stdout: lines("out", "err", "out", "out", "old", "inner"),
  stderr: "err\n",
});

onEveryShell("a tee fails for a file that it cannot open or fill", {
  code: sh`
    unopened() { sh2_tee 1 false log && { sh2_tee 2 false missing/log || sh2_abandon; }; }
    full() { sh2_tee 0 false /dev/full && say text >"$sh2_result"; sh2_leave; }
    show unopened; show full; say $sh2_depth`,
  stdout: lines("1|cannot open missing/log for writing|", "1|cannot write to /dev/full|", "0"),
  stderr: /^tee: .*\n$/,
});
