import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, test } from "vitest";
import { createLexer, tokenize } from "../../compiler/syntax/lexer.js";
import { Problems } from "../../compiler/syntax/problems.js";
import * as T from "../../compiler/syntax/tokens.js";
import { repositorySources, root, sourceOf } from "../syntax/support.js";

const path = join(root, "editors/vscode/syntaxes/sh2.tmLanguage.json");
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(path, "utf8"), path),
}).loadGrammar("source.sh2");

/** The innermost scope at each offset, without its `.sh2`. */
function scopes(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const found = Array(line.length + 1).fill("");
    for (const token of tokens) found.fill(token.scopes.at(-1).replace(/\.sh2$/, ""), token.startIndex, token.endIndex);
    return found;
  });
}

// The scope is that of the character after the marker.
test.each([
  ["‸## Documents.", "comment.line.documentation"],
  ["f() ‸// note", "comment.line.double-slash"],
  ['"a ‸# b"', "string.quoted.double"],
  ['"a‸\\u{41}"', "constant.character.escape"],
  ['"a‸\\d"', "string.quoted.double"],
  ['r"a‸\\n"', "string.quoted.raw"],
  ['r"a\\" ‸b"', "string.quoted.raw"],
  ['"""a\n" ‸b"""', "string.quoted.triple"],
  ['$"{‸f("}")} a"', "entity.name.function"],
  ['$"{f("}")} ‸a"', "string.interpolated"],
  ['$"{f(\\"‸a\\")}"', "string.quoted.double"],
  ['$"{ { a: 1 }.‸a }"', "variable.other.property"],
  ['$"\\{‸a}"', "string.interpolated"],
  ['$"""\n"{‸1}"\n"""', "constant.numeric"],
  ["func ‸ship() {}", "entity.name.function"],
  ["‸task build needs lint {}", "storage.type"],
  ["task build ‸needs lint {}", "keyword.control"],
  ["‸export func hook() {}", "storage.modifier"],
  ['‸export("NAME")', "entity.name.function"],
  ['func main(@‸env("N") n: int) {}', "entity.other.attribute-name"],
  ["type ‸Host = string", "entity.name.type"],
  ['‸test "works" {}', "storage.type"],
  ["func f(a: list<‸int>) {}", "support.type"],
  ["env.‸HOME", "variable.other.constant"],
  ["f(‸with=1)", "variable.parameter"],
  ["a.‸if", "variable.other.property"],
  ["for i in 1‸..5 {}", "keyword.operator"],
  ["‸defer { f() }", "keyword.control"],
  ["} ‸finally {", "keyword.control"],
  ["a() | ‸each_line line {}", "keyword.control"],
  ['f() ‸or "a"', "keyword.operator.word"],
  ["if ‸group { f() }", "source"],
  ["f(‸task, pipe)", "source"],
  ["‸or = 1", "source"],
  ["for ‸parallel in xs {}", "source"],
])("%j is %s", (marked, scope) => expect(scopes(marked.replace("‸", ""))[marked.indexOf("‸")]).toBe(scope));

test("every reserved word stands out", () => {
  const reserved = [...T.spellings.keys()].filter((text) => /^\w+$/.test(text));
  expect(reserved).toContain("elif");
  expect(reserved.filter((word) => scopes(word)[0] === "source")).toEqual([]);
});

test("the grammar and the lexer agree on where the strings and comments of the repository are", () => {
  const lexer = createLexer();
  for (const { path, text } of repositorySources()) {
    const problems = new Problems(sourceOf(text));
    const { tokens, comments } = tokenize(lexer, problems);
    if (problems.hasErrors) continue;
    const scopeAt = scopes(text);
    const kindAt = (offset) => /^(?:string|comment)/.exec(scopeAt[offset])?.[0] ?? "code";
    const isString = ({ tokenType }) => [T.Text, T.Template, T.TemplateEnd].includes(tokenType);
    const wrong = [
      ...tokens.slice(0, -1).filter((token) => kindAt(token.end - 1) !== (isString(token) ? "string" : "code")),
      ...comments.filter(({ span }) => kindAt(span.start) !== "comment"),
    ];
    expect(
      wrong.map((found) => found.image ?? found.text),
      path,
    ).toEqual([]);
  }
});
