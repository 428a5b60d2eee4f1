/** Builtins that the compiler implements itself. The library declares and documents them, like any other. */
import { misplacedIterable, tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import { keysOf } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { insist } from "../../ir/optionals.js";
import { failureStatus } from "../../ir/statuses.js";
import { COMMAND_SETTINGS } from "../../library.js";
import { textOf } from "../../source.js";
import * as types from "../../types/index.js";
import {
  BOOL,
  INT,
  RESULT,
  STRING,
  STRINGS,
  VOID,
  isCollection,
  isTextual,
  present,
  type Type,
} from "../../types/index.js";
import { itemOf } from "../expressions/access.js";
import { abandon } from "../expressions/calls.js";
import { captureValue } from "../expressions/capture.js";
import { condition, expression } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { matchExactly, type CallSite } from "../names/arguments.js";
import { known, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import type { Spanned, Term } from "../state/terms.js";
import { sourceFile } from "../statements/exports.js";
import { raise } from "../statements/handlers.js";
import { hasManySlots, membership, sameItem, sameJson } from "../values/comparisons.js";
import { convert, describe, display, mismatch, toInt, toText } from "../values/convert.js";
import { checkShape } from "../values/json-decode.js";
import { encodeFields, encodeJson } from "../values/json.js";
import { commandNamed, runCommand, useCommand } from "./commands.js";
import { environmentValue, exportVariable, unsetVariable } from "./environment.js";
import { isOnlyIterable } from "./iterables.js";
import { parallelMap, spawnValue, waitFor } from "./jobs.js";
import { callLibrary } from "./library-calls.js";
import { argumentAt, checkedArgument, ownArguments } from "./own-arguments.js";
import { cellText, tableCells } from "./table-cells.js";

/** The arguments of a call, by the place of their parameter. */
class Given {
  constructor(
    readonly context: Context,
    readonly site: CallSite,
    readonly use: Use,
    private readonly nodes: readonly (Term | undefined)[],
  ) {}

  optional(index: number): Term | undefined {
    return this.nodes[index];
  }

  node(index: number): Term {
    return this.nodes[index] ?? { kind: "invalid", span: this.site.span };
  }

  value(index: number): Spanned {
    return { value: expression(this.context, this.node(index)), span: this.node(index).span };
  }

  as(index: number, conversion: typeof toText): ir.Expression {
    const { value, span } = this.value(index);
    return conversion(this.context, value, span);
  }
}

type Intrinsic = (given: Given) => ir.Expression;

const print =
  (stream: ir.Print["stream"]): Intrinsic =>
  (given) => {
    const { context, site } = given;
    // A second value is far more often meant to be printed than to be the end.
    const [, second] = site.arguments.filter((argument) => !argument.name);
    if (second) return report(context, tooManyArguments(second.span, site.name, `${site.name}(value)`));
    const value = given.optional(0) ? given.as(0, display) : build.text("");
    if (!given.optional(1)) return build.effect({ kind: "print", stream, value });
    const text = build.concat([build.retype(value, STRING), given.as(1, toText)]);
    return build.native(stream === "stdout" ? "print_text" : "print_err_text", VOID, [text], true);
  };
const state =
  (name: ir.StateName, type: Type): Intrinsic =>
  () =>
    build.state(name, type);
const textTest =
  (question: ir.TextTest["question"]): Intrinsic =>
  (given) =>
    build.textTest(question, given.as(0, toText), given.as(1, toText));
const fileTest =
  (question: ir.FileQuestion): Intrinsic =>
  (given) => ({ kind: "file-test", type: BOOL, question, operand: given.as(0, toText) });
const native =
  (name: string): Intrinsic =>
  (given) =>
    build.native(name, VOID, [given.as(0, toText)], true);

const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  print: print("stdout"),
  print_err: print("stderr"),
  str: (given) => given.as(0, display),
  bool_str: (given) => build.retype(condition(given.context, given.node(0)), STRING),
  len: (given) => length(given, true),
  count: (given) => length(given, false),
  index: (given) => {
    const { value, span } = given.value(0);
    return itemOf(given.context, insist(value, describe(span)), given.value(1), span);
  },
  keys: (given) => {
    const { value, span } = given.value(0);
    if (value.type.kind === "json") return callLibrary(given.context, "_json_keys", [value], span);
    return keysOf(asCollection(given.context, value, "map", span));
  },
  contains: (given) => {
    const haystack = given.value(0);
    return membership(given.context, given.value(1), haystack, true);
  },
  _distinct: (given) => distinct(given.context, given.value(0)),
  _same_json: (given) => sameJson(given.context, given.value(0), given.value(1)),
  _same: (given) => sameItem(given.context, given.value(0), given.value(1)),
  _json_slot: (given) => build.retype(encodeJson(given.context, given.value(0).value), STRING),
  _json_from_fields: (given) => encodeFields(given.context, given.value(0).value),
  _json_check_shape: (given) => {
    const { value } = given.value(0);
    return checkShape(given.context, value, given.context.typeVariables.get("T") ?? value.type);
  },
  _table_cells: (given) => tableCells(given.context, given.as(0, toText), given.value(1)),
  _cell_text: (given) => cellText(given.context, given.value(0)),
  starts_with: textTest("starts_with"),
  ends_with: textTest("ends_with"),
  exists: fileTest("exists"),
  is_file: fileTest("is_file"),
  is_dir: fileTest("is_dir"),
  is_symlink: fileTest("is_symlink"),
  is_exec: fileTest("is_exec"),
  is_readable: fileTest("is_readable"),
  is_writable: fileTest("is_writable"),
  is_non_empty: fileTest("is_non_empty"),
  arg: (given) => {
    const number = known(given.context, given.as(0, toInt));
    if (number.kind === "literal" && Number(number.slot) >= 1)
      return argumentAt(given.context, build.int(BigInt(number.slot) - 1n));
    return checkedArgument(given.context, number);
  },
  argc: ({ context }) => build.length(ownArguments(context)),
  args: ({ context }) => ownArguments(context),
  argv: ({ context }) => ownArguments(context),
  parse_args: ({ context, site }) =>
    callLibrary(context, "_parse_args", [{ kind: "arguments", type: STRINGS, of: "script" }], site.span),
  confirm: (given) => {
    const { context, site } = given;
    const prompt = given.as(0, toText);
    const fallback = given.optional(1)
      ? convert(context, given.value(1).value, BOOL, given.node(1).span)
      : build.nullOf();
    const answers: ir.Expression = context.checker.readsCommandLine
      ? { kind: "list", type: STRINGS, items: [build.item(build.state("answer", STRING))] }
      : ownArguments(context);
    return callLibrary(context, "_confirm", [prompt, fallback, answers], site.span);
  },
  argv0: state("argv0", STRING),
  status: state("status", INT),
  pid: state("last_job", STRING),
  self_pid: state("self_pid", INT),
  ppid: state("ppid", INT),
  env: (given) => environmentValue(known(given.context, given.as(0, toText))),
  export: (given) => exportVariable(given.context, given.node(0), given.optional(1)),
  unset: (given) => unsetVariable(given.context, given.node(0)),
  cd: native("cd"),
  source: (given) => sourceFile(given.context, given.as(0, toText), given.site.span),
  fail: (given) => raise(given.context, given.value(0), given.optional(1) && failureStatus(given.as(1, toInt))),
  assert: (given) => {
    const node = given.node(0);
    const test = condition(given.context, node);
    const message = given.optional(1) ? given.as(1, display) : build.text(`assertion failed: ${textOf(node.span)}`);
    return build.effect(build.when(build.not(test), [build.fail(message)]));
  },
  parallel_map: (given) => parallelMap(given.context, given.node(0), given.node(1), given.optional(2), given.use),
};

/** `_distinct(items)`: the first of each set of items that are equal as `==` sees it. */
function distinct(context: Context, { value, span }: Spanned): ir.Expression {
  const isByValue = hasManySlots(value.type) && !types.mentions(value.type, "function");
  return callLibrary(context, isByValue ? "_unique_by_value" : "_unique", [value], span);
}

function length(given: Given, takesText: boolean): ir.Expression {
  const { context } = given;
  const { value, span } = given.value(0);
  const type = present(value.type);
  if (type.kind === "json") return callLibrary(context, "_json_length", [value], span);
  if (isCollection(type)) return build.length(insist(value, describe(span)));
  if (value.type.kind === "never") return build.retype(value, INT);
  if (type.kind !== "never" && !(takesText && isTextual(type))) {
    return mismatch(
      context,
      value,
      takesText ? "text, a list or a map" : "a list or a map",
      "The length of a text is `len(text)`.",
      span,
    );
  }
  const text = toText(context, value, span);
  return text.kind === "literal"
    ? build.int([...text.slot].length)
    : callLibrary(context, "_text_length", [text], span);
}

/** Those that take any number of words, with options among them. */
const WORD_TAKERS: Readonly<Record<string, (context: Context, site: CallSite, use: Use) => ir.Expression>> = {
  run: (context, site, use) => useCommand(commandNamed(context, "run", site, use), use),
  sudo: (context, site, use) => useCommand(commandNamed(context, "sudo", site, use), use),
  sh: (context, site, use) => {
    const command = commandNamed(context, "sh", site, use);
    return useCommand(use === "statement" ? { ...command, allowFail: true } : command, use);
  },
  try_run: (context, site) => ({
    kind: "capture",
    type: RESULT,
    body: [runCommand(context, site, ["timeout", ...COMMAND_SETTINGS])],
  }),
  exec: (context, site, use) =>
    (use === "statement" ? build.diverge : build.effect)({ kind: "exec", command: runCommand(context, site, []) }),
  capture: (context, site) => captureValue(context, { span: site.span, stages: [site.arguments] }),
  spawn: spawnValue,
  wait: waitFor,
  wait_all: waitFor,
};

/** Undefined if the builtin is an ordinary function of the library. */
export function callIntrinsic(context: Context, name: string, site: CallSite, use: Use): ir.Expression | undefined {
  if (isOnlyIterable(name)) return report(context, misplacedIterable(site.span, name));
  if (Object.hasOwn(WORD_TAKERS, name)) return WORD_TAKERS[name]?.(context, site, use);
  const intrinsic = Object.hasOwn(INTRINSICS, name) ? INTRINSICS[name] : undefined;
  if (!intrinsic) return undefined;
  const matched = matchExactly(context, site, context.checker.library.functions(name)[0]?.declaration.parameters ?? []);
  if (!matched) return abandon(context, site);
  return intrinsic(
    new Given(
      context,
      site,
      use,
      matched.given.map((argument) => argument?.value),
    ),
  );
}
