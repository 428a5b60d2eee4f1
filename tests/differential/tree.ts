/** The programs that the generator makes. They share nothing with the compiler's own tree. */

export type Type =
  /** An `opaque` value is whatever the caller of an unannotated function passed. */
  | { kind: "int" | "float" | "string" | "bool" | "json" | "opaque" | "failure" | "nothing" }
  | { kind: "list" | "map" | "optional"; of: Type }
  | { kind: "record"; fields: Record<string, Type> }
  | { kind: "func"; parameters: Type[]; result: Type };

export const INT: Type = { kind: "int" };
export const FLOAT: Type = { kind: "float" };
export const JSON_VALUE: Type = { kind: "json" };
export const STRING: Type = { kind: "string" };
export const BOOL: Type = { kind: "bool" };
export const OPAQUE: Type = { kind: "opaque" };
export const NOTHING: Type = { kind: "nothing" };
export const listOf = (of: Type): Type => ({ kind: "list", of });
export const mapOf = (of: Type): Type => ({ kind: "map", of });
export const optional = (of: Type): Type => (of.kind === "optional" ? of : { kind: "optional", of });
export const required = (type: Type): Type => (type.kind === "optional" ? type.of : type);
export const funcOf = (parameters: Type[], result: Type): Type => ({ kind: "func", parameters, result });

const spellings = new WeakMap<Type, string>();

function spelling(type: Type): string {
  if (!spellings.has(type)) spellings.set(type, JSON.stringify(type));
  return spellings.get(type)!;
}

export const sameType = (a: Type, b: Type): boolean => a.kind === b.kind && spelling(a) === spelling(b);
export const mentions = (type: Type, kind: Type["kind"]): boolean => spelling(type).includes(`"kind":"${kind}"`);
export const isScalar = (type: Type): boolean => ["int", "float", "string", "bool"].includes(required(type).kind);

export interface Parameter {
  name: string;
  annotation?: Type | undefined;
  fallback?: Expression | undefined;
}

export interface Argument {
  name?: string | undefined;
  value: Expression;
}

export type Form =
  | { kind: "literal"; value: null | boolean | number | string }
  | { kind: "variable" | "environment"; name: string }
  /** `alias` names the import that has the function. */
  | { kind: "function"; name: string; alias?: string | undefined }
  | { kind: "list" | "template"; items: Expression[] }
  /** `converted` is not written: it marks a value that takes the type of its place, such as a number among text. */
  | { kind: "spread" | "not" | "negate" | "converted"; operand: Expression }
  | { kind: "map"; entries: { key: Expression; value: Expression }[] }
  | { kind: "record"; base?: Expression | undefined; fields: { name: string; value: Expression }[] }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "escape"; operator: "or" | "??"; left: Expression; jump: Statement }
  | { kind: "index"; subject: Expression; index: Expression }
  | { kind: "field"; subject: Expression; name: string; safe: boolean }
  | { kind: "choice"; condition: Expression; yes: Expression; no: Expression }
  | { kind: "lambda"; parameters: Parameter[]; result: Expression }
  | { kind: "closure"; parameters: Parameter[]; body: Statement[] }
  /** `call` reaches a function of the program, `apply` one in a variable, and `builtin` one of the library. */
  | { kind: "call" | "apply" | "builtin"; name: string; args: Argument[]; piped?: boolean; alias?: string | undefined }
  /** What a call prints. Without `capture(...)`, the function has no result. */
  | { kind: "output"; call: Expression; explicit: boolean }
  | { kind: "command"; use: "run" | "test" | "allow_fail" | "capture" | "try_run"; words: Expression[] }
  /** With `allowFail`, it gives a result instead of text. */
  | { kind: "capturedPipeline"; stages: Stage[]; allowFail: boolean }
  /** With a block, it can only be a statement. */
  | { kind: "spawn"; job: Stage };

/** A part of a pipeline, or the work of a job. */
export type Stage =
  | { kind: "run"; words: Expression[]; allowFail: boolean }
  | { kind: "block"; body: Statement[] }
  | { kind: "callee"; call: Expression };

