/** The counts of a long run. */
import type { Trial } from "./compare.js";
import type { Size } from "./generate/index.js";

export class Tally {
  private readonly tables = new Map<string, Map<string, number>>();

  add({ constructs, starts }: Trial, size: Size): void {
    this.count("programs by size", size);
    for (const construct of constructs) this.count("programs by construct", construct);
    for (const { shell, setting, delivery } of starts) {
      this.count("runs by setting", setting.name);
      this.count("runs by delivery", delivery);
      this.count("runs by shell", shell.name);
    }
  }

  /** A line for each table, with the largest count first. */
  lines(): string[] {
    return [...this.tables].map(([title, table]) => {
      const counts = [...table].sort(([, a], [, b]) => b - a).map(([name, count]) => `${name} ${count}`);
      return `${title}: ${counts.join(", ")}`;
    });
  }

  private count(title: string, name: string): void {
    const table = this.tables.get(title) ?? new Map<string, number>();
    this.tables.set(title, table.set(name, (table.get(name) ?? 0) + 1));
  }
}
