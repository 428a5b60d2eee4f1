import { describe, expect, it } from "vitest";
import { awkward, type Checks, perform, quote, SHELLS, utf8, words } from "./harness.js";

const characters = (text: string) => text.match(/[\xc0-\xff][\x80-\xbf]*|[^]/g) ?? [];

describe.each(SHELLS)("text on $name", (shell) => {
  const short = awkward(shell);
  const long = short.join("").repeat(10);
  const texts = [...short, long, ` \n${long}\t\n`];
  const check = (checks: Checks) => expect(perform(shell, checks)).toEqual(checks);

  it("trims ASCII blanks only", () => {
    check(
      [...texts, ...short.map((text) => ` ${text}\t`), " ".repeat(1500), "\v\fx\v\f"].map((text) => [
        `result sh2_trim ${quote(text)}`,
        text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, ""),
      ]),
    );
  });

  it("searches for literal text", () => {
    const pairs = [
      ...short.slice(1, 21).map((part) => [`<${part}|${part}${part}>`, part] as const),
      ...["\n", "\\", " ", "\x1f", "[a-z]?", "absent"].map((part) => [long, part] as const),
      ["xaaa", "aa"] as const,
      ["", ","] as const,
    ];
    check(
      pairs.map(([text, part]) => {
        const parts = text.split(part);
        return [
          `t=${quote(text)} p=${quote(part)}; result sh2_before "$t" "$p"; result sh2_after "$t" "$p"
          result sh2_replace "$t" "$p" '&\\1'; sh2_split a_ "$t" "$p"; items a_; result sh2_join a_ "$p"`,
          ...[parts[0] ?? "", parts.slice(1).join(part), parts.join("&\\1"), ...parts, "/", text],
        ];
      }),
    );
  });

  it("splits and joins at an apostrophe", () => {
    const parts = ["a b", "", "c".repeat(1000), "d"];
    const text = parts.join("'");
    check([
      [
        `t=${quote(text)}; sh2_split_char a_ "$t" "'"; items a_; result sh2_join a_ "'"
        result sh2_cut_char "$t" "'"; result sh2_replace_char "$t" "'" "<'>"`,
        ...[...parts, "/", text, parts.slice(1).join("'"), parts.join("<'>")],
      ],
    ]);
  });

  it("gives an empty separator its own meaning", () => {
    check(
      ["ab", long].map((text) => [
        `t=${quote(text)}; result sh2_before "$t" ''; result sh2_after "$t" ''; result sh2_replace "$t" '' x`,
        ...["", text, text],
      ]),
    );
  });

  it("counts and lists code points", () => {
    check(
      [...short, long].map((text) => [
        `result sh2_text_length ${quote(text)}; sh2_split a_ ${quote(text)} ''; items a_`,
        ...[String(characters(text).length), ...characters(text), "/"],
      ]),
    );
  });

  it("cuts lines", () => {
    check([
      ["sh2_lines a_ ''; items a_", "/"],
      ["sh2_lines a_ '\n'; items a_", "", "/"],
      ["sh2_lines a_ 'a\r\n\nb'; items a_", "a\r", "", "b", "/"],
    ]);
  });

  it("matches the whole text against a regular expression", () => {
    const cases = [
      ["", "", true],
      ["", "^$", true],
      ["a\nb", "^b", false],
      ["a\nb", "^a.b$", true],
      ["a\n", "a$", false],
      ["a\nb", "a\nb", true],
      ["a\tb\n", "a\\tb\\n", true],
      ["a\\n", "a\\\\n", true],
      ["a/b", "^[a-z]{1,2}/b", true],
      ["aaa", "^a{2}$", false],
      [utf8("é"), "[[:alpha:]]", false],
      [utf8("añ😀"), "^.{3}$", true],
      [utf8("é"), utf8("[äöü]"), false],
      [utf8("ööé"), utf8("^ö{2}[^äö]$"), true],
      [utf8("даé"), utf8("^[а-я]+[^а-я]$"), true],
      [`${long}end`, "end$", true],
    ] as const;
    check([
      ...cases.map(([text, pattern, found]) => [`result sh2_matches ${words([text, pattern])}`, `${found}`] as const),
      ...Object.entries({
        "(": "a ( is never closed",
        "[a": "a [ is never closed",
        "a\\": "it ends in a backslash",
      }).map(
        ([bad, why]) =>
          [
            `result sh2_matches a ${quote(bad)}`,
            `failed 2: "${bad}" is not a valid regular expression: ${why}`,
          ] as const,
      ),
    ]);
  });

  it("changes case, and quotes for the shell", () => {
    check(
      texts.map((text) => [
        `t=${quote(text)}; result sh2_upper "$t"; result sh2_lower "$sh2_result"; result sh2_shell_quote "$t"`,
        text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
        text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
        quote(text),
      ]),
    );
  });

  it("slices and reverses by code point", () => {
    const bounds = [[0], [2], [-2], [1, -1], [3, 1], [-9999, 9999], [9999], [0, -9999]] as const;
    check(
      ["", "a*[c]?\\", short.join(""), long, "ab*".repeat(400)].map((text) => [
        `t=${quote(text)}; result sh2_text_reverse "$t"
        ${bounds.map(([start, end]) => `result sh2_text_slice "$t" ${start} '${end ?? ""}'`).join("\n")}`,
        characters(text).reverse().join(""),
        ...bounds.map(([start, end]) => characters(text).slice(start, end).join("")),
      ]),
    );
  });

  it("indents, pads and cuts words", () => {
    check([
      ...texts.map((text): Checks[number] => [
        `t=${quote(text)}; result sh2_indent "$t" 2; sh2_words a_ "$t"; items a_`,
        text.replace(/[^\n]+/g, "  $&"),
        ...(text.match(/[^ \t-\r]+/g) ?? []),
        "/",
      ]),
      [`result sh2_pad_start ${utf8("é 3 é")}; result sh2_pad_end a 4 '*-'`, utf8("ééé"), "a*-*"],
      ["result sh2_pad_end abc 2 x; result sh2_pad_end a 3 ''; result sh2_repeat a -1", "abc", "a", ""],
    ]);
  });

  it("orders by bytes", () => {
    const list = [...short, "10", "9", "1e1", "B", "a", "!", "(", "plain"];
    const sorted = [...list].sort();
    check([
      [`sh2_list_set a_ ${words(list)}; sh2_sort_by_bytes b_ a_ a_ false; items b_`, ...sorted, "/"],
      ...list.slice(1).map((b, index) => {
        const a = list[index] ?? "";
        return [`result sh2_compare ${words([a, b])}`, a < b ? "-1" : "1"] as const;
      }),
    ]);
  });

  it("starts no program for short text", () => {
    const text = quote(utf8(" é-b\n"));
    check([
      [
        `path=$PATH PATH=/none; sh2_trim ${text}; sh2_map_put m_ "$sh2_result" v; sh2_split a_ ${text} -
        sh2_list_pack a_; sh2_pack "$sh2_result"; sh2_text_length ${text}; PATH=$path; show "$sh2_result"`,
        "5",
      ],
    ]);
  });
});
