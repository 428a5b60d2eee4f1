/** Programs that are very long or very deep, each with what it prints. */

export interface Large {
  readonly source: string;
  readonly stdout: string;
}

export const times = (count: number, make: (at: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, at) => make(at)).join(separator);

const HELPERS = `
func next(n) { return n + 1 }
func nothing(n) { return [n][n] }
func same(value) { return value }
func refuse(n) { if n > 0 { fail("no") } return n }
`;

/** `one` is 1, but not to the compiler, which would work the whole program out. */
export const inMain = (body: string): string => `func main() {\nlet one = argc() + 1\n${body}\n}\n${HELPERS}`;

const program = (body: string, output: unknown, declarations = ""): Large => ({
  source: `${inMain(body)}${declarations}\n`,
  stdout: `${String(output)}\n`,
});

/** Flat chains, of `n` links. */
export const CHAINS: Record<string, (n: number) => Large> = {
  "&": (n) => program(`print(len(one${" & one".repeat(n)}))`, n + 1),
  "& of calls": (n) => program(`print(len(one${" & next(one)".repeat(n)}))`, n + 1),
  "+": (n) => program(`print(one${" + one".repeat(n)})`, n + 1),
  "+ of literals": (n) => program(`print(one + 0${" + 1".repeat(n)})`, n + 1),
  "+ of lists": (n) => program(`print(len([one]${" + [one]".repeat(n)}))`, n + 1),
  "mixed arithmetic": (n) => program(`print(one${" + one * 2 - one / one".repeat(n)})`, n + 1),
  "&&": (n) => program(`print(one > 0${" && one > 0".repeat(n)})`, true),
  "&& of calls": (n) => program(`if one > 0${" && next(one) > 0".repeat(n)} { print("all") }`, "all"),
  "||": (n) => program(`print(${"one < 0 || ".repeat(n)}one > 0)`, true),
  or: (n) => program(`print(${"refuse(one) or ".repeat(n)}7)`, 7),
  "??": (n) => program(`print(${"nothing(one) ?? ".repeat(n)}7)`, 7),
  "|>": (n) => program(`print(one${" |> next()".repeat(n)})`, n + 1),
  "|> of inline functions": (n) => program(`print([one]${" |> map(x => x + 1)".repeat(n / 5)})`, n / 5 + 1),
  holes: (n) => program(`print(len($"${"{one}".repeat(n)}"))`, n),
  elif: (n) =>
    program(`if one < 0 { print("none") }\n${times(n, (at) => `elif one == ${n - at} { print(${at}) }`)}`, n - 1),
  "elif of calls": (n) =>
    program(`if one < 0 { print("none") }\n${times(n, (at) => `elif same(one) == ${n - at} { print(${at}) }`)}`, n - 1),
  "elif as a value": (n) =>
    program(`print(if one < 0 { 0 } ${times(n, (at) => `elif one == ${n - at} { ${at} }`, " ")} else { 0 })`, n - 1),
  "statement &&": (n) => program(`${'run("true") && '.repeat(n)}print("all")`, "all"),
  "statement ||": (n) => program(`${'run("false") || '.repeat(n)}print("last")`, "last"),
  "case arms": (n) => program(`case one {\n${times(n, (at) => `${n - at} => { print(${at}) }`)}\n}`, n - 1),
  "case arms of lists": (n) =>
    program(`case [one] {\n${times(n, (at) => `[${n - at}] => { print(${at}) }`)}\n}`, n - 1),
  "case alternatives": (n) => program(`case one { ${times(n, (at) => `${n - at}`, " | ")} => { print("in") } }`, "in"),
  variables: (n) => program(`let v0 = one\n${times(n, (at) => `let v${at + 1} = v${at} + 1`)}\nprint(v${n})`, n + 1),
  "guards that return": (n) => program(`${times(n, (at) => `if one == ${-at} { return }`)}\nprint("past")`, "past"),
};

/** `n` declarations, each built on its neighbour. */
export const DECLARATIONS: Record<string, (n: number) => Large> = {
  "constants, last to first": (n) =>
    program("print(C0)", n, `${times(n, (at) => `const C${at} = C${at + 1} + 1`)}\nconst C${n} = 0`),
  "constants, first to last": (n) =>
    program(`print(C${n})`, n, `const C0 = 0\n${times(n, (at) => `const C${at + 1} = C${at} + 1`)}`),
  "type aliases, first to last": (n) =>
    program(`let x: T${n} = one\nprint(x)`, 1, `type T0 = int\n${times(n, (at) => `type T${at + 1} = T${at}`)}`),
  "type aliases, last to first": (n) =>
    program("let x: T0 = one\nprint(x)", 1, `${times(n, (at) => `type T${at} = T${at + 1}`)}\ntype T${n} = int`),
};

