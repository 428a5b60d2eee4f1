/** Emits every function, callees first, so that each call knows whether it can fail. */
import type * as ir from "../../compiler/ir/nodes.js";
import { STRINGS, isCollection } from "../../compiler/types/index.js";
import { contains, isTight } from "../../compiler/ir/walk.js";
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import { walkCommands } from "../shell/walk.js";
import { fill } from "./values/collections.js";
import { Emitter } from "./state/emitter.js";
import { forwardCopies } from "./forwarding.js";
import { endsScript, passedOn } from "./frames.js";
import { placeSaves, savesAroundCalls } from "./saved-variables.js";
import type { Script, Summary } from "./state/script.js";
import { statements, withoutFinalReturn } from "./control/statements.js";
import { collectionNamed } from "./state/places.js";

const LOCALS_WIDTH = 90;

interface Bound {
  /** For each word of a call, the variable that takes it, or undefined if it is used where it is. */
  readonly names: readonly (string | undefined)[];
  /** Emits what must follow the binding. */
  finish(): void;
}

/** A recursion that starts no command is worth the speed of parameters that need no saving. */
function staysPositional(emitter: Emitter): boolean {
  const { body, family } = emitter.func;
  return (
    savesAroundCalls(emitter) &&
    family.arguments !== "own" &&
    isTight(body) &&
    !contains(body, (node) => node.kind === "raw-shell" || (node.kind === "for-lines" && !!node.producer))
  );
}

function bindParameters(emitter: Emitter, takesDepth: boolean): Bound {
  const { func, storage } = emitter;
  const mayStay = staysPositional(emitter);
  const stays = ({ reassigned, type }: ir.Variable): boolean => mayStay && !reassigned && type.kind !== "record";
  if (func.parameters.some((parameter) => parameter.name === "depth" && !stays(parameter))) storage.claim("depth");
  const names: (string | undefined)[] = takesDepth ? [storage.depthName()] : [];
  const follows: Command[] = [];
  const legend: string[] = [];
  for (const parameter of func.parameters) {
    const { name, type, reassigned } = parameter;
    if (stays(parameter)) {
      const position = String(names.push(undefined));
      legend.push(`$${position} is ${name}`);
      storage.alias(
        parameter,
        isCollection(type) ? collectionNamed(sh.variable(position)) : { kind: "scalar", name: position },
      );
    } else if (isCollection(type)) {
      // A list or map comes by name, and is copied only if this function changes it.
      const given = storage.newScalar(reassigned ? `${name}_given` : name);
      names.push(given);
      if (!reassigned) storage.alias(parameter, collectionNamed(sh.variable(given)));
      const place = storage.placeOf(parameter);
      if (reassigned && place.kind === "collection")
        follows.push(sh.command(`sh2_${type.kind}_copy`, place.word, sh.variable(given)));
    } else {
      const place = storage.placeOf(parameter);
      names.push(
        ...(place.kind === "record"
          ? place.fields.filter((field) => field !== undefined)
          : [storage.scalarOf(parameter)]),
      );
    }
  }
  const finish = (): void => {
    if (legend.length > 0) emitter.emit(sh.comment(legend.join(", ")));
    emitter.emitAll(follows);
    if (func.family.arguments !== "own") return;
    const skipped = func.parametersAreArguments ? Number(takesDepth) : names.length;
    if (skipped > 0) emitter.emit(sh.command("shift", String(skipped)));
    const copy = savesAroundCalls(emitter) ? storage.allocate("args", STRINGS) : undefined;
    if (copy?.kind !== "collection") return;
    fill(emitter, copy, { kind: "arguments", type: STRINGS, of: "function" }, true);
    storage.ownArguments = copy;
  };
  return { names, finish };
}

function opening({ storage }: Emitter, parameters: Bound["names"]): Command[] {
  const given = new Map(
    parameters.flatMap((name, index) => (name ? [[name, sh.variable(String(index + 1))] as const] : [])),
  );
  if (!storage.usesLocals) return given.size > 0 ? [sh.assignAll([...given])] : [];
  const lines: { name: string; value?: Word }[][] = [];
  let width = Infinity;
  for (const name of new Set([...given.keys(), ...storage.scalars])) {
    const value = given.get(name);
    const length = name.length + (value ? 4 : 1);
    if (width + length > LOCALS_WIDTH) {
      lines.push([]);
      width = 0;
    }
    width += length;
    lines.at(-1)?.push(value ? { name, value } : { name });
  }
  return lines.map((variables) => ({ kind: "declaration", keyword: "local", variables }));
}

function dropUnmentioned(scalars: Set<string>, body: readonly Command[]): void {
  const mentioned = new Set<string>();
  const note = (name: string): void => void mentioned.add(name);
  walkCommands(body, { read: note, write: note });
  for (const name of scalars) if (!mentioned.has(name)) scalars.delete(name);
}

