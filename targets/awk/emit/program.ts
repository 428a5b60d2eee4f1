/** Emits the awk program of one region. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { print } from "../printer.js";
import { leaf, type Place } from "../state/places.js";
import { SmallInts } from "../state/small-ints.js";
import { FAILED, Writer, type Departure, type Shared } from "../state/writer.js";
import * as awk from "../tree.js";
import { functionsReachedBy, reachedBy } from "../variables.js";
import { copy, packedPart } from "./containers.js";
import { limitSorts } from "./lists.js";
import { withPositions } from "./positions.js";
import { outputOf } from "./printing.js";
import { statements } from "./statements.js";
import { store, variablePlace } from "./storing.js";

export interface Region {
  /** The function that it stands in. */
  readonly func: ir.Func;
  readonly body: ir.Block;
  /** What the shell sends, and what it gets back. */
  readonly inputs: readonly ir.Variable[];
  readonly outputs: readonly ir.Variable[];
  /** Constants that the program can spell itself. */
  readonly constants: readonly ir.Constant[];
  readonly departures: readonly Departure[];
  /** The output that has the number of the departure, if there are any. */
  readonly outcome: ir.Variable;
  /** Whether the shell needs the outputs after a failure too. The failure's three parts then come before them. */
  readonly answersAlways: boolean;
  readonly awaitsProducer: boolean;
}

export interface Emitted extends Pick<ir.AwkProgram, "code" | "calls" | "anchors" | "printsAt"> {
  /** All that the shell must send, in order. */
  readonly values: readonly ir.Expression[];
}

function sharedFor(region: Region): Shared {
  const { body, inputs, outputs, departures, outcome, answersAlways, awaitsProducer } = region;
  const nodes = reachedBy(body);
  const tries = nodes.filter((node) => node.kind === "succeeds");
  const prints = nodes.filter(outputOf);
  const parameters = functionsReachedBy(body).flatMap((func) => func.parameters);
  const survivesFailure = answersAlways || tries.length > 0;
  return {
    smallInts: new SmallInts(nodes, new Set([...inputs, ...parameters])),
    tried: new Set(functionsReachedBy(tries)),
    survivesFailure,
    // The failure of a lone print is found when the program has ended, and nothing can tell that it went on.
    checksPrints:
      survivesFailure || prints.length > 1 || prints.some((node) => node.kind !== "print" || node.stream === "stderr"),
    awaitsProducer,
    outputs: new Set(outputs),
    departures,
    outcome,
    anchors: new Set(),
    names: new Set(),
    places: new Map(),
    ambient: new Map(),
    instances: new Map(),
    definitions: [],
    fallbacks: 0,
    printsAt: undefined,
  };
}

function answer(writer: Writer, { outputs, answersAlways }: Region): void {
  const values = outputs.map((variable) => packedPart(writer, variablePlace(writer, variable)));
  const where = awk.choice(FAILED, awk.name("failure_where"), awk.EMPTY);
  const failure = [where, awk.name("failure_status"), awk.name("failure_message")].map((part) =>
    awk.call("pack", part),
  );
  const call = answersAlways
    ? awk.call("send", awk.concat(...failure, ...values))
    : awk.call("answer", awk.concat(...values));
  writer.emit(awk.perform(call));
}

export function emitRegion(region: Region): Emitted {
  const shared = sharedFor(region);
  const writer = new Writer(shared, region.func, region.body, true);
  const given = region.inputs.map((variable): { value: ir.Expression; place: Place } => {
    const place = writer.newPlace(variable.type, variable.name);
    shared.places.set(variable, place);
    writer.cleared.add(place);
    return { value: { kind: "read", type: variable.type, variable }, place };
  });
  const body = writer.block(() => {
    for (const { variable, value } of region.constants) store(writer, variablePlace(writer, variable), value);
    limitSorts(writer, region.body);
    statements(writer, region.body);
  });
  const values = [...given, ...shared.ambient.values()];
  const opening = writer.block(() => {
    for (const { value, place } of values) copy(writer, place, leaf(value.type, { ...awk.call("take"), acts: true }));
  });
  const end = writer.block(() => answer(writer, region));
  const begin = withPositions([...opening, ...body, { kind: "exit" }]);
  const { code, called } = print({ functions: shared.definitions, begin, end });
  const { anchors, printsAt } = shared;
  return { code, calls: [...called], anchors: [...anchors], printsAt, values: values.map(({ value }) => value) };
}
