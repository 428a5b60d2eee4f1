/**
 * The code that reads the parameters of `main` or of a task: one loop over the words, with a case for each option and
 * each operand. The prelude's options.sh tells the words apart.
 */
import * as build from "../ir/build.js";
import { wordType, type Invocation } from "../ir/checked.js";
import { globalsUsedBy } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { wrap } from "../ir/optionals.js";
import { canFail, contains } from "../ir/walk.js";
import { BOOL, INT, STRING } from "../types/index.js";
import { WORDS, act, arm, call, shift, word, type Arm } from "./code.js";
import { helpText, summary } from "./help-text.js";
import { Lowering } from "./lowering.js";
import { checked, fromEnvironment, given, refuseMissing } from "./setting-values.js";
import { ANSWERS, defaultOf, settingsOf, type Setting } from "./settings.js";

/** The parts of the reader, which each parameter adds to. */
interface Reader {
  readonly before: ir.Statement[];
  readonly options: Arm[];
  readonly operands: Arm[];
  /** The rest of what may refuse the command line. */
  readonly after: ir.Statement[];
  /** Once it is accepted, and the script-wide variables have their values. */
  readonly last: ir.Statement[];
}

/** A parameter, and what must follow each word that gives it a value. */
interface Target extends Setting {
  readonly noteGiven: ir.Block;
}

const emptyList = ({ type }: ir.Variable): ir.Expression => ({ kind: "list", type, items: [] });

function store(variable: ir.Variable, value: ir.Expression): ir.Statement {
  const { kind } = variable.type;
  if (kind === "list") return { kind: "append", variable, items: [build.item(value)] };
  return build.assign(variable, kind === "optional" ? wrap(value) : value);
}

const shortForms = ({ letter }: Setting): string[] => (letter ? [`-${letter}`] : []);

function readFlag(reader: Reader, target: Target, option: string, asks: boolean): void {
  const { variable, literalOption, noteGiven } = target;
  const spelledAs = (spelling: string, others: readonly string[]): Arm => {
    const name = spelling.slice("--".length);
    const body = [store(variable, given("option_flag", BOOL, build.text(name))), ...noteGiven];
    return arm([...others, spelling, `--no-${name}`], asks ? [...body, ...keepAnswer(target)] : body);
  };
  reader.options.push(spelledAs(option, shortForms(target)), ...(literalOption ? [spelledAs(literalOption, [])] : []));
}

/** A flag `--yes` or `--no` of the script's own answers `confirm` too. */
function keepAnswer({ variable, option }: Setting): ir.Block {
  if (!option || !ANSWERS.includes(option) || wordType(variable.type) !== BOOL || variable.type.kind === "list")
    return [];
  const isOn = build.compare("==", build.retype(build.read(variable), STRING), build.text("true"));
  return [build.when(isOn, act("keep_answer", build.text(option)))];
}

function readOption(reader: Reader, target: Target, option: string, into = target.variable): void {
  const names = [...shortForms(target), option, ...(target.literalOption ? [target.literalOption] : [])];
  reader.options.push(
    arm(names, [store(into, checked(into, option, given("option_value", STRING))), ...target.noteGiven]),
  );
}

function storeOperand({ label, noteGiven }: Target, into: ir.Variable): ir.Block {
  return [store(into, checked(into, label, word(1))), ...noteGiven];
}

/** A list's items are those of its option and then its operands. If there are any, they replace its default. */
function readList(reader: Reader, target: Target, startsEmpty: boolean): void {
  const { variable, option, isOperand, gathers } = target;
  const gather = (suffix: string): ir.Variable => {
    const items = { ...build.hidden(`${variable.name}_${suffix}`, variable.type), reassigned: true };
    reader.before.push(build.declare(items, emptyList(items)));
    return items;
  };
  const items = startsEmpty ? variable : gather("given");
  if (option) readOption(reader, target, option, items);
  if (isOperand) {
    const operands = option ? gather("operands") : items;
    const body = [...(gathers ? act("end_options") : []), ...storeOperand(target, operands)];
    reader.operands.push({ patterns: [{ text: "operand*", glob: true }], body });
    if (option) reader.after.push({ kind: "append", variable: items, items: [build.spread(build.read(operands))] });
  }
  if (startsEmpty) return;
  const hasItems = build.compare(">", build.length(build.read(items)), build.int(0));
  reader.after.push(build.when(hasItems, [build.assign(variable, build.read(items))]));
}

/** A default that does any work waits until it is known to be needed, so `--help` and a given option spare it. */
function lateDefault({ fallback }: Setting): ir.Expression | undefined {
  if (!fallback) return undefined;
  const { value } = fallback;
  if (globalsUsedBy(build.evaluate(value)).size > 0) return value;
  const has = (kind: ir.Expression["kind"]): boolean => contains([value], (node) => node.kind === kind);
  // By then the reader has used up the arguments.
  return (canFail(value) || has("native")) && !has("arguments") ? value : undefined;
}

