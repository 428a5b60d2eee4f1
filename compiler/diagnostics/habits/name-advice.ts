/** Looks up a function, a module's member or a method: in the table, and then in the library under any spelling. */
import type { Advice } from "./habit.js";
import type { Receiver } from "./members.js";
import { COMMANDS } from "./names.js";
import { habits, plain } from "./table.js";

/** What the advice needs to know of the library. */
export interface Vocabulary {
  /** Such as `trim` and `fs.copy`. */
  names(): Iterable<string>;
  /** Such as `fs.copy(from, to)`. */
  usageOf(name: string): string;
}

export const isCommand = (name: string): boolean => COMMANDS.split(/\s+/).includes(name);

function inLibrary(library: Vocabulary | undefined, matches: (name: string) => boolean): string | undefined {
  const found = [...(library?.names() ?? [])].filter(matches).map((name) => `\`${library?.usageOf(name)}\``);
  return found.length > 0 ? `Write ${found.join(" or ")}.` : undefined;
}

const spelt = (wanted: string) => (name: string) => plain(name) === plain(wanted);

/** For a name that stands in no module, or in the wrong one. */
function anywhere(name: string, library: Vocabulary | undefined): Advice | undefined {
  const { functions, members } = habits();
  const key = plain(name);
  return (
    functions.get(key) ??
    inLibrary(library, spelt(name)) ??
    members.text.get(key) ??
    members.list.get(key) ??
    inLibrary(library, (each) => plain(each).endsWith(`.${key}`))
  );
}

export function adviceOnFunction(name: string, library?: Vocabulary): Advice | undefined {
  if (isCommand(name) && (name === "make" || !habits().functions.has(name)))
    return `Start a command with \`run\`, and give each word as a string: \`run("${name}", ...)\`.`;
  return anywhere(name, library);
}

/** `parts` is a dotted name such as `os.path.join`, whose first part is a module of ours or is unknown. */
export function adviceOnQualified(parts: readonly string[], isOurs: boolean, library: Vocabulary): Advice | undefined {
  const { functions, modules } = habits();
  for (let length = parts.length; length > 1; length -= 1) {
    const advice = functions.get(plain(parts.slice(0, length).join(".")));
    if (advice) return advice;
  }
  const [owner = "", second = "", third] = parts;
  const foreign = modules.get(owner);
  if (!isOurs && !foreign) return undefined;
  const [, ours = owner, otherwise] = foreign ?? [];
  const inModule = (module: string, member: string): string | undefined =>
    inLibrary(library, spelt(`${module}.${member}`));
  // In `os.path.join` the second part is a module, and in `os.environ.get` it is what matters.
  const isNested = [...library.names()].some((name) => name.startsWith(`${second}.`));
  const [module, member] = third && isNested ? [second, third] : [ours, second];
  const advice = inModule(module, member) ?? anywhere(member, library);
  if (advice || isOurs) return advice;
  return (
    otherwise ?? `The library has no \`${owner}\`. \`sh2 doc${foreign?.[1] ? ` ${ours}` : ""}\` lists what it has.`
  );
}

function receiverOf(type: string): Receiver {
  if (/^string\b/.test(type)) return "text";
  return (/^(?:list|map|result)\b/.exec(type)?.[0] as Receiver | undefined) ?? "any";
}

/** `type` is that of the value before the dot. What is not called on a map or a record is a key or a field. */
export function adviceOnMember(type: string, name: string, isCalled: boolean, library: Vocabulary): Advice | undefined {
  const { members } = habits();
  const receiver = receiverOf(type);
  const key = plain(name);
  if (receiver === "result") return members.result.get(key);
  if (!isCalled && type.startsWith("{")) return undefined;
  if (!isCalled && receiver === "map")
    return /^(?:length|size)$/.test(name)
      ? `Write \`len(m)\` for its size, or \`m["${name}"]\` for that key.`
      : undefined;
  const guessed =
    type === "json" ? (members.map.get(key) ?? members.list.get(key) ?? members.text.get(key)) : undefined;
  const builtin = inLibrary(library, spelt(name));
  return members[receiver].get(key) ?? guessed ?? (builtin && `There are no methods. ${builtin}`);
}
