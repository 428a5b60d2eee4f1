/**
 * The syntax tree. It keeps what the author wrote (parentheses, `set`, `elif` and so on), so the formatter can
 * read it too. It does not know builtins: `print(x)`, `run(...)` and `wait(p)` are plain calls.
 */
import type { SourceFile, Span } from "../source.js";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

export interface Identifier {
  readonly text: string;
  readonly span: Span;
}

export interface Comment {
  /** With its `#`, `##` or `//`, without the line end. */
  readonly text: string;
  readonly span: Span;
}

export interface Program {
  readonly source: SourceFile;
  readonly declarations: readonly Declaration[];
  /** Every comment in source order, a `#!` line included. */
  readonly comments: readonly Comment[];
}

// Declarations

export type Declaration = Import | FunctionDeclaration | TypeAlias | Constant | GlobalVariable | Task | Test;

export interface Import extends Node<"import"> {
  readonly path: StringLiteral;
  readonly alias: Identifier | undefined;
}

interface Documented {
  /** The `##` lines directly above, without their markers and one following space, joined by newlines. */
  readonly doc: string | undefined;
}

/** `@option` or `@short("t")`. The name is without its `@`. */
export interface Attribute {
  readonly span: Span;
  readonly name: Identifier;
  readonly arguments: readonly Argument[];
}

interface Attributed {
  /** Only `main`, tasks and their parameters have any. The span of what they belong to includes them. */
  readonly attributes?: readonly Attribute[];
}

export interface Parameter extends Documented, Attributed {
  readonly span: Span;
  readonly name: Identifier;
  readonly type: TypeNode | undefined;
  readonly fallback: Expression | undefined;
  /** `...parts: list<string>` gathers the remaining arguments. */
  readonly gathers: boolean;
}

export interface FunctionDeclaration extends Node<"function">, Documented, Attributed {
  /** Shell code can call an `export func`. In the library, `native` has no body and `inline` is expanded at each call. */
  readonly modifier: "export" | "native" | "inline" | undefined;
  readonly name: Identifier;
  readonly parameters: readonly Parameter[];
  readonly result: TypeNode | undefined;
  /** A native function's signature ends in `fails` if it can fail. */
  readonly fails: boolean;
  readonly body: Block | undefined;
}

export interface TypeAlias extends Node<"type">, Documented {
  readonly name: Identifier;
  readonly type: TypeNode;
}

export interface Constant extends Node<"const">, Documented {
  readonly name: Identifier;
  readonly type: TypeNode | undefined;
  readonly value: Expression;
}

/** A `let` at the top level: a script-wide variable. */
export interface GlobalVariable extends Node<"variable">, Documented {
  readonly name: Identifier;
  readonly type: TypeNode | undefined;
  readonly value: Expression;
}

export interface Task extends Node<"task">, Documented, Attributed {
  readonly name: Identifier;
  readonly parameters: readonly Parameter[];
  readonly needs: readonly Identifier[];
  readonly body: Block;
}

export interface Test extends Node<"test"> {
  readonly title: StringLiteral;
  readonly body: Block;
}

// Types

export type TypeNode = NamedType | RecordType | OptionalType | FunctionType;

/** `int`, `list<T>`, `Host`, `alias.Host`. */
export interface NamedType extends Node<"named"> {
  readonly qualifier: Identifier | undefined;
  readonly name: Identifier;
  readonly arguments: readonly TypeNode[];
}

export interface RecordType extends Node<"record"> {
  readonly fields: readonly { readonly name: Identifier; readonly type: TypeNode }[];
}

export interface OptionalType extends Node<"optional"> {
  readonly inner: TypeNode;
}

export interface FunctionType extends Node<"function"> {
  readonly parameters: readonly TypeNode[];
  readonly result: TypeNode | undefined;
}

// Statements

export interface Block extends Node<"block"> {
  readonly statements: readonly Statement[];
}

export type Statement =
  | Let
  | Assign
  | ExpressionStatement
  | Chain
  | Pipeline
  | RawShell
  | If
  | While
  | For
  | Parallel
  | Case
  | Jump
  | Try
  | BlockStatement
  | Spawn
  | With
  | WithEnv
  | WithRedirect
  | Invalid;

export interface Let extends Node<"let"> {
  readonly target: NamePattern | ListPattern | RecordPattern;
  readonly type: TypeNode | undefined;
  readonly value: Expression;
}

export type AssignOperator = "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=";

export interface Assign extends Node<"assign"> {
  readonly hasKeyword: boolean;
  /** A name or `env.NAME`, then any number of fields and indexes. */
  readonly target: Expression;
  readonly operator: AssignOperator;
  readonly value: Expression;
}

