/** Top-level constants, and arguments that must be known when compiling. */
import { notLiteral } from "../../diagnostics/catalogue/calls.js";
import * as names from "../../diagnostics/catalogue/names.js";
import * as build from "../../ir/build.js";
import { isKnownNull, workOut } from "../../ir/constant-values.js";
import type * as ir from "../../ir/nodes.js";
import { unwrap } from "../../ir/optionals.js";
import { contains, visitChildren } from "../../ir/walk.js";
import type { Definition } from "../../modules/modules.js";
import { lineAt } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { commentsAbove } from "../../syntax/comments.js";
import { annotationOf } from "../names/annotations.js";
import { FOLDING, report, type Context } from "../state/context.js";
import { Scope } from "../state/scope.js";
import type { Term } from "../state/terms.js";
import { conform } from "../values/convert.js";
import { expression } from "./expressions.js";

const DATA_KINDS = new Set(["literal", "list", "map", "record", "retype", "concat"]);
const DEPTH_LIMIT = 600;

const BYTES_OF_AN_ITEM = 16;

/** Constants share their parts, so each part is measured once. */
function sizeOf(value: ir.Expression, sizes: WeakMap<ir.Expression, number>): number {
  const known = sizes.get(value);
  if (known !== undefined) return known;
  let total = BYTES_OF_AN_ITEM + (value.kind === "literal" ? value.slot.length : 0);
  const add = (part: ir.Expression): ir.Expression => {
    total += sizeOf(part, sizes);
    return part;
  };
  visitChildren(value, { expression: add, statement: () => undefined });
  sizes.set(value, total);
  return total;
}

function isData(value: ir.Expression): boolean {
  return !contains(
    [value],
    (node) => !DATA_KINDS.has(node.kind) && !(node.kind === "native" && node.name === "json_encode"),
  );
}

/** An item that was found is known not to be null, so it can serve wherever a literal is wanted. */
function withoutNull(value: ir.Expression): ir.Expression {
  return value.type.kind === "optional" && isKnownNull(value) === false ? unwrap(value) : value;
}

export function constantOf(context: Context, { module, declaration }: Definition<ast.Constant>): ir.Expression {
  const { constants, constantValues, diagnostics, instances } = context.checker;
  const { text, span } = declaration.name;
  if (!constants.has(declaration) && instances.depth < DEPTH_LIMIT) {
    constants.set(declaration, undefined);
    const own = context.instance.diagnostics;
    context.instance.diagnostics = diagnostics;
    const inner = { ...context, module, scope: new Scope<Context>(), expansion: FOLDING };
    const annotation = annotationOf(inner, declaration.type);
    let value = expression(inner, declaration.value, "value", annotation?.type);
    if (annotation) value = conform(inner, value, annotation, declaration.value.span, "strict");
    if (sizeOf(value, context.checker.constantSizes) > build.LARGEST_CONSTANT) {
      value = report(
        inner,
        names.growsTooLarge(
          span,
          `\`${text}\` is too large for a constant.`,
          "Keep the data in a file, or compute it in a function.",
        ),
      );
    }
    if (!isData(value)) value = annotation ? workOut(value) : withoutNull(workOut(value));
    if (!isData(value)) value = report(inner, names.notConstant(declaration.value.span, text));
    context.instance.diagnostics = own;
    const variable: ir.Variable = { name: text, type: value.type, origin: "constant", reassigned: false };
    const { start } = declaration.span;
    const comments = commentsAbove(module.syntax, lineAt(span.source, start), start);
    constants.set(declaration, { variable, value, comments });
    constantValues.set(variable, value);
  }
  const constant = constants.get(declaration);
  if (!constant) diagnostics.push(names.selfDefinition(span, text, false));
  if (!constant || constant.value.type.kind === "never") return build.diverge();
  return context.expansion === FOLDING ? constant.value : build.read(constant.variable);
}

/** Checks an expression in which constants stand for their values. */
export function folded(context: Context, node: Term): ir.Expression {
  return expression({ ...context, expansion: FOLDING }, node);
}

function literalOf(context: Context, node: Term, kind: string, what: string, example: string): string | undefined {
  const value = folded(context, node);
  if (value.kind === "literal" && value.type.kind === kind) return value.slot;
  if (value.type.kind !== "never") report(context, notLiteral(node.span, what, example));
  return undefined;
}

export function literalText(context: Context, node: Term, what: string, example: string): string | undefined {
  return literalOf(context, node, "string", what, example);
}

/** False if the option is not given. */
export function literalFlag(context: Context, node: Term | undefined, name: string): boolean {
  return (
    !!node && literalOf(context, node, "bool", `\`${name}\` is \`true\` or \`false\`, and`, `${name}=true`) === "true"
  );
}
