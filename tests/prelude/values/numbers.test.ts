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

  it("calculates without losing digits", () => {
    check([
      ["result sh2_calculate 'x1 + x2' 0.1 0.2", "0.3:0.30000000000000004"],
      [`result sh2_calculate 'x1 > x2' "$sh2_result" 0.3`, "1"],
      ["result sh2_calculate 'x1 * x2' -1 0", "0"],
      ["result sh2_calculate 'remainder(x1, x2)' -7.5 2", "-1.5"],
      ["result sh2_calculate 'divide(x1, x2)' 1 0", "failed 1: division by zero"],
      ["result sh2_calculate 'x1 * x1' 1e+300", "failed 1: the result is not a finite number"],
      ["result sh2_divisor 0; result sh2_present '' port", "failed 1: division by zero", "failed 1: port is null"],
    ]);
  });
});
