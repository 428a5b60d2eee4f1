/** The code that reads the parameters of `main` or of a task from the command line. */
import * as build from "../ir/build.js";
import { wordType, type Invocation, type Parameter } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { wrap } from "../ir/optionals.js";
import { BOOL, STRING, STRINGS, VOID, type Type } from "../types/index.js";
import { helpText, type Usage } from "./help-text.js";
import { ANSWERS, settingsOf, type Setting } from "./settings.js";

export const SCRIPT_ARGUMENTS: ir.Arguments = { kind: "arguments", type: STRINGS, of: "script" };

const helper = (name: string, type: Type, ...args: ir.Expression[]): ir.Expression => build.native(name, type, args);
export const act = (name: string, ...args: ir.Expression[]): ir.Block => build.evaluate(helper(name, VOID, ...args));
const literals = (...texts: string[]): ir.TextPattern[] => texts.map((text) => ({ text, glob: false }));

/** Stores one word of the command line, which a message calls `label`. */
function accept({ variable }: Setting, label: string, word: ir.Expression): ir.Statement {
  const { type } = variable;
  const wanted = wordType(type);
  // A `bool` helper would answer with its status, so each of these gives text.
  const value =
    wanted.kind === "string" || word.type === BOOL
      ? word
      : build.retype(helper(`given_${wanted.kind}`, STRING, build.text(label), word), wanted);
  if (type.kind === "list") return { kind: "append", variable, items: [build.item(value)] };
  return build.assign(variable, type.kind === "optional" ? wrap(value) : value);
}

function optionArms(setting: Setting, option: string, asks: boolean): ir.Case["arms"] {
  const { variable } = setting;
  const start = setting.fallback?.known;
  if (wordType(variable.type).kind === "bool" && variable.type.kind !== "list") {
    const flag = (meaning: boolean): ir.Block => [
      accept(setting, option, build.retype(helper("option_flag", STRING, build.text(String(meaning))), BOOL)),
    ];
    const answers = asks && ANSWERS.includes(option);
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
      body: [...(replacesDefault ? startAfresh(setting) : []), accept(setting, option, helper("option_value", STRING))],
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

function takeOperand(setting: Setting): ir.Statement {
  const { variable, label, isGiven } = setting;
  const take = accept(setting, label, helper("operand", STRING, build.text(label)));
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

/** Leaves each parameter's value in its variable, or ends the script: with help and 0, or a message and 2. */
export function parseCommandLine(invocation: Invocation, usage: Usage, asks: boolean): ir.Block {
  const settings = settingsOf(invocation);
  const arms = settings.flatMap((setting) => (setting.option ? optionArms(setting, setting.option, asks) : []));
  const isFree = (option: string): boolean => settings.every((setting) => setting.option !== option);
  const answers = asks ? ANSWERS.filter(isFree) : [];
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
    ...defaultsOf(invocation),
    ...settings.flatMap(({ isGiven }) => (isGiven ? [build.declare(isGiven, build.bool(false))] : [])),
    ...act("options_begin", SCRIPT_ARGUMENTS, build.int(usage.task ? 1 : 0), build.text(usage.task ?? "")),
    { kind: "while", label: Symbol(), condition: helper("option_next", BOOL), body: [choice] },
    ...settings.filter((setting) => setting.isOperand).map((setting) => takeOperand(setting)),
    ...act("operands_end"),
  ];
}

/** Gives each parameter the value that it has if the command line says nothing of it. */
export function defaultsOf({ parameters }: Invocation): ir.Block {
  return parameters.flatMap(({ variable, fallback }) => {
    const { type } = variable;
    if (fallback) return [build.declare(variable, fallback.value)];
    if (type.kind === "list") return [build.declare(variable, { kind: "list", type, items: [] })];
    return type.kind === "optional" ? [build.declare(variable, build.nullOf(type))] : [];
  });
}

export function callOf(callee: ir.Func, parameters: readonly Parameter[] = []): ir.Block {
  const values = parameters.map((parameter) => build.read(parameter.variable));
  return build.evaluate({ kind: "call", type: VOID, callee, arguments: values, rest: [] });
}