/** Any expression without a top-level `&&` or `||`. The checker refuses one that has no effect. */
export interface ExpressionStatement extends Node<"expression"> {
  readonly expression: Expression;
}

/** `a && b || c`: equal precedence, left to right. `rest` is never empty. */
export interface Chain extends Node<"chain"> {
  readonly first: Statement;
  readonly rest: readonly { readonly operator: "&&" | "||"; readonly statement: Statement }[];
}

export interface EachLine extends Node<"each_line"> {
  readonly name: Identifier;
  readonly body: Block;
}

/** A statement, and also an expression where a condition is wanted. That one has no `each_line`. */
export interface Pipeline extends Node<"pipeline"> {
  readonly hasKeyword: boolean;
  readonly stages: readonly (Expression | Block | EachLine)[];
}

/** `sh { "line", ... }` */
export interface RawShell extends Node<"sh"> {
  readonly lines: readonly StringLiteral[];
}

/** `elif` and `else if` both add a branch, so a long chain is flat. */
export interface If extends Node<"if"> {
  readonly branches: readonly { readonly condition: Expression; readonly body: Block }[];
  readonly otherwise: Block | undefined;
}

export interface While extends Node<"while"> {
  readonly condition: Expression;
  readonly body: Block;
}

/** `a..b` or `(a..b)` */
export interface Range extends Node<"range"> {
  readonly from: Expression;
  readonly to: Expression;
}

/** `()` or `(a, b, ...)`. A lone `(a)` is a parenthesised expression. */
export interface Items extends Node<"items"> {
  readonly items: readonly Expression[];
}

export type Iterable = Range | Items | Expression;

export interface For extends Node<"for"> {
  /** The first name of `for (key, name) in`. */
  readonly key: Identifier | undefined;
  /** `_` where a pattern takes the item apart. */
  readonly name: Identifier;
  readonly pattern?: ListPattern | RecordPattern;
  readonly iterable: Iterable;
  readonly body: Block;
}

export interface Parallel extends Node<"parallel">, Pick<For, "name" | "pattern"> {
  readonly iterable: Iterable;
  readonly workers: Expression | undefined;
  readonly body: Block;
}

export interface CaseArm<Body = Block> {
  readonly span: Span;
  readonly patterns: readonly Pattern[];
  readonly body: Body;
}

export interface Case extends Node<"case"> {
  readonly subject: Expression;
  readonly arms: readonly CaseArm[];
}

/** A statement, and also an expression on the right of `or` and `??`. `exit()` has no value. */
export interface Jump extends Node<"jump"> {
  readonly keyword: "return" | "exit" | "break" | "continue";
  readonly value: Expression | undefined;
}

export interface Try extends Node<"try"> {
  readonly body: Block;
  readonly errorName: Identifier | undefined;
  readonly handler: Block | undefined;
  readonly finalizer: Block | undefined;
}

export interface BlockStatement extends Node<"subshell" | "group" | "defer"> {
  readonly body: Block;
}

/** `spawn { }` or `spawn statement`. With a touching `(`, `spawn(...)` is a call. */
export interface Spawn extends Node<"spawn"> {
  readonly body: Block | Statement;
}

/** `with NAME(arguments) { }`: cwd, log, retry, ssh, mock. `with cwd "dir"` has one argument. */
export interface With extends Node<"with"> {
  readonly name: Identifier;
  readonly arguments: readonly Argument[];
  readonly body: Block;
}

export interface Binding {
  readonly name: Identifier;
  readonly value: Expression;
}

export interface WithEnv extends Node<"with-env"> {
  readonly bindings: readonly Binding[];
  readonly body: Block;
}

/** Each stream's sink is parsed as an expression: `file(p, append=true)`, `stderr`, `[a, b]`. */
export interface WithRedirect extends Node<"with-redirect"> {
  readonly bindings: readonly Binding[];
  readonly body: Block;
}

/** Stands where the parser reported an error. */
export type Invalid = Node<"invalid">;

// Patterns

export type Pattern = LiteralPattern | TextPattern | NamePattern | ListPattern | RecordPattern | Alternatives;

/** A string, a number (perhaps under a unary minus), a boolean or `null`. */
export interface LiteralPattern extends Node<"literal"> {
  readonly value: Expression;
}

/** `a | b` as an item of a list pattern. */
export interface Alternatives extends Node<"alternatives"> {
  readonly patterns: readonly Pattern[];
}