export const callChain = (n: number): Large =>
  program(
    "print(f0(one))",
    n + 1,
    `${times(n, (at) => `func f${at}(x) { return f${at + 1}(x) + 1 }`)}\nfunc f${n}(x) { return x }`,
  );

export const listLiteral = (n: number): Large =>
  program(
    `let items = [${times(n, (at) => String(at), ", ")}]\nprint(len(items) & " " & items[-one])`,
    `${n} ${n - 1}`,
  );

type Nest = (depth: number, inner: string) => string;

const wrap =
  (open: string, close: string): Nest =>
  (depth, inner) =>
    times(depth, (at) => open.replaceAll("#", String(at)), "") + inner + close.repeat(depth);

/** For a construct that takes `levels` of the limit each time. */
const costing =
  (levels: number, nest: Nest): Nest =>
  (depth, inner) =>
    nest(Math.floor(depth / levels), inner);

/** Each puts an expression whose value is 1 inside itself, and keeps that value. */
export const NESTED_VALUES: Record<string, Nest> = {
  parentheses: wrap("(one * ", ")"),
  calls: wrap("same(", ")"),
  signs: costing(2, wrap("- -", "")),
  indexes: wrap("[0, one][", "]"),
  "list items": costing(2, wrap("[", "][0]")),
  fields: costing(2, wrap("{ a: ", " }.a")),
  holes: wrap('$"{', '}"'),
  "if expressions": wrap("if one < 0 { 0 } else { ", " }"),
  conditions: wrap("if ", " == 1 { 1 } else { 0 }"),
  or: wrap("(refuse(one) or ", ")"),
  "??": wrap("(nothing(one) ?? ", ")"),
  "inline functions": costing(2, wrap("fold([1], 0, (a#, b#) => ", ")")),
  closures: costing(4, wrap("fold([1], 0, func(a#, b#) { if b# < 0 { return 0 } return ", " })")),
  captures: costing(2, wrap('capture(run("printf", "%s", ', "))")),
};

/** Each puts a statement inside itself, and runs it once. */
export const NESTED_BLOCKS: Record<string, Nest> = {
  if: wrap("if one > 0 {\n", "\n}"),
  else: wrap("if one < 0 { return } else {\n", "\n}"),
  for: wrap("for i# in [one] {\n", "\n}"),
  while: wrap("while one > 0 {\n", "\nbreak\n}"),
  case: wrap("case one { 1 => {\n", "\n} }"),
  try: wrap("try {\n", '\n} catch { print("caught") }'),
  catch: wrap('try { run("false") } catch {\n', "\n}"),
  finally: wrap('try { run("true") } finally {\n', "\n}"),
  "try with finally": wrap("try {\n", '\n} finally { run("true") }'),
  group: wrap("group {\n", "\n}"),
  subshell: wrap("subshell {\n", "\n}"),
  "statement &&": wrap('run("true") && if one > 0 {\n', "\n}"),
  "with env": wrap("with env { DEPTH: # } {\n", "\n}"),
  "with cwd": wrap('with cwd(".") {\n', "\n}"),
  "with retry": wrap("with retry(2, delay=0) {\n", "\n}"),
  "with redirect": wrap('with redirect { stderr: file("/dev/null") } {\n', "\n}"),
  each_line: wrap('run("echo", "a") | each_line line# {\n', "\n}"),
  "pipe blocks": wrap('run("true") | {\n', "\n}"),
};

export const nestedValue = (nest: Nest, depth: number): Large => program(`print(${nest(depth, "one")})`, 1);

export const nestedBlock = (nest: Nest, depth: number): Large => program(nest(depth, "print(one)"), 1);

/** `count` functions, each of which calls the next from the bottom of its nesting. */
export function nestedCalls(nest: Nest, depth: number, count: number, isValue: boolean): Large {
  const body = (inner: string) => (isValue ? `return ${nest(depth, inner)}` : nest(depth, inner));
  const functions = times(count, (at) => `func f${at}(one) {\n${body(`f${at + 1}(one)`)}\n}`);
  const last = `func f${count}(one) { ${isValue ? "return one" : "print(one)"} }`;
  return program(isValue ? "print(f0(one))" : "f0(one)", 1, `${functions}\n${last}`);
}
