/** Ends a `switch` over node kinds, so that a new kind is a type error until it is handled. */
export function unreachable(node: never): never {
  throw new Error(`unhandled node: ${String((node as { kind?: string }).kind ?? node)}`);
}
