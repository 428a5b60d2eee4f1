/** Turns the parameters of `main` or of a task into the code that reads them from the command line. */
import { badCommandLine } from "../diagnostics/catalogue/automation.js";
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { BOOL, STRING, STRINGS, VOID, optional, present, show, type Type } from "../types/types.js";
import type * as ast from "../syntax/ast.js";
import { annotationOf } from "./names/annotations.js";
import { known } from "./expressions/constants.js";
import { report, type Context } from "./state/context.js";
import { coerce, conform } from "./values/convert.js";
import { expression } from "./expressions/expressions.js";
import { helpText, type Setting } from "../lower/help-text.js";

export const SCRIPT_ARGUMENTS: ir.Arguments = { kind: "arguments", type: STRINGS, of: "script" };

export interface CommandLine {
  readonly settings: readonly Setting[];
  /** A variable for each parameter, with its default. */
  readonly defaults: ir.Block;
}

/** The options that answer `confirm`. */
const ANSWERS = ["--yes", "--no"];

const WORD_TYPES = ["string", "int", "float", "bool"];
const wordType = (type: Type): Type => (type.kind === "list" ? type.item : present(type));

function settingOf(context: Context, parameter: ast.Parameter, isLast: boolean, defaults: ir.Statement[]): Setting {
  const { name, fallback } = parameter;
  const annotation = annotationOf(context, parameter.type);
  let start = fallback && expression(context, fallback, "value", annotation?.type);
  if (start && fallback && annotation) start = conform(context, start, annotation, fallback.span, "strict");
  const type =
    annotation?.type ??
    (start && WORD_TYPES.includes(wordType(start.type).kind) ? start.type : start ? textLike(start.type) : STRING);
  const refuse = (message: string, hint: string): void =>
    void report(context, badCommandLine(annotation?.span ?? name.span, message, hint));
  if (!WORD_TYPES.includes(wordType(type).kind)) {
    refuse(`A command line cannot give \`${show(type)}\`.`, "Take a `string`, and parse it in the body.");
  } else if (type.kind === "list" && !fallback && !isLast) {
    refuse(
      "Only the last parameter can take the remaining arguments.",
      "Move it to the end, or give it a default to make it an option that repeats.",
    );
  } else if (fallback && name.text === "help")
    refuse("`--help` is generated, so no option can have that name.", "Choose another name.");

  const variable = { ...build.hidden(name.text, type), reassigned: true };
  const empty: ir.Expression | undefined =
    type.kind === "list"
      ? { kind: "list", type, items: [] }
      : type.kind === "optional"
        ? build.nullOf(type)
        : undefined;
  const value = start && fallback ? conform(context, start, { type, span: name.span }, fallback.span, "strict") : empty;
  if (value) defaults.push(build.declare(variable, value));
  const option = fallback && `--${name.text.replace(/^_+/, "").replaceAll("_", "-")}`;
  const isOperand = !fallback || (isLast && type.kind === "list");
  return {
    parameter,
    variable,
    option,
    isOperand,
    label: name.text.toUpperCase(),
    start: start && known(context, start),
  };
}

/** The type of a parameter whose default is `null` or `[]`. */
function textLike(type: Type): Type {
  if (wordType(type).kind !== "never") return type;
  return type.kind === "list" ? STRINGS : optional(STRING);
}

export function commandLineOf(context: Context, parameters: readonly ast.Parameter[]): CommandLine {
  const defaults: ir.Statement[] = [];
  const settings = parameters.map((parameter, index) =>
    settingOf(context, parameter, index === parameters.length - 1, defaults),
  );
  return { settings, defaults };
}

const helper = (name: string, type: Type, ...args: ir.Expression[]): ir.Expression => build.native(name, type, args);
const act = (name: string, ...args: ir.Expression[]): ir.Block => build.evaluate(helper(name, VOID, ...args));
const literals = (...texts: string[]): ir.TextPattern[] => texts.map((text) => ({ text, glob: false }));

/** Stores one word of the command line, which a message calls `label`. */
function accept(context: Context, { variable, parameter }: Setting, label: string, word: ir.Expression): ir.Statement {
  const { type } = variable;
  const wanted = wordType(type);
  // A `bool` helper would answer with its status, so each of these gives text.
  const value =
    wanted.kind === "string" || word.type === BOOL
      ? word
      : build.retype(helper(`given_${wanted.kind}`, STRING, build.text(label), word), wanted);
  if (type.kind === "list") return { kind: "append", variable, items: [build.item(value)] };
  return build.assign(
    variable,
    WORD_TYPES.includes(wanted.kind) ? coerce(context, value, type, parameter.span) : value,
  );
}

