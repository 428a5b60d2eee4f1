/** What differs between the targets. The rest of the emitter asks what a target can do, never what it is called. */
import type { ComparisonOperator, TextTest } from "../compiler/ir/nodes.js";
import type { Command, Word } from "./shell/tree.js";
import type { Target } from "./prelude.js";

/** Whether an item is there, and then its slot. */
export interface Probe {
  readonly test: Command;
  readonly found: Word;
  /** The same in one expansion, where the shell has one: `${item-fallback}` or `${item+mark}`. */
  readonly expand?: (operator: "-" | "+", operand: Word) => Word;
}

/** Direct ways to work on a list whose name is known when compiling. The prelude's helpers serve for the rest. */
export interface NamedLists {
  length(name: string): Word;
  /** The index is not negative. */
  item(name: string, index: Word): Probe | undefined;
  /** One word that expands to all the items. */
  readonly items?: (name: string) => Word;
  /** The words may expand to any number of items. */
  fill(name: string, words: readonly Word[], append: boolean): Command | undefined;
}

export interface Dialect {
  readonly target: Target;
  readonly shebang: string;
  /** The command that runs the text of `sh(...)`. */
  readonly shell: string;
  readonly has: {
    readonly locals: boolean;
    readonly dollarQuotes: boolean;
    /** `for (( ))` */
    readonly countedLoops: boolean;
    /** `[[ $text == pattern ]]` */
    readonly patternTests: boolean;
    /** `[[ $text =~ regex ]]` */
    readonly regexTests: boolean;
    /** Whether it can name descriptors above 9. */
    readonly manyDescriptors: boolean;
    /** The status of every stage of a pipeline. */
    readonly pipeStatus: boolean;
    /** Whether each assignment of one command sees those before it. */
    readonly orderedAssignments: boolean;
    /** Whether the shell itself can work on bytes, while commands keep the locale. */
    readonly byteLocale: boolean;
  };
  readonly lists: NamedLists;
  compareInts(operator: ComparisonOperator, left: Word, right: Word): Command;
  compareTexts(isEqual: boolean, left: Word, right: Word): Command;
  /** `-f`, `-n` and their like. */
  unaryTest(flag: string, operand: Word): Command;
  textTest(question: TextTest["question"], text: Word, pattern: Word, part: Word): Command;
}
