/** What the tests of the data formats share: each awk, seeded data, and a way to run a program on many inputs. */
import fc from "fast-check";
import { expect } from "vitest";
import { extraShells, runScript, shells, type RunOptions } from "../../support/index.js";

export interface Setup extends RunOptions {
  readonly shell: string;
  readonly name: string;
}

const withAwk = (shell: string, awk: string, LANG = "C.UTF-8"): Setup => ({
  name: `${shell} with ${awk}`,
  shell,
  env: { LANG },
  commands: { awk: `exec ${awk} "$@"` },
});

export const SETUPS: readonly Setup[] = [
  withAwk("bash", "gawk"),
  withAwk("bash", "mawk", "C"),
  withAwk("dash", "original-awk"),
  withAwk("busybox", "busybox awk"),
  ...extraShells.map(({ name }) => ({ name, shell: name })),
].filter(({ shell }) => shells.some(({ name }) => name === shell));

/** Runs `body` with `text` set to each input, and gives what it printed for each, or `! ` and its failure. */
export async function outputs(setup: Setup, body: string, inputs: readonly (string | Uint8Array)[]): Promise<string[]> {
  const source = `func main() {
    for n in range(0, ${inputs.length}) {
        let text = read_file($"{n}")
        try {
            ${body}
        } catch e {
            print("! " & e.message)
        }
        print("<end>")
    }
}`;
  const { stdout, stderr, status } = await runScript(source, { ...setup, files: { ...inputs } as never });
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  return stdout.split("\n<end>\n").slice(0, -1);
}

/** Checks a table of inputs and what `body` prints for each. */
export async function expectOutputs(
  setup: Setup,
  body: string,
  table: readonly (readonly [string | Uint8Array, string])[],
): Promise<void> {
  const inputs = table.map(([input]) => input);
  const printed = await outputs(setup, body, inputs);
  expect(inputs.map((input, index) => [input, printed[index]])).toEqual(table);
}

export const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number): T[] =>
  fc.sample(arbitrary, { numRuns, seed: 8259 });

const PIECES = [
  ..."ab1 \"'\\/,;:|[]{}#*?&=-$`%\n\r\t\b\x01\x02\x1e\x1f\x7f\x85é日😀\u2028\ufeff",
  ...["\\n", "\\u0041", '":', ": ", " #", "{a,b}", "$(echo run)", "\r\n"],
];

/** Text that breaks careless quoting in a shell, in awk and in each format. */
export const awkwardText = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 });

/** JSON data whose keys keep their order in JavaScript. */
export function jsonData(text = awkwardText, withNull = true): fc.Arbitrary<unknown> {
  const key = text.filter((name) => !/^\d+$/.test(name));
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((n) => !/^-?\d{16,}$|^0$/.test(`${n}`));
  const scalar = fc.oneof(text, text, fc.integer(), number, fc.boolean(), ...(withNull ? [fc.constant(null)] : []));
  const nest = (part: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> =>
    fc.oneof(fc.array(part, { maxLength: 4 }), fc.dictionary(key, part, { maxKeys: 4, noNullPrototype: true }));
  return [1, 2].reduce((part) => nest(fc.oneof(scalar, part)), nest(scalar));
}
