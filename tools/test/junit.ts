/** The report for CI systems, in JUnit's XML. */
import { printable } from "../../compiler/diagnostics/index.js";
import { lineAt } from "../../compiler/source.js";
import { describeFailure } from "./report.js";
import type { FileResult, TestResult } from "./results.js";

type Attributes = Readonly<Record<string, string | number>>;

const NOT_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** XML cannot hold most control characters in any form, and a parser changes those white spaces that are left bare. */
function escape(text: string, special: RegExp): string {
  return text
    .replace(NOT_IN_XML, (character) => (character < " " ? printable(character) : "\uFFFD"))
    .replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Gives lines. The text of an element stays one item, so that indenting leaves it as it is. */
function element(name: string, attributes: Attributes, content: string | readonly string[]): string[] {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value), /[&<>"\t\n\r]/g)}"`);
  const open = `<${name}${pairs.join("")}`;
  if (content.length === 0) return [`${open}/>`];
  if (typeof content === "string") return [`${open}>${escape(content, /[&<>\r]/g)}</${name}>`];
  return [`${open}>`, ...content.map((line) => `  ${line}`), `</${name}>`];
}

function totals(files: readonly FileResult[]): Attributes {
  const tests = files.flatMap((file) => file.tests);
  const errors = files.filter(({ error }) => error !== undefined).length;
  const time = tests.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return { tests: tests.length + errors, failures: tests.filter(({ failure }) => failure).length, errors, time };
}

function testCase(file: string, { title, span, failure, stdout, stderr, seconds }: TestResult): string[] {
  const place = { file, line: lineAt(span.source, span.start) };
  return element("testcase", { name: title, classname: file, ...place, time: seconds.toFixed(3) }, [
    ...(failure
      ? element("failure", { message: failure.message, type: failure.kind }, describeFailure(failure).join("\n"))
      : []),
    ...(stdout ? element("system-out", {}, stdout) : []),
    ...(stderr ? element("system-err", {}, stderr) : []),
  ]);
}

function suite(file: FileResult): string[] {
  const { name, tests, error } = file;
  const cases =
    error === undefined
      ? tests.flatMap((test) => testCase(name, test))
      : element(
          "testcase",
          { name: "compiles", classname: name, file: name, time: "0.000" },
          element("error", { message: error.split("\n")[0] ?? "", type: "compile" }, error),
        );
  return element("testsuite", { name, ...totals([file]) }, cases);
}

export function junitXml(files: readonly FileResult[]): string {
  const root = element("testsuites", { name: "sh2 test", ...totals(files) }, files.flatMap(suite));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join("\n")}\n`;
}
