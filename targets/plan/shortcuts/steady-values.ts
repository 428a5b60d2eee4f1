/** Reads once what no round of a loop changes, such as `page.org`, and opens a JSON value that the rounds index. */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { canFail, contains, walk, type AnyNode } from "../../../compiler/ir/walk.js";
import { BOOL, isCollection } from "../../../compiler/types/index.js";
import { nounFor } from "../nouns.js";
import { heldAccess, hold, holderFor, isJsonRead } from "./held-json.js";
import { explore, keeper, roundOf, type Loop, type Shortcuts } from "./shortcuts.js";

/** Helpers whose result depends on their arguments alone, and whose cost grows with them. */
const COSTLY =
  /^(?:json_(?:parse|field|item|part|items|members|entries|keys|length)|split|split_char|lines|words|text_length)$/;

/** These depend on their arguments alone too, but are not worth a variable. */
const CHEAP = /^json_(?:text|int)$/;

function changedIn(loop: Loop): Set<ir.Variable> {
  const changed = new Set<ir.Variable>();
  walk([loop], (node) => {
    if (node.kind === "pick-fields") for (const { variable } of node.fields) changed.add(variable);
    else if (node.kind !== "read" && "variable" in node) changed.add(node.variable);
  });
  return changed;
}

/** Gives a function that spells an expression which no round changes, so that equal ones can share a variable. */
function speller(isSteady: (node: ir.Expression) => boolean): (node: ir.Expression) => string | undefined {
  const numbers = new Map<ir.Variable, number>();
  const known = new Map<ir.Expression, string | undefined>();
  const of = (head: string, parts: readonly ir.Expression[]): string | undefined => {
    const spelt = parts.map(spell);
    return spelt.includes(undefined) ? undefined : `${head}(${spelt.join()})`;
  };
  const anew = (node: ir.Expression): string | undefined => {
    switch (node.kind) {
      case "literal":
        return JSON.stringify(node.slot);
      case "read":
        if (!numbers.has(node.variable)) numbers.set(node.variable, numbers.size);
        return `$${numbers.get(node.variable)}`;
      case "retype":
        return spell(node.operand);
      case "field":
        return of(`field ${node.index}`, [node.operand]);
      case "lookup":
        if (node.isInsisted) return of("certain item", [node.container, node.key]);
        return of("item", [node.container, node.key, ...(node.fallback ? [node.fallback] : [])]);
      case "native":
        return COSTLY.test(node.name) || CHEAP.test(node.name) ? of(node.name, node.arguments) : undefined;
      default:
        return undefined;
    }
  };
  const spell = (node: ir.Expression): string | undefined => {
    if (!known.has(node)) known.set(node, isSteady(node) ? anew(node) : undefined);
    return known.get(node);
  };
  return spell;
}

/** The lists and maps that the node needs unpacked. */
function unpackedBy(node: AnyNode): readonly ir.Expression[] {
  if (node.kind === "lookup" || node.kind === "has-key") return [node.container];
  if (node.kind === "length" || node.kind === "keys") return [node.operand];
  if (node.kind === "for-each") return [node.items];
  return node.kind === "call" || node.kind === "native" ? node.arguments : [];
}

function nameFor(node: ir.Expression): string {
  const key = node.kind === "native" && node.name === "json_field" ? node.arguments[1] : undefined;
  return key?.kind === "literal" && /^[a-z]\w{0,30}$/i.test(key.slot) ? key.slot : (nounFor(node) ?? "value");
}

/** Whether the work is safe before the loop, outside the tests that guard it in the source. */
const isHarmless = (value: ir.Expression): boolean =>
  !canFail(value) &&
  !contains(
    [value],
    (node) =>
      (node.kind === "lookup" && !!node.isKnown) || (node.kind === "retype" && node.operand.type.kind === "optional"),
  );

/**
 * Gives `variable` its value before the loop. Work that can fail waits until a round needs it, so that it fails when
 * and where the source says. The result is what each use has to run first.
 */
function once(variable: ir.Variable, work: ir.Statement, mayFail: boolean, { before }: Shortcuts): ir.Block {
  if (!mayFail) return (before.push(work), []);
  const isKnown = keeper(`has_${variable.name}`, BOOL);
  before.push(build.declare(isKnown, build.bool(false)));
  return [build.when(build.not(build.read(isKnown)), [work, build.assign(isKnown, build.bool(true))])];
}

/** `held` are the variables whose changing part is held, so that the rest of them is steady. */
export function planSteadyValues(loop: Loop, shortcuts: Shortcuts, held: ReadonlySet<ir.Variable>): void {
  const changed = changedIn(loop);
  const mayChange = (variable: ir.Variable): boolean =>
    changed.has(variable) || (variable.origin === "global" && variable.reassigned);
  const spell = speller((node) =>
    node.kind === "read"
      ? held.has(node.variable) || !mayChange(node.variable)
      : held.size === 0 || !shortcuts.expressions.has(node),
  );
  const kept = new Map<string, { variable: ir.Variable; first: ir.Block }>();
  const keep = (key: string, variable: ir.Variable, work: ir.Statement, value: ir.Expression) => {
    const entry = kept.get(key) ?? { variable, first: once(variable, work, !isHarmless(value), shortcuts) };
    kept.set(key, entry);
    return entry;
  };
  const unpacked = new Set<ir.Expression>();

  const readOnce = (node: ir.Expression): boolean => {
    const isPacked = (node.kind === "field" || node.kind === "lookup") && isCollection(node.type) && unpacked.has(node);
    const key = isPacked || (node.kind === "native" && COSTLY.test(node.name)) ? spell(node) : undefined;
    if (!key || (isCollection(node.type) && !shortcuts.hasRoomForCollections)) return false;
    const fresh = keeper(nameFor(node), node.type);
    // The copy is a node with no shortcut.
    const { variable, first } = keep(key, fresh, build.declare(fresh, { ...node }), node);
    shortcuts.expressions.set(node, build.sequence(first, build.read(variable)));
    return true;
  };

  const holdOpen = (node: ir.Expression): boolean => {
    const [container, index] = isJsonRead(node) ? node.arguments : [];
    const key = container && index && index.kind !== "literal" && spell(container);
    if (!key || !isJsonRead(node) || !shortcuts.hasRoomForCollections) return false;
    const fresh = holderFor(nameFor(container));
    const { variable, first } = keep(`held ${key}`, fresh, hold(fresh, container, []), container);
    shortcuts.expressions.set(node, build.sequence(first, heldAccess(node, variable)));
    explore([index], see);
    return true;
  };

  function see(node: AnyNode): boolean {
    // A deferred block runs later, when the values may have changed.
    if (node.kind === "defer") return false;
    const planned = "type" in node ? shortcuts.expressions.get(node) : shortcuts.statements.get(node);
    if (planned) {
      // What is held or appended to still has keys and values to work out.
      if (!("kind" in planned)) explore(planned, see);
      else if (planned.kind === "native") explore(planned.arguments, see);
      return false;
    }
    for (const operand of unpackedBy(node)) unpacked.add(operand.kind === "retype" ? operand.operand : operand);
    return !("type" in node) || !(readOnce(node) || holdOpen(node));
  }
  explore(roundOf(loop), see);
}
