/** Runs ShellCheck on scripts and on their raw shell, which is quoted in a script and so hidden from it there. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { execa } from "execa";
import type { Diagnostic } from "../../compiler/diagnostics/index.js";
import { rawShellFragments, type RawShellFragment } from "../../compiler/index.js";
import { lineStarts, textOf, type SourceFile, type Span } from "../../compiler/source.js";
import type { Target } from "../../targets/prelude.js";
import { CommandError } from "../cli/exit.js";
import { causeOf } from "../host/node-host.js";
import { findShellCheck } from "./find-shellcheck.js";
import type { Output } from "./outputs.js";

/** A comment in ShellCheck's `json1` format. Columns count code points. */
interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly level: string;
  readonly code: number;
  readonly message: string;
}

interface Subject {
  readonly text: string;
  readonly locate: (finding: Finding) => Span;
}

/** `sh { }` shares variables and a function with the sh2 around it, which ShellCheck does not see. */
const UNSEEN_CONTEXT = "# shellcheck disable=SC2034,SC2154,SC2168";

export async function shellcheck(outputs: readonly Output[], target: Target): Promise<Diagnostic[]> {
  const shell = target === "bash" ? "bash" : "sh";
  const subjects = outputs.flatMap(({ path, text: script, from }): Subject[] => [
    ...wholeBlocks(from ? rawShellFragments(from.program) : []).map(({ text, span, dialect }) => ({
      text: `#!/bin/${shell}\n${dialect === "own" ? UNSEEN_CONTEXT : ""}\n${text}\n`,
      locate: (finding: Finding) => locateInFragment(finding, finding.line - 3, text, span),
    })),
    { text: script, locate: locateInScript({ path: resolve(path), name: path, text: script }) },
  ]);
  const findings = subjects.length > 0 ? await findingsFor(subjects.map((subject) => subject.text)) : [];
  return subjects.flatMap((subject, index) =>
    findings
      .filter((finding) => finding.file === String(index))
      .map((finding) => ({
        code: `SC${finding.code}`,
        severity: finding.level === "error" ? "error" : "warning",
        span: subject.locate(finding),
        message: finding.message,
        hint: `See https://www.shellcheck.net/wiki/SC${finding.code}`,
      })),
  );
}

/** Joins the lines of each `sh { }`, since one construct may span several. Only commas and comments lie between them. */
function wholeBlocks(fragments: readonly RawShellFragment[]): RawShellFragment[] {
  const blocks: RawShellFragment[] = [];
  for (const next of fragments) {
    const last = blocks.at(-1);
    const { source, start, end } = next.span;
    const follows =
      last?.dialect === "own" && next.dialect === "own" && last.span.source === source && last.span.end <= start;
    if (follows && /^[\s,]*$/.test(source.text.slice(last.span.end, start).replace(/(#|\/\/).*/g, ""))) {
      blocks[blocks.length - 1] = { ...last, text: `${last.text}\n${next.text}`, span: { ...last.span, end } };
    } else blocks.push(next);
  }
  return blocks;
}

/** Each finding's `file` is the index of its text. */
async function findingsFor(texts: readonly string[]): Promise<Finding[]> {
  let folder: string | undefined;
  try {
    const cwd = (folder = mkdtempSync(join(tmpdir(), "sh2-shellcheck-")));
    texts.forEach((text, index) => writeFileSync(join(cwd, String(index)), text));
    const words = ["--norc", "--severity=style", "--format=json1", ...texts.map((_, index) => String(index))];
    const { program, words: first, env } = findShellCheck();
    const result = await execa(program, [...first, ...words], { cwd, env, reject: false, stdin: "ignore" });
    if (program === process.execPath && result.exitCode === 1 && result.stdout === "") {
      throw new Error("the npm package shellcheck could not download or start its binary; put ShellCheck on the PATH");
    }
    if (result.exitCode !== 0 && result.exitCode !== 1) throw new Error(result.stderr || result.shortMessage);
    return (JSON.parse(result.stdout) as { comments: Finding[] }).comments;
  } catch (error) {
    throw new CommandError(`Cannot run ShellCheck: ${causeOf(error)}`);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

function locateInScript(source: SourceFile): Subject["locate"] {
  const offsetOf = (line: number, column: number): number => {
    const start = lineStarts(source)[line - 1] ?? source.text.length;
    return start + offsetOfColumn(source.text.slice(start, start + 2 * column), column);
  };
  return ({ line, column, endLine, endColumn }) => ({
    source,
    start: offsetOf(line, column),
    end: offsetOf(endLine, endColumn),
  });
}

function offsetOfColumn(line: string, column: number): number {
  return [...line].slice(0, column - 1).join("").length;
}

/** Finds the fragment's line among the string literals that spell it. Failing that, the whole fragment is marked. */
function locateInFragment(finding: Finding, lineIndex: number, text: string, span: Span): Span {
  const written = textOf(span);
  const lines = text.split("\n");
  let offsets: number[] | undefined;
  let from = 0;
  for (const line of lines.slice(0, lineIndex + 1)) {
    offsets = findSpelling(line, written, from);
    from = offsets?.at(-1) ?? from;
  }
  const line = lines[lineIndex];
  if (!offsets || line === undefined) return span;
  const end = finding.endLine === finding.line ? offsetOfColumn(line, finding.endColumn) : line.length;
  const at = (offset: number): number => span.start + (offsets[offset] ?? from);
  return { source: span.source, start: at(offsetOfColumn(line, finding.column)), end: at(end) };
}

/** Where each character of `line`, and then its end, lies in `written`, which may put backslashes before some. */
function findSpelling(line: string, written: string, from: number): number[] | undefined {
  for (let start = from; start < written.length; start += 1) {
    const offsets = [start];
    let at = start;
    for (const character of line.split("")) {
      const escaped = `\\${character === "\t" ? "t" : character}`;
      const spelling = [escaped, character].find((candidate) => written.startsWith(candidate, at));
      if (spelling === undefined) break;
      offsets.push((at += spelling.length));
    }
    if (offsets.length > line.length) return offsets;
  }
  return undefined;
}
