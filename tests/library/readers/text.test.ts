import { describe, expect, test } from "vitest";
import { PASSED, checks, mainSystems, onlyWith, program, systemsFor } from "../systems.js";
import { asSaved, latin1, table, utf16 } from "./support.js";

const TEXT = "Zoë 😀\n\n  two \\n\n";
const NOT_UTF8 = 'is not UTF-8; name the encoding of the file, as in encoding="windows-1252"';

const decoding = table("print(json.stringify(fs.read_text(path)))", [
  ...asSaved(TEXT).map((content) => [content, JSON.stringify(TEXT)] as const),
  ...["", "a", "\n", "é", "a\nb", "a\n\n", "\x1e\x1f%s"].map((text) => [text, JSON.stringify(text)] as const),
  ["\ufeff", '""'],
  [utf16(""), '""'],
  ["a\r\r\nb\r", '"a\\n\\nb\\n"'],
  [latin1("ok\r\ncaf\xe9\r\n"), `! FILE: line 2 ${NOT_UTF8}`],
  [latin1("ok\nend\xff"), `! FILE: line 2 ${NOT_UTF8}`],
  [latin1("\xffa"), `! FILE: line 1 ${NOT_UTF8}`],
  ["one\ntw\0o\n", /^! FILE: line 2 has a NUL byte/],
  [Buffer.from("no mark", "utf16le"), /^! FILE: line 1 has a NUL byte.*encoding="utf-16le"/],
  [utf16("a\nb\ud83dc"), "! FILE: line 2 is not UTF-16: it has half of a character"],
  [utf16("a\nb").subarray(0, -1), "! FILE: line 2 ends in the middle of a UTF-16 character"],
]);

const codePages = table(
  'for name in ["Windows-1252", "latin1"] { print(json.stringify(fs.lines(path, encoding=name))) }',
  [
    [latin1("caf\xe9 \xff\r\n\x80\x9f"), '["café ÿ","€Ÿ"]\n["café ÿ","\x80\x9f"]'],
    ["\ufeffé", '["é"]\n["é"]'],
    [utf16("é"), '["é"]\n["é"]'],
    ["", "[]\n[]"],
    [latin1("a\n\x81"), /^! FILE: line 2 has a byte that windows-1252 does not use/],
  ],
);

const streaming = table('for line in fs.lines(path) { if line == "stop" { break }\n print($"<{line}>") }', [
  ["\ufeffa\\\r\n\r\n b \rlast", "<a\\>\n<>\n< b >\n<last>"],
  [latin1("a\nb\n\xe9\nc\n"), `<a>\n<b>\n! FILE: line 3 ${NOT_UTF8}`],
  [`a\nstop\n${"more than a pipe holds\n".repeat(9000)}`, "<a>"],
]);

const searching = table('print([contains_line(path, "web"), contains_line(path, "db"), contains_line(path, "")])', [
  ...["web\ndb\n", "\ufeffweb\r\ndb\r\n", "web\rdb"].map((content) => [content, "true true false"] as const),
  ["webdb\r\n\r\n", "false false true"],
  [utf16("web\n"), /^! cannot search "f\d": it is UTF-16/],
]);

const others = checks([
  ['trim("\\u{FEFF} \\u{FEFF}a\\u{FEFF}b\\t\\u{FEFF}\\n") == "a\\u{FEFF}b"', "true"],
  ['trim_start("\\u{FEFF} a ") & trim_end("b \\u{FEFF}") & "|"', "a b|"],
  ['len(trim("\\u{FEFF} " & repeat("x", 1200) & " "))', "1200"],
  ['join(words("\\u{FEFF}a\\u{FEFF}\\u{FEFF}b \\u{FEFF} c\\u{FEFF}"), "|")', "a|b|c"],
  ['print(fs.read_text("none"))', { fails: '1: cannot read "none": no such file' }],
  ['for line in fs.lines(".") { print(line) }', { fails: '1: cannot read ".": it is a directory' }],
  ['print(fs.read_text("wide", encoding="koi" & argc()))', { fails: /^1: unknown encoding "koi0"; give utf-8, / }],
  ['fs.read_text("wide", encoding="utf-16le")', "né"],
  ['print(fs.read_text("wide", encoding="utf-16"))', { fails: /has no byte-order mark; pass encoding="utf-16le"/ }],
  ['fs.lines("/dev/stdin")', "from stdin"],
]);

describe.concurrent.each(systemsFor("decoding"))("text files on $name", (system) => {
  test("give the same text however they were saved, or the line and the cause", () => decoding(system));
  test("are decoded from a code page, unless they have a mark", () => codePages(system));
  test("reach a loop up to the line that fails", () => streaming(system));
  test("are searched without their mark and line ends", () => searching(system));
  test("have a mark that counts as a blank, and an encoding that can be named", async () => {
    const options = { files: { wide: Buffer.from("né", "utf16le") }, stdin: utf16("from\r\nstdin") };
    expect(await others(system, options)).toEqual(PASSED);
  });
});

// The writer sends each line only when the loop has answered the one before, so a reader that held it back would hang.
const conversation = program(`
  run("mkfifo", "asks", "answers")
  let writer = spawn(run("sh", "-c", "exec 3<>answers >asks; for n in 10 20; do echo $n; read -r x <&3; done"))
  for line in fs.lines("asks") {
    print(line)
    write_file("answers", "ok\\n")
  }
  wait(writer)`);

test.concurrent.for(mainSystems)("a pipe's lines arrive as they are written on $name", async (system) => {
  expect(await conversation(system)).toMatchObject({ stdout: "10\n20\n", stderr: "", status: 0 });
});

const longLines = program('for line in fs.lines("/dev/stdin") { print(len(line)) }');

test.concurrent.for(mainSystems)("a pipe's lines may be long on $name", async (system) => {
  const stdin = `${"x".repeat(9000)}\nend`;
  expect(await longLines(system, { stdin })).toMatchObject({ stdout: "9000\n3\n", stderr: "", status: 0 });
});

test("a missing utility is named", async () => {
  const result = await program('print(fs.read_text("f"))')(onlyWith("awk", "dd", "tr"), { files: { f: "text" } });
  expect(result).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("missing required command: od"),
    status: 127,
  });
});
