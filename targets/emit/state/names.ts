/**
 * Shell names. A variable's ends in `_`, which keeps it apart from the environment and the shell's own. The items of
 * a list, the depth of a recursion and the values of a map add digits or a second `_`, so no base name has those.
 */
export class Names {
  private readonly byOwner = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** The same name whenever this owner asks, and one that no other owner has. */
  claim(owner: string, wanted: string, suffix = ""): string {
    let name = this.byOwner.get(owner);
    if (name === undefined) {
      name = this.free(wanted, suffix);
      this.byOwner.set(owner, name);
      this.taken.add(name);
    }
    return name;
  }

  variable(owner: string, wanted: string): string {
    const base = wanted
      .replace(/\W/g, "_")
      .replace(/_+(?=_|\d+_*$|$)/g, "")
      .replace(/^(?=sh2_|\d|$)/, "v");
    return this.claim(owner, base, "_");
  }

  private free(wanted: string, suffix: string): string {
    let name = wanted + suffix;
    for (let count = 2; this.taken.has(name); count += 1) name = `${wanted}${count}${suffix}`;
    return name;
  }
}
