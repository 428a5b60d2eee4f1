/** Calls of the library's native functions. Most go to a function of the same meaning in `runtime-prelude/awk/`. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { mentions } from "../../../compiler/types/index.js";
import { sourceOf } from "../sources.js";
import { formOf, isComposite, type Place, type Value } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { asArray, fillFromArray, openedAs, slotOf, valueOf } from "./containers.js";
import { encoded, jsonPart, storeEntries } from "./json.js";
import { LIST_FUNCTIONS, storeListResult } from "./lists.js";
import { listOf } from "./lookups.js";
import { intAsFloat } from "./numbers.js";
import { outputOf, write } from "./printing.js";
import { regexValue, storeRegexResult } from "./regex.js";
import { placeOf } from "./storing.js";
import { inOrder, presence, slot } from "./values.js";

/** `a b=c` gives the awk function `a` for the native `a`, and `c` for `b`. */
function table(words: string): ReadonlyMap<string, string> {
  const pairs = words.trim().split(/\s+/);
  return new Map(pairs.map((pair) => [pair.replace(/=.*/, ""), pair.replace(/.*=/, "")]));
}

/** They take and give plain values, each in the form of its type. A list comes as its array and its size. */
const PLAIN = table(`
  trim trim_start trim_end before=part_before after=part_after replace replace_char=replace upper=toupper lower=tolower
  repeat pad_start pad_end indent compare=compare_texts shell_quote coalesce=first_filled default=first_filled
  strip_prefix strip_suffix before_last after_last time_parse
  text_length text_index text_slice text_reverse one_byte_each
  path_name path_stem path_ext path_parent path_normalize
  int=to_int divide remainder failure_status=status_of_failure float=to_float whole float_abs float_sum fixed
  math_sqrt math_log math_pow list_has all_numbers
  json_parse json_field json_item json_part json_length json_text json_show json_plain json_valid json_int json_float
  json_truth json_kind json_has_fraction is_json_string json_contains json_equal json_equal_as_floats json_is_number
  json_rounded json_compare json_put_field json_put_item json_put_part json_from_text json_from_items json_from_members
  json_as_string json_as_int json_as_float json_as_bool json_expect_array json_expect_object json_step`);

/** They fill the array that they are given last, and give its size. */
const FILLING = table(`
  split=split_text split_char=split_text lines words chars=characters range
  json_items json_array_items=json_parts json_keys json_firsts`);

const SPECIAL = table("int_float present join path_join json_encode json_decode json_entries json_members");
const REGEX = table("matches regex_find regex_find_all regex_groups regex_replace regex_split");

export function isKnownNative(node: ir.Native): boolean {
  const { name, rest } = node;
  if (outputOf(node)) return true;
  if (name === "json_decode")
    return !node.arguments.some((shape) => shape.kind === "literal" && /\bnever\b/.test(shape.slot));
  if (name === "json_encode")
    return node.arguments[0]?.kind === "retype" && !mentions(node.arguments[0].operand.type, "function");
  const isListed = [PLAIN, FILLING, SPECIAL, REGEX].some((each) => each.has(name)) || LIST_FUNCTIONS.has(name);
  return isListed && !rest.some((item) => item.spread);
}

/** Whether it goes to code that is shared with the shell's helpers, which cannot go on after a failure. */
export function endsOnFailure({ name, fails }: ir.Native): boolean {
  return fails && (REGEX.has(name) || name === "math_pow");
}

function argumentsOf(writer: Writer, node: ir.Native): Expression[] {
  const all = [...node.arguments, ...node.rest.map((item) => item.value)];
  const [first, ...others] = all;
  if (!first || !isComposite(first.type)) return inOrder(writer, all);
  const list = asArray(writer, listOf(writer, first), node.name === "float_sum" ? "number" : "slot");
  return [...list, ...inOrder(writer, others)];
}

export function invoke(writer: Writer, node: ir.Native, name: string, ...args: Expression[]): Expression {
  return node.fails ? writer.attempt(awk.call(name, ...args)) : awk.call(name, ...args);
}

/** The call that splits a text into an array. */
export function cutInto(text: Expression, separator: Expression, array: Expression): awk.Call {
  if (separator.kind !== "string" || separator.text === "") return awk.call("split_text", text, separator, array);
  return separator.text === " " ? awk.call("cut_at_spaces", text, array) : awk.call("cut", text, separator, array);
}

function insist(writer: Writer, [optional, what]: readonly ir.Expression[]): void {
  if (!optional || !what) return;
  const has = presence(writer, optional) ?? awk.binary(slot(writer, optional), "!=", awk.EMPTY);
  const refuse = (): void => writer.perform(awk.call("fail", awk.concat(slot(writer, what), awk.string(" is null"))));
  writer.emit(awk.when(awk.not(has), writer.block(refuse)));
}

/** For a result that is no container. */
export function nativeValue(writer: Writer, node: ir.Native): Value {
  const { name, type } = node;
  const [first, second] = node.arguments;
  const format = sourceOf(node)?.format;
  if (format) return slotOf(writer.attempt(awk.call(format === "json" ? "take_json" : "take_next")));
  if (REGEX.has(name)) return { code: regexValue(writer, node), form: formOf(type) };
  if (name === "int_float" && first) return intAsFloat(writer, first);
  if (name === "json_encode" && first?.kind === "retype" && second?.kind === "literal")
    return slotOf(encoded(writer, placeOf(writer, first.operand), first.operand.type, second.slot.includes("decimal")));
  if (name === "present" || outputOf(node)) {
    if (name === "present") insist(writer, node.arguments);
    else write(writer, node);
    return slotOf(awk.EMPTY);
  }
  if (name === "list_item" && first && second) {
    const list = listOf(writer, first);
    return valueOf(writer, list.item(awk.plus(slot(writer, second), 1)));
  }
  const part = jsonPart(writer, node);
  if (part) return slotOf(part);
  const args = argumentsOf(writer, node);
  if (name === "path_join") return slotOf(args.reduce((path, next) => awk.call(name, path, next)));
  if (name === "join") return slotOf(awk.call(name, ...args.toSpliced(1, 0, awk.ONE)));
  if (type.kind === "void") writer.perform(awk.call(PLAIN.get(name) ?? name, ...args));
  const code = type.kind === "void" ? awk.EMPTY : invoke(writer, node, PLAIN.get(name) ?? name, ...args);
  return { code, form: formOf(type) };
}

/** For a result that is a container. */
export function storeNative(writer: Writer, place: Place, node: ir.Native): void {
  const { name } = node;
  if (REGEX.has(name)) return storeRegexResult(writer, place, node);
  if (LIST_FUNCTIONS.has(name)) return storeListResult(writer, place, node);
  if (place.kind === "map") return storeEntries(writer, place, node);
  const args = argumentsOf(writer, node);
  const [text = awk.EMPTY, separator = awk.EMPTY] = args;
  const callee = FILLING.get(name) ?? name;
  fillFromArray(writer, openedAs(writer, "list", place), (array) =>
    callee === "split_text"
      ? cutInto(text, separator, array)
      : invoke(writer, node, callee, ...args.toSpliced(callee === "json_items" ? 1 : args.length, 0, array)),
  );
}
