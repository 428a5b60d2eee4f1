/** Gives a call a simpler helper where a literal argument rules out what the general one is for. */
import type * as ir from "../ir/nodes.js";
import { eachStatement, visitChildren, type Visitor } from "../ir/walk.js";

interface Special {
  readonly helper: string;
  /** Counted from 0. */
  readonly argument: number;
  readonly fits: RegExp;
}

/** The shell splits at such a character by itself. It would merge runs of a blank. */
const FIELD_SEPARATOR = /^[!-~]$/;

/** Stars are all that every shell expands alike, and `.*` finds `..` in some. */
const ONLY_STARS = /^(?!.*(?:\*\*|\/\/|(?:^|\/)\.[^/]*\*))[^?[\\{(]+$/s;

const SPECIALS: ReadonlyMap<string, Special> = new Map([
  ["split", { helper: "split_char", argument: 1, fits: FIELD_SEPARATOR }],
  ["replace", { helper: "replace_char", argument: 1, fits: FIELD_SEPARATOR }],
  ["glob", { helper: "glob_stars", argument: 0, fits: ONLY_STARS }],
]);

function withSimplerHelper(call: ir.Native): ir.Native {
  const special = SPECIALS.get(call.name);
  const argument = special && call.arguments[special.argument];
  return special && argument?.kind === "literal" && special.fits.test(argument.slot)
    ? { ...call, name: special.helper }
    : call;
}

export function chooseHelpers(func: ir.Func): void {
  const visitor: Visitor = {
    expression(node) {
      visitChildren(node, visitor);
      return node.kind === "native" ? withSimplerHelper(node) : node;
    },
    statement: (node) => visitChildren(node, visitor),
  };
  eachStatement(func.body, visitor);
}
