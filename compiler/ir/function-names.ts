/** Hands out the names of a program's functions. */
export class FunctionNames {
  private readonly nameCounts = new Map<string, number>();
  private readonly takenNames = new Set<string>();

  /** An identifier that no other function has. */
  claim(wanted: string): string {
    const base = wanted.replace(/\W/g, "_");
    let count = this.nameCounts.get(base) ?? 1;
    let name = base;
    while (this.takenNames.has(name)) name = `${base}${++count}`;
    this.nameCounts.set(base, count);
    this.takenNames.add(name);
    return name;
  }
}