export interface TextPattern extends Node<"glob" | "regex"> {
  readonly pattern: StringLiteral;
}

/** The name `_` matches anything and binds nothing. */
export interface NamePattern extends Node<"name"> {
  readonly name: Identifier;
}

export interface ListPattern extends Node<"list"> {
  readonly items: readonly Pattern[];
  readonly rest: Identifier | undefined;
}

export interface RecordPattern extends Node<"record"> {
  readonly fields: readonly Identifier[];
}

// Expressions

export type Expression =
  | IntLiteral
  | FloatLiteral
  | StringLiteral
  | BoolLiteral
  | NullLiteral
  | Template
  | Name
  | Env
  | Parenthesized
  | ListLiteral
  | BraceLiteral
  | Unary
  | Binary
  | Field
  | Index
  | Call
  | Capture
  | Lambda
  | IfExpression
  | CaseExpression
  | Pipeline
  | Jump
  | Invalid;

export interface IntLiteral extends Node<"int"> {
  readonly value: bigint;
}

export interface FloatLiteral extends Node<"float"> {
  readonly value: number;
}

export interface StringLiteral extends Node<"string"> {
  /** With escapes decoded. */
  readonly value: string;
}

export interface BoolLiteral extends Node<"bool"> {
  readonly value: boolean;
}

export type NullLiteral = Node<"null">;

/** `$"..."` or `$"""..."""`, decoded and dedented. Holes have true spans in the file. */
export interface Template extends Node<"template"> {
  readonly parts: readonly (string | Expression)[];
}

/** Also `args`, and the `env` of `env(name)`. */
export interface Name extends Node<"name"> {
  readonly text: string;
}

/** `env.NAME` */
export interface Env extends Node<"env"> {
  readonly name: Identifier;
}

export interface Parenthesized extends Node<"parenthesized"> {
  readonly inner: Expression;
}

export interface Spread extends Node<"spread"> {
  readonly value: Expression;
}

export interface ListLiteral extends Node<"list"> {
  readonly items: readonly (Expression | Spread)[];
}

/** A bare key, as in a record. */
export interface FieldEntry extends Node<"field-entry"> {
  readonly name: Identifier;
  readonly value: Expression;
}

/** A quoted key, as in a map. */
export interface KeyEntry extends Node<"key-entry"> {
  readonly key: StringLiteral | Template;
  readonly value: Expression;
}

/** A record or a map. The checker tells which. */
export interface BraceLiteral extends Node<"braces"> {
  readonly entries: readonly (FieldEntry | KeyEntry | Spread)[];
}

export interface Unary extends Node<"unary"> {
  readonly operator: "!" | "-";
  readonly operand: Expression;
}

export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BinaryOperator = "or" | "||" | "&&" | ComparisonOperator | "in" | "??" | "|>" | "&" | ArithmeticOperator;

/** Leans left. A chain may be thousands long, so walk down `left` with a loop. */
export interface Binary extends Node<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `a.name` or `a?.name`; also `alias.function` and `module.function`. After a lone `.`, the name is empty. */
export interface Field extends Node<"field"> {
  readonly subject: Expression;
  readonly name: Identifier;
  readonly optional: boolean;
}

export interface Index extends Node<"index"> {
  readonly subject: Expression;
  readonly index: Expression;
}

export interface Argument {
  readonly span: Span;
  readonly name: Identifier | undefined;
  readonly value: Expression;
}

export interface Call extends Node<"call"> {
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

/** `capture(a, b | c)` or `$(...)`: the words and options of each stage. */
export interface Capture extends Node<"capture"> {
  readonly spelling: "capture" | "$";
  /** Whether `pipe` stands before the first stage, as it may in any pipeline. */
  readonly hasKeyword?: boolean;
  readonly stages: readonly CaptureStage[];
  /** What follows a last stage that is a block. After a command, the options stand among its words. */
  readonly options?: readonly Argument[];
}

/** The words of a command, or a block. */
export type CaptureStage = readonly Argument[] | Block;

/** `x => e` and `(a, b) => e` have an expression as their body; `func(x) { }` has a block. */
export interface Lambda extends Node<"lambda"> {
  readonly parameters: readonly Parameter[];
  readonly result: TypeNode | undefined;
  readonly body: Expression | Block;
}

export interface IfExpression extends Node<"if-expression"> {
  readonly branches: readonly { readonly condition: Expression; readonly value: Expression }[];
  readonly otherwise: Expression;
}

export interface CaseExpression extends Node<"case-expression"> {
  readonly subject: Expression;
  readonly arms: readonly CaseArm<Expression>[];
}
