/**
 * The typed IR. Every function has one set of types, every conversion is explicit, and every call is direct.
 * Expressions are evaluated left to right. A value's _slot_ is its form as one piece of text: see docs/runtime.md.
 */
import type { SourceFile, Span } from "../source.js";
import type { Type } from "../types/index.js";
import type { Regex } from "./regex.js";

export interface Variable {
  name: string;
  type: Type;
  /**
   * A `source` variable may share its storage with another of the same name and type; the others never do.
   * A `global` one belongs to the whole script, so a call may read or change it: see `globals.ts`.
   */
  readonly origin: "source" | "hidden" | "constant" | "global";
  /** Whether anything changes it after its declaration. */
  reassigned: boolean;
  /** Known to be an int that is not negative. */
  natural?: boolean;
  /** Declared in one place only, and read only while what it was given stays as it is. */
  isAlias?: boolean;
}

export interface Program {
  readonly source: SourceFile;
  /** The comments that open the file. */
  readonly comments: readonly string[];
  readonly constants: readonly Constant[];
  /** What `entry` reaches, on this machine or another, in source order. */
  readonly functions: readonly Func[];
  /** Takes the script's arguments as its own. */
  readonly entry: Func;
}

export interface Constant {
  readonly variable: Variable;
  readonly value: Expression;
  readonly comments: readonly string[];
}

/** The top-level declaration that positions are counted from. */
export interface Anchor {
  readonly name: string;
  readonly span: Span;
}

/** The instances of one function, each for other types, make a family. */
export interface Family {
  readonly name: string;
  /** Library functions have none: their failures take the position of their caller. */
  readonly anchor: Anchor | undefined;
  readonly comments: readonly string[];
  /** What `arg` and `args` mean here, if the function reads them. */
  arguments: "unread" | "own" | "script";
}

export interface Func {
  readonly family: Family;
  parameters: readonly Variable[];
  /** Whether the parameters are also the first of its own arguments. Otherwise those all come in `Call.rest`. */
  parametersAreArguments: boolean;
  result: Type;
  body: Block;
}

// Expressions

export interface Placed {
  /** Where a failure in it is reported, if not at its statement. */
  at?: Span | undefined;
}

interface Typed<Kind extends string> extends Placed {
  readonly kind: Kind;
  type: Type;
}

/** A list item or a command's word. A spread one is a list, whose items stand in its place. */
export interface Item {
  value: Expression;
  readonly spread: boolean;
}

export interface Literal extends Typed<"literal"> {
  readonly slot: string;
}

export interface Read extends Typed<"read"> {
  readonly variable: Variable;
}

/** The same slot as another type. */
export interface Retype extends Typed<"retype"> {
  operand: Expression;
}

/** The operand's slot without this prefix: the mark of an optional, or the tag of a function value. */
export interface Strip extends Typed<"strip"> {
  operand: Expression;
  readonly prefix: string;
}

/** A float as it prints. */
export interface FloatText extends Typed<"float-text"> {
  operand: Expression;
}