export type Expression = Form & { type: Type };

export type Pattern =
  | { kind: "equal"; options: (null | number | string)[] }
  | { kind: "prefix"; prefix: string }
  | { kind: "bind"; name: string }
  | { kind: "items"; items: Pattern[]; rest?: string | undefined }
  | { kind: "fields"; names: string[] };

export type Setting =
  | { kind: "env"; name: string; value: Expression }
  | { kind: "cwd" | "retry"; value: Expression }
  | { kind: "redirect"; file: string; append: boolean }
  | { kind: "group" | "subshell" };

export type Statement =
  | { kind: "let"; pattern: Pattern; annotation?: Type | undefined; value: Expression }
  | { kind: "set"; target: Expression; operator: string; value: Expression }
  | { kind: "do"; effect: Expression }
  | { kind: "if"; branches: { condition: Expression; body: Statement[] }[]; otherwise: Statement[] }
  | { kind: "while"; condition: Expression; body: Statement[] }
  | { kind: "for"; names: string[]; subject: Expression; last?: Expression | undefined; body: Statement[] }
  | { kind: "case"; subject: Expression; arms: { pattern: Pattern; body: Statement[] }[] }
  | { kind: "try"; body: Statement[]; name?: string; handler?: Statement[]; cleanup?: Statement[] }
  | { kind: "defer"; body: Statement[] }
  | { kind: "with"; setting: Setting; body: Statement[] }
  /** If there is a name, `each_line` ends the pipeline. */
  | { kind: "pipeline"; stages: Stage[]; name?: string | undefined; body: Statement[] }
  | { kind: "parallel"; name: string; subject: Expression; workers: number | undefined; body: Statement[] }
  | { kind: "chain"; first: Statement; rest: { operator: "&&" | "||"; operand: Statement }[] }
  | { kind: "break" | "continue" }
  | { kind: "return" | "exit"; value?: Expression | undefined };

export interface Definition {
  name: string;
  file: string;
  /** It has a builtin's name, so it may matter even if nothing calls it. */
  hidesBuiltin?: boolean;
  parameters: Parameter[];
  annotation?: Type | undefined;
  body: Statement[];
}

/** Both files are named from the folder of the main one. */
export interface Import {
  importer: string;
  file: string;
  alias?: string | undefined;
}

/** A top-level `let` of the main file. */
export interface Global {
  name: string;
  annotation?: Type | undefined;
  value: Expression;
}

export interface Program {
  globals: Global[];
  functions: Definition[];
  imports: Import[];
}

export const MAIN_FILE = "main.sh2";

/** The folders that a program finds in its directory. */
export const FOLDERS = ["a/", "a/a/", "a/b c/", "b c/", "b c/a/"];

export const literal = (type: Type, value: null | boolean | number | string): Expression => ({
  kind: "literal",
  type,
  value,
});

export const variable = (type: Type, name: string): Expression => ({ kind: "variable", type, name });

export const converted = (type: Type, operand: Expression): Expression => ({ kind: "converted", type, operand });

export function field(type: Type, subject: Expression, name: string): Expression {
  return { kind: "field", type, subject, name, safe: false };
}

export function binary(type: Type, left: Expression, operator: string, right: Expression): Expression {
  return { kind: "binary", type, operator, left, right };
}

export function builtin(type: Type, name: string, ...values: Expression[]): Expression {
  return { kind: "builtin", type, name, args: values.map((value) => ({ value })) };
}

export const perform = (name: string, ...values: Expression[]): Statement => ({
  kind: "do",
  effect: builtin(NOTHING, name, ...values),
});

export function define(name: string, value: Expression, annotation?: Type): Statement {
  return { kind: "let", pattern: { kind: "bind", name }, annotation, value };
}

export const when = (condition: Expression, ...body: Statement[]): Statement => ({
  kind: "if",
  branches: [{ condition, body }],
  otherwise: [],
});
