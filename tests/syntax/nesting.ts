const inMain = (body) => `func main() {\n${body}\n}`;
const wrap = (open, inner, close) => (depth) => open.repeat(depth) + inner + close.repeat(depth);
const value = (make) => (depth) => inMain(`let x = ${make(depth)}`);
const statement = (make) => (depth) => inMain(make(depth));

/** For each way to nest, a program of about that depth. */
export const NESTED = {
  parentheses: value(wrap("(", "1", ")")),
  calls: value(wrap("f(a=1 + ", "1", ")")),
  captures: value(wrap("$(a | 1 + ", "1", ")")),
  lists: value(wrap("[...", "1", "]")),
  records: value(wrap("{ a: ", "1", " }")),
  holes: value(wrap('$"{', "1", '}"')),
  prefixes: value(wrap("!", "a", "")),
  suffixes: value(wrap("", "a", ".b")),
  lambdas: value(wrap("x => ", "1", "")),
  "if expressions": value(wrap("if a { 0 } elif b { 1 + ", "1", " } else { 2 }")),
  "function bodies": value((depth) => wrap("func() { a() && return ", "1", " }")(depth >> 1)),
  blocks: statement(wrap("a() && if a {} elif b { ", "", " }")),
  "case arms": statement(wrap("case a { _ => { ", "", " } }")),
  stages: statement(wrap("a() | { ", "", " }")),
  handlers: statement(wrap("try {} catch { ", "", " }")),
  spawns: statement(wrap("spawn ", "a()", "")),
  patterns: statement((depth) => `let ${wrap("[", "a", "]")(depth)} = x`),
  types: (depth) => `type T = ${wrap("list<", "int", ">")(depth)}`,
};

/** For each flat chain, a program of that length. */
export const CHAINED = {
  "&": value((length) => `a${" & b".repeat(length)}`),
  "|>": value((length) => `a${" |> f()".repeat(length)}`),
  "mixed operators": value((length) => `a${" + b * c - d".repeat(length)}`),
  elif: statement((length) => `if a {}${" elif b { f() }".repeat(length)}`),
  "else if": value((length) => `if a { 1 }${" else if b { 2 }".repeat(length)} else { 3 }`),
  "&&": statement((length) => `a()${" && b()".repeat(length)}`),
  "|": statement((length) => `a()${" | b()".repeat(length)}`),
};