export interface Concat extends Typed<"concat"> {
  readonly parts: Expression[];
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";

/** Applied strictly left to right, on ints or on floats. An int divisor is known to be neither 0 nor -1. */
export interface Arithmetic extends Typed<"arithmetic"> {
  first: Expression;
  readonly rest: { readonly operator: ArithmeticOperator | "&"; operand: Expression }[];
}

export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** Both sides are ints, floats or strings. Strings are only tested for equality. */
export interface Compare extends Typed<"compare"> {
  readonly operator: ComparisonOperator;
  left: Expression;
  right: Expression;
}

export interface Logic extends Typed<"logic"> {
  readonly operator: "and" | "or";
  readonly operands: Expression[];
}

export interface Not extends Typed<"not"> {
  operand: Expression;
}

export type FileQuestion =
  "exists" | "is_file" | "is_dir" | "is_symlink" | "is_exec" | "is_readable" | "is_writable" | "is_non_empty";

export interface FileTest extends Typed<"file-test"> {
  readonly question: FileQuestion;
  operand: Expression;
}

export interface TextTest extends Typed<"text-test"> {
  readonly question: "contains" | "starts_with" | "ends_with";
  left: Expression;
  right: Expression;
}

export interface List extends Typed<"list"> {
  readonly items: Item[];
}

/** An entry without a key is a map to merge in. */
export interface MapLiteral extends Typed<"map"> {
  readonly entries: { key: Expression | undefined; value: Expression }[];
}

export interface RecordLiteral extends Typed<"record"> {
  readonly fields: Expression[];
}

export interface Field extends Typed<"field"> {
  operand: Expression;
  readonly index: number;
}

/** An item of a list or map. Without a fallback it is optional, and null when missing. */
export interface Lookup extends Typed<"lookup"> {
  container: Expression;
  key: Expression;
  fallback: Expression | undefined;
  /** Set when the fallback is only the failure of a null that is used as a value. */
  readonly isInsisted?: boolean;
  /** Set when the item is certain to be there. */
  readonly isKnown?: boolean;
}

export interface HasKey extends Typed<"has-key"> {
  container: Expression;
  key: Expression;
}

/** The number of items in a list or map, or the list of a map's keys. */
export interface Measure extends Typed<"length" | "keys"> {
  operand: Expression;
}

export interface Arguments extends Typed<"arguments"> {
  readonly of: "function" | "script";
}

/** Without a fallback it is optional, and null when unset. */
export interface Environment extends Typed<"environment"> {
  readonly name: string;
  fallback: Expression | undefined;
}

/** A variable of the shell's own, as raw shell code has left it. */
export interface ShellVariable extends Typed<"shell-variable"> {
  readonly name: string;
}

export type StateName =
  | "status"
  | "job_status"
  | "last_job"
  | "shell"
  | "self_pid"
  | "ppid"
  | "argv0"
  | "failure_status"
  | "failure_message"
  | "parallel_item"
  | "remote_values"
  | "option"
  | "words_used"
  | "answer";

/** Something that the running script keeps. */
export interface State extends Typed<"state"> {
  readonly name: StateName;
}

export interface Call extends Typed<"call"> {
  readonly callee: Func;
  readonly arguments: Expression[];
  /** Text for a callee that reads its own arguments. */
  readonly rest: Item[];
}

/** A function of the prelude. */
export interface Native extends Typed<"native"> {
  readonly name: string;
  readonly arguments: Expression[];
  readonly rest: Item[];
  readonly fails: boolean;
  /** What the second argument means, if that is a regular expression which is known when compiling. */
  readonly regex?: Regex;
}

export interface Conditional extends Typed<"conditional"> {
  readonly branches: { condition: Expression; value: Expression }[];
  otherwise: Expression;
}

/** Runs the statements, then gives the value. */
export interface Sequence extends Typed<"sequence"> {
  body: Block;
  value: Expression;
}

/** What the body prints, in isolation. As a `result`, it absorbs the body's failure. */
export interface Capture extends Typed<"capture"> {
  body: Block;
}

/** Runs the body and absorbs its failure. True if there was none. */
export interface Succeeds extends Typed<"succeeds"> {
  body: Block;
  /** Whether the failure is read or raised again afterwards. */
  readonly keepsFailure: boolean;
}

/** Runs a command. True if its status is 0. */
export interface CommandTest extends Typed<"command-test"> {
  readonly command: Command;
}

/** Runs the body once for each item, in isolation. With a list type, it gives what each run returns. */
export interface Parallel extends Typed<"parallel"> {
  items: Expression;
  workers: Expression | undefined;
  body: Block;
}

/** Runs `entry` on another machine, where it finds `values` as the state `remote_values`. Gives what it returns. */
export interface Remote extends Typed<"remote"> {
  readonly entry: Func;
  readonly span: Span;
  host: Expression;
  readonly options: Item[];
  values: Expression;
}

/** A setup of `Scoped`. The body is one call: its arguments are evaluated now, and it is made on each signal. */
export interface OnSignal extends Typed<"on-signal"> {
  signal: Expression;
  body: Block;
}

export type Expression =
  | Literal
  | Read
  | Retype
  | Strip
  | FloatText
  | Concat
  | Arithmetic
  | Compare
  | Logic
  | Not
  | FileTest
  | TextTest
  | List
  | MapLiteral
  | RecordLiteral
  | Field
  | Lookup
  | HasKey
  | Measure
  | Arguments
  | Environment
  | ShellVariable
  | State
  | Call
  | Native
  | Conditional
  | Sequence
  | Capture
  | Succeeds
  | CommandTest
  | OnSignal
  | Parallel
  | AwkProgram
  | Remote;

// Statements

export type Block = readonly Statement[];

interface Node<Kind extends string> extends Placed {
  readonly kind: Kind;
}

/** What one statement of the user's became. Failures inside are reported at its position. */
export interface Located extends Node<"located"> {
  readonly span: Span;
  body: Block;
}

/** A comment of the user's, or without text a blank line. */
export interface Comment extends Node<"comment"> {
  readonly text: string | undefined;
}

export interface Assign extends Node<"assign"> {
  readonly variable: Variable;
  value: Expression;
  /** Whether the variable's old value is out of the program's reach. */
  readonly declares: boolean;
}

export interface Append extends Node<"append"> {
  readonly variable: Variable;
  readonly items: Item[];
}

/** Changes an item of a list, which fails if there is none, or of a map. */
export interface Put extends Node<"put"> {
  readonly variable: Variable;
  key: Expression;
  value: Expression;
}

export interface SetField extends Node<"set-field"> {
  readonly variable: Variable;
  readonly index: number;
  value: Expression;
}

/** Gives each variable one part of a split text, or "" if there are too few. The places ascend. */
export interface PickFields extends Node<"pick-fields"> {
  value: Expression;
  readonly separator: string;
  readonly fields: readonly { readonly index: number; readonly variable: Variable }[];
}

/** Drops the first of the function's own arguments. Only the code that reads the command line does. */
export interface Shift extends Node<"shift"> {
  value: Expression;
}

export interface Evaluate extends Node<"evaluate"> {
  value: Expression;
}

export interface Print extends Node<"print"> {
  readonly stream: "stdout" | "stderr";
  value: Expression;
}

/** Without a value, it unsets. */
export interface SetEnvironment extends Node<"set-environment"> {
  readonly name: string;
  value: Expression | undefined;
}

/** A variable of one command's environment. Without a name, the value is a list of `NAME=value`. */
export interface Setting {
  readonly name: string | undefined;
  value: Expression;
}

/** Where a stream of one command leads. Another stream is given by its path, such as `/dev/stdout`. */
export interface Place {
  readonly stream: "stdin" | "stdout" | "stderr";
  readonly append: boolean;
  /** Working it out also checks that it can be opened. */
  path: Expression;
}

export interface Command extends Node<"command"> {
  readonly words: Item[];
  timeout: Expression | undefined;
  stdin: Expression | undefined;
  readonly environment?: readonly Setting[] | undefined;
  /** In the order in which they are opened. */
  readonly places?: readonly Place[] | undefined;
  /** What a message calls it, if not its first word. */
  title?: Expression | undefined;
  readonly allowFail: boolean;
  /** Set when a word is a script for a child shell. */
  readonly script?: RawLine | undefined;
}

/** `exec` replaces the script with the command; `start` runs it in the background. */
export interface Launch extends Node<"exec" | "start"> {
  readonly command: Command;
  /** Whether the command is no job of the script's, and so outlives its signals. */
  readonly isDetached?: boolean;
}

/** A body in a process of its own. `return` and `exit` end only the body. */
export interface Isolated extends Node<"subshell" | "spawn"> {
  body: Block;
}

export interface Pipeline extends Node<"pipeline"> {
  readonly stages: readonly (Command | Isolated)[];
}

export interface RawLine {
  readonly text: string;
  readonly span: Span;
}

/** A function of the shell that calls one of the program's, with its words as text. */
export interface ShellFunction {
  readonly name: string;
  readonly callee: Func;
  /** If so it stays defined, since a sourced file may leave code behind that calls it. A `bool` result is its status. */
  readonly isExported: boolean;
}

/** Shell code for the script's own shell, with the variables and functions that it names. */
export interface RawShell extends Node<"raw-shell"> {
  readonly lines: readonly RawLine[];
  readonly functions: readonly ShellFunction[];
}

export interface If extends Node<"if"> {
  readonly branches: { condition: Expression; body: Block }[];
  otherwise: Block;
}

/** In a glob, `*` and `?` are special. */
export interface TextPattern {
  readonly text: string;
  readonly glob: boolean;
}

export interface Case extends Node<"case"> {
  subject: Expression;
  readonly arms: { readonly patterns: readonly TextPattern[]; body: Block }[];
  otherwise: Block;
}

/** What `break` and `continue` name. Only its identity matters. */
export type LoopLabel = symbol;

interface Loop<Kind extends string> extends Node<Kind> {
  readonly label: LoopLabel;
  body: Block;
}

export interface While extends Loop<"while"> {
  condition: Expression;
}

/** Inclusive. The body does not change the variable, and nothing reads it afterwards. */
export interface ForRange extends Loop<"for-range"> {
  readonly variable: Variable;
  from: Expression;
  to: Expression;
}

/** Over a list as it is when the loop starts. */
export interface ForEach extends Loop<"for-each"> {
  readonly variable: Variable;
  items: Expression;
}

/** Over the lines of what a producer prints, or without one of stdin. Each line is the slot of an item. */
export interface ForLines extends Loop<"for-lines"> {
  readonly variable: Variable;
  producer: Block | undefined;
  /** Whether the producer may fail. */
  readonly allowFail?: boolean;
  /** Set when the body runs only once, because an awk program in it reads the lines: all of them, or perhaps some. */
  readonly awkReads?: "all" | "some";
}

/** Statements that have become an awk program. It gives the values that it has changed, packed. */
export interface AwkProgram extends Typed<"awk"> {
  readonly code: string;
  /** Sends it values and the lines of files, from a child process. */
  feed: Block;
  /** What else it reads, as that comes: the lines of the loop around it, or what is sent from the file at a path. */
  readonly follows: "producer" | "stdin" | { path: Expression } | undefined;
  /** The prelude's awk functions that it calls, and the declarations that its positions refer to. */
  readonly calls: readonly string[];
  readonly anchors: readonly Anchor[];
  /** The position of its first `print`, at which a failure to write is reported. */
  readonly printsAt: string | undefined;
}

export interface LoopJump extends Node<"break" | "continue"> {
  readonly label: LoopLabel;
}

export interface Return extends Node<"return"> {
  value: Expression | undefined;
}

/** The status is from 0 to 255. */
export interface Exit extends Node<"exit"> {
  value: Expression;
}

export interface Fail extends Node<"fail"> {
  message: Expression;
  status: Expression;
  /** The `FILE:LINE:COLUMN` of a caught failure that is passed on. */
  origin?: Expression | undefined;
}

/** Raises the failure that `Succeeds` has just absorbed, or lets `status()` show it. */
export type UseFailure = Node<"rethrow" | "adopt-status">;

export interface Finally extends Node<"finally"> {
  body: Block;
  finalizer: Block;
}

export interface Defer extends Node<"defer"> {
  body: Block;
}

/** Each setup pushes an entry on the prelude's undo stack, which is undone however the body ends. */
export interface Scoped extends Node<"scoped"> {
  readonly setups: Expression[];
  body: Block;
}

/** `with retry`. The delay and the backoff are both ints or both floats. It is gone after lowering. */
export interface Retry extends Node<"retry"> {
  tries: Expression;
  delay: Expression;
  backoff: Expression;
  body: Block;
}

export interface Sink {
  readonly files: Expression[];
  readonly append: boolean;
  /** A stream that also gets the output: its own as it was, or the other one as redirected. */
  readonly stream: "stdout" | "stderr" | undefined;
}

export interface Redirect extends Node<"redirect"> {
  readonly stdin: { path: Expression } | { readonly text: string } | undefined;
  readonly stdout: Sink | undefined;
  readonly stderr: Sink | undefined;
  body: Block;
}

export type Statement =
  | Located
  | Comment
  | Assign
  | Append
  | Put
  | SetField
  | PickFields
  | Shift
  | Evaluate
  | Print
  | SetEnvironment
  | Command
  | Launch
  | Isolated
  | Pipeline
  | RawShell
  | If
  | Case
  | While
  | ForRange
  | ForEach
  | ForLines
  | LoopJump
  | Return
  | Exit
  | Fail
  | UseFailure
  | Finally
  | Defer
  | Scoped
  | Retry
  | Redirect;
