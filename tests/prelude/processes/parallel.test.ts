import { AT_MOST_A_DEATH_NOTICE, lines, onEveryShell } from "./harness.js";

const sh = String.raw;

onEveryShell("a free worker takes the next item while another is busy", {
  code: sh`
    item() { case $sh2_item in slow) await c ;; *) mkdir only && rmdir only && : >"$sh2_item" ;; esac; }
    sh2_list_set xs_ slow a b c; sh2_status=7
    show sh2_parallel 2 xs_ item; say $sh2_status; ls`,
  stdout: lines("ok", "7", "a", "b", "c"),
});

onEveryShell("one worker keeps the order of the list", {
  code: sh`item() { say "$sh2_item"; }; sh2_list_set xs_ $(seq 20); say $(sh2_parallel 1 xs_ item)`,
  stdout: lines(Array.from({ length: 20 }, (_, at) => at + 1).join(" ")),
});

onEveryShell("every item runs, and then the first failure in the list is raised", {
  code: sh`
    item() { printf x >>ran; case $sh2_item in 0) sh2_exit 0 ;; 5) await 7; boom 5 ;; 7) : >7; boom 7 ;; esac; }
    sh2_list_set xs_ 0 5 7 0
    show sh2_parallel 2 xs_ item; say "$(cat ran)"
    show sh2_parallel 0 xs_ item; sh2_list_set xs_; show sh2_parallel '' xs_ item`,
  stdout: lines("5|boom 5<sh2:notes> (item: 5)|f+1:2", "xxxx", "1|workers must be at least 1, not 0|", "ok"),
  stderr: lines("Error in t.sh2:11:2: boom 7 (item: 7)"),
});

onEveryShell("an item's output is one piece, however large", {
  code: sh`
    item() { many; say error >&2; many; }
    many() { awk -v text=$sh2_item 'BEGIN { while (n++ < 50000) print text }'; }
    ordered() { say 1; say 2 >&2; say 3; }
    sh2_list_set xs_ a b c
    sh2_parallel 3 xs_ item | uniq | sort
    sh2_list_set xs_ a; sh2_parallel 1 xs_ ordered 2>&1
    full() { sh2_parallel 1 xs_ ordered >/dev/full 2>/dev/null; }; show full`,
  stdout: lines("a", "b", "c", "1", "2", "3", "1|cannot write the output of an item|"),
  stderr: lines("error", "error", "error"),
});

onEveryShell("no output is lost when the pool runs ahead of its reader", {
  code: sh`
    item() { echo $sh2_item; [ $sh2_item != 130 ] || : >last; }
    large() { awk 'BEGIN { while (n++ < 100000) print 0 }'; }
    either() { if [ $sh2_item = 0 ]; then large; else item; fi; }
    sh2_list_set xs_ $(seq 0 130)
    say $(sh2_parallel 2 xs_ either | { await last; sort -u | wc -l; })`,
  stdout: lines("131"),
});

onEveryShell("a map keeps order and bytes, and pools nest", {
  code: sh`
    same() { sh2_result=$sh2_item; }
    nested() { sh2_list_set in_ "$sh2_item" x; sh2_parallel_map out_ '' in_ same && sh2_list_item out_ 0; }
    sh2_list_set xs_ ' a\ ' '' "b$sh2_nl$sh2_nl" '*'; sh2_list_set ys_ 1 2 3 4 5
    IFS=0123456789; show sh2_parallel_map ys_ 3 xs_ nested
    sh2_list_length ys_; say "$sh2_result"
    for i in 0 1 2 3; do sh2_list_item ys_ "$i"; printf '[%s]' "$sh2_result"; done`,
  stdout: "ok\n4\n[ a\\ ][][b\n\n][*]",
});

onEveryShell("a killed item or worker is a failure", {
  code: sh`
    item() { [ $sh2_item = b ] && : >b || sh -c 'kill -s KILL $PPID'; :; }
    worker() { exec sh -c 'kill -s KILL $PPID'; }
    sh2_list_set xs_ a b
    show sh2_parallel 1 xs_ item; ls; show sh2_parallel 1 xs_ worker`,
  stdout: lines(
    "137|the block exited with status 137<sh2:notes> (item: a)|",
    "b",
    "1|a worker was killed, or could not write its temporary files|",
  ),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

for (const [signal, whom] of [
  ["INT", "0"],
  ["TERM", "0"],
  ["TERM", "$$"],
]) {
  onEveryShell(`kill -s ${signal} ${whom} ends nested workers, after their clean-up`, {
    code: sh`
      hold() {
        : >"lock$sh2_item"; sh2_defer sh -c 'sleep 0.2; rm $0' "lock$sh2_item"
        [ $sh2_item != 2 ] || { await lock1; sleep 0.1; kill -s ${signal} ${whom}; }
        sleep 60
      }
      nested() { sh2_list_set in_ $sh2_item; sh2_parallel 1 in_ sh2_deferring hold; }
      body() { sh2_defer echo done; sh2_defer ls; sh2_parallel 2 xs_ nested; say wrong; }
      sh2_list_set xs_ 1 2 3; sh2_deferring body`,
    stdout: lines("done"),
    stderr: AT_MOST_A_DEATH_NOTICE,
    ends: `SIG${signal}`,
  });
}
