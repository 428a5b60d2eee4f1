/** Exit codes, and the error that ends a command with one. */

export const EXIT = {
  ok: 0,
  /** A file is missing or cannot be written, or a check found something. */
  failed: 1,
  /** The source is refused. */
  refused: 2,
  /** A bug in the compiler. */
  crashed: 101,
  /** What a shell reports for death by SIGPIPE. */
  closedPipe: 141,
} as const;

/** Its message, if it has one, is all that the user sees. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}

/** Bad usage, whose exit code and help differ from command to command. */
export class UsageError extends Error {}