/** What happens if no word has given the parameter a value. `isGiven` says whether one has. */
function readAbsent(
  reader: Reader,
  setting: Setting,
  isGiven: ir.Variable,
  late: ir.Expression | undefined,
  asks: boolean,
): void {
  const { variable, environmentName } = setting;
  const isAbsent = build.not(build.read(isGiven));
  let otherwise = defaultOf(setting) ? [] : refuseMissing(setting);
  if (environmentName) {
    const { isSet, value } = fromEnvironment(setting, environmentName);
    const noteGiven = late ? [build.assign(isGiven, build.bool(true))] : [];
    otherwise = [
      build.when(isSet, [build.assign(variable, value), ...noteGiven, ...(asks ? keepAnswer(setting) : [])], otherwise),
    ];
  }
  if (otherwise.length > 0) reader.after.push(build.when(isAbsent, otherwise));
  if (late) reader.last.push(build.when(build.not(build.read(isGiven)), [build.assign(variable, late)]));
}

function readSetting(reader: Reader, setting: Setting, asks: boolean): void {
  const { variable, option, fallback, environmentName } = setting;
  const late = lateDefault(setting);
  const isList = variable.type.kind === "list";
  const start = (!late && defaultOf(setting)) || (isList && emptyList(variable));
  if (start) reader.before.push(build.declare(variable, start));
  const mindsAbsence = !!late || !!environmentName || (!!option && !defaultOf(setting));
  const isGiven = mindsAbsence ? build.hidden(`has_${variable.name}`, BOOL) : undefined;
  if (isGiven) reader.before.push(build.declare(isGiven, build.bool(false)));
  const target = { ...setting, noteGiven: isGiven ? [build.assign(isGiven, build.bool(true))] : [] };

  if (isList)
    readList(
      reader,
      target,
      !fallback || !!late || (fallback.known.kind === "list" && fallback.known.items.length === 0),
    );
  else if (!option) reader.operands.push(arm([`operand${reader.operands.length + 1}`], storeOperand(target, variable)));
  else if (wordType(variable.type) === BOOL) readFlag(reader, target, option, asks);
  else readOption(reader, target, option);
  if (isGiven) readAbsent(reader, setting, isGiven, late, asks);
}

/** For each number of operands that is too few, the name of the first required one that is then missing. */
function missingOperands(settings: readonly Setting[]): string[] {
  const operands = settings.filter((setting) => !setting.option);
  const isRequired = (setting: Setting): boolean => !defaultOf(setting) && !setting.environmentName;
  return operands.flatMap((_, count) => operands.slice(count).find(isRequired)?.label ?? []);
}

/** The arm for `--version`, if there is a version. */
export function versionArms(version: string | undefined): Arm[] {
  if (version === undefined) return [];
  return [
    arm(
      ["--version"],
      [
        { kind: "print", stream: "stdout", value: build.text(version) },
        { kind: "exit", value: build.int(0) },
      ],
    ),
  ];
}

/** Leaves each parameter's value in its variable, or ends the script: with help and 0, or a message and 2. */
export function readCommandLine(
  lowering: Lowering,
  invocation: Invocation,
  helpName: string,
  needs?: readonly string[],
): ir.Block {
  const { asks } = lowering.reach;
  const { version } = invocation;
  const settings = settingsOf(invocation, asks);
  const reader: Reader = { before: [], options: [], operands: [], after: [], last: [] };
  for (const setting of settings) readSetting(reader, setting, asks);

  const own = settings.flatMap((setting) => setting.option ?? []);
  const answers = asks ? ANSWERS.filter((option) => !own.includes(option)) : [];
  if (answers.length > 0) reader.options.push(arm(answers, act("option_answer")));
  const generated = version === undefined ? answers : [...answers, "--version"];
  const text = helpText(settings, generated, summary(invocation.doc, needs));
  const help = lowering.write(
    invocation.callee,
    helpName,
    "Prints the help, and exits.",
    act("help", build.text(text)),
  );
  const choice: ir.Case = {
    kind: "case",
    subject: build.state("option", STRING),
    arms: [...reader.options, ...versionArms(version), arm(["-h", "--help"], call(help)), ...reader.operands],
    otherwise: act("other_word", build.text([...own, ...generated, "--help"].join(" "))),
  };
  const next = settings.some((setting) => setting.letter) ? "next_letter" : "next_word";
  const isLeft = build.native(next, BOOL, [build.length(WORDS), word(1), word(2)]);
  const missing = missingOperands(settings);
  return [
    ...reader.before,
    { kind: "while", label: Symbol(), condition: isLeft, body: [choice, shift(build.state("words_used", INT))] },
    ...(missing.length > 0 ? act("need_operands", ...missing.map(build.text)) : []),
    ...reader.after,
    ...lowering.initialise,
    ...reader.last,
  ];
}

/** Calls the function with what `readCommandLine` has read. */
export function callWithSettings({ callee, parameters }: Invocation): ir.Block {
  return call(
    callee,
    parameters.map((parameter) => build.read(parameter.variable)),
  );
}
