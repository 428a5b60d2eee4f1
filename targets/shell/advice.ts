/**
 * Where ShellCheck has advice on a command that the program asks for. The compiler must run it as it is written, so
 * the script gets a directive that says so.
 */
import { areSame, literalOf, outline } from "./build.js";
import { CONTROLS } from "./quoting.js";
import type { Command, Word } from "./tree.js";

export interface Advice {
  readonly codes: readonly number[];
  /** The command, or the part of a pipeline, that it is about. */
  readonly subject: string;
}

type Arguments = readonly Word[];

const some = (args: Arguments, pattern: RegExp): boolean => args.some((word) => pattern.test(outline(word)));
const when = (holds: boolean, ...codes: number[]): number[] => (holds ? codes : []);
const lacksDestination = (args: Arguments): boolean => args.filter((word) => !outline(word).startsWith("-")).length < 2;

function onPrintf([format, ...values]: Arguments): number[] {
  const text = format && literalOf(format);
  if (text === undefined || CONTROLS.test(text)) return [2059];
  if (/^-|%[^sd%]/.test(text)) return [2182, 2183, 3045, 3050];
  const count = text.replaceAll("%%", "").match(/%/g)?.length ?? 0;
  return count === 0 ? when(values.length > 0, 2182) : when(values.length === 0 || values.length % count !== 0, 2183);
}

/** `/`, `/usr`, or `$dir/`, which is one of those if the variable is empty. */
function isNearRoot(word: Word): boolean {
  return /^(\/+\w*(\/local)?\/*\*?|\0*\/\w*(\/local)?\/*\*?)$/.test(outline(word).replace(/(?<=\/)\0+/g, ""));
}

const BUILTINS = /^(cd|source|export|eval|exec|alias|declare|read|set|unset|exit|return|history|wait|trap|type|\.)$/;

const ON_ARGUMENTS = new Map<string, (args: Arguments) => number[]>([
  ["egrep", () => [2196]],
  ["fgrep", () => [2197]],
  ["expr", () => [2003, 2304, 2305, 2306, 2307, 2308]],
  ["su", () => [2117]],
  ["tempfile", () => [2186]],
  ["printf", onPrintf],
  [
    "tr",
    (args) => [
      ...when(some(args, /^(a-z|A-Z)$/), 2018, 2019),
      ...when(some(args, /^[^-[]*([A-Za-z])[^-[]*\1[^-[]*$/), 2020),
      ...when(some(args, /^\[(?![:=]).*\]$/), 2021),
    ],
  ],
  ["grep", (args) => when(some(args, /^\*|^[^\\.]\*$|[A-Za-z1-9]\*/), 2022, 2063)],
  [
    "find",
    (args) => [
      ...when(args.length === 0 || /^[-!(]/.test(outline(args[0] ?? [])), 2185),
      ...when(some(args, /^-or?$/), 2146),
      ...when(some(args, /^-(exec|ok)(dir)?$/), 2067, 2150, 2156),
    ],
  ],
  ["rm", (args) => when(some(args, /^-\w*[rR]|^--recursive/) && args.some(isNearRoot), 2114, 2115)],
  ["mkdir", (args) => when(some(args, /^-\w*m|^--mode/), 2174)],
  ["chmod", (args) => when(some(args, /^-r$/), 2253)],
  ["ssh", (args) => when(args.length > 1 && some(args.slice(-1), /\0/), 2029)],
  ["xargs", (args) => when(some(args, /^-\w*i/), 2267)],
  ["sudo", (args) => when(some(args, BUILTINS), 2232)],
  ["mv", (args) => when(lacksDestination(args), 2224)],
  ["cp", (args) => when(lacksDestination(args), 2225)],
  ["ln", (args) => when(lacksDestination(args), 2226)],
]);

const ON_PAIRS = new Map([
  ["ls | grep", 2010],
  ["ls | xargs", 2011],
  ["ps | grep", 2009],
  ["find | xargs", 2038],
  ["grep | wc", 2126],
]);

const IGNORES_STDIN = new Set(
  (
    "basename cal chgrp chmod chown cp du false fuser getconf getopt ipcrm ipcs kill ln locale ls mv printf ps pwd " +
    "readlink realpath renice rm rmdir sleep test touch true umask uname"
  ).split(" "),
);

function invocation(command: Command | undefined): { name: string; args: Arguments } {
  if (command?.kind === "redirected") return invocation(command.command);
  const [first = [], ...args] = command?.kind === "simple" ? command.words : [];
  return { name: literalOf(first)?.replace(/.*\//, "") ?? "", args };
}

export function adviceOnCommand(command: Command): Advice[] {
  const { name, args } = invocation(command);
  const codes = ON_ARGUMENTS.get(name)?.(args) ?? [];
  return codes.length > 0 ? [{ codes, subject: name }] : [];
}

/** Whether one of the commands, which run side by side, mentions a file that another redirect or word of theirs opens. */
function sharesFile(commands: readonly Command[]): boolean {
  const paths = commands
    .flatMap((command) => (command.kind === "redirected" ? command.redirects : []))
    .flatMap((redirect) => (redirect.kind === "file" ? [redirect.path] : []));
  const words = [...paths, ...commands.flatMap((command) => invocation(command).args)];
  return paths.some(
    (path) => literalOf(path) !== "/dev/null" && words.filter((word) => areSame(word, path)).length > 1,
  );
}

export function adviceOnRedirects(command: Command & { kind: "redirected" }): Advice[] {
  const { name } = invocation(command);
  if (command.command.kind !== "simple") return [];
  const files = command.redirects.filter((each) => each.kind === "file");
  const codes = [
    ...when(name === "sudo" && files.some(({ fd, path }) => !fd && literalOf(path) !== "/dev/null"), 2024),
    ...when(IGNORES_STDIN.has(name) && files.some(({ operator }) => operator === "<"), 2217),
    ...when(sharesFile([command]), 2094),
  ];
  return codes.length > 0 ? [{ codes, subject: "a redirect" }] : [];
}

export function adviceOnPipeline(stages: readonly Command[]): Advice[] {
  return stages.slice(1).flatMap((stage, index) => {
    const [writer, reader] = [invocation(stages[index]), invocation(stage)];
    const subject = `${writer.name} | ${reader.name}`;
    const pair = ON_PAIRS.get(subject);
    const codes = [
      ...(pair ? [pair] : when(writer.name === "ls", 2012)),
      ...when(writer.name === "cat" && writer.args.length === 1, 2002),
      ...when(IGNORES_STDIN.has(reader.name), 2216),
      ...when(index === 0 && sharesFile(stages), 2094),
    ];
    return codes.length > 0 ? [{ codes, subject: subject.replace(/sh2_\w+/g, "...") }] : [];
  });
}

/** The text of one directive for all the advice on a statement. */
export function directiveFor(advice: readonly Advice[]): string {
  const codes = [...new Set(advice.flatMap((each) => each.codes))].map((code) => `SC${code}`);
  const subjects = [...new Set(advice.map((each) => each.subject))];
  return `shellcheck disable=${codes.join()} # The source asks for this use of ${subjects.join(" and ")}.`;
}
