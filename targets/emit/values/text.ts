/** Text operations that have a faster form than one helper after another. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { RESULT, RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked, isInTightLoop } from "../frames.js";
import { slot, slots } from "./values.js";

/** A pattern with more stars than this can take very long to fail. */
const MOST_FIELDS_AT_ONCE = 3;

/** Expansions are quadratic, so they get only text whose length has at most three digits. */
const LONG = atLeast(4);

function atLeast(length: number): Word {
  return [...Array.from({ length }, () => ({ kind: "wildcard", text: "?" }) as const), ...sh.ANYTHING];
}

const NO_PLAIN_INT: readonly Word[] = [
  [],
  sh.concat("0", atLeast(1)),
  sh.concat(sh.ANYTHING, [{ kind: "wildcard", text: "[!0123456789]" }], sh.ANYTHING),
  atLeast(19),
];

/** In a tight loop, text that is already an int's slot is taken as one without a call. Gives false anywhere else. */
export function intInPlace(emitter: Emitter, node: ir.Native): boolean {
  const [operand] = node.arguments;
  if (node.name !== "int" || operand?.kind !== "read" || !isInTightLoop(emitter)) return false;
  const text = slot(emitter, operand);
  const arms = [
    { patterns: NO_PLAIN_INT, body: [checked(emitter, sh.command("sh2_int", text))] },
    { patterns: [sh.ANYTHING], body: [sh.assign(RESULT, text)] },
  ];
  emitter.emit({ kind: "case", subject: text, arms });
  return true;
}

export function pickFields(emitter: Emitter, { value, separator, fields }: ir.PickFields): void {
  const word = slot(emitter, value);
  const text = sh.variableOf(word) ?? sh.variableOf(emitter.keep(word)) ?? "";
  const names = fields.map(({ variable }) => emitter.storage.scalarOf(variable));
  const rest = emitter.storage.temporary("rest");
  const cut = (operator: "#" | "%%", operand: Word): Word => sh.variable(rest, { operator, operand });
  // With separators added, a field that is missing reads as empty.
  const steps: [string, Word][] = [[rest, sh.concat(sh.variable(text), separator.repeat(fields.at(-1)?.index ?? 0))]];
  let reached = 0;
  fields.forEach(({ index }, at) => {
    while (reached < index) {
      const count = Math.min(index - reached, MOST_FIELDS_AT_ONCE);
      steps.push([rest, cut("#", sh.joined(Array.from({ length: count }, () => sh.concat(sh.ANYTHING, separator))))]);
      reached += count;
    }
    steps.push([names[at] ?? "", cut("%%", sh.concat(separator, sh.ANYTHING))]);
  });
  const pairs = fields.flatMap(({ index }, at) => [String(index), names[at] ?? ""]);
  const helper = { ...sh.commandOf(["sh2_pick_fields", sh.variable(text), separator, ...pairs]), sets: names };
  const arms = [
    { patterns: [LONG], body: [helper] },
    {
      patterns: [sh.ANYTHING],
      body: emitter.dialect.has.orderedAssignments ? [sh.assignAll(steps)] : steps.map((step) => sh.assign(...step)),
    },
  ];
  emitter.emit({ kind: "case", subject: sh.variable(text, { length: true }), arms });
}

/** `default(text, fallback)` is `${text:-fallback}`. */
export function firstFilled(emitter: Emitter, node: ir.Native): Word {
  const [text = [], fallback = []] = slots(emitter, node.arguments);
  if (text.length === 0) return fallback;
  if (fallback.length === 0 || text.some((part) => part.kind === "text")) return text;
  const [only, more] = text;
  const isPlain =
    only?.kind === "parameter" &&
    !more &&
    !only.length &&
    (!only.operator || (only.operator === "-" && !only.operand?.length));
  if (isPlain && sh.isPlainOperand(fallback)) return [{ ...only, operator: ":-", operand: fallback }];
  emitter.emit(sh.command(`sh2_${node.name}`, text, fallback));
  return RESULT_WORD;
}

/** `before(after(text, a), b)` is one call. */
export function fused(node: ir.Native): ir.Native {
  const [inner, ...others] = node.arguments;
  if (node.name !== "before" || inner?.kind !== "native" || inner.name !== "after") return node;
  return { ...node, name: "between", arguments: [...inner.arguments, ...others] };
}
