import { expect, test } from "vitest";
import { floatSlot } from "../../compiler/ir/floats.js";
import { checks, mainSystems, PASSED, systems, systemsFor } from "./systems.js";

// argc() is 0, and keeps the compiler from working out the answers itself.
const floats = checks([
  ["let sum = 1.1 + 2.2 + argc()"],
  ["[sum == 3.3, sum != 3.3, sum < 3.3, sum <= 3.3, sum > 3.3, sum >= 3.3]", "true false false true false true"],
  ["[1.1 + 2.2 == 3.3, 1.1 + 2.2 > 3.3, sum - 3.3 > 0, sum < 3.30000000000001]", "true false true true"],
  ["[sum in [3.3], index_of([1.5, 3.3], sum) == 1, [sum] == [3.3], { a: sum } == { a: 3.3 }]", "true true true true"],
  ["[len(unique([sum, 3.3, 2])), len(unique([[sum], [3.3]])), len(unique([{ a: sum }, { a: 3.3 }]))]", "2 1 1"],
  ["sort_by([{ n: 1, x: sum }, { n: 2, x: 3.3 }, { n: 3, x: -1 }], r => r.x) |> map(r => r.n)", "3 1 2"],
  ["[max(3.3, sum) - 3.3, min(sum, 3.3) - sum]", "0 0"],
  ['unique([{ "a": 1, "b": 2 }, { "b": 2, "a": 1 }, { "a": 2, "b": 1 }])', '[{"a":1,"b":2},{"a":2,"b":1}]'],
  ["let none: float? = null"],
  ["[none == 0, none == 0.0, none != sum]", "false false true"],
]);

const wholeFloats = checks([
  ["let count = 3 + argc()"],
  ["let rates = [count, 0.5]"],
  ["toml.stringify({ a: 2.0, b: 2, c: [-1.0, 0.25] })", "a = 2.0\nb = 2\nc = [-1.0, 0.25]\n"],
  ["toml.stringify({ rates: rates, count: count })", "rates = [3.0, 0.5]\ncount = 3\n"],
  ['toml.stringify({ "a": float(count), "b": "x", "c": { d: 0.0 } })', 'a = 3.0\nb = "x"\n\n[c]\nd = 0.0\n'],
  ["yaml.stringify({ a: rates[0], b: rates[5], c: math.pow(10, 20) })", "a: 3.0\nb: null\nc: 1.0e+20\n"],
  ["yaml.stringify(count * 2.0)", "6.0\n"],
  ["yaml.stringify(map(range(0, 400), n => float(n)))", Array.from({ length: 400 }, (_, n) => `- ${n}.0\n`).join("")],
  ["yaml.stringify([json.stringify(rates), str(2.0)])", '- "[3,0.5]"\n- "2"\n'],
]);

const DOCUMENT = String.raw`{"one": 1.0, "ten": 1e1, "part": 2.50, "zero": -0, "nought": -0.0e5, "text": "1",
  "long": 0.12345678901234567, "all": [10E-1, 2.5, 0.12345678901234567], "names": ["x", "y", "z"], "last": -1,
  "by": {"1": "one"}, "odd": 9007199254740993.0, "even": 9007199254740992}`;

