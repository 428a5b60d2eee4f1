/** A literal argument chooses a simpler helper, or simpler lines of one. Each program here has only such calls. */
import { expect, test } from "vitest";
import { runScript, scriptOf, shellsForCase } from "../support/index.js";
import { quote } from "./systems.js";

const ODD = ["", ".", "a.", "*", " {x,y} ", "\\", "-n", "\n", "\x01\x7f", "\x1e", "é日", "Az", ",,", "&", "\t"];
const SHORT = ODD.join(",");
const SAMPLES = ["", ",", ".", "plain", SHORT, `${SHORT}\x1f,`];
/** Long text is made by doubling, so that no helper of its own is linked. */
const DOUBLINGS = 6;

const listed = (items) => items.map((item) => `${item}|`).join("");
const cutAt = (text, part) => [text.split(part)[0], text.split(part).slice(1).join(part)].join("|");

/** Statements that print something of `text`, and what that must be. */
const CASES = {
  "split at a character": [
    'for part in split(text, ",") { show(part) } for part in split(text, ".") { show(part) }',
    (text) => listed([...text.split(","), ...text.split(".")]),
  ],
  "split at a blank": [
    'for part in split(text, " ") { show(part) } let all = lines(text & "x\\n") show(len(all))',
    (text) => listed([...text.split(" "), text.split("\n").length]),
  ],
  "replace a character": [
    'show(replace(text, ".", "")) show(replace(text, "*", "&\\\\")) show(replace(text, "\\\\", "."))',
    (text) => listed([text.split(".").join(""), text.split("*").join("&\\"), text.split("\\").join(".")]),
  ],
  "replace a character by another": [
    'show(replace(text, ".", ",")) show(replace(text, ",", " ")) show(replace(text, "A", ""))',
    (text) => listed([text.replaceAll(".", ","), text.replaceAll(",", " "), text.replaceAll("A", "")]),
  ],
  "cut at a character": [
    'show(before(text, ".")) show(after(text, ".")) show(before(text, "=")) show(after(text, "="))',
    (text) => listed([cutAt(text, "."), cutAt(text, "=")]),
  ],
  "join by a character or by nothing": [
    'let parts = split(text, ",") show(join(parts, "\\n")) show(join(parts, "")) show(join(parts, " "))',
    (text) => listed(["\n", "", " "].map((separator) => text.split(",").join(separator))),
  ],
  "change case, trim and count": [
    'show(upper(text)) show(lower(text)) show(trim(" \\r" & text)) show(len(text))',
    (text) =>
      listed([
        text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
        text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
        text.trim(),
        [...text].length,
      ]),
  ],
};

const sourceOf = (statements) => `func show(value) { print(value & "|") }
func main() {
  for sample in args {
    let text = sample
    for round in 0..${DOUBLINGS} {
      if round == 0 || round == ${DOUBLINGS} { ${statements} }
      set text = text & text
    }
  }
}`;

for (const [title, [statements, expected]] of Object.entries(CASES)) {
  test.for(shellsForCase(title))(`${title} on $name`, async (shell) => {
    const { stdout, stderr } = await runScript(sourceOf(statements), { shell, args: SAMPLES });
    const wanted = SAMPLES.map((text) => expected(text) + expected(text.repeat(2 ** DOUBLINGS))).join("");
    expect({ stdout: stdout.replaceAll("|\n", "|"), stderr }).toEqual({ stdout: wanted, stderr: "" });
  });

  test(`${title} needs no general helper`, () => {
    for (const target of ["bash", "posix"])
      expect(scriptOf(sourceOf(statements), { target })).not.toMatch(/\bsh2_awk\b/);
  });
}

const FILES = ["a/x.c", "a.b/x.c", "a-b/x.c", "B/x.c", "é/x.c", "_ y/x.c", "b/.hidden.c", "b/*.c"];

test.for(shellsForCase("stars"))("a pattern of stars finds what a computed one does on $name", async (shell) => {
  const patterns = ["*", "*/", "*/*.c", "*/x.c", "./a*/x.*", "_ */*", "none*", "a/x.c", "a/none"];
  const source = patterns.map(
    (pattern) => `assert_eq(glob(${quote(pattern)}), glob(${quote(pattern)} & (arg(1) ?? "")))`,
  );
  const files = Object.fromEntries(FILES.map((name) => [name, ""]));
  const result = await runScript(`${source.join("\n")}\nprint(glob("*/x.c"))`, { shell, files, snippet: true });
  expect(result).toMatchObject({ stdout: "B/x.c _ y/x.c a-b/x.c a.b/x.c a/x.c é/x.c\n", stderr: "" });
});
