/** The `--help` of a script or a task, laid out from the `##` comments. */
import { floatText } from "../ir/floats.js";
import type * as ir from "../ir/nodes.js";
import { unwrap } from "../ir/optionals.js";
import { present } from "../types/index.js";
import { defaultOf, type Setting } from "./settings.js";

const WIDTH = 79;
const WIDEST_TERM = 26;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter((each) => each !== "")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

export type Row = readonly [term: string, description: string];

/** Terms beside their descriptions. A term that is too long has a line of its own. */
export function columns(rows: readonly Row[], narrowest = 0): string {
  const width = rows.reduce(
    (widest, [term]) => (term.length > WIDEST_TERM ? widest : Math.max(widest, term.length)),
    narrowest,
  );
  const layOut = ([term, description]: Row): string[] => {
    const lines = wrap(description, WIDTH - width - 4);
    const first = term.length > width ? term : `${term.padEnd(width)}  ${lines.shift() ?? ""}`;
    return [`  ${first}`.trimEnd(), ...lines.map((line) => " ".repeat(width + 4) + line)];
  };
  return rows.flatMap(layOut).join("\n");
}

function shownDefault(value: ir.Expression): string | undefined {
  if (value.kind === "list") {
    const items = value.items.map((item) => shownDefault(item.value));
    return items.includes(undefined) ? undefined : items.join(", ");
  }
  if (value.kind !== "literal") return undefined;
  const inner = value.type.kind === "optional" ? unwrap(value) : value;
  return inner.kind !== "literal" ? undefined : inner.type.kind === "float" ? floatText(inner.slot) : inner.slot;
}

/** A computed default is left to the comment, since its source means nothing to those who run the script. */
function describe(setting: Setting): string {
  const { doc, fallback, option, environmentName } = setting;
  const shown = fallback && shownDefault(fallback.known);
  const notes = [
    option && !defaultOf(setting) && "required",
    shown && shown !== "false" && `default: ${shown}`,
    environmentName && `env: ${environmentName}`,
  ];
  return [doc ?? "", ...notes.map((note) => (note ? `(${note})` : ""))].join(" ");
}

function optionRow(setting: Setting, option: string): Row {
  const { variable, fallback, label } = setting;
  const type = present(variable.type);
  if (type.kind === "bool") {
    const isOff = fallback?.known.kind === "literal" && fallback.known.slot === "false";
    return [isOff ? option : `--[no-]${option.slice(2)}`, describe(setting)];
  }
  const isList = type.kind === "list";
  const value = ["int", "float"].includes((isList ? type.item : type).kind) ? "N" : label;
  return [`${option} ${value}`, `${describe(setting)}${isList ? " May be repeated." : ""}`];
}

function operandTerm({ variable: { type }, label, environmentName }: Setting): string {
  return type.kind === "list" ? `[${label}...]` : type.kind === "optional" || environmentName ? `[${label}]` : label;
}

/** The paragraphs that say what it does. */
export function summary(doc: string | undefined, needs: readonly string[] = []): string[] {
  return [...(doc ? [doc] : []), ...(needs.length > 0 ? [`Needs: ${needs.join(", ")}`] : [])];
}

/** For `--yes`, `--no` and `--version`. */
export function generatedRow(option: string): Row {
  return [
    option,
    option === "--version" ? "Show the version and exit." : `Answer ${option.slice(2)} to every question.`,
  ];
}

/** What follows `Usage:` and the name of the script. */
export function helpText(
  settings: readonly Setting[],
  generated: readonly string[],
  paragraphs: readonly string[],
): string {
  const operands = settings.filter((setting) => setting.isOperand);
  const options = settings.flatMap((setting) =>
    setting.option ? [{ setting, row: optionRow(setting, setting.option) }] : [],
  );
  const required = options.flatMap(({ setting, row: [term] }) =>
    defaultOf(setting) || setting.environmentName ? [] : [term],
  );
  // Once there are short forms, the long ones line up behind them.
  const gap = settings.some(({ letter }) => letter) ? " ".repeat("-h, ".length) : "";
  const lined = ([term, description]: Row, letter?: string): Row => [
    `${letter ? `-${letter}, ` : gap}${term}`,
    description,
  ];
  const rows = [
    ...options.map(({ setting, row }) => lined(row, setting.letter)),
    ...generated.map((option) => lined(generatedRow(option))),
    lined(["--help", "Show this help and exit."], "h"),
  ];
  const sections = [
    [" [OPTIONS]", ...required, ...operands.map(operandTerm)].join(" "),
    ...paragraphs,
    operands.length > 0 && `Arguments:\n${columns(operands.map((setting) => [setting.label, describe(setting)]))}`,
    `Options:\n${columns(rows)}`,
  ];
  return sections.filter((section) => section).join("\n\n");
}
