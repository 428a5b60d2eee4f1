/**
 * What the REPL adds to the library and the prelude. A variable lasts as a file that holds its slot, so every
 * value comes back exactly, and also after the shell has been interrupted.
 */
import type { Library } from "../../compiler/library.js";
import { spell, type Type } from "../../compiler/types/index.js";
import { cutLibrary } from "../../runtime-prelude/cut-library.js";
import { cutShell } from "../../runtime-prelude/cut-shell.js";
import { library, prelude } from "../../runtime-prelude/embedded.generated.js";
import type { Prelude } from "../../targets/prelude.js";

/** What starts each name of the REPL's own. */
export const PREFIX = "repl__";

const LIBRARY = `
native func repl__keep(name: string, value: T) fails
native func repl__load(file: string, like: list<T>) -> T fails
native func repl__never() -> bool
native func repl__failed(code: int, location: string, message: string)
native func repl__mark(last: int)
inline func repl__ended() { repl__mark(status()) }
inline func repl__show(value) { print(value) }
inline func repl__show_optional(value) { if value == null { print("null") } else { print(value) } }
inline func repl__show_data(value) { print(json.stringify(value)) }
`;

const SHELL = `
sh2_repl__keep() {
  printf '%s.' "$2" >|"$sh2_repl_step.$1.value" && printf '%s\\n' "$1" >>"$sh2_repl_step.kept" && return 0
  sh2_fail 1 "cannot keep $1 in $sh2_repl_folder"
}

sh2_repl__load() {
  sh2_result=$(command -p cat "$sh2_repl_folder/$1") || sh2_fail 1 "cannot read a variable back" || return 1
  sh2_result=\${sh2_result%.}
}

sh2_repl__never() {
  return 1
}

sh2_repl__failed() {
  sh2_repl_status=$1
  printf 'Error in %s: %s\\n' "$2" "$3" >&2
}

sh2_repl__mark() {
  true >|"$sh2_repl_step.ended"
}
`;

export const replPrelude: Prelude = {
  units: [...prelude.units, ...cutShell([{ path: "repl.sh", text: SHELL.trimStart() }]).units],
};

/** The library, and a function for each type that gives an empty list of it. */
export class ReplLibrary implements Library {
  readonly modules = library.modules;
  readonly declarations = new Map([
    ...library.declarations,
    ...cutLibrary([{ path: "repl.sh2", text: LIBRARY }]).declarations,
  ]);
  private readonly examples = new Map<string, string>();

  /** Source for an empty list of the type. No annotation can spell the item of `[]`, so a type variable stands in. */
  emptyListOf(type: Type): string {
    const name = this.examples.get(type.key) ?? `${PREFIX}none_${this.examples.size}`;
    const spelled = (part: Type): string => (part.kind === "never" ? "T" : spell(part, spelled));
    this.examples.set(type.key, name);
    this.declarations.set(name, `inline func ${name}(none: list<T>) -> list<${spelled(type)}> { return [] }\n`);
    return `${name}([])`;
  }
}
