import { expect, test } from "vitest";
import { MAX_FILE_BYTES, MAX_NESTING } from "../../compiler/syntax/limits.js";
import { workspace } from "../support/commands.js";
import { compileSource } from "../support/index.js";
import { NESTED_BLOCKS, NESTED_VALUES, inMain, nestedBlock, nestedValue, times } from "./programs.js";

const paddedTo = (bytes) => inMain("print(one)").concat("#").padEnd(bytes, "x");

function importChain(length) {
  const files = Array.from({ length }, (_, at) => [`m${at}.sh2`, at + 1 < length ? `import "m${at + 1}"` : ""]);
  return { ...Object.fromEntries(files), "main.sh2": `import "m0"\n${inMain("print(one)")}` };
}

const listOfDepth = (depth) =>
  inMain(`let v0 = one\n${times(depth, (at) => `let v${at + 1} = [v${at}]`)}\nprint(len(v${depth}))`);

const alone = (source) => ({ "main.sh2": source });

/** The code of each limit, with files just inside it and files past it. */
const LIMITS = [
  ["file-too-large", () => alone(paddedTo(MAX_FILE_BYTES)), () => alone(paddedTo(MAX_FILE_BYTES + 1))],
  [
    "nesting-too-deep",
    () => alone(nestedValue(NESTED_VALUES.calls, MAX_NESTING - 4).source),
    () => alone(nestedValue(NESTED_VALUES.calls, 100_000).source),
  ],
  ["imports-too-deep", () => importChain(200), () => importChain(201)],
  ["type-too-large", () => alone(listOfDepth(99)), () => alone(listOfDepth(101))],
];

const errorsOf = (files) =>
  compileSource(files["main.sh2"], { imports: files })
    .diagnostics.filter(({ severity }) => severity === "error")
    .map(({ code }) => code);

test.each(LIMITS)("%s is not given inside the limit", (_, inside) => expect(errorsOf(inside())).toEqual([]));

test.each(LIMITS)("%s is a short message and exit code 2", async (code, _, past) => {
  const { status, stdout, stderr } = await workspace(past()).run(["sh2c", "main.sh2"]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(`[${code}]`);
  expect(stderr.length).toBeLessThan(1_000);
});

test.each([
  ...Object.entries(NESTED_VALUES).map(([name, nest]) => [name, nestedValue(nest, 3 * MAX_NESTING)]),
  ...Object.entries(NESTED_BLOCKS).map(([name, nest]) => [name, nestedBlock(nest, MAX_NESTING + 1)]),
])("nested %s past the limit gives that one error", (_, { source }) => {
  expect(errorsOf(alone(source))).toEqual(["nesting-too-deep"]);
});

const doubling = (first, next) => `${first}\n${times(40, (at) => next(at, at + 1))}`;

/** Short programs that ask for more than any machine has: the statements of `main`, and other declarations. */
const ENDLESS = {
  "a list put inside itself": ["let items = [one]\nset items = [items]"],
  "a record that doubles": [doubling("let v0 = one", (a, b) => `let v${b} = { a: v${a}, b: v${a} }`)],
  "a type alias that doubles": [
    "let x: T40? = null\nprint(x)",
    doubling("type T0 = int", (a, b) => `type T${b} = { a: T${a}, b: T${a} }`),
  ],
  "recursion with ever deeper types": ["f(one)", "func f(x) { return f([x]) }"],
  "recursion with ever more types": ["f(one)", "func f(x) { f([x]) f({ a: x }) }"],
  "calls with ever more types": [
    "f40(one)",
    doubling("func f0(x) { print(1) }", (a, b) => `func f${b}(x) { f${a}([x]) f${a}({ "a": x }) }`),
  ],
  "constant text that doubles": ["print(C40)", doubling('const C0 = "ab"', (a, b) => `const C${b} = C${a} & C${a}`)],
  "a constant list that doubles": ["print(C40)", doubling("const C0 = [1]", (a, b) => `const C${b} = C${a} + C${a}`)],
  "nested constants that double": ["print(C40)", doubling("const C0 = [1]", (a, b) => `const C${b} = [C${a}, C${a}]`)],
  "default values that double": [
    "print(f40())",
    doubling("func f0() { return 1 }", (a, b) => `func f${b}(x = f${a}() + f${a}()) { return x }`),
  ],
};

// In a process of its own, a compiler that never ends can be stopped.
test.each(Object.entries(ENDLESS))("%s is refused", async (_, [body, declarations = ""]) => {
  const { status, stderr } = await workspace(alone(inMain(body) + declarations)).run(["sh2c", "main.sh2"]);
  expect(stderr).toMatch(/^main\.sh2:\d+:\d+: /);
  expect(status).toBe(2);
});
