/** Lays out a script: the program's own part first, then the helpers that it reaches, its tables and its start. */
import * as sh from "../shell/build.js";
import { print, type Definition, type Printed } from "../shell/printer.js";
import type { Command } from "../shell/tree.js";
import { Usage } from "../shell/word-printer.js";
import { link, type Linked } from "./link.js";
import type { LinkOptions, ScriptParts } from "./parts.js";
import { factsOf } from "./facts.js";
import { plainTraps, resetOptions } from "./start.js";
import { controlBytes, earlyVariables } from "./tables.js";
import { mentionUnseen } from "./unseen-variables.js";
import { awkFunctionName, type Prelude, type Target } from "../prelude.js";

const WHOLE_SCRIPT_OPENER = "# Nothing in these braces runs unless all of the script has arrived.\n{";
const RUNTIME_HEADING = "# --- sh2 runtime ---\n";

/** The helpers that serve all these scripts. */
export function linkHelpers(
  prelude: Prelude,
  target: Target,
  scripts: readonly ScriptParts[],
  options: LinkOptions,
): Linked {
  const mentioned = scripts
    .flatMap(({ positions, usage, script }) => [
      ...positions.usage.read,
      ...usage.helpers,
      ...usage.read,
      ...usage.assigned,
      ...[...script.awkFunctions].map(awkFunctionName),
    ])
    .filter((name) => name.startsWith("sh2_"));
  const facts = new Set(scripts.flatMap((parts) => factsOf(parts, options)));
  const calls = scripts.flatMap(({ usage }) => usage.calls);
  // The helpers of a shell that continues also serve the scripts before and after this one.
  return link(prelude, target, mentioned, options.continues ? undefined : { facts, calls });
}

type Section = Pick<Printed, "text" | "definitions">;

/** A script that stands alone, without its header. */
export function layOut(parts: ScriptParts, linked: Linked, options: LinkOptions): string {
  const { dialect, isRemote } = parts.script;
  const show = (commands: readonly Command[]): Printed => print(commands, dialect.has.dollarQuotes);
  const helpers: Section = {
    text: linked.text && `${linked.text}\n`,
    definitions: linked.units.flatMap(({ kind, defines }) =>
      defines.map((name) => ({ name, isFunction: kind === "function" })),
    ),
  };
  const own = [parts.constants, ...parts.own];
  const early = show(dialect.lists.items || options.continues ? [] : earlyVariables(parts.ofFunctions, linked));
  const runtime = [...parts.library, early, helpers];
  const tables = tablesOf(parts, linked);
  const traps = linked.names.has("sh2_guard") || options.continues ? [] : plainTraps(parts.script);
  const start = [...traps, ...linked.starts.map((name) => sh.command(name)), ...parts.run];
  const opening = (isRemote ? "" : RUNTIME_HEADING) + show([resetOptions(parts.script)]).text;
  const textWith = ({ text }: Printed): string =>
    `${paragraphs(own)}\n${opening}${paragraphs([...runtime, { ...tables, text: tables.text + text }])}`;
  // The start is always inside braces, so that a script which arrives cut short runs nothing.
  return mayRunWhenCut([...own, ...runtime, tables].flatMap((section) => section.definitions))
    ? `${WHOLE_SCRIPT_OPENER}\n\n${textWith(show([sh.BLANK, ...start]))}}\n`
    : textWith(show([{ kind: "group", body: start }]));
}

/** The script's own tables, which follow the helpers. */
function tablesOf(parts: ScriptParts, linked: Linked): Section {
  const show = (commands: readonly Command[]): Printed => print(commands, parts.script.dialect.has.dollarQuotes);
  const positions = linked.names.has("sh2_file") ? [parts.positions] : [];
  const usage = new Usage();
  for (const each of [parts, ...positions]) usage.add(each.usage);
  const tables = show(controlBytes(usage));
  usage.add(tables.usage);
  const constants = parts.constants.definitions.flatMap(({ name, isFunction }) => (isFunction ? [] : [name]));
  const topLevel = new Set([...constants, ...parts.globals]);
  const sections = [tables, ...positions, show(mentionUnseen(usage, topLevel, linked))];
  return {
    text: sections.map((section) => section.text).join(""),
    definitions: sections.flatMap((section) => section.definitions),
  };
}

function paragraphs(sections: readonly Section[]): string {
  return sections.flatMap(({ text }) => (text === "" ? [] : [text])).join("\n");
}

/** Cut off after the `fn_wipe` of `fn_wipe_all() {`, a script would call the function `fn_wipe`. */
function mayRunWhenCut(definitions: readonly Definition[]): boolean {
  const defined = new Set<string>();
  const lengths = new Set<number>();
  for (const { name, isFunction } of definitions) {
    for (const length of lengths) if (defined.has(name.slice(0, length))) return true;
    if (!isFunction) continue;
    defined.add(name);
    lengths.add(name.length);
  }
  return false;
}
