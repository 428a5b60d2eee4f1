/** Gathers lines into entries, from a terminal or a pipe. */
import { createInterface, type Completer, type Interface } from "node:readline";
import { continues, isUnfinished } from "./entries.js";
import { History, HISTORY_SIZE } from "./history.js";

const PROMPT = "sh2> ";
const MORE = "...> ";

export class Reader {
  private readonly input: Interface;
  /** Undefined when the input is no terminal. */
  private readonly screen: NodeJS.WriteStream | undefined;
  /** Lines that have arrived and are in no entry yet. */
  private waiting: string[] = [];
  private entry: string[] = [];
  private isClosed = false;
  private wake = (): void => {};

  constructor(completer: Completer) {
    this.screen = process.stdin.isTTY ? [process.stdout, process.stderr].find(({ isTTY }) => isTTY) : undefined;
    const history = this.screen && new History();
    this.input = createInterface({
      input: process.stdin,
      output: this.screen,
      completer,
      history: history?.read(),
      historySize: HISTORY_SIZE,
      crlfDelay: Infinity,
    });
    this.input.on("line", (line) => {
      history?.add(line);
      this.waiting.push(line);
      this.wake();
    });
    this.input.on("close", () => {
      this.isClosed = true;
      this.screen?.write("\n");
      this.wake();
    });
    this.input.on("SIGINT", () => this.abandonEntry());
    this.input.on("SIGCONT", () => this.input.prompt(true));
  }

  /** Undefined at the end of the input. Until it is called again, the terminal is left to the entry's commands. */
  async next(): Promise<string | undefined> {
    this.entry = [];
    this.takeTerminal();
    for (;;) {
      const line = this.waiting.shift();
      if (line === undefined) {
        if (this.isClosed) return this.entry.length > 0 ? this.entry.join("\n") : undefined;
        await this.arrival();
        continue;
      }
      if (this.entry.length === 0 && line.trim() === "") continue;
      this.entry.push(line);
      if (this.goesOn(line)) continue;
      this.releaseTerminal();
      return this.entry.join("\n");
    }
  }

  private goesOn(line: string): boolean {
    const following = this.waiting.find((each) => !/^\s*(#|\/\/|$)/.test(each)) ?? "";
    const isInner = (each: string): boolean => each.search(/\S/) > (this.entry[0] ?? "").search(/\S/);
    // Parsing again after each line of a long body would take quadratic time.
    const isInBody = this.entry.length > 1 && isInner(line) && isInner(following);
    return isInBody || continues(following) || isUnfinished(this.entry.join("\n"));
  }

  /** Drops what was pasted after an entry that has been interrupted. */
  discard(): void {
    this.waiting = [];
  }

  close(): void {
    this.input.removeAllListeners("close").close();
    process.stdin.destroy();
  }

  private arrival(): Promise<void> {
    if (this.screen) {
      this.input.setPrompt(this.entry.length > 0 ? MORE : PROMPT);
      this.input.prompt(true);
    }
    return new Promise((resolve) => (this.wake = resolve));
  }

  private takeTerminal(): void {
    if (this.isClosed) return;
    process.stdin.resume();
    if (!this.screen) return;
    process.stdin.setRawMode(true);
    // The prompt clears its line. A row of blanks wraps past output that lacks a line end, and else changes nothing.
    this.screen.write(`${" ".repeat(this.screen.columns)}\r`);
  }

  private releaseTerminal(): void {
    if (this.isClosed || !process.stdin.isTTY) return;
    process.stdin.pause();
    process.stdin.setRawMode(false);
  }

  private abandonEntry(): void {
    const wasEmpty = this.entry.length === 0 && this.input.line === "";
    const { line } = this.input;
    this.input.write(null, { ctrl: true, name: "e" });
    this.input.write(null, { ctrl: true, name: "u" });
    this.screen?.write(`${line}^C\n${wasEmpty ? "To leave, press Ctrl-D or enter `exit`.\n" : ""}`);
    this.entry = [];
    this.wake();
  }
}
