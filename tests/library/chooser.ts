/** A small seeded generator, so that a failure can be repeated. */
export function chooser(seed: number) {
  return <Item>(items: readonly Item[]) => items[(seed = (seed * 48271) % 2147483647) % items.length] as Item;
}
