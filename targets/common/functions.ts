/** Emits every function, callees first, so that each call knows whether it can fail. */
import type * as ir from "../../compiler/ir/nodes.js";
import { STRINGS, isCollection } from "../../compiler/ir/types.js";
import * as sh from "../shell/build.js";
import { print, type Printed } from "../shell/printer.js";
import type { Command, Word } from "../shell/tree.js";
import { fill } from "./collections.js";
import { Emitter, type Script, type Summary } from "./emitter.js";
import { forwardResults } from "./forwarding.js";
import { placeSaves, savesAroundCalls } from "./saved-variables.js";
import { statements, withoutFinalReturn } from "./statements.js";
import { collectionNamed } from "./storage.js";

/** Binds the parameters. Gives the variable that each word of a call goes into, and then emits what must follow. */
function bindParameters(emitter: Emitter, takesDepth: boolean): { names: string[]; finish: () => void } {
  const { func, storage } = emitter;
  const copies: Command[] = [];
  const names = func.parameters.flatMap((parameter) => {
    if (!isCollection(parameter.type)) {
      const place = storage.placeOf(parameter);
      return place.kind === "record" ? place.fields : place.kind === "scalar" ? [place.name] : [];
    }
    // A list or map comes by name, and is copied only if this function changes it.
    const name = storage.newScalar(parameter.reassigned ? `${parameter.name}_given` : parameter.name);
    if (!parameter.reassigned) storage.alias(parameter, collectionNamed(sh.variable(name)));
    const place = storage.placeOf(parameter);
    if (parameter.reassigned && place.kind === "collection")
      copies.push(sh.command(`sh2_${parameter.type.kind}_copy`, place.word, sh.variable(name)));
    return [name];
  });
  const finish = (): void => {
    emitter.emitAll(copies);
    if (func.family.arguments !== "own") return;
    const skipped = Number(takesDepth) + (func.parametersAreArguments ? 0 : names.length);
    if (skipped > 0) emitter.emit(sh.command("shift", String(skipped)));
    const copy = savesAroundCalls(emitter) ? storage.allocate("args", STRINGS) : undefined;
    if (copy?.kind !== "collection") return;
    fill(emitter, copy, { kind: "arguments", type: STRINGS, of: "function" }, true);
    storage.ownArguments = copy;
  };
  return { names: takesDepth ? [storage.depthName(), ...names] : names, finish };
}

function opening({ storage }: Emitter, parameters: readonly string[]): Command[] {
  const given = new Map<string, Word>(parameters.map((name, index) => [name, sh.variable(String(index + 1))]));
  if (!storage.usesLocals) return given.size > 0 ? [sh.assignAll([...given])] : [];
  const lines: { name: string; value?: Word }[][] = [];
  let width = Infinity;
  for (const name of new Set([...parameters, ...storage.scalars])) {
    const value = given.get(name);
    width += name.length + (value ? 6 : 1);
    if (width > 90) [width] = [name.length, lines.push([])];
    lines.at(-1)?.push(value ? { name, value } : { name });
  }
  return lines.map((variables) => ({ kind: "declaration", keyword: "local", variables }));
}

interface Draft {
  readonly definitions: Command[];
  readonly facts: Omit<Summary, "name">;
  readonly needsDepth: boolean;
}

function draft(script: Script, func: ir.Func, name: string): Draft {
  const emitter = new Emitter(script, func, name);
  const { root, storage } = emitter;
  const cycle = script.plan.cycles.get(func.family);
  const parameters = bindParameters(emitter, !!cycle && script.countingDepth.has(cycle));
  const { commands, finishes } = emitter.block(() => {
    parameters.finish();
    statements(emitter, func.body);
  });
  forwardResults(commands, storage.hidden, storage.scalars);
  const body = [...opening(emitter, parameters.names), ...withoutFinalReturn(commands)];
  const { needsDepth } = storage;
  const blocks = emitter.blocks.sort((a, b) => a.number - b.number).flatMap((block) => block.commands);
  placeSaves(
    body,
    emitter.recursiveCalls,
    storage.scalars,
    func.family.arguments === "own" || blocks.length > 0 ? [] : parameters.names,
  );
  if (!script.plan.deferring.has(func.family)) {
    return {
      definitions: [{ kind: "function", name, body }, ...blocks],
      facts: { fails: root.fails, exits: root.exits, comesBack: finishes || root.returns },
      needsDepth,
    };
  }
  const inner = script.names.claim(`body ${name}`, `${name}_body`);
  const kept = storage.isRecursive ? [...storage.scalars].join(" ") : "";
  const wrapper = sh.command(
    "sh2_deferring",
    kept,
    inner,
    ...(parameters.names.length > 0 || func.family.arguments === "own" ? [sh.ALL_ARGUMENTS] : []),
  );
  const definitions: Command[] = [
    { kind: "function", name, body: [wrapper] },
    sh.BLANK,
    { kind: "function", name: inner, body },
    ...blocks,
  ];
  return { definitions, facts: { fails: true, exits: root.exits, comesBack: true }, needsDepth };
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

/** The text of each function that the script needs. Instances that come out the same share one. */
export function emitFunctions(script: Script): Map<ir.Func, Printed> {
  for (;;) {
    const { size } = script.countingDepth;
    const printed = emitOnce(script);
    if (script.countingDepth.size === size) return printed;
  }
}

function emitOnce(script: Script): Map<ir.Func, Printed> {
  const { plan, summaries, names, dialect } = script;
  const printed = new Map<ir.Func, Printed>();
  const variants = new Map<ir.Family, { text: string; name: string }[]>();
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
    for (const [func, { definitions, needsDepth }] of settle(script, members, isCycle)) {
      const { family } = func;
      const cycle = plan.cycles.get(family);
      if (needsDepth && cycle) script.countingDepth.add(cycle);
      const summary = summaries.get(func) ?? { name: "" };
      const known = variants.get(family) ?? [];
      const comments =
        known.length > 0 ? [`The same as ${known[0]?.name}, for arguments of other types.`] : family.comments;
      const code = print(definitions, dialect.has.dollarQuotes);
      const text = code.text.slice(summary.name.length);
      const twin = isCycle ? undefined : known.find((variant) => variant.text === text);
      if (twin) {
        summary.name = twin.name;
        counts.set(family, (counts.get(family) ?? 1) - 1);
      } else {
        variants.set(family, [...known, { text, name: summary.name }]);
        printed.set(func, { text: print(comments.map(sh.comment), false).text + code.text, usage: code.usage });
      }
    }
  }
  return printed;
}
