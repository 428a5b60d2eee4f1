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
import type { Prelude, Target } from "../prelude.js";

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
    .flatMap(({ positions, usage }) => [...positions.usage.read, ...usage.helpers, ...usage.read, ...usage.assigned])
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
  const runtime = [
    ...parts.library,
    show(dialect.lists.items || options.continues ? [] : earlyVariables(parts.ofFunctions, linked)),
    helpers,
    ending(parts, linked, options),
  ];
  const opening = (isRemote ? "" : RUNTIME_HEADING) + show([resetOptions(parts.script)]).text;
  const text = `${paragraphs(own)}\n${opening}${paragraphs(runtime)}`;
  const definitions = [...own, ...runtime].flatMap((section) => section.definitions);
  return mayRunWhenCut(definitions) ? `${WHOLE_SCRIPT_OPENER}\n\n${text}}\n` : text;
}

/** What follows the helpers: the script's own tables, and its start. */
function ending(parts: ScriptParts, linked: Linked, options: LinkOptions): Section {
  const show = (commands: readonly Command[]): Printed => print(commands, parts.script.dialect.has.dollarQuotes);
  const positions = linked.names.has("sh2_file") ? [parts.positions] : [];
  const usage = new Usage();
  for (const each of [parts, ...positions]) usage.add(each.usage);
  const tables = show(controlBytes(usage));
  usage.add(tables.usage);
  // One compound command, so that a script which arrives cut short runs nothing.
  const starts = linked.starts.map((name) => sh.command(name));
  const traps = linked.names.has("sh2_guard") || options.continues ? [] : plainTraps(parts.script);
  const start = show([{ kind: "group", body: [...traps, ...starts, ...parts.run] }]);
  const constants = new Set(parts.constants.definitions.flatMap(({ name, isFunction }) => (isFunction ? [] : [name])));
  const sections = [tables, ...positions, show(mentionUnseen(usage, constants, linked)), start];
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