interface Draft {
  readonly definitions: Command[];
  readonly facts: Omit<Summary, "name">;
}

function draft(script: Script, func: ir.Func, name: string): Draft {
  const emitter = new Emitter(script, func, name);
  const { root, storage } = emitter;
  const parameters = bindParameters(emitter, script.plan.countingDepth.has(func.family));
  const { commands, finishes } = emitter.block(() => {
    parameters.finish();
    statements(emitter, func.body);
  });
  forwardCopies(commands, emitter.copies);
  dropUnmentioned(storage.scalars, commands);
  const body = [...opening(emitter, parameters.names), ...withoutFinalReturn(commands)];
  const blocks = emitter.blocks.sort((a, b) => a.number - b.number).flatMap((block) => block.commands);
  placeSaves(body, emitter.recursiveCalls, storage.scalars, parameters.names.lastIndexOf(undefined) + 1);
  if (!script.plan.deferring.has(func.family)) {
    return {
      definitions: [{ kind: "function", name, body }, ...blocks],
      facts: { fails: root.fails, exits: root.exits, comesBack: finishes || root.returns },
    };
  }
  const inner = script.names.claim(`body ${name}`, `${name}_body`);
  const kept = storage.isRecursive && storage.scalars.size > 0 ? ["sh2_keeping", [...storage.scalars].join(" ")] : [];
  const takesArguments = parameters.names.length > 0 || func.family.arguments === "own";
  const wrapper = sh.command(...kept, "sh2_deferring", inner, ...(takesArguments ? [sh.ALL_ARGUMENTS] : []));
  const fails = !endsScript(emitter);
  const definitions: Command[] = [
    { kind: "function", name, body: [fails ? wrapper : passedOn(emitter, wrapper)] },
    sh.BLANK,
    { kind: "function", name: inner, body },
    ...blocks,
  ];
  return { definitions, facts: { fails, exits: fails && root.exits, comesBack: true } };
}

/** Emits the members of one component until what they assume of each other holds. */
function settle(script: Script, members: readonly ir.Func[], isCycle: boolean): Map<ir.Func, Draft> {
  const drafts = new Map<ir.Func, Draft>();
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const func of members) {
      const summary = script.summaries.get(func);
      if (!summary) continue;
      const made = draft(script, func, summary.name);
      const { fails, exits, comesBack } = made.facts;
      drafts.set(func, made);
      if (isCycle && (fails !== summary.fails || exits !== summary.exits)) isSettled = false;
      Object.assign(summary, {
        fails: fails || summary.fails,
        exits: exits || summary.exits,
        comesBack: comesBack || isCycle,
      });
    }
  }
  return drafts;
}

/** Whether two instances have the same code, whatever they are called. One with blocks names them after itself. */
function areTwins([first, ...blocks]: readonly Command[], [second, ...others]: readonly Command[]): boolean {
  if (blocks.length + others.length > 0 || first?.kind !== "function" || second?.kind !== "function") return false;
  return sh.areSame(first.body, second.body);
}

/** The definitions of each function that the script needs. Instances that come out the same share one. */
export function emitFunctions(script: Script): Map<ir.Func, Command[]> {
  const { plan, summaries, names } = script;
  const emitted = new Map<ir.Func, Command[]>();
  const variants = new Map<ir.Family, { definitions: Command[]; name: string }[]>();
  const counts = new Map<ir.Family, number>();
  for (const { members, isCycle } of plan.order) {
    for (const func of members) {
      const { family } = func;
      const count = (counts.get(family) ?? 0) + 1;
      counts.set(family, count);
      const wanted = `${family.anchor ? "fn" : "sh2"}_${family.name}${count > 1 ? `_${count}` : ""}`;
      summaries.set(func, {
        name: names.claim(`function ${family.name} ${count}`, wanted),
        fails: false,
        exits: false,
        comesBack: true,
      });
    }
    for (const [func, { definitions }] of settle(script, members, isCycle)) {
      const { family } = func;
      const summary = summaries.get(func) ?? { name: "" };
      const known = variants.get(family) ?? [];
      const comments =
        known.length > 0 ? [`The same as ${known[0]?.name}, for arguments of other types.`] : family.comments;
      const twin = isCycle ? undefined : known.find((variant) => areTwins(variant.definitions, definitions));
      if (twin) {
        summary.name = twin.name;
        counts.set(family, (counts.get(family) ?? 1) - 1);
      } else {
        variants.set(family, [...known, { definitions, name: summary.name }]);
        emitted.set(func, [...comments.map(sh.comment), ...definitions]);
      }
    }
  }
  return emitted;
}
