/** The state of emitting one function. The modules of each construct do the work. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { lineAt, positionAt, type Span } from "../../../compiler/source.js";
import { nounForResultOf } from "../../plan/nouns.js";
import * as sh from "../../shell/build.js";
import type { Assignment, Command, Redirect, Word } from "../../shell/tree.js";
import { mentions } from "../../shell/walk.js";
import type { Dialect } from "../../dialect.js";
import type { Frame, RootFrame } from "./frame-kinds.js";
import type { Script } from "./script.js";
import { Storage } from "./storage.js";

export interface Emitted {
  readonly commands: Command[];
  /** Whether running can reach its end. */
  readonly finishes: boolean;
}

/** A recursive call, with the commands around it that are filled in once the function is complete. */
export interface RecursiveCall {
  readonly call: Command;
  readonly save: Command[];
  readonly restore: Command[];
}

export const RESULT = "sh2_result";
export const RESULT_WORD = sh.variable(RESULT);

export class Emitter {
  readonly dialect: Dialect;
  readonly storage: Storage;
  readonly root: RootFrame = { kind: "root", isBlock: false, fails: false, exits: false, returns: false };
  readonly recursiveCalls: RecursiveCall[] = [];
  /** The one assignment of each variable that the source has no name for, and that never changes. */
  readonly copies = new Set<Command>();
  /** The variables that are set for one command alone. */
  readonly prefixes = new Map<ir.Command, readonly Assignment[]>();
  /** The redirects of a block that is just this command. */
  readonly ownRedirects = new Map<ir.Command, readonly Redirect[]>();
  /** What the loops around this point have planned in place of some of their nodes. */
  readonly shortcuts = {
    expressions: new Map<ir.Expression, ir.Expression>(),
    statements: new Map<ir.Statement, ir.Block>(),
  };
  /** Innermost last. */
  frames: Frame[] = [this.root];
  /** The statement of the user's that is being emitted. */
  span: Span | undefined;
  reachable = true;
  /** The constructs around this point for which the runtime holds a descriptor, innermost last. */
  holders: ("lines" | "streams")[] = [];
  /** Whether the script itself reads the output of the commands here. */
  isOutputRead = false;
  blockCount = 0;
  /** The functions that blocks have become. */
  readonly blocks: { readonly number: number; readonly commands: readonly Command[] }[] = [];
  private commands: Command[] = [];

  constructor(
    readonly script: Script,
    readonly func: ir.Func,
    readonly name: string,
  ) {
    this.dialect = script.dialect;
    this.storage = new Storage(script, func);
  }

  emit(...commands: readonly Command[]): void {
    this.emitAll(commands);
  }

  emitAll(commands: readonly Command[]): void {
    if (this.reachable) for (const command of commands) this.commands.push(command);
  }

  /** Emits a command after which nothing runs. */
  end(...commands: readonly Command[]): void {
    this.emitAll(commands);
    this.reachable = false;
  }

  /** Gives what `work` emits, without adding it to the current block. */
  block(work: () => void): Emitted {
    const { commands: outer, reachable } = this;
    const commands: Command[] = [];
    this.commands = commands;
    work();
    const finishes = this.reachable;
    this.commands = outer;
    this.reachable = reachable;
    return { commands, finishes };
  }

  /** Adds what `block` gave to the current block. */
  splice({ commands, finishes }: Emitted): void {
    this.emitAll(commands);
    this.reachable &&= finishes;
  }

  within<Value>(frame: Frame, work: () => Value): Value {
    this.frames.push(frame);
    const value = work();
    this.frames.pop();
    return value;
  }

  /** Runs `work` with the node's own position, if it has one. A default of a parameter may have one in another function. */
  placed<Value>({ at }: ir.Placed, work: () => Value): Value {
    const [outer, own] = [this.span, this.func.family.anchor?.span];
    if (at && at.source === own?.source && at.start >= own.start && at.start < own.end) this.span = at;
    const value = work();
    this.span = outer;
    return value;
  }

  holding(holder: "lines" | "streams", work: () => void): void {
    this.holders.push(holder);
    work();
    this.holders.pop();
  }

  /** Whether the runtime may hold descriptors here, which a command must not inherit. */
  get holdsDescriptors(): boolean {
    return this.holders.length > 0 || this.script.plan.holding.has(this.func);
  }

  /** `FUNCTION+LINES:COLUMN`, so that editing one function leaves the text of the others alone. */
  position(): string | undefined {
    const { anchor } = this.func.family;
    if (!anchor) return undefined;
    this.script.anchors.add(anchor);
    const { source, start } = this.span ?? anchor.span;
    const { line, column } = positionAt(source, start);
    return `${anchor.name}+${Math.max(0, line - lineAt(anchor.span.source, anchor.span.start))}:${column}`;
  }

  /** The word's value now, in a variable that lasts until the statement ends. */
  keep(word: Word, holds = this.nounFor(word)): Word {
    const name = this.storage.temporary(holds);
    this.emit(sh.assign(name, word));
    return sh.variable(name);
  }

  private nounFor(word: Word): string {
    if (word[0]?.kind === "arithmetic") return "number";
    if (word.length !== 1 || !mentions(word, (name) => name === RESULT)) return "text";
    const { last } = this;
    const call = last?.kind === "list" ? last.commands[0] : last;
    const name = call?.kind === "simple" && call.words[0] && sh.literalOf(call.words[0]);
    return name ? nounForResultOf(name) : "result";
  }

  /** The command that was emitted last in the current block. */
  get last(): Command | undefined {
    return this.commands.at(-1);
  }

  /** `keep`, only if a helper or a call could change the word's value. */
  steady(word: Word): Word {
    return mentions(word, (name) => !/_$|^[\d@#$]+$/.test(name)) ? this.keep(word) : word;
  }

  /** Evaluates operands left to right, keeping each one's value from the commands that later ones need. */
  inOrder(operands: readonly (() => readonly Word[])[]): Word[][] {
    if (operands.length === 1) return operands.map((operand) => [...operand()]);
    // A value is kept only once the later operands are emitted, in a temporary that none of them has used.
    const evaluated = this.storage.withoutReuse(() =>
      operands.map((operand) => {
        let words: readonly Word[] = [];
        return { emitted: this.block(() => void (words = operand())), words };
      }),
    );
    const last = evaluated.findLastIndex(({ emitted }) => emitted.commands.length > 0);
    return evaluated.map(({ emitted, words }, index) => {
      this.splice(emitted);
      return words.map((word) => (index < last ? this.steady(word) : word));
    });
  }
}
