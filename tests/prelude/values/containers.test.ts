import { describe, expect, it } from "vitest";
import { awkward, type Checks, pack, perform, quote, SHELLS, utf8, words } from "./harness.js";

describe.each(SHELLS)("containers on $name", (shell) => {
  const texts = awkward(shell);
  const check = (checks: Checks) => expect(perform(shell, checks)).toEqual(checks);

  it("fills, copies and extends lists", () => {
    check([
      ["items unset_", "/"],
      ["sh2_list_push new_ a; items new_", "a", "/"],
      [`sh2_list_set a_ ${words(texts)}; items a_`, ...texts, "/"],
      ["sh2_list_copy b_ a_; sh2_list_copy b_ b_; sh2_list_extend b_ b_; items b_", ...texts, ...texts, "/"],
      ["sh2_list_set b_ x ''; items b_; result sh2_list_length b_", "x", "", "/", "2"],
      ["sh2_list_set b_; items b_", "/"],
    ]);
  });

  it("indexes from either end", () => {
    check([
      ["sh2_list_set a_ x y z; result sh2_list_item a_ 1; result sh2_list_get a_ -3", "y", "x"],
      ['for i in 3 -4; do sh2_list_get a_ "$i"; show "$?$sh2_result"; done', "1", "1"],
      ["sh2_list_put a_ -1 '$x'; items a_", "x", "y", "$x", "/"],
      ["result sh2_list_put a_ 3 v", "failed 1: index 3 is outside a list of length 3"],
    ]);
  });

  it("spreads lists into a command", () => {
    check([
      [`sh2_list_set a_ ${words(texts)}; sh2_list_set none_`],
      ["sh2_spread 3,4,11 show a_ a_ none_ 5 6 7 8 9 '*' none_", "a_", ...texts, "5", "6", "7", "8", "9", "*"],
      ['sh2_spread 1 none_; show "$?"', "127"],
    ]);
  });

  it("packs and unpacks, at any depth and size", () => {
    const long = texts.join("").repeat(20);
    const lists = [[], [""], ["", ""], ["a", "*"], texts, [pack([pack(texts), ""]), "x"], [long, "", pack([long])]];
    check(
      lists.flatMap((list) => [
        [`sh2_list_set a_ ${words(list)}; result sh2_list_pack a_`, pack(list)],
        ['sh2_list_unpack b_ "$sh2_result"; items b_', ...list, "/"],
      ]),
    );
    check([
      ...texts.map((text, index) => [`result sh2_field ${quote(pack(texts))} ${index}`, text] as const),
      ...texts.map((text) => [`sh2_unpack ${quote(pack([text, "", "x"]))} p q; show "$p" "$q"`, text, ""] as const),
    ]);
  });

  it("slices, reverses and drops repeats", () => {
    check([
      [`sh2_list_set a_ ${words(texts)}; sh2_list_slice b_ a_ 2 -1; items b_`, ...texts.slice(2, -1), "/"],
      ["sh2_list_slice b_ a_ -2 ''; items b_; sh2_list_slice b_ a_ 99 1; items b_", ...texts.slice(-2), "/", "/"],
      ["sh2_list_reverse b_ a_; items b_", ...[...texts].reverse(), "/"],
      ["sh2_list_extend a_ b_; sh2_unique b_ a_; items b_", ...texts, "/"],
    ]);
  });

  it("sorts by keys and groups, keeping the order of equals", () => {
    const numbers = [
      "-9007199254740993",
      "-9007199254740992",
      "-1.5",
      "0",
      "0.3",
      "0.4:0.40000000000000008",
      "9",
      "10",
    ];
    numbers.push("99999999999999999", "100000000000000000", "1e+20");
    const [a, b, c] = [pack(["a"]), pack([pack(["b"])]), ""];
    check([
      [
        `sh2_list_set a_ ${[...numbers].reverse().join(" ")}; sh2_sort_by_value b_ a_ a_ false; items b_`,
        ...numbers,
        "/",
      ],
      [
        `sh2_list_set a_ ${words([a, b, c])}; sh2_list_set k_ 1 2 1; sh2_sort_by_value b_ a_ k_ true; items b_`,
        b,
        a,
        c,
        "/",
      ],
      ["sh2_group m_ a_ k_; result sh2_map_pack m_", pack(["1", pack([a, c]), "2", pack([b])])],
      ["sh2_sort_by_bytes b_ none_ none_ false; items b_; sh2_group m_ none_ none_; items m_", "/", "/"],
    ]);
  });

  it("takes any string as a key, and keeps the order", () => {
    const keys = [...texts, "a-b", "a.b", "a_b", utf8("è"), utf8("é"), "-".repeat(2000)];
    // These differ only in a place that the hash of a long key leaves out.
    const stem = "k".repeat(shell.name === "ksh" ? 40_000 : 2100);
    keys.push(`${stem}ak`, `${stem}bk`);
    const entries = keys.flatMap((key) => [key, `${key}!`]);
    check([
      ["sh2_map_clear m_"],
      ...keys.map((key) => [`sh2_map_put m_ ${words([key, ""])}; result sh2_map_get m_ ${quote(key)}`, ""] as const),
      ...keys.map((key) => [`sh2_map_put m_ ${words([key, `${key}!`])}`] as const),
      ["sh2_map_copy m_ m_; sh2_map_copy n_ m_; sh2_map_merge n_ m_; result sh2_map_pack n_", pack(entries)],
      ['sh2_map_unpack o_ "$sh2_result"; result sh2_map_pack o_', pack(entries)],
      ['sh2_map_get m_ absent; show "$?$sh2_result"', "1"],
      [
        'sh2_map_clear m_; items m_; sh2_map_get m_ a-b; show "$?"; set | grep -ac "^m__[kxh]" | tr "\\n" "\\002"',
        "/",
        "1",
        "0",
      ],
    ]);
  });
});