function optionArms(context: Context, setting: Setting, option: string): ir.Case["arms"] {
  const { variable, start } = setting;
  if (wordType(variable.type).kind === "bool" && variable.type.kind !== "list") {
    const flag = (meaning: boolean): ir.Block => [
      accept(context, setting, option, build.retype(helper("option_flag", STRING, build.text(String(meaning))), BOOL)),
    ];
    const answers = context.checker.reach.asks && ANSWERS.includes(option);
    const isOn = build.compare("==", build.retype(build.read(variable), STRING), build.text("true"));
    const answer = answers ? [build.when(isOn, act("keep_answer", build.text(option)))] : [];
    return [
      { patterns: literals(option), body: [...flag(true), ...answer] },
      { patterns: literals(`--no-${option.slice(2)}`), body: flag(false) },
    ];
  }
  const replacesDefault = variable.type.kind === "list" && !(start?.kind === "list" && start.items.length === 0);
  return [
    {
      patterns: literals(option),
      body: [
        ...(replacesDefault ? startAfresh(setting) : []),
        accept(context, setting, option, helper("option_value", STRING)),
      ],
    },
  ];
}

/** The first item given for a list takes the place of its default. */
function startAfresh(setting: Setting): ir.Block {
  const { variable } = setting;
  const isGiven = (setting.isGiven ??= build.hidden(`${variable.name}_given`, BOOL));
  const clear = [
    build.assign(variable, { kind: "list", type: variable.type, items: [] }),
    build.assign(isGiven, build.bool(true)),
  ];
  return [build.when(build.not(build.read(isGiven)), clear)];
}

function takeOperand(context: Context, setting: Setting): ir.Statement {
  const { variable, label, isGiven } = setting;
  const take = accept(context, setting, label, helper("operand", STRING, build.text(label)));
  const isLeft = helper("has_operand", BOOL);
  if (variable.type.kind === "list")
    return {
      kind: "while",
      label: Symbol(),
      condition: isLeft,
      body: [...(isGiven ? startAfresh(setting) : []), take],
    };
  return variable.type.kind === "optional" ? build.when(isLeft, [take]) : take;
}

export interface Usage {
  /** The task whose name is the first argument. */
  readonly task: string | undefined;
  readonly doc: string | undefined;
  readonly needs?: readonly string[];
}

/** Leaves each parameter's value in its variable, or ends the script: with help and 0, or a message and 2. */
export function parseCommandLine(context: Context, { settings, defaults }: CommandLine, usage: Usage): ir.Block {
  const arms = settings.flatMap((setting) => (setting.option ? optionArms(context, setting, setting.option) : []));
  const isFree = (option: string): boolean => settings.every((setting) => setting.option !== option);
  const answers = context.checker.reach.asks ? ANSWERS.filter(isFree) : [];
  if (answers.length > 0) arms.push({ patterns: literals(...answers), body: act("option_answer") });
  const help: ir.Block = [
    { kind: "print", stream: "stdout", value: helpText(settings, usage, answers) },
    { kind: "exit", value: build.int(0) },
  ];
  const names = [...arms.flatMap((arm) => arm.patterns.map((pattern) => pattern.text)), "--help"];
  const choice: ir.Case = {
    kind: "case",
    subject: build.state("option", STRING),
    arms: [...arms, { patterns: literals("-h", "--help"), body: help }],
    otherwise: act("unknown_option", build.text(names.join(" "))),
  };
  return [
    ...defaults,
    ...settings.flatMap(({ isGiven }) => (isGiven ? [build.declare(isGiven, build.bool(false))] : [])),
    ...act("options_begin", SCRIPT_ARGUMENTS, build.int(usage.task ? 1 : 0), build.text(usage.task ?? "")),
    { kind: "while", label: Symbol(), condition: helper("option_next", BOOL), body: [choice] },
    ...settings.filter((setting) => setting.isOperand).map((setting) => takeOperand(context, setting)),
    ...act("operands_end"),
  ];
}
