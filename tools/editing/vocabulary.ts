/** The words to offer for completion that the library does not declare. */
import { COMMAND_OPTIONS, COMMAND_SETTINGS } from "../../compiler/library.js";

export const DECLARATION_WORDS = ["func", "export", "import", "const", "let", "type", "task", "test"];

export const STATEMENT_WORDS = `let set if elif else while for in case try catch finally defer with return exit break
  continue parallel subshell group pipe each_line func or true false null`.split(/\s+/);

/** What may follow `@`: before a declaration, and before a parameter. */
export const DECLARATION_ATTRIBUTES = ["version"];
export const PARAMETER_ATTRIBUTES = ["short", "env", "option"];

export const TYPE_WORDS = ["string", "int", "float", "bool", "list", "map", "json", "result", "func"];

/** What may follow `with`, and each block's named arguments. */
export const BLOCK_OPTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ["cwd", ["dynamic"]],
  ["env", []],
  ["lock", ["timeout"]],
  ["log", ["append"]],
  ["mock", ["stdout", "stderr", "status"]],
  ["redirect", []],
  ["retry", ["delay", "backoff"]],
  ["signal", []],
  ["ssh", ["user", "port", "identity", "options"]],
  ["umask", []],
]);

/** The named arguments of the builtins that take any number of words. */
export const CALL_OPTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ["run", COMMAND_OPTIONS],
  ["capture", COMMAND_OPTIONS],
  ["try_run", ["timeout", ...COMMAND_SETTINGS]],
  ["spawn", ["detach", ...COMMAND_SETTINGS]],
  ["sh", ["shell", "args", ...COMMAND_OPTIONS]],
  ["sudo", ["user", "n", "k", "prompt", "E", "env_keep", ...COMMAND_OPTIONS]],
]);
