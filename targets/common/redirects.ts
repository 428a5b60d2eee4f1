/** `with redirect` and `with log`. */
import type * as ir from "../../compiler/ir/nodes.js";
import * as sh from "../shell/build.js";
import type { Command, Redirect, Word } from "../shell/tree.js";
import { walkCommands } from "../shell/walk.js";
import { RESULT_WORD, type Emitter } from "./emitter.js";
import { checked, raise } from "./frames.js";
import { needsTee } from "./plan.js";
import { region, undoing } from "./regions.js";
import { unlikeSaves } from "./saved-variables.js";
import { statements } from "./statements.js";
import { slots } from "./values.js";

const FDS = { stdout: 1, stderr: 2 } as const;

/** ShellCheck objects when a redirected block mentions its own file, so such a path goes into a variable first. */
function apartFrom(
  emitter: Emitter,
  body: readonly Command[],
  redirect: Redirect,
  index: number,
  all: readonly Redirect[],
): Redirect {
  if (redirect.kind !== "file" || sh.literalOf(redirect.path)?.startsWith("/dev/")) return redirect;
  const spelling = JSON.stringify(redirect.path);
  const isSame = (word: Word): boolean => JSON.stringify(word) === spelling;
  const hasPath = (each: Redirect): boolean => each.kind === "file" && isSame(each.path);
  let isMentioned = all.slice(0, index).some(hasPath);
  walkCommands(body, {
    command: (each) =>
      void (isMentioned ||=
        (each.kind === "simple" && each.words.some(isSame)) ||
        (each.kind === "redirected" && each.redirects.some(hasPath))),
  });
  return { ...redirect, path: unlikeSaves(emitter, isMentioned ? emitter.keep(redirect.path) : redirect.path) };
}

export function redirect(emitter: Emitter, node: ir.Redirect): void {
  const input = node.stdin && "path" in node.stdin ? [node.stdin.path] : [];
  const paths = slots(emitter, [...input, ...(node.stdout?.files ?? []), ...(node.stderr?.files ?? [])]).map((path) =>
    emitter.steady(path),
  );
  const redirects: Redirect[] = paths.splice(0, input.length).map((path) => ({ kind: "file", operator: "<", path }));
  if (node.stdin && "text" in node.stdin) redirects.push({ kind: "document", content: node.stdin.text });
  const opened = redirects.flatMap((each) => (each.kind === "file" ? [each.path] : []));
  const copies: Redirect[] = [];
  const tees: (() => void)[] = [];
  for (const stream of ["stdout", "stderr"] as const) {
    const sink = node[stream];
    if (!sink) continue;
    const fd = stream === "stderr" ? { fd: FDS.stderr } : {};
    const [files, { append }] = [paths.splice(0, sink.files.length), sink];
    const copied = sink.stream ? FDS[sink.stream] : 0;
    const [file] = files;
    if (needsTee(sink)) {
      const pipe = emitter.storage.temporary();
      tees.push(() =>
        emitter.emit(
          checked(emitter, sh.commandOf(["sh2_tee", String(copied), String(append), ...files])),
          sh.assign(pipe, RESULT_WORD),
        ),
      );
      redirects.push({ kind: "file", ...fd, operator: ">", path: sh.variable(pipe) });
    } else if (file) {
      // Opened twice, one file would have two write positions, and each stream would overwrite the other.
      const isShared =
        stream === "stderr" &&
        redirects.some(
          (each) => each.kind === "file" && each.operator !== "<" && JSON.stringify(each.path) === JSON.stringify(file),
        );
      if (isShared) copies.push({ kind: "copy", ...fd, operator: ">&", target: FDS.stdout });
      else {
        redirects.push({ kind: "file", ...fd, operator: append ? ">>" : ">", path: file });
        opened.push(file);
      }
    } else copies.push({ kind: "copy", ...fd, operator: ">&", target: copied });
  }

  const place = (body: Command[], finishes = true): void => {
    const all = [...redirects.map((each, index) => apartFrom(emitter, body, each, index, redirects)), ...copies];
    // After a plain group that never ends, ShellCheck would take the check of the redirect for dead code.
    const command = sh.redirected(finishes ? { kind: "group", body } : sh.when(sh.NOTHING, body), ...all);
    const culprit = sh.joined(opened.flatMap((path, index) => (index > 0 ? [sh.text(" or "), path] : [path])));
    const mayFail = opened.length > 0 || tees.length > 0 || (node.stdin && "text" in node.stdin);
    emitter.emit(
      mayFail
        ? sh.or(
            command,
            raise(
              emitter,
              "1",
              sh.concat("cannot open ", opened.length > 0 ? culprit : tees.length > 0 ? "the pipe" : "the heredoc"),
            ),
          )
        : command,
    );
    emitter.reachable &&= finishes;
  };
  const body = (): void => statements(emitter, node.body);
  if (tees.length > 0) return undoing(emitter, tees, () => region(emitter, false, body, (commands) => place(commands)));
  if (redirects.length + copies.length === 0) return body();
  const { commands, finishes } = emitter.block(body);
  place(commands, finishes);
}
