/** `==`, the orderings, and `in`. */
import { typeMismatch } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import { anyItem } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { insist, isNull, unwrap } from "../../ir/optionals.js";
import type { Span } from "../../source.js";
import * as types from "../../types/index.js";
import {
  BOOL,
  FLOAT,
  INT,
  JSON_VALUE,
  NULL,
  STRING,
  isTextual,
  present,
  same,
  sharesSlots,
  show,
} from "../../types/index.js";
import { report, type Context } from "../state/context.js";
import type { Spanned } from "../state/terms.js";
import { coerce, convert, describe, display, mismatch, toText, truth } from "./convert.js";
import { callForType, callHelper } from "./helpers.js";

const falseAfter = (...values: ir.Expression[]): ir.Expression =>
  build.sequence(values.flatMap(build.evaluate), build.bool(false));

export function compare(
  context: Context,
  operator: ir.ComparisonOperator,
  left: Spanned,
  right: Spanned,
): ir.Expression {
  if (operator === "==") return equal(context, left, right);
  if (operator === "!=") return build.not(equal(context, left, right));
  const sides = [left, right];
  if (sides.some(({ value }) => value.type.kind === "json")) {
    const numbers = sides.map(({ value, span }) => {
      const number = toJson(context, value, span);
      const isRounded = value.type.kind === "json" && sides.some(isFloat);
      return isRounded ? callHelper(context, "_json_rounded", [number]) : number;
    });
    return build.compare(operator, callHelper(context, "_json_compare", numbers), build.int(0));
  }
  const type = sides.some(isFloat) ? FLOAT : INT;
  const first = convert(context, left.value, type, left.span);
  const second = convert(context, right.value, type, right.span);
  return first.type === type && second.type === type ? build.compare(operator, first, second) : falseAfter();
}

