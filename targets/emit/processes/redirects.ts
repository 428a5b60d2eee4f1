/** `with redirect` and `with log`. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains } from "../../../compiler/ir/walk.js";
import { isPlain, soleCommand, startsDirectly } from "./environment.js";
import * as sh from "../../shell/build.js";
import type { Command, Redirect, Word } from "../../shell/tree.js";
import { walkCommands } from "../../shell/walk.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked, raise, shielding } from "../frames.js";
import { mayNameStream, needsTee, streamNamed } from "../../plan/processes.js";
import { region, undoing } from "../control/regions.js";
import { unlikeSaves } from "../saved-variables.js";
import { statements } from "../control/statements.js";
import { slots } from "../values/values.js";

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
  return {
    ...redirect,
    path: unlikeSaves(emitter, isMentioned ? emitter.keep(redirect.path, "target") : redirect.path),
  };
}

const fdOf = (fd: number): { fd?: number } => (fd === FDS.stderr ? { fd } : {});

const copyOf = (fd: number, target: sh.WordLike): Redirect => ({
  kind: "copy",
  ...fdOf(fd),
  operator: fd === 0 ? "<&" : ">&",
  target: sh.word(target),
});

/** What a block's streams become, and what must happen first. */
interface Wiring {
  readonly redirects: Redirect[];
  /** A stream that follows another does so as that one is redirected, so these come last. */
  readonly copies: Redirect[];
  /** The paths that the shell itself opens. */
  readonly opened: Word[];
  /** Calls that open a path which may turn out to name a stream. */
  readonly openings: Command[];
  readonly tees: (() => void)[];
}

function wireFile(wiring: Wiring, fd: number, operator: "<" | ">" | ">>", node: ir.Expression, path: Word): void {
  const stream = node.kind === "literal" ? streamNamed(node.slot) : undefined;
  if (stream !== undefined) {
    if (stream !== fd) wiring.copies.push(copyOf(fd, String(stream)));
  } else if (mayNameStream(node)) {
    wiring.openings.push(sh.command("sh2_open_place", String(fd), operator, path));
    wiring.redirects.push(copyOf(fd, sh.variable(`sh2_place_${fd}`)));
  } else {
    wiring.redirects.push({ kind: "file", ...fdOf(fd), operator, path });
    wiring.opened.push(path);
  }
}

function wire(emitter: Emitter, node: ir.Redirect): Wiring {
  const wiring: Wiring = { redirects: [], copies: [], opened: [], openings: [], tees: [] };
  const input = node.stdin && "path" in node.stdin ? [node.stdin.path] : [];
  const paths = slots(emitter, [...input, ...(node.stdout?.files ?? []), ...(node.stderr?.files ?? [])]).map((path) =>
    emitter.steady(path),
  );
  for (const path of input) wireFile(wiring, 0, "<", path, paths.shift() ?? []);
  if (node.stdin && "text" in node.stdin) wiring.redirects.push({ kind: "document", content: node.stdin.text });
  let stdoutFile: string | undefined;
  for (const stream of ["stdout", "stderr"] as const) {
    const sink = node[stream];
    if (!sink) continue;
    const [fd, files, { append }] = [FDS[stream], paths.splice(0, sink.files.length), sink];
    const copied = String(sink.stream ? FDS[sink.stream] : 0);
    const [[file], [written]] = [files, sink.files];
    if (needsTee(sink)) {
      const pipe = emitter.storage.temporary(`${stream}_pipe`);
      const start = sh.commandOf(["sh2_tee", copied, String(append), ...files]);
      wiring.tees.push(() => emitter.emit(checked(emitter, start), sh.assign(pipe, RESULT_WORD)));
      wiring.redirects.push({ kind: "file", ...fdOf(fd), operator: ">", path: sh.variable(pipe) });
    } else if (!file || !written) wiring.copies.push(copyOf(fd, copied));
    // Opened twice, one file would have two write positions, and each stream would overwrite the other.
    else if (JSON.stringify(file) === stdoutFile) wiring.copies.push(copyOf(fd, String(FDS.stdout)));
    else {
      wireFile(wiring, fd, append ? ">>" : ">", written, file);
      stdoutFile = JSON.stringify(file);
    }
  }
  return wiring;
}

/** The one command of a block that only silences or merges its streams. Such a redirect cannot fail, so it can stand on the command. */
function quietCommand(emitter: Emitter, { stdin, stdout, stderr, body }: ir.Redirect): ir.Command | undefined {
  const command = soleCommand(body);
  const paths = [stdout, stderr].flatMap((sink) => sink?.files ?? []);
  const discards = paths.every((path) => path.kind === "literal" && path.slot === "/dev/null");
  if (!command || stdin || !discards || needsTee(stdout) || needsTee(stderr)) return undefined;
  const isCaptured = contains(body, (node) => node.kind === "capture");
  const isSimple = isPlain(command.words.map(({ value }) => value)) && startsDirectly(emitter, command);
  return isSimple && !isCaptured ? command : undefined;
}

export function redirect(emitter: Emitter, node: ir.Redirect): void {
  const { redirects, copies, opened, openings, tees } = wire(emitter, node);
  const quiet = quietCommand(emitter, node);
  if (quiet) emitter.ownRedirects.set(quiet, [...redirects, ...copies]);
  if (quiet || redirects.length + copies.length === 0) return statements(emitter, node.body);

  const place = (commands: Command[], finishes = true): void => {
    const body = openings.length > 0 ? [sh.command("sh2_close_places"), ...commands] : commands;
    const all = [...redirects.map((each, index) => apartFrom(emitter, body, each, index, redirects)), ...copies];
    emitter.emitAll(openings.map((opening) => checked(emitter, opening)));
    // After a plain group that never ends, ShellCheck would take the check of the redirect for dead code.
    const command = sh.redirected(finishes ? { kind: "group", body } : sh.when(sh.NOTHING, body), ...all);
    const culprit =
      opened.length > 0
        ? sh.joined(opened.flatMap((path, index) => (index > 0 ? [sh.text(" or "), path] : [path])))
        : tees.length > 0
          ? "the pipe"
          : node.stdin && "text" in node.stdin
            ? "the heredoc"
            : node.stdin || [node.stdout, node.stderr].some((sink) => sink?.files.length)
              ? "the stream"
              : undefined;
    const closing = openings.length > 0 ? [sh.not(sh.command("sh2_close_places"))] : [];
    emitter.emit(
      culprit ? sh.or(command, ...closing, raise(emitter, "1", sh.concat("cannot open ", culprit))) : command,
    );
    emitter.reachable &&= finishes;
  };

  const changed = [node.stdin, node.stdout, node.stderr].flatMap((each, fd) => (each ? [String(fd)] : []));
  const kept = emitter.script.plan.keepingStreams.has(emitter.func) ? changed : [];
  const inside = (): void => shielding(emitter, node, () => statements(emitter, node.body));
  const body = (): void => (kept.length > 0 ? emitter.holding("streams", inside) : inside());
  const keeps = kept.map((fd) => () => emitter.emit(sh.command("sh2_keep_stream", fd)));
  undoing(emitter, [...tees, ...keeps], () => {
    // A tee is waited for only once its pipe is closed, so no jump may go straight out of the redirect.
    if (tees.length > 0) return region(emitter, false, body, (commands) => place(commands));
    const { commands, finishes } = emitter.block(body);
    place(commands, finishes);
  });
}
