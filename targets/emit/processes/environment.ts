/** `with env` around one command is the shell's own `NAME=value command`. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains, type AnyNode } from "../../../compiler/ir/walk.js";
import * as sh from "../../shell/build.js";
import { statements } from "../control/statements.js";
import type { Emitter } from "../state/emitter.js";
import { spreadsInPlace } from "../values/collections.js";
import { isShellVariable } from "../values/lookups.js";
import { slots } from "../values/values.js";
import { isUtility } from "./command-names.js";

const PLAIN_KINDS = new Set(["literal", "read", "retype", "strip", "concat", "arguments", "field", "lookup", "list"]);

/** Whether working it out can neither see the environment nor run anything that does. */
export const isPlain = (nodes: readonly AnyNode[]): boolean => !contains(nodes, ({ kind }) => !PLAIN_KINDS.has(kind));

/** The command that is all that the block runs: for its effect, or for its output. */
export function soleCommand(block: ir.Block): ir.Command | undefined {
  const [only, more] = block.filter(({ kind }) => kind !== "comment");
  if (!only || more) return undefined;
  if (only.kind === "located") return soleCommand(only.body);
  if (only.kind === "command") return only.environment || only.places ? undefined : only;
  if (only.kind !== "assign") return undefined;
  const { value } = only;
  return value.kind === "capture" && value.type.kind === "string" && value.body[0]?.kind === "command"
    ? soleCommand(value.body)
    : undefined;
}

/** Before a shell function, an assignment is not exported by all shells, and outlasts the call in some. */
export function startsDirectly(emitter: Emitter, { words, timeout, stdin }: ir.Command): boolean {
  const { plan } = emitter.script;
  const name = words[0]?.value;
  const isProgram = name?.kind === "literal" && isUtility(sh.text(name.slot)) && !/^(fn|sh2)_|_$|\.$/.test(name.slot);
  const needsHelper = !!timeout || !!stdin || emitter.holdsDescriptors || !spreadsInPlace(emitter, words);
  return isProgram && !needsHelper && !plan.hasRawShell && !plan.sources && !plan.hasMocks;
}

function bindingOf(setup: ir.Expression): { name: string; value: ir.Expression }[] {
  const [name, value] = setup.kind === "native" && setup.name === "with_env" ? setup.arguments : [];
  return name?.kind === "literal" && value && isSafeToPrefix(name.slot, value) ? [{ name: name.slot, value }] : [];
}

/** A shell may refuse its own variables, and Bash complains of a locale that it does not have. */
export function isSafeToPrefix(name: string, value: ir.Expression): boolean {
  return name.startsWith("LC_") ? value.kind === "literal" && value.slot === "C" : !isShellVariable(name);
}

/** Emits the block with the bindings before its command. Gives false, and emits nothing, where that would differ. */
export function withPrefixedCommand(emitter: Emitter, { setups, body }: ir.Scoped): boolean {
  const bindings = setups.flatMap(bindingOf);
  const values = bindings.map(({ value }) => value);
  const command = soleCommand(body);
  if (!command || bindings.length < setups.length || !startsDirectly(emitter, command)) return false;
  if (!isPlain([...values.slice(1), ...command.words.map(({ value }) => value)])) return false;
  const needsCommands = contains(
    command.words.map(({ value }) => value),
    ({ kind }) => ["field", "lookup", "list"].includes(kind),
  );
  const words = slots(emitter, values).map((word) => (needsCommands ? emitter.steady(word) : word));
  emitter.prefixes.set(
    command,
    bindings.map(({ name }, index) => ({ name, value: words[index] ?? [] })),
  );
  statements(emitter, body);
  return true;
}
