/** Reading something that may not be there: an item, a map's value, an argument, the environment. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { PRESENT_MARK } from "../../../compiler/ir/optionals.js";
import { needsMark, present } from "../../../compiler/types/index.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { collectionOf, isPositional } from "./collections.js";
import type { Probe } from "../../dialect.js";
import { RESULT, RESULT_WORD, type Emitter } from "../state/emitter.js";
import { isInTightLoop } from "../frames.js";
import { guard, refusalIn } from "./conditions.js";
import { slot, storeSlot } from "./values.js";

/** Variables that some shell sets by itself, or that may be the script's own, so that `$NAME` says nothing of the environment. */
const SHELL_VARIABLES =
  /^(BASH\w*|KSH\w*|ZSH\w*|YASH\w*|COMP_\w+|EPOCH\w+|PS[0-4]|OPT(IND|ARG|ERR)|S?RANDOM|SECONDS|LINENO|LINES|COLUMNS|E?[UG]ID|PPID|GROUPS|IFS|HOST(NAME|TYPE)?|(OS|MACH)TYPE|SHELL(OPTS)?|SHLVL|TERM|PIPESTATUS|FUNCNAME|DIRSTACK|HIST\w+|REPLY|MAPFILE|USERNAME|LOGNAME|LC_ALL|sh2_\w*|\w*_\d*)$/;

export const isShellVariable = (name: string): boolean => SHELL_VARIABLES.test(name);

function parameterProbe(emitter: Emitter, name: string): Probe {
  const expand = (operator: "-" | "+", operand: Word): Word => sh.variable(name, { operator, operand });
  return { test: emitter.dialect.unaryTest("-n", expand("+", sh.text("set"))), found: expand("-", []), expand };
}

function environmentProbe(emitter: Emitter, name: string): Probe {
  if (!isShellVariable(name)) return parameterProbe(emitter, name);
  emitter.emit(sh.command("sh2_getenv", name));
  return {
    test: emitter.dialect.unaryTest("-n", RESULT_WORD),
    found: sh.variable(RESULT, { operator: "#", operand: sh.text(PRESENT_MARK) }),
  };
}

const isNatural = (key: ir.Expression): boolean =>
  key.kind === "literal" ? /^\d{1,9}$/.test(key.slot) : key.kind === "read" && !!key.variable.natural;

export function probeOf(emitter: Emitter, container: ir.Expression, key: ir.Expression, isKnown = false): Probe {
  if (key.kind === "literal" && isNatural(key) && isPositional(emitter, container))
    return parameterProbe(emitter, String(Number(key.slot) + 1));
  const [[word = []] = [], [index = []] = []] = emitter.inOrder([
    () => [collectionOf(emitter, container).word],
    () => [slot(emitter, key)],
  ]);
  const name = sh.literalOf(word);
  const direct =
    container.type.kind === "list" && name && isNatural(key) ? emitter.dialect.lists.item(name, index) : undefined;
  // Where it takes an `if`, the direct way is longer than the helper, so it has to be worth it.
  const isWorthIt = direct?.expand || isKnown || isInTightLoop(emitter);
  return (
    (isWorthIt ? direct : undefined) ?? {
      test: sh.command(container.type.kind === "map" ? "sh2_map_get" : "sh2_list_get", word, index),
      found: RESULT_WORD,
    }
  );
}

export function lookUp(emitter: Emitter, node: ir.Lookup | ir.Environment, destination: () => string): Word {
  const probe =
    node.kind === "lookup"
      ? probeOf(emitter, node.container, node.key, node.isKnown)
      : environmentProbe(emitter, node.name);
  if (node.kind === "lookup" && node.isKnown) {
    if (probe.found === RESULT_WORD) emitter.emit(probe.test);
    return probe.found;
  }
  const { fallback } = node;
  const refusal = fallback && refusalIn(fallback);
  if (refusal) {
    guard(emitter, probe.test, refusal);
    return probe.found;
  }
  const mark = sh.text(!fallback && needsMark(present(node.type)) ? PRESENT_MARK : "");
  const isAtHand =
    !fallback ||
    fallback.kind === "literal" ||
    (fallback.kind === "read" && emitter.storage.placeOf(fallback.variable).kind === "scalar");
  const standIn = isAtHand ? (fallback ? slot(emitter, fallback) : []) : undefined;
  if (probe.expand && standIn && sh.isPlainOperand(standIn))
    return sh.concat(mark.length > 0 ? probe.expand("+", mark) : [], probe.expand("-", standIn));

  const isInPlace = probe.found === RESULT_WORD && mark.length === 0;
  const name = isInPlace ? RESULT : destination();
  const missing = emitter.block(() =>
    standIn ? emitter.emit(sh.assign(name, standIn)) : fallback && storeSlot(emitter, name, fallback, true),
  ).commands;
  if (!isInPlace) emitter.emit(sh.when(probe.test, [sh.assign(name, sh.concat(mark, probe.found))], missing));
  else if (missing.length === 1 && missing[0]) emitter.emit(sh.or(probe.test, missing[0]));
  else emitter.emit(sh.when(sh.not(probe.test), missing));
  return sh.variable(name);
}
