/**
 * The code that reads the parameters of `main` or of a task: one loop over the words, with a case for each option and
 * each operand. The prelude's options.sh tells the words apart.
 */
import * as build from "../ir/build.js";
import { wordType, type Invocation } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { wrap } from "../ir/optionals.js";
import { BOOL, INT, STRING, type Type } from "../types/index.js";
import { WORDS, act, arm, call, shift, word, type Arm } from "./code.js";
import { helpText, summary } from "./help-text.js";
import { Lowering } from "./lowering.js";
import { ANSWERS, defaultOf, settingsOf, type Setting } from "./settings.js";

/** The parts of the reader, which each parameter adds to. */
interface Reader {
  readonly before: ir.Statement[];
  readonly options: Arm[];
  readonly operands: Arm[];
  readonly after: ir.Statement[];
}

const emptyList = ({ type }: ir.Variable): ir.Expression => ({ kind: "list", type, items: [] });

/** A `bool` helper would answer with its status, so each of these gives text. */
const given = (helper: string, type: Type, ...args: ir.Expression[]): ir.Expression =>
  build.retype(build.native(helper, STRING, args), type);

function store(variable: ir.Variable, value: ir.Expression): ir.Statement {
  const { kind } = variable.type;
  if (kind === "list") return { kind: "append", variable, items: [build.item(value)] };
  return build.assign(variable, kind === "optional" ? wrap(value) : value);
}

/** Checks and stores a text of the command line, which a message calls `label`. */
function accept(variable: ir.Variable, label: string, text: ir.Expression): ir.Statement {
  const type = wordType(variable.type);
  return store(variable, type.kind === "string" ? text : given(`given_${type.kind}`, type, build.text(label), text));
}

function readFlag(reader: Reader, variable: ir.Variable, option: string, asks: boolean): void {
  const name = option.slice("--".length);
  const body = [store(variable, given("option_flag", BOOL, build.text(name)))];
  if (asks && ANSWERS.includes(option)) {
    const isOn = build.compare("==", build.retype(build.read(variable), STRING), build.text("true"));
    body.push(build.when(isOn, act("keep_answer", build.text(option))));
  }
  reader.options.push(arm([option, `--no-${name}`], body));
}

/** A list's items are those of its option and then its operands. If there are any, they replace its default. */
function readList(reader: Reader, { variable, fallback, option, isOperand, label }: Setting): void {
  const gather = (suffix: string): ir.Variable => {
    const items = { ...build.hidden(`${variable.name}_${suffix}`, variable.type), reassigned: true };
    reader.before.push(build.declare(items, emptyList(items)));
    return items;
  };
  const startsEmpty = !fallback || (fallback.known.kind === "list" && fallback.known.items.length === 0);
  const items = startsEmpty ? variable : gather("given");
  if (option) reader.options.push(arm([option], [accept(items, option, given("option_value", STRING))]));
  if (isOperand) {
    const operands = option ? gather("operands") : items;
    reader.operands.push({ patterns: [{ text: "operand*", glob: true }], body: [accept(operands, label, word(1))] });
    if (option) reader.after.push({ kind: "append", variable: items, items: [build.spread(build.read(operands))] });
  }
  if (startsEmpty) return;
  const hasItems = build.compare(">", build.length(build.read(items)), build.int(0));
  reader.after.push(build.when(hasItems, [build.assign(variable, build.read(items))]));
}

function readSetting(reader: Reader, setting: Setting, asks: boolean): void {
  const { variable, option, label } = setting;
  const start = defaultOf(setting);
  if (start) reader.before.push(build.declare(variable, start));
  if (variable.type.kind === "list") readList(reader, setting);
  else if (!option)
    reader.operands.push(arm([`operand${reader.operands.length + 1}`], [accept(variable, label, word(1))]));
  else if (wordType(variable.type) === BOOL) readFlag(reader, variable, option, asks);
  else reader.options.push(arm([option], [accept(variable, option, given("option_value", STRING))]));
}

/** For each number of operands that is too few, the name of the first required one that is then missing. */
function missingOperands(settings: readonly Setting[]): string[] {
  const operands = settings.filter((setting) => !setting.option);
  return operands.flatMap((_, count) => operands.slice(count).find((setting) => !defaultOf(setting))?.label ?? []);
}

/** Leaves each parameter's value in its variable, or ends the script: with help and 0, or a message and 2. */
export function readCommandLine(
  lowering: Lowering,
  invocation: Invocation,
  helpName: string,
  needs?: readonly string[],
): ir.Block {
  const { asks } = lowering.reach;
  const settings = settingsOf(invocation);
  const reader: Reader = { before: [], options: [], operands: [], after: [] };
  for (const setting of settings) readSetting(reader, setting, asks);

  const own = settings.flatMap((setting) => setting.option ?? []);
  const answers = asks ? ANSWERS.filter((option) => !own.includes(option)) : [];
  if (answers.length > 0) reader.options.push(arm(answers, act("option_answer")));
  const text = helpText(settings, answers, summary(invocation.doc, needs));
  const help = lowering.write(
    invocation.callee,
    helpName,
    "Prints the help, and exits.",
    act("help", build.text(text)),
  );
  const choice: ir.Case = {
    kind: "case",
    subject: build.state("option", STRING),
    arms: [...reader.options, arm(["-h", "--help"], call(help)), ...reader.operands],
    otherwise: act("other_word", build.text([...own, ...answers, "--help"].join(" "))),
  };
  const isLeft = build.native("next_word", BOOL, [build.length(WORDS), word(1), word(2)]);
  const missing = missingOperands(settings);
  return [
    ...reader.before,
    { kind: "while", label: Symbol(), condition: isLeft, body: [choice, shift(build.state("words_used", INT))] },
    ...(missing.length > 0 ? act("need_operands", ...missing.map(build.text)) : []),
    ...lowering.initialise,
    ...reader.after,
  ];
}

/** Calls the function with what `readCommandLine` has read. */
export function callWithSettings({ callee, parameters }: Invocation): ir.Block {
  return call(
    callee,
    parameters.map((parameter) => build.read(parameter.variable)),
  );
}
