/** Which variables of a function can share one name in the shell, because they are never needed at the same time. */
import type * as ir from "../../compiler/ir/nodes.js";
import { isCollection } from "../../compiler/types/index.js";
import { eachStatement, visitChildren, type Visitor } from "../../compiler/ir/walk.js";
import { nounFor } from "./nouns.js";

/** Variables with the same seat have the same place. */
export interface Seat {
  readonly name: string;
  /** The seat of the same name and layout that comes before this one. */
  readonly after: Seat | undefined;
}

/** Moments in the order of the function's text. */
interface Stretch {
  start: number;
  end: number;
}

interface Life {
  name: string;
  /** The statements and loops that it has to last for. */
  readonly stretches: Stretch[];
}

/** Names that the compiler gives to whatever it has to hold. The value says more. */
const VAGUE_NAMES = new Set(["items", "value", "entries", "record"]);
const LOOPS = new Set(["while", "for-range", "for-each", "for-lines"]);

function livesIn({ parameters, body }: ir.Func): Map<ir.Variable, Life> {
  const lives = new Map(parameters.map((each) => [each, { name: each.name, stretches: [{ start: 0, end: 0 }] }]));
  const aliases: [alias: ir.Variable, of: ir.Variable][] = [];
  const loops: Stretch[] = [];
  let current: Stretch = { start: 0, end: Infinity };
  const standsAlone = new Set<ir.Statement>();
  let deferring = 0;
  let now = 0;

  const occurs = (variable: ir.Variable): Life => {
    const life = lives.get(variable) ?? { name: variable.name, stretches: [] };
    lives.set(variable, life);
    // A hidden variable is set before it is read, so only a loop that begins later can bring it round again.
    const born = variable.origin === "hidden" ? (life.stretches[0] ?? current).start : -1;
    const loop = loops.find(({ start }) => start > born);
    life.stretches.push(deferring > 0 ? { start: current.start, end: Infinity } : (loop ?? current));
    return life;
  };
  const visitor: Visitor = {
    expression(node) {
      if (node.kind === "read" && node.variable.origin !== "constant") occurs(node.variable);
      visitChildren(node, visitor);
      return node;
    },
    statement(node) {
      // The words of a command are used by the pipeline or the expression that it is part of.
      if (node.kind === "command" && !standsAlone.has(node)) return visitChildren(node, visitor);
      if (node.kind === "located") for (const each of node.body) standsAlone.add(each);
      const outer = current;
      const own = (current = { start: (now += 1), end: 0 });
      if (node.kind === "pick-fields") for (const { variable } of node.fields) occurs(variable);
      if ("variable" in node) {
        const { variable } = node;
        const isNew = !lives.has(variable);
        const life = occurs(variable);
        if (node.kind === "assign" && isNew && variable.origin === "hidden" && VAGUE_NAMES.has(life.name))
          life.name = nounFor(node.value) ?? life.name;
        if (node.kind === "assign" && variable.isAlias && node.value.kind === "read")
          aliases.push([variable, node.value.variable]);
      }
      if (LOOPS.has(node.kind)) loops.push(own);
      if (node.kind === "defer") deferring += 1;
      visitChildren(node, visitor);
      if (node.kind === "defer") deferring -= 1;
      if (LOOPS.has(node.kind)) loops.pop();
      own.end = now;
      current = outer;
    },
  };
  eachStatement(body, visitor);
  for (const [alias, of] of aliases.toReversed()) lives.get(of)?.stretches.push(whole(lives.get(alias)));
  return lives;
}

function whole(life: Life | undefined): Stretch {
  return (life?.stretches ?? []).reduce(
    (all, each) => ({ start: Math.min(all.start, each.start), end: Math.max(all.end, each.end) }),
    { start: Infinity, end: 0 },
  );
}

interface Booking extends Seat {
  readonly bySource: Stretch[];
  /** The end of the last hidden variable here. They come in the order of their starts. */
  hiddenUntil: number;
  next?: Booking;
}

/** The source's variables choose first, so they keep their names. Those with one name and type share a seat. */
export function seatVariables(func: ir.Func): Map<ir.Variable, Seat> {
  const lives = [...livesIn(func)].map(([variable, life]) => ({ variable, name: life.name, ...whole(life) }));
  const firsts = new Map<string, Booking>();
  const seats = new Map<ir.Variable, Seat>();
  const book = (name: string, layout: string, isFree: (seat: Booking) => boolean): Booking => {
    const fresh = (after?: Booking): Booking => ({ name, after, bySource: [], hiddenUntil: -1 });
    let seat = firsts.get(`${name} ${layout}`) ?? fresh();
    firsts.set(`${name} ${layout}`, seat);
    while (!isFree(seat)) seat = seat.next ??= fresh(seat);
    return seat;
  };
  const layoutOf = ({ type }: ir.Variable): string =>
    type.kind === "record" ? type.key : isCollection(type) ? type.kind : "scalar";

  const bySource = new Map<string, Booking>();
  for (const { variable, name, start, end } of lives.filter((each) => each.variable.origin === "source")) {
    const key = `${name} ${variable.type.key}`;
    const seat = bySource.get(key) ?? book(name, layoutOf(variable), (each) => each.bySource.length === 0);
    bySource.set(key, seat);
    seat.bySource.push({ start, end });
    seats.set(variable, seat);
  }
  const hidden = lives.filter((each) => each.variable.origin === "hidden").sort((a, b) => a.start - b.start);
  for (const { variable, name, start, end } of hidden) {
    const isFree = (seat: Booking): boolean =>
      seat.hiddenUntil < start && seat.bySource.every((other) => other.end < start || other.start > end);
    const seat = book(name, layoutOf(variable), isFree);
    seat.hiddenUntil = end;
    seats.set(variable, seat);
  }
  return seats;
}
