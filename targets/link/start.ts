/** The commands that start a script, once all its functions are defined. */
import * as sh from "../shell/build.js";
import type { Command } from "../shell/tree.js";
import { readsPositional } from "../shell/walk.js";
import type { Usage } from "../shell/word-printer.js";
import type { EmittedProgram } from "../emit/program.js";
import { SCRIPT_ARGUMENTS } from "../emit/values/collections.js";
import type { Script } from "../emit/state/script.js";

export function readsScriptArguments(usage: Usage): boolean {
  return usage.helpers.has(SCRIPT_ARGUMENTS) || [...usage.read].some((name) => name.startsWith(SCRIPT_ARGUMENTS));
}

export function keepScriptArguments({ isRemote, dialect }: Script): Command {
  if (isRemote) return sh.command("sh2_list_unpack", SCRIPT_ARGUMENTS, sh.variable("sh2_home_arguments"));
  return (
    dialect.lists.fill(SCRIPT_ARGUMENTS, [sh.ALL_ARGUMENTS], false) ??
    sh.command("sh2_list_set", SCRIPT_ARGUMENTS, sh.ALL_ARGUMENTS)
  );
}

/** In a UTF-8 locale, the patterns of Alpine's shell fail on text that is not UTF-8. An inherited value must stay. */
export function preferBytes({ plan, dialect }: Script): Command[] {
  if (dialect.has.byteLocale || !plan.matchesText || plan.seesLocale) return [];
  return [
    sh.comment("Text is bytes to this shell. Nothing is exported, so commands keep their locale."),
    sh.command(":", sh.variable("LC_ALL", { operator: "=", operand: sh.text("C") })),
  ];
}

/** Turns off the options that the shell may have been started with, before the runtime sets its variables. */
export function resetOptions({ dialect, plan }: Script): Command {
  const anyCase = sh.command("shopt", "-u", "nocasematch");
  const ofAnyShell = sh.command("set", "+aCefmuvx");
  const onlyInBash: Command[] = [
    {
      kind: "comment",
      isDirective: true,
      text: "shellcheck disable=SC3040,SC3041,SC3044 # Only Bash, as sh, has these.",
    },
    sh.and(anyCase, sh.command("set", "+kPo", "pipefail")),
  ];
  const body = !plan.mindsBashOptions
    ? [ofAnyShell]
    : dialect.target === "bash"
      ? [sh.command("set", "+aCefkmPuvxo", "pipefail"), anyCase]
      : [ofAnyShell, ...onlyInBash];
  // Under -x, the shell would trace these very commands.
  const path = sh.text("/dev/null");
  return sh.redirected({ kind: "group", body }, { kind: "file", fd: 2, operator: ">", path, isOutermost: true });
}

/** The traps of a script that has nothing to clean up. */
export function plainTraps({ plan, dialect }: Script): Command[] {
  const onTerm = [
    sh.comment("Process 1, as in a container, ignores a signal that has no trap."),
    sh.or(dialect.compareInts("!=", sh.variable("$"), sh.text("1")), sh.command("trap", "exit 143", "TERM")),
  ];
  const onInt = [
    sh.comment("Ctrl-C ends the script. Bash would go on after a command that handles it."),
    sh.command("trap", "trap - INT; kill -INT $$; exit 130", "INT"),
  ];
  return [...(plan.lasts ? onTerm : []), ...(plan.survives ? onInt : [])];
}

/** Helpers that run the entry point for the sake of what they do around it. */
function wrappers({ tidiesByItself, plan, dialect, isRemote }: Script): string[] {
  const onBytes = dialect.has.byteLocale && plan.gainsFromBytes && !plan.seesLocale;
  return [
    ...(isRemote ? ["sh2_ssh_answer"] : []),
    ...(tidiesByItself ? ["sh2_then_tidy"] : []),
    ...(onBytes ? ["sh2_on_bytes"] : []),
  ];
}

/** Whether the shell function may look at its positional parameters. Raw shell could, out of sight. */
function readsArguments({ plan }: Script, functions: EmittedProgram["functions"], name: string | undefined): boolean {
  const definition = functions
    .flatMap(({ definitions }) => definitions)
    .find((command) => command.kind === "function" && command.name === name);
  return plan.hasRawShell || definition?.kind !== "function" || readsPositional(definition.body);
}

export function callEntry({ script, functions }: EmittedProgram): Command[] {
  const { program, summaries, plan, isRemote } = script;
  const summary = summaries.get(program.entry);
  const depth = plan.countingDepth.has(program.entry.family) ? ["0"] : [];
  const around = wrappers(script);
  const given = readsArguments(script, functions, summary?.name) ? [sh.ALL_ARGUMENTS] : [];
  const call = sh.commandOf([...around, summary?.name ?? "", ...depth, ...given]);
  if (summary?.comesBack || around.length > 0)
    return [isRemote || !summary?.fails ? call : sh.or(call, sh.command("sh2_die"))];
  const note =
    "This never returns. If ShellCheck could see that, it would take functions called by name for dead code.";
  return [sh.comment(note), sh.and(sh.TRUE, call)];
}
