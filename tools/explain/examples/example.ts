/**
 * A mistake and its mend. Each text is the body of a `main`, unless one of its lines starts with `func`, `task` or
 * `#!`. Its common indentation is dropped. `<<words>>` stands for what cannot be printed.
 */
export interface Example {
  /** Gives this code, and no other. */
  readonly wrong: string;
  /** Gives no error, warning or note. */
  readonly right: string;
  /** The files that either imports, by name. */
  readonly files?: Readonly<Record<string, string>>;
}

/** By code. */
export type Examples = Readonly<Record<string, Example>>;
