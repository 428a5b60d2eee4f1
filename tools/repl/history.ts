/** The lines of earlier sessions. A history that cannot be read or written is no reason to stop. */
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { writeError } from "../cli/streams.js";
import { writeFile } from "../cli/write-file.js";
import { causeOf } from "../host/node-host.js";

export const HISTORY_SIZE = 1000;

export class History {
  private path = historyPath();

  /** The newest first. */
  read(): string[] {
    try {
      const lines = this.path ? readFileSync(this.path, "utf8").split("\n").filter(Boolean) : [];
      const recent = lines.slice(-HISTORY_SIZE);
      if (this.path && lines.length > 2 * HISTORY_SIZE) {
        writeFile(this.path, `${recent.join("\n")}\n`, { executable: false });
      }
      return recent.reverse();
    } catch {
      return [];
    }
  }

  /** Appends, so that sessions side by side lose nothing of each other's. */
  add(line: string): void {
    if (!this.path || line.trim() === "") return;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      appendFileSync(this.path, `${line}\n`, { mode: 0o600 });
    } catch (error) {
      writeError(`History is not saved to ${this.path}: ${causeOf(error)}\n`);
      this.path = undefined;
    }
  }
}

function historyPath(): string | undefined {
  const { SH2_HISTORY, XDG_STATE_HOME } = process.env;
  if (SH2_HISTORY !== undefined) return SH2_HISTORY ? resolve(SH2_HISTORY) : undefined;
  return join(XDG_STATE_HOME || join(homedir(), ".local/state"), "sh2/history");
}
