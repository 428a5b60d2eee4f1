/** Declaring, finding and widening variables. */
import * as names from "../../diagnostics/catalogue/names.js";
import { mixedTypes, typeTooLarge } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { NULL, isTooLarge, join, same, show, withTargetsOf, type Type } from "../../types/index.js";
import type { Annotation } from "../names/annotations.js";
import { noteWidening, observe, report, type Context } from "../state/context.js";
import type { Declared, VariableBinding } from "../state/scope.js";
import { conform, convert } from "./convert.js";

function rootOf(declared: Declared): Declared {
  let root = declared;
  while (root.mergedInto) root = root.mergedInto;
  return root;
}

/** Makes room in the variable for values of the type. False, with a message, if there can be none. */
export function widen(context: Context, declared: Declared, type: Type, span: Span): boolean {
  const { variable } = declared;
  const wider = declared.annotation ? withTargetsOf(variable.type, type) : join(variable.type, type);
  if (!wider) {
    const notes = [{ span: declared.span, message: `\`${variable.name}\` is declared here.` }];
    report(context, mixedTypes(span, `\`${variable.name}\``, show(variable.type), show(type), notes));
  } else if (isTooLarge(wider)) report(context, typeTooLarge(span));
  else {
    if (!same(wider, variable.type)) {
      context.instance.isStale = true;
      declared.onWidening?.();
      noteWidening(context, variable, span);
    }
    variable.type = wider;
    return true;
  }
  return false;
}

/** The value as the variable holds it. */
export function fit(context: Context, declared: Declared, value: ir.Expression, span: Span): ir.Expression {
  if (!widen(context, declared, value.type, span)) return build.diverge();
  const { type } = declared.variable;
  if (!declared.annotation) return convert(context, value, type, span);
  return conform(context, value, { type, span: declared.annotation }, span, "strict");
}

export function declareVariable(
  context: Context,
  name: ast.Identifier,
  type: Type,
  options: { annotation?: Annotation | undefined; isLoopVariable?: boolean; isCapture?: boolean } = {},
): Declared {
  const known = context.scope.find(name.text);
  if (known?.kind === "variable" && known.state !== "partial" && name.text !== "_") {
    const isReused = known.state === "loop-ended" && options.isLoopVariable;
    if (!isReused)
      report(
        context,
        names.redeclared(name.span, name.text, known.span, !!options.isLoopVariable || known.state === "loop-ended"),
      );
  }
  const key = `${context.expansion} ${name.span.start} ${name.text}`;
  let declared = context.instance.variables.get(key);
  if (declared) {
    declared = rootOf(declared);
    const { variable } = declared;
    // An annotation in the library mentions type variables, which may have widened since the last check.
    if (options.annotation && context.module.isLibrary)
      variable.type = withTargetsOf(options.annotation.type, variable.type);
    widen(context, declared, type, name.span);
  } else {
    const origin = context.expansion === "" ? "source" : "hidden";
    const held = options.annotation ? withTargetsOf(options.annotation.type, type) : type;
    const variable: ir.Variable = { name: name.text, type: held, origin, reassigned: false };
    declared = {
      variable,
      span: name.span,
      annotation: options.annotation?.span,
      outlives: false,
      mergedInto: undefined,
    };
    context.instance.variables.set(key, declared);
  }
  const {
    variable: { type: held },
    span: first,
  } = declared;
  if (!options.isCapture)
    observe(context, () => ({
      kind: "variable",
      span: name.span,
      declarations: [...new Set([name.span, first])],
      type: held,
    }));
  if (name.text !== "_") {
    const state = options.isCapture ? "captured" : "live";
    context.scope.bind(name.text, {
      kind: "variable",
      declarations: [declared],
      span: name.span,
      state,
      isolation: context.isolation.length,
    });
  }
  return declared;
}

/** `let name = value` */
export function define(
  context: Context,
  name: ast.Identifier,
  value: ir.Expression,
  span: Span,
  annotation?: Annotation,
): ir.Block {
  const checked = annotation ? conform(context, value, annotation, span, "strict") : value;
  if (name.text === "_") return build.evaluate(checked);
  const declared = declareVariable(context, name, checked.type, { annotation });
  return [build.declare(declared.variable, fit(context, declared, checked, span))];
}

/** The one variable that a name means at this point. */
export function resolveVariable(
  context: Context,
  binding: VariableBinding,
  name: ast.Identifier,
): Declared | undefined {
  const [first, ...others] = new Set(binding.declarations.map(rootOf));
  if (!first) return undefined;
  if (binding.state === "partial") {
    report(context, names.maybeUndeclared(name.span, name.text, first.span));
    return undefined;
  }
  for (const other of others) {
    if (!widen(context, first, other.variable.type, other.span)) return undefined;
    other.mergedInto = first;
    first.variable.reassigned ||= other.variable.reassigned;
    context.instance.isStale = true;
  }
  observe(context, () => {
    const declarations = binding.declarations.map((each) => each.span);
    return { kind: "variable", span: name.span, declarations, type: first.variable.type };
  });
  if (binding.state === "lost") report(context, names.lostVariable(name.span, name.text));
  if ((binding.state === "lost" || binding.state === "loop-ended") && !first.outlives) {
    first.outlives = true;
    context.instance.isStale = true;
    if (first.variable.type.kind !== "string") widen(context, first, NULL, name.span);
  }
  return first;
}

/** Gives a start to the variables that are read after a loop or block which may leave them unset. */
export function presetOutliving(declarations: readonly Declared[]): ir.Block {
  return [...new Set(declarations.map(rootOf))]
    .filter((declared) => declared.outlives)
    .map(({ variable }) => build.assign(variable, build.nullOf(variable.type)));
}
