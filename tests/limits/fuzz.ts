/** Mutates the golden cases, and takes each mutant through the parser, the checker, the emitters and the formatter. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { renderDiagnostic } from "../../compiler/diagnostics/render.js";
import type { Host } from "../../compiler/host.js";
import { parse } from "../../compiler/syntax/parse.js";
import { analyzeInput, emitScript } from "../../tools/host/embedded-compiler.js";
import { format } from "../../tools/format/index.js";
import { nodeHost } from "../../tools/host/node-host.js";
import { findCases, goldenFolder } from "../support/golden.js";
import { runProcess } from "../support/shells.js";

export interface Mutant {
  readonly path: string;
  readonly text: string;
}

/** A stretch of a source, and the role that it has in the tree. Two of one role can be swapped and still parse. */
interface Piece {
  readonly role: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const FRAGMENTS = [
  ...'( ) [ ] { } , : . .. ... = => -> | |> && & ? ?. ?? ! - < $( " $" \\ # ## é 1.5 [] {} null "" _'.split(" "),
  ..."func let set if else for in case try catch defer with return break or spawn"
    .split(" ")
    .map((word) => ` ${word} `),
  "\n",
];

/** A mutated import must not reach the rest of the machine. */
const host: Host = {
  ...nodeHost,
  readFile: (path) => (resolve(path).startsWith(goldenFolder) ? nodeHost.readFile(path) : undefined),
};

function piecesOf(text: string, node: unknown, role = ""): Piece[] {
  if (typeof node !== "object" || node === null) return [];
  if (Array.isArray(node)) return node.flatMap((item) => piecesOf(text, item, role));
  const { span, ...parts } = node as { span?: { start: number; end: number } };
  const inner = Object.entries(parts).flatMap(([key, part]) => piecesOf(text, part, key));
  if (!span) return inner;
  return [{ role, start: span.start, end: span.end, text: text.slice(span.start, span.end) }, ...inner];
}

/** Most edits keep the syntax sound, so that the passes after the parser are reached. */
export function mutants(): fc.Arbitrary<Mutant> {
  const samples = findCases().map((name) => {
    const path = join(goldenFolder, `${name}.sh2`);
    const text = readFileSync(path, "utf8");
    return { path, text, pieces: piecesOf(text, parse({ path, name, text }, {}).program.declarations) };
  });
  const everywhere = samples.flatMap(({ pieces }) => pieces);
  // A case of a diagnostic seldom gets as far as the emitters.
  const sound = samples.filter(({ path }) => !path.startsWith(join(goldenFolder, "diagnostics")));
  const weighted = [...samples, ...sound, ...sound];
  const edit = fc.tuple(fc.nat(), fc.nat(), fc.nat());

  const mutate = ([chosen, edits]: [number, [number, number, number][]]): Mutant => {
    const { path, text, pieces } = weighted[chosen % weighted.length]!;
    const changes = edits.map(([place, way, other]) => {
      const { role, start, end, text: old } = pieces[place % pieces.length] ?? { role: "", start: 0, end: 0, text: "" };
      const pick = <Item>(items: Item[]) => items[other % items.length];
      const alike = (among: Piece[]) => pick(among.filter((piece) => piece.role === role))?.text;
      const ways = [
        () => alike(pieces),
        () => alike(pieces),
        () => alike(everywhere),
        () => alike(everywhere),
        () => pick(pieces)?.text,
        () => pick(["null", "[]", "{}", "1.5", "true", '""', `[${old}]`, `{ a: ${old} }`, `(x => ${old})`, "args"]),
        () => pick(["", `${old}\n${old}`, old.slice(0, other % (old.length + 1))]),
        () => old + pick(FRAGMENTS),
      ];
      return { start, end, by: ways[way % ways.length]!() ?? "" };
    });
    const fromTheEnd = changes.sort((a, b) => b.start - a.start);
    return {
      path,
      text: fromTheEnd.reduce((whole, { start, end, by }) => whole.slice(0, start) + by + whole.slice(end), text),
    };
  };
  return fc.noBias(fc.tuple(fc.nat(), fc.array(edit, { minLength: 1, maxLength: 3 }))).map(mutate);
}

export interface Scripts {
  readonly bash: string;
  readonly posix: string;
}

function takeThrough({ path, text }: Mutant): Scripts | undefined {
  const { program, diagnostics } = analyzeInput({ path, content: text, host });
  // The editor checks broken trees too, and takes in the tests.
  const observed = analyzeInput({ path, content: text, host, mode: "tests", observe: true });
  for (const diagnostic of [...diagnostics, ...observed.diagnostics]) renderDiagnostic(diagnostic);
  for (const test of observed.tests) emitScript(test.program, { target: "posix" });
  if (!program && !diagnostics.some(({ severity }) => severity === "error")) throw new Error("no script and no error");
  if (format({ path, name: path, text }).diagnostics.some(({ code }) => code === "cannot-format")) {
    throw new Error("the formatter would change the program");
  }
  return program && { bash: emitScript(program, { target: "bash" }), posix: emitScript(program, { target: "posix" }) };
}

/** The scripts, if the mutant compiles. It throws what any pass throws, and also if one never ends. */
export function exercise(mutant: Mutant): Scripts | undefined {
  // Only a script of `vm` can be stopped in the middle of a loop.
  return runInNewContext("work()", { work: () => takeThrough(mutant) }, { timeout: 60_000 }) as Scripts | undefined;
}

/** What the shells say about the scripts' syntax. They run none of it. */
export async function syntaxErrors({ text }: Mutant, { bash, posix }: Scripts): Promise<string> {
  // Raw shell is the author's own, and so are its mistakes.
  if (/\bsh\s*\{/.test(text)) return "";
  const results = [
    await runProcess(["bash", "-n"], { stdin: bash }),
    await runProcess(["dash", "-n"], { stdin: posix }),
  ];
  return results.map(({ status, stderr }) => stderr || (status === 0 ? "" : `status ${status}`)).join("");
}
