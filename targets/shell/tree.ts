/** A syntax tree for shell. It holds meaning only: the printer decides on quoting and layout. */

/** Data. It reaches the command byte for byte. */
export interface Text {
  readonly kind: "text";
  readonly text: string;
  /** Set for a program in another language, which keeps its lines and stands in single quotes. */
  readonly isProgram?: boolean;
}

export interface Parameter {
  readonly kind: "parameter";
  /** A variable, a position, or one of `@ # $ ! ?`. */
  readonly name: string;
  readonly subscript?: Arithmetic | "@";
  /** `${#name}` */
  readonly length?: boolean;
  /** `${!name}`, where the name is one that the compiler made. */
  readonly indirect?: boolean;
  /** `${name-operand}` and its like. Text in the operand must be plain: see `isPlainOperand`. */
  readonly operator?: "-" | ":-" | "+" | "=" | "#" | "##" | "%" | "%%";
  readonly operand?: Word;
}

export type Part =
  | Text
  | Parameter
  | { readonly kind: "arithmetic"; readonly value: Arithmetic }
  | { readonly kind: "output"; readonly body: readonly Command[] }
  /** Special in a pattern, where text is not. */
  | { readonly kind: "wildcard"; readonly text: "*" | "?" | "[!0123456789]" };

export type Word = readonly Part[];

/** Every operand is known to hold an integer, so nothing here evaluates data. */
export type Arithmetic =
  | { readonly kind: "operand"; readonly word: Word }
  | {
      /** Applied left to right. */
      readonly kind: "chain";
      readonly first: Arithmetic;
      readonly rest: readonly { readonly operator: string; readonly operand: Arithmetic }[];
    };

export type Redirect =
  | {
      readonly kind: "file";
      readonly fd?: number;
      readonly operator: "<" | ">" | ">>";
      readonly path: Word;
      /** At the top level of a script. Its path is then quoted, so that it is a syntax error when cut short. */
      readonly isOutermost?: boolean;
    }
  | { readonly kind: "copy"; readonly fd?: number; readonly operator: "<&" | ">&"; readonly target: Word }
  /** Literal lines, or the value of one variable and a newline. */
  | { readonly kind: "document"; readonly fd?: number; readonly content: string | Parameter };

export interface Assignment {
  readonly name: string;
  readonly value: Word;
}

export interface Simple {
  readonly kind: "simple";
  readonly assignments: readonly Assignment[];
  readonly words: readonly Word[];
  /** Variables that it reads, and that it sets, by name. */
  readonly reads?: readonly string[];
  readonly sets?: readonly string[];
}

export interface Branch {
  /** The last command decides. */
  readonly condition: readonly Command[];
  readonly body: readonly Command[];
}

export interface Arm {
  readonly patterns: readonly Word[];
  readonly body: readonly Command[];
}

export type Command =
  | Simple
  | {
      readonly kind: "declaration";
      readonly keyword: "local" | "export";
      readonly variables: readonly { name: string; value?: Word }[];
    }
  | { readonly kind: "array"; readonly name: string; readonly append: boolean; readonly words: readonly Word[] }
  /** `[ ]` or `[[ ]]`. The right side of `==` in the double form is a pattern. */
  | {
      readonly kind: "test";
      readonly double: boolean;
      readonly left?: Word;
      readonly operator: string;
      readonly right: Word;
    }
  | {
      readonly kind: "arithmetic-test";
      readonly left: Arithmetic;
      readonly operator: string;
      readonly right: Arithmetic;
    }
  | { readonly kind: "list"; readonly operator: "&&" | "||"; readonly commands: readonly Command[] }
  | { readonly kind: "pipeline"; readonly commands: readonly Command[] }
  | { readonly kind: "not" | "background"; readonly command: Command }
  | { readonly kind: "redirected"; readonly command: Command; readonly redirects: readonly Redirect[] }
  | { readonly kind: "group"; readonly body: readonly Command[] }
  /** Commands that a later pass fills in. They stand in the block as if written there. */
  | { readonly kind: "splice"; readonly body: Command[] }
  /** Prints nothing. It marks the point at which a function that is defined elsewhere uses this one's variables. */
  | { readonly kind: "elsewhere"; readonly body: readonly Command[] }
  | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: readonly Command[] }
  | { readonly kind: "case"; readonly subject: Word; readonly arms: readonly Arm[] }
  | { readonly kind: "while"; readonly condition: Command; readonly note?: string; readonly body: readonly Command[] }
  | { readonly kind: "for"; readonly name: string; readonly words: readonly Word[]; readonly body: readonly Command[] }
  | {
      readonly kind: "count";
      readonly name: string;
      readonly from: Arithmetic;
      readonly to: Arithmetic;
      readonly body: readonly Command[];
    }
  | { readonly kind: "function"; readonly name: string; readonly body: readonly Command[] }
  | { readonly kind: "comment"; readonly text: string; readonly isDirective?: boolean }
  | { readonly kind: "blank" };
