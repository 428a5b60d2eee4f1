import { describe, expect, it } from "vitest";
import { type Checks, perform, quote, SHELLS } from "./harness.js";

describe.each(SHELLS)("numbers on $name", (shell) => {
  const check = (checks: Checks) => expect(perform(shell, checks)).toEqual(checks);
  const each = (name: string, texts: string[], expected: (text: string) => string): Checks =>
    texts.map((text) => [`result ${name} ${quote(text)}`, expected(text)]);

  it("reads integers", () => {
    const good = ["0", "-0", "+7", " 010\n", "-08", "9223372036854775807", "-9223372036854775808", "0".repeat(30)];
    const bad = ["", " ", "-", "1 2", "0x10", "1.0", "--1", "a[$(echo)]"];
    const large = ["9223372036854775808", "-9223372036854775809", "9300000000000000000", "10000000000000000000"];
    check([
      ...each("sh2_int", [...good, "9100000000999999999"], (text) => String(BigInt(text))),
      ...each("sh2_int", bad, (text) => `failed 1: "${text}" is not an integer`),
      ...each("sh2_int", large, (text) => `failed 1: "${text}" is too large for an integer`),
    ]);
  });

  it("reads floats", () => {
    const bad = ["", ".", "e1", "1e", "1.2.3", "1e1.5", "1-2", "+-1", "0x10", "inf", "nan", "1e999", "1,5"];
    check([
      ...each("sh2_float", ["1.50", " -.5 ", "+2.", "1e3", "25E-2", "-0.0", "010"], (text) => String(Number(text))),
      ...each("sh2_float", bad, (text) => `failed 1: "${text}" is not a number`),
    ]);
  });

  it("rounds", () => {
    const cases = {
      "2.5": "2 2 3 3",
      "-2.5": "-2 -3 -2 -3",
      "-0.4": "0 -1 0 0",
      "7": "7 7 7 7",
      "1e-07": "0 0 1 0",
      "-1e-07": "0 -1 0 0",
      "3:2.9999999999999996": "2 2 3 3",
      "1e+18": Array(4).fill("1000000000000000000").join(" "),
    };
    check([
      ...Object.entries(cases).map(([slot, expected]): Checks[number] => [
        `for way in truncate floor ceil round; do result sh2_whole ${slot} "$way"; done`,
        ...expected.split(" "),
      ]),
      ["result sh2_whole 1e+19 round", 'failed 1: "10000000000000000000" is too large for an integer'],
      ["result sh2_float_abs -1e-07:-1.0000000000000001e-07", "1e-07:1.0000000000000001e-07"],
      ["sh2_list_set a_ 0.1 0.2; result sh2_float_sum a_", "0.3:0.30000000000000004"],
      ["sh2_range a_ 5 0 -2; items a_; sh2_range a_ 5 0 1; items a_", "5", "3", "1", "/", "/"],
      ["result sh2_range a_ 0 1 0", "failed 1: the step of a range cannot be 0"],
    ]);
  });

  it("calculates without losing digits", () => {
    check([
      ["result sh2_calculate 'x[1] + x[2]' 0.1 0.2", "0.3:0.30000000000000004"],
      [`result sh2_calculate 'x[1] > x[2]' "$sh2_result" 0.3`, "1"],
      ["result sh2_calculate 'x[1] * x[2]' -1 0", "0"],
      ["result sh2_calculate 'remainder(x[1], x[2])' -7.5 2", "-1.5"],
      ["result sh2_calculate 'divide(x[1], x[2])' 1 0", "failed 1: division by zero"],
      ["result sh2_calculate 'x[1] * x[1]' 1e+300", "failed 1: the result is not a finite number"],
      ["result sh2_divide 1 0; result sh2_present '' port", "failed 1: division by zero", "failed 1: port is null"],
    ]);
  });
});