const jsonNumbers = checks([
  [`let d = json.parse(r"""${DOCUMENT}""")`],
  ["[d.one == 1, 10 == d.ten, d.part == 2.5, d.zero == 0, d.nought == 0.0, d.one == 1.0]", "true ".repeat(6).trim()],
  ["[d.one != 1, d.part == 2, d.names == 0, d.nope == 0, d.one == 1.5]", "false ".repeat(5).trim()],
  ['[d.text == 1, d.one == "1.0", d.one == "1", d.nope == [1][3], d.one == [1][0]]', "true true false true true"],
  ["let long = float(d.long)"],
  ["[d.long == long, d.long <= long, d.long >= long, d.long > long, d.long < long]", "true true true false false"],
  ["[[d.long] == [long], long in d.all, index_of(d.all, long) == 2, d.long in [long]]", "true true true true"],
  ["[1 in d.all, d.ten in [6, 7, 8, 9, 10], d.ten in [10], d.part in [1, 2, 3, 4, 5]]", "true true true false"],
  ['[index_of(d.all, 1), index_of([5, 10], d.ten), index_of(d.all, "2.5")]', "0 1 -1"],
  ["[{ a: d.part, b: [d.ten] } == { a: 2.5, b: [10] }, d.all == [1, 2.5, long]]", "true true"],
  ['unique(json.parse("[1, 1.0, 0.1e1, 100e-002, -1, 0, -0.0, 1.00000000000000000]"))', "[1,-1,0]"],
  [
    "[unique([d.odd, d.even, d.odd]), sort([d.odd, d.even])]",
    "[[9007199254740993.0,9007199254740992],[9007199254740992,9007199254740993.0]]",
  ],
  ['let kind = ""\ncase d.ten { "10" => { set kind = "text" }\n10 => { set kind = "ten" } }'],
  ['case d.names { 1 => { set kind = "one" }\nglob("[*") => { set kind &= " array" } }'],
  ["kind", "ten array"],
  ["[d.names[d.one], d.names[d.last], d.names[d.zero], d.names[2.0], d.by[d.text]]", '["y","z","x","z","one"]'],
  ["[d.names[d.ten], d.names[d.part], d.names[d.text], d.names[d.nope]]", "[null,null,null,null]"],
  ['["p", "q"][d.one]', "q"],
  ["set d.names[d.one] = 7\nset d.by[d.last] = 8"],
  ["[d.names, d.by]", '[["x",7,"z"],{"1":"one","-1":8}]'],
  ["set d.names[d.part] = 0", { fails: /^1: expected an integer, but the JSON has 2.50/ }],
]);

test.for(mainSystems)("floats compare as they print on $name", async (system) => {
  expect(await floats(system)).toEqual(PASSED);
});

test.for(mainSystems)("a whole float stays a float in YAML and TOML on $name", async (system) => {
  expect(await wholeFloats(system)).toEqual(PASSED);
});

test.for(systemsFor("JSON numbers"))("JSON numbers compare and index by value on $name", async (system) => {
  expect(await jsonNumbers(system)).toEqual(PASSED);
});

const large = checks([
  ["let big = 12345678901234567 + argc()"],
  ["let some: int? = big\nlet maybe: float? = some\nlet ints = [big, 1]\nlet mixed: list<float> = ints"],
  ["[float(big), maybe ?? 0.0, mixed[0] ?? 0.0, float(12345678901234567)]", "1.23456789012346e+16 ".repeat(4).trim()],
  ["[big == float(big), big >= float(big), float(big) in ints, ints == mixed]", "true true true true"],
  ['let odd = json.parse("9007199254740993.0")'],
  ["[odd == 9007199254740993, odd == 9007199254740992, odd > 9007199254740992]", "true false true"],
  ["[odd, 0.5] == [9007199254740993, 0.5]", "true"],
]);

const least = checks([
  ["let least = -9223372036854775807 - 1 + argc()\nlet minus = argc() - 1"],
  ["[least / minus, least / -1, -least, abs(least), least * minus]", "-9223372036854775808 ".repeat(5).trim()],
  ["[least % minus, least % -1, 7 / minus, 7 % minus, least / least, (least - 1) / least]", "0 0 -7 0 1 0"],
  ["[least / (minus - 1), least % (minus - 6), least / 2]", "4611686018427387904 -1 -4611686018427387904"],
  ["[int(float(least)), int(json.parse(str(least)))]", "-9223372036854775808 -9223372036854775808"],
  ["[math.pow(least, 1), math.pow(minus, least)]", "-9.22337203685478e+18 1"],
  ["print(least % argc())", { fails: "1: division by zero" }],
]);

// The integers of mksh have 32 bits.
const wide = systems.filter(({ shell }) => shell !== "mksh");

test.for(wide)("an int beyond 2^53 becomes a float like any other on $name", async (system) => {
  expect(await large(system)).toEqual(PASSED);
});

// zsh cannot read the least int, and ksh93 does not wrap. `a=-9223372036854775808; echo $((0 - a))` shows both.
test.for(wide.filter(({ shell }) => shell !== "zsh" && shell !== "ksh"))(
  "the least int wraps on $name",
  async (system) => {
    expect(await least(system)).toEqual(PASSED);
  },
);

test("the compiler rounds a tie to the even digit, as awk does", () => {
  expect([1000000000000005, -1000000000000015, 100000000000000.5, 0.00012, 120].map(floatSlot)).toEqual([
    "1e+15:1000000000000005",
    "-1.00000000000002e+15:-1000000000000015",
    "100000000000000:100000000000000.5",
    "0.00012",
    "120",
  ]);
});
