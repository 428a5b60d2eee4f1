/**
 * The environment and the streams of one command. They are the shell's own `NAME=value command >file` where that is
 * exactly right, and otherwise prefixes that the prelude has.
 */
import type * as ir from "../../../compiler/ir/nodes.js";
import { mayNameStream, streamNamed } from "../../plan/processes.js";
import * as sh from "../../shell/build.js";
import type { Assignment, Redirect, Word } from "../../shell/tree.js";
import { mentions } from "../../shell/walk.js";
import type { Emitter } from "../state/emitter.js";
import { spreadCommand, type Spread } from "../values/collections.js";
import { isSafeToPrefix } from "./environment.js";

const FDS = { stdin: 0, stdout: 1, stderr: 2 } as const;

const operatorOf = ({ stream, append }: ir.Place): "<" | ">" | ">>" => (stream === "stdin" ? "<" : append ? ">>" : ">");

/** The values as `NAME=value`. A list has its items in that form already. */
export function assignmentWords({ environment = [] }: ir.Command, { words, named }: Spread): Spread {
  const spelt = words.map((word, index) => {
    const name = environment[index]?.name;
    return name ? sh.concat(`${name}=`, word) : word;
  });
  return { words: spelt, named };
}

export function environmentPrefix(node: ir.Command, values: Spread): Word[] {
  return node.environment ? [...spreadCommand(["sh2_env"], assignmentWords(node, values)), sh.text("--")] : [];
}

/** Undefined if a name is not known yet or is the shell's own, or if it is unclear which value another word would see. */
export function plainAssignments(
  { environment = [] }: ir.Command,
  values: readonly Word[],
  others: readonly Word[],
): Assignment[] | undefined {
  const assignments = environment.flatMap(({ name, value }, index) =>
    name && isSafeToPrefix(name, value) ? [{ name, value: values[index] ?? [] }] : [],
  );
  const isRead = ({ name }: Assignment, index: number): boolean =>
    [...values.slice(index + 1), ...others].some((word) => mentions(word, (each) => each === name));
  return assignments.length === environment.length && !assignments.some(isRead) ? assignments : undefined;
}

export function redirectPrefix({ places }: ir.Command, paths: readonly Word[]): Word[] {
  if (!places) return [];
  const pairs = places.flatMap((place, index) => [
    sh.text((place.stream === "stderr" ? "2" : "") + operatorOf(place)),
    paths[index] ?? [],
  ]);
  return [sh.text("sh2_redirect"), ...pairs, sh.text("--")];
}

/** The expression that a path comes from, through the variables that never change. */
function originOf({ script }: Emitter, written: ir.Expression): ir.Expression {
  let path = written;
  for (;;) {
    const next =
      path.kind === "sequence" ? path.value : path.kind === "read" && script.plan.fixedValues.get(path.variable);
    if (!next) return path;
    path = next;
  }
}

/** Undefined if a path may turn out to name an open stream. */
export function plainRedirects(
  emitter: Emitter,
  { places = [] }: ir.Command,
  paths: readonly Word[],
): Redirect[] | undefined {
  const redirects: Redirect[] = [];
  for (const [index, place] of places.entries()) {
    const fd = place.stream === "stderr" ? { fd: FDS.stderr } : {};
    const stream = place.path.kind === "literal" ? streamNamed(place.path.slot) : undefined;
    if (stream === FDS[place.stream]) continue;
    if (stream !== undefined && place.stream !== "stdin")
      redirects.push({ kind: "copy", ...fd, operator: ">&", target: sh.text(String(stream)) });
    else if (mayNameStream(originOf(emitter, place.path))) return undefined;
    else redirects.push({ kind: "file", ...fd, operator: operatorOf(place), path: paths[index] ?? [] });
  }
  return redirects;
}
