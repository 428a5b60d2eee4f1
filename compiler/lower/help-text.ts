/** The `--help` of a script or a task, laid out from the `##` comments. */
import { floatText } from "../ir/floats.js";
import type * as ir from "../ir/nodes.js";
import { unwrap } from "../ir/optionals.js";
import { present } from "../types/index.js";
import type { Setting } from "./settings.js";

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

function describe({ doc, fallback }: Setting): string {
  const shown = fallback && (shownDefault(fallback.known) ?? fallback.source);
  return [doc ?? "", shown && shown !== "false" ? `(default: ${shown})` : ""].join(" ");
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

function operandTerm({ variable: { type }, label }: Setting): string {
  return type.kind === "list" ? `[${label}...]` : type.kind === "optional" ? `[${label}]` : label;
}

/** The paragraphs that say what it does. */
export function summary(doc: string | undefined, needs: readonly string[] = []): string[] {
  return [...(doc ? [doc] : []), ...(needs.length > 0 ? [`Needs: ${needs.join(", ")}`] : [])];
}

export const answerRow = (option: string): Row => [option, `Answer ${option.slice(2)} to every question.`];

/** What follows `Usage:` and the name of the script. */
export function helpText(
  settings: readonly Setting[],
  answers: readonly string[],
  paragraphs: readonly string[],
): string {
  const operands = settings.filter((setting) => setting.isOperand);
  const options = settings.flatMap((setting) => (setting.option ? [optionRow(setting, setting.option)] : []));
  const sections = [
    [" [OPTIONS]", ...operands.map(operandTerm)].join(" "),
    ...paragraphs,
    operands.length > 0 && `Arguments:\n${columns(operands.map((setting) => [setting.label, describe(setting)]))}`,
    `Options:\n${columns([...options, ...answers.map(answerRow), ["-h, --help", "Show this help and exit."]])}`,
  ];
  return sections.filter((section) => section).join("\n\n");
}
