/**
 * `with ssh`. The block becomes a program of its own, which gets the variables that it reads as one packed record.
 * Its result says how it ended, so that a `return` or `break` inside it can go on here.
 */
import * as build from "../../ir/build.js";
import { mapItems } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { isNull, unwrap } from "../../ir/optionals.js";
import { sendVariables } from "../../ir/remote-values.js";
import { walk } from "../../ir/walk.js";
import type * as ast from "../../syntax/ast.js";
import { STRING, STRINGS } from "../../types/index.js";
import { CAPTURED_ARGUMENTS, ownArguments } from "../builtins/own-arguments.js";
import { expression } from "../expressions/expressions.js";
import { soleWord, splitOptions, type CallSite } from "../names/arguments.js";
import { branch, type Context, type Remote } from "../state/context.js";
import type { Term } from "../state/terms.js";
import { convert, toInt, toText } from "../values/convert.js";
import { statements } from "./statements.js";

const FLAGS = { user: "-l", port: "-p", identity: "-i" };

function sshOptions(context: Context, named: ReadonlyMap<string, Term>): ir.Item[] {
  const words = Object.entries(FLAGS).flatMap(([name, flag]) => {
    const node = named.get(name);
    if (!node) return [];
    const value = expression(context, node);
    const pair = (given: ir.Expression): ir.Item[] =>
      [build.text(flag), toText(context, name === "port" ? toInt(context, given, node.span) : given, node.span)].map(
        build.item,
      );
    if (value.type.kind !== "optional") return pair(value);
    const list = (items: ir.Item[]): ir.Expression => ({ kind: "list", type: STRINGS, items });
    return [
      build.spread(build.using(value, name, (held) => build.choose(isNull(held), list([]), list(pair(unwrap(held)))))),
    ];
  });
  const node = named.get("options");
  const options = node && convert(context, expression(context, node), STRINGS, node.span);
  if (!options) return words;
  if (options.kind === "list" && options.items.every((item) => !item.spread)) {
    return [...words, ...options.items.flatMap((item) => [build.item(build.text("-o")), item])];
  }
  // An empty setting would let `-o` take the next word, so each is joined on with a blank.
  return [...words, build.spread(mapItems(options, (option) => build.concat([build.text("-o "), option])))];
}

/** The function's variables that the block reads and does not declare. Lowering adds the script-wide ones. */
function outerVariables(body: ir.Block): ir.Variable[] {
  const read = new Set<ir.Variable>();
  const own = new Set<ir.Variable>();
  walk(body, (node) => "variable" in node && (node.kind === "read" ? read : own).add(node.variable));
  return [...read].filter((variable) => !own.has(variable) && !["constant", "global"].includes(variable.origin));
}

export function withSsh(context: Context, site: CallSite, block: ast.Block): ir.Block {
  const options = splitOptions(context, site, [...Object.keys(FLAGS), "options"]);
  const node = soleWord(context, site, options, "host");
  const host = node ? toText(context, expression(context, node), node.span) : build.diverge();
  const words = sshOptions(context, options.named);

  context.checker.hasRemoteBlocks = true;
  const remote: Remote = { outer: context, exits: new Map() };
  const inner = branch(context, { enclosure: "remote", isolation: [...context.isolation, "remote"], remote });
  const before: ir.Statement[] = [];
  if (context.checker.surveyOf(block, []).readsArguments) {
    const copy = build.hidden("args", STRINGS);
    before.push(build.declare(copy, ownArguments(context)));
    inner.scope.bind(CAPTURED_ARGUMENTS, { kind: "value", value: build.read(copy) });
  }
  const body = statements(inner, block);
  context.scope.finishes &&= inner.scope.finishes;

  const variables = outerVariables(body);
  const { values, prologue } = sendVariables(variables);
  const { family } = context.instance.routine;
  const entry: ir.Func = {
    family: { name: `${family.name}_block`, anchor: family.anchor, comments: [], arguments: "unread" },
    parameters: [],
    parametersAreArguments: false,
    result: STRING,
    body: [...prologue, ...body, { kind: "return", value: build.text("") }],
  };
  const run: ir.Remote = { kind: "remote", type: STRING, entry, span: site.span, host, values, options: words };
  if (remote.exits.size === 0) return [...before, ...build.evaluate(run)];
  const ending = build.hidden("ending", STRING);
  const arms = [...remote.exits].map(([tag, resume]) => ({
    patterns: [{ text: `${tag}:*`, glob: true }],
    body: resume({ kind: "strip", type: STRING, operand: build.read(ending), prefix: `${tag}:` }),
  }));
  return [...before, build.declare(ending, run), { kind: "case", subject: build.read(ending), arms, otherwise: [] }];
}
