/** The forms that the table of habits shows are sh2: each compiles, with variables for its placeholders. */
import { expect, test } from "vitest";
import { habits } from "../../compiler/diagnostics/habits/table.js";
import { renderDiagnostics } from "../../compiler/diagnostics/index.js";
import { check } from "./support.js";

const { syntax, misuses, members, modules, ...words } = habits();
const hints = [
  ...[...syntax, ...misuses, ...modules.values()].map((row) => row[2] ?? ""),
  ...[...Object.values(words), ...Object.values(members)].flatMap((rows) =>
    [...rows.values()].map((advice) => advice.hint ?? advice),
  ),
];

/** Not a lone word, operator or type, which cannot stand by itself. */
const isForm = (quoted) => /\w\(|[a-z]=|[ +&-]= |\{.*\}/.test(quoted);
const forms = new Set(hints.flatMap((hint) => hint.split("`").filter((text, at) => at % 2 === 1 && isForm(text))));

const PLACEHOLDERS = {
  "str(arg(1))": "text part old new key path dir name pattern url separator x value other",
  "argc()": "n i a b start end job",
  "args()": "xs ys",
  "argc() > 0": "condition",
  '{ "a": "b" }': "m",
  "func() {}": "handler",
};

function programWith(written) {
  const form = written
    .replaceAll("{ ... }", "{}")
    .replace(", ...)", ")")
    .replace("(...)", '("a")')
    .replace("merge(m, other)", "merge(m, m)");
  if (form.startsWith("func main")) return form;
  if (/^(func \w|type )/.test(form)) return `${form.replace("-> int {}", "-> int { return 1 }")}\nfunc main() {}`;

  const declared = [...form.matchAll(/(?:let|for|parallel) [[(]?(\w+)(?:, (\w+))?/g)].flatMap((found) =>
    found.slice(1),
  );
  const variables = Object.entries(PLACEHOLDERS).flatMap(([value, names]) =>
    names.split(" ").flatMap((name) => (declared.includes(name) ? [] : [`let ${name} = ${value}`])),
  );
  const inFunction = (body) => `func f() {\n${variables.join("\n")}\n${body}\n}\nfunc main() { f() }`;
  if (/^\w+=/.test(form)) return inFunction(`run("a", ${form})`);
  if (form.startsWith("func(int)") || /^\{ name: string/.test(form)) return `type T = ${form}\nfunc main() {}`;
  if (form === "fail(error)") return inFunction(`try {} catch error { ${form} }`);
  const asValue = inFunction(`let _ = ${form}`);
  return errorsOf(asValue).length === 0 ? asValue : inFunction(form);
}

const errorsOf = (source) => check(source).filter(({ severity }) => severity === "error");

test.for([...forms])("%s", (form) => expect(renderDiagnostics(errorsOf(programWith(form)))).toBe(""));