export function equal(context: Context, left: Spanned, right: Spanned): ir.Expression {
  const [a, b] = [left.value.type, right.value.type];
  if (a.kind === "never" || b.kind === "never") return falseAfter(left.value, right.value);
  for (const [one, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const { value } = other;
    if (same(one.value.type, NULL) && one.value.kind === "literal") {
      return value.type.kind === "optional" || value.type.kind === "json" ? isNull(value) : falseAfter(value);
    }
    if (one.value.kind === "literal" && one.value.type === BOOL && isTextual(value.type)) {
      const holds = truth(context, value, other.span);
      return one.value.slot === "true" ? holds : build.not(holds);
    }
  }
  if (a.kind === "int" && b.kind === "int") return build.compare("==", left.value, right.value);
  if (a.kind === "json" && isNumeric(b)) return jsonIsNumber(context, left, right);
  if (b.kind === "json" && isNumeric(a))
    return build.using(left.value, "number", (value) => jsonIsNumber(context, right, { ...left, value }));
  if (isNumeric(a) && isNumeric(b) && [left, right].some(isFloat)) {
    const printed = ({ value, span }: Spanned): ir.Expression => {
      const float = coerce(context, value, value.type.kind === "optional" ? types.optional(FLOAT) : FLOAT, span);
      return display(context, float, span);
    };
    return build.compare("==", printed(left), printed(right));
  }
  if (
    isTextual(a) &&
    isTextual(b) &&
    !(a.kind === "json" && b.kind === "json") &&
    !(a.kind === "record" && b.kind === "record")
  ) {
    return build.compare("==", display(context, left.value, left.span), display(context, right.value, right.span));
  }
  const common = types.join(a, b);
  if (!common || types.mentions(common, "function")) {
    const hint = common ? "Functions cannot be compared. Compare what they give." : "Compare values of the same kind.";
    return falseAfter(
      report(context, typeMismatch(right.span, show(b), `a value to compare with \`${show(a)}\``, hint)),
    );
  }
  const [first, second] = [
    coerce(context, left.value, common, left.span),
    coerce(context, right.value, common, right.span),
  ];
  if (types.mentions(common, "json")) return equalJson(context, first, second, rounds(a, b), left.span);
  return sameContent(context, first, second, left.span);
}

function equalJson(context: Context, a: ir.Expression, b: ir.Expression, rounded: boolean, span: Span): ir.Expression {
  return callHelper(context, rounded ? "_json_equal_as_floats" : "_json_equal", [
    toJson(context, a, span),
    toJson(context, b, span),
  ]);
}

/** Whether two values of one type, which holds no JSON, are equal. */
function sameContent(context: Context, a: ir.Expression, b: ir.Expression, span: Span): ir.Expression {
  const { type } = a;
  const sameSlots = (one: ir.Expression, other: ir.Expression): ir.Expression =>
    build.compare("==", build.retype(one, STRING), build.retype(other, STRING));
  if (!hasManySlots(type)) return sameSlots(a, b);
  if (isNumeric(type)) return sameSlots(display(context, a, span), display(context, b, span));
  if (types.isCollection(type)) return callForType(context, `_same_${type.kind}s`, type.item, [a, b]);
  return build.using(a, "left", (one) =>
    build.using(b, "right", (other) => {
      if (type.kind === "record") {
        const fields = type.fields.map((_, at) =>
          sameContent(context, build.field(one, at), build.field(other, at), span),
        );
        return build.logic("and", fields);
      }
      const hasNull = build.logic("or", [isNull(one), isNull(other)]);
      return build.choose(hasNull, sameSlots(one, other), sameContent(context, unwrap(one), unwrap(other), span));
    }),
  );
}

/** `_same(item, found)`, where `found` was looked up and is there. Unlike `==`, it tells null from "". */
export function sameItem(context: Context, item: Spanned, found: Spanned): ir.Expression {
  const other = same(item.value.type, found.value.type) ? found.value : unwrap(found.value);
  return sameContent(context, item.value, other, item.span);
}

export function isFloat({ value }: Spanned): boolean {
  return present(value.type).kind === "float";
}

const toJson = (context: Context, value: ir.Expression, span: Span): ir.Expression =>
  convert(context, value, JSON_VALUE, span);

const isNumeric = (type: types.Type): boolean => types.isNumber(present(type));

/** Whether equal values can have different slots: maps may differ in order, and numbers in spelling. */
export const hasManySlots = (type: types.Type): boolean => types.mentions(type, "map", "json", "float");

/** Whether JSON meets a float, beside which a JSON number has only a float's 15 digits. */
function rounds(...sides: types.Type[]): boolean {
  const has = (kind: types.Type["kind"]): boolean => sides.some((type) => types.mentions(type, kind));
  return has("json") && has("float");
}

function jsonIsNumber(context: Context, json: Spanned, number: Spanned): ir.Expression {
  const value = isFloat(number) ? callHelper(context, "_json_rounded", [json.value]) : json.value;
  return callHelper(context, "_json_is_number", [value, display(context, number.value, number.span)]);
}

/** `_same_json(item, wanted)`, which unlike `==` tells a JSON number from a string of its digits. */
export function sameJson(context: Context, item: Spanned, wanted: Spanned): ir.Expression {
  return equalJson(context, item.value, wanted.value, rounds(JSON_VALUE, wanted.value.type), item.span);
}

/** `needle in haystack`. With `haystackFirst`, they are evaluated in that order, as for `contains`. */
export function membership(context: Context, needle: Spanned, haystack: Spanned, haystackFirst = false): ir.Expression {
  if (haystack.value.type.kind === "never") return falseAfter(needle.value, haystack.value);
  const type = present(haystack.value.type);
  const body: ir.Statement[] = [];
  let whole = types.isCollection(type) ? insist(haystack.value, describe(haystack.span)) : haystack.value;
  let part = needle.value;
  if (haystackFirst && !build.isAtom(part)) whole = build.hold(whole, "haystack", body);
  if (!haystackFirst && !build.isAtom(whole)) part = build.hold(part, "needle", body);
  const test = (): ir.Expression => {
    if (type.kind === "json")
      return callHelper(context, "_json_contains", [
        whole,
        toJson(context, part, haystack.span),
        build.bool(rounds(type, part.type)),
      ]);
    if (type.kind === "map")
      return { kind: "has-key", type: BOOL, container: whole, key: toText(context, part, needle.span) };
    if (type.kind === "list") return listHas(context, whole, type.item, { value: part, span: needle.span });
    if (!isTextual(type))
      return falseAfter(
        mismatch(context, whole, "a list, a map or text", "A record always has all its fields.", haystack.span),
      );
    return build.textTest("contains", toText(context, whole, haystack.span), toText(context, part, needle.span));
  };
  return build.sequence(body, test());
}

const LONGEST_UNROLLED_LIST = 4;

function listHas(context: Context, list: ir.Expression, item: types.Type, needle: Spanned): ir.Expression {
  const { span } = needle;
  const isShort =
    list.kind === "list" &&
    list.items.length <= LONGEST_UNROLLED_LIST &&
    list.items.every((each) => !each.spread && build.isAtom(each.value));
  const isByValue = item.kind === "int" && hasManySlots(needle.value.type);
  if (
    !isShort &&
    !isByValue &&
    sharesSlots(item, STRING) &&
    isTextual(needle.value.type) &&
    !same(needle.value.type, NULL)
  ) {
    return build.native("list_has", BOOL, [list, display(context, needle.value, span)]);
  }
  return build.using(needle.value, "needle", (value) => {
    const matches = (each: ir.Expression): ir.Expression => equal(context, { value, span }, { value: each, span });
    return isShort
      ? build.logic(
          "or",
          list.items.map((each) => matches(each.value)),
        )
      : anyItem(list, matches);
  });
}
