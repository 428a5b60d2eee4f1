/** `run`, `sudo` and `sh`: the builtins that start a command. */
import { missingArgument, notACommand, notLiteral } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { COMMAND_OPTIONS } from "../../library.js";
import type { Span } from "../../source.js";
import { BOOL, FLOAT, INT, RESULT, STRING, STRINGS, present } from "../../types/index.js";
import { literalFlag } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { isBuiltinCall } from "../expressions/names.js";
import { soleWord, splitOptions, type CallSite, type Options } from "../names/arguments.js";
import { known, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import type { Argument, Term } from "../state/terms.js";
import { commandPlaces, isInputFile } from "../statements/redirects.js";
import { convert, toText } from "../values/convert.js";
import { commandEnvironment } from "./environment.js";

const SUDO_FLAGS = ["user", "n", "k", "prompt", "E", "env_keep"];

/** One word for each value, or for each item of a list. */
export function commandWords(context: Context, nodes: readonly Term[]): ir.Item[] {
  return nodes.flatMap((node) => {
    const value = expression(context, node);
    if (present(value.type).kind !== "list") return [build.item(toText(context, value, node.span))];
    const list = convert(context, value, STRINGS, node.span);
    return list.kind === "list" ? list.items : [build.spread(list)];
  });
}

/** A number of seconds, as the text that `sleep` takes. */
export function seconds(context: Context, value: ir.Expression, span: Span): ir.Expression {
  const type = present(value.type).kind === "int" ? INT : FLOAT;
  return toText(context, convert(context, value, type, span), span);
}

export function withOptions(context: Context, words: ir.Item[], { named }: Pick<Options, "named">): ir.Command {
  const [timeout, stdin, env] = [named.get("timeout"), named.get("stdin"), named.get("env")];
  const unlessEmpty = <Each>(all: Each[]): Each[] | undefined => (all.length > 0 ? all : undefined);
  return {
    kind: "command",
    words,
    timeout: timeout && seconds(context, expression(context, timeout), timeout.span),
    stdin: stdin && !isInputFile(context, stdin) ? toText(context, expression(context, stdin), stdin.span) : undefined,
    environment: env && unlessEmpty(commandEnvironment(context, env)),
    places: unlessEmpty(commandPlaces(context, named)),
    allowFail: literalFlag(context, named.get("allow_fail"), "allow_fail"),
  };
}

function requiredWords(context: Context, site: CallSite, options: Options): ir.Item[] {
  if (options.words.length === 0)
    report(context, missingArgument(site.span, site.name, "command", `${site.name}(command, arguments...)`));
  return commandWords(context, options.words);
}

export function runCommand(context: Context, site: CallSite, accepted = COMMAND_OPTIONS): ir.Command {
  const options = splitOptions(context, site, accepted);
  return withOptions(context, requiredWords(context, site, options), options);
}

function sudoCommand(context: Context, site: CallSite): ir.Command {
  const options = splitOptions(context, site, [...SUDO_FLAGS, ...COMMAND_OPTIONS]);
  const flags: ir.Expression[] = [build.text("sudo")];
  for (const name of SUDO_FLAGS) {
    const node = options.named.get(name);
    if (!node) continue;
    if (name.length === 1) flags.push(...(literalFlag(context, node, name) ? [build.text(`-${name}`)] : []));
    else if (name !== "env_keep")
      flags.push(build.text(`-${name.charAt(0)}`), toText(context, expression(context, node), node.span));
    else flags.push(...keptEnvironment(context, node));
  }
  const own = requiredWords(context, site, options);
  const { environment, ...command } = withOptions(context, own, options);
  const between = environment ? throughEnv(environment, own[0]?.value) : [];
  const title = sudoTitle(own[0]);
  return { ...command, words: [...flags.map(build.item), build.item(build.text("--")), ...between, ...own], title };
}

/** `sudo` clears the environment, so `env` sets the variables behind it. */
function throughEnv(environment: readonly ir.Setting[], command: ir.Expression | undefined): ir.Item[] {
  const assignments = environment.map(({ name, value }) =>
    name ? build.item(build.concat([build.text(`${name}=`), value])) : build.spread(value),
  );
  // `env` would take a name with `=` for one more variable, and run the argument after it.
  const isPlainName = command?.kind === "literal" && /^[^-=][^=]*$/.test(command.slot);
  const shield = isPlainName ? [] : ["/bin/sh", "-c", 'exec "$@"', "sh"];
  return [build.item(build.text("env")), ...assignments, ...shield.map((word) => build.item(build.text(word)))];
}

/** `sudo NAME`, for the message of a failure. The first word is changed to keep its value for that. */
function sudoTitle(first: ir.Item | undefined): ir.Expression | undefined {
  if (!first) return undefined;
  const before: ir.Statement[] = [];
  const held = build.hold(first.value, "command", before);
  first.value = build.sequence(before, held);
  const name: ir.Expression = first.spread
    ? { kind: "lookup", type: STRING, container: held, key: build.int(0), fallback: build.text("") }
    : held;
  return build.concat([build.text("sudo "), name]);
}

function keptEnvironment(context: Context, node: Term): ir.Expression[] {
  const list = known(context, expression(context, node));
  const names = list.kind === "list" ? list.items.map((item) => known(context, item.value)) : [list];
  if (list.kind !== "list" || !names.every((name) => name.kind === "literal")) {
    return [report(context, notLiteral(node.span, "`env_keep` is a list of names, and", 'env_keep=["PATH", "HOME"]'))];
  }
  return names.length === 0 ? [] : [build.text(`--preserve-env=${names.map((name) => name.slot).join()}`)];
}

/** A statement gets the target's own shell, and anything else `sh`. */
function shellCommand(context: Context, site: CallSite, use: Use): ir.Command {
  const options = splitOptions(context, site, ["shell", "args", ...COMMAND_OPTIONS]);
  const [shell, args] = [options.named.get("shell"), options.named.get("args")];
  const node = soleWord(context, site, options, "text");
  const script = node ? toText(context, expression(context, node), node.span) : build.diverge();
  const fallback = use === "statement" ? build.state("shell", STRING) : build.text("sh");
  const words = [shell ? toText(context, expression(context, shell), shell.span) : fallback, build.text("-c")];
  const start = script.kind === "concat" ? script.parts[0] : script;
  if (!shell && (start?.kind !== "literal" || /^[-+]/.test(start.slot))) words.push(build.text("--"));
  const rest = args ? [build.item(build.text("sh")), ...commandWords(context, [args])] : [];
  const command = withOptions(context, [...[...words, script].map(build.item), ...rest], options);
  return {
    ...command,
    script: node && !shell && script.kind === "literal" ? { text: script.slot, span: node.span } : undefined,
  };
}

export function commandNamed(context: Context, name: string, site: CallSite, use: Use): ir.Command {
  return name === "sh" ? shellCommand(context, site, use) : (name === "sudo" ? sudoCommand : runCommand)(context, site);
}

/**
 * The command that this syntax starts, if it is a call of `run`, `sudo` or `sh`. `outer` are options that stand
 * after the call, in the `capture` or `spawn` around it.
 */
export function commandOf(
  context: Context,
  node: Term,
  use: Use,
  outer: readonly Argument[] = [],
): ir.Command | undefined {
  if (!isBuiltinCall(context, node, "run", "sudo", "sh")) return undefined;
  const name = node.callee.text;
  return commandNamed(context, name, { name, span: node.span, arguments: [...node.arguments, ...outer] }, use);
}

/** Refuses the options of a command that stand after a call of a function. */
export function refuseSettings(context: Context, options: readonly Argument[]): void {
  for (const { name } of options) {
    if (!name) continue;
    const block = name.text === "env" ? "with env { ... }" : `with redirect { ${name.text}: ... }`;
    const hint = `Write \`${block}\` inside the function.`;
    report(context, notACommand(name.span, `\`${name.text}=\` is for a command, and this calls a function.`, hint));
  }
}

/** Runs, tests or captures the command. */
export function useCommand(command: ir.Command, use: Use): ir.Expression {
  if (use === "statement") return build.effect(command);
  if (use === "condition") return { kind: "command-test", type: BOOL, command };
  return { kind: "capture", type: command.allowFail ? RESULT : STRING, body: [{ ...command, allowFail: false }] };
}

export function plainCommand(context: Context, site: CallSite, use: Use): ir.Expression {
  return useCommand(runCommand(context, site), use);
}
