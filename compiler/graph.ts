/** Searches of any graph. None recurses, since a chain of calls or imports may be tens of thousands deep. */

/** The roots and everything that they lead to, in the order of discovery. */
export function reachable<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const seen = new Set(roots);
  for (const node of seen) for (const each of next(node)) seen.add(each);
  return seen;
}

export interface Component<Node> {
  readonly members: readonly Node[];
  readonly isCycle: boolean;
}

/** Tarjan's strongly connected components, each after those that it leads to. */
export function components<Node>(nodes: Iterable<Node>, next: (node: Node) => ReadonlySet<Node>): Component<Node>[] {
  const found: Component<Node>[] = [];
  const order = new Map<Node, number>();
  const open: Node[] = [];
  const closed = new Set<Node>();
  const path: { node: Node; index: number; lowest: number; edges: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    path.push({ node, index: order.size, lowest: order.size, edges: next(node).values() });
    order.set(node, order.size);
    open.push(node);
  };
  for (const root of nodes) {
    if (!order.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const edge = top.edges.next();
      if (!edge.done) {
        const index = order.get(edge.value);
        if (index === undefined) enter(edge.value);
        else if (!closed.has(edge.value)) top.lowest = Math.min(top.lowest, index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
      if (top.lowest !== top.index) continue;
      const members = open.splice(open.lastIndexOf(top.node));
      for (const member of members) closed.add(member);
      found.push({ members, isCycle: members.length > 1 || next(top.node).has(top.node) });
    }
  }
  return found;
}
