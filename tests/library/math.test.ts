import { expect, test } from "vitest";
import { checks, onlyWith, PASSED, systems } from "./systems.js";

const run = checks([
  ["[math.pow(2, 10), math.pow(-2, 3), math.pow(4, 0.5), math.pow(2, -2), math.pow(0, 0)]", "1024 -8 2 0.25 1"],
  ["[math.pow(0, 3), math.pow(10, -400.5), math.pow(2, 40)]", "0 0 1099511627776"],
  ["[math.sqrt(2), math.sqrt(0), math.log(1), math.log(10)]", "1.4142135623731 0 0 2.30258509299405"],
  ["[math.sin(0.5), math.cos(0.5), math.tan(0.5)]", "0.479425538604203 0.877582561890373 0.54630248984379"],
  [
    "[math.sqrt(144) == 12, math.pow(10, 22) == 10000000000.0 * 1000000000000, math.pow(27, 1 / 3.0) == 3]",
    "true true true",
  ],
  [
    "[math.sin(3.141592653589793), math.cos(-1000000), math.log(0.001)]",
    "1.22464679914735e-16 0.936752127533145 -6.90775527898214",
  ],
  ["print(math.sin(math.pow(10, 20)))", { fails: "1: the angle is too large to be exact" }],
  ["print(math.sqrt(-1))", { fails: "1: -1 has no square root" }],
  ["print(math.log(0))", { fails: "1: 0 has no logarithm" }],
  ["print(math.pow(0, -1))", { fails: "1: division by zero" }],
  ["print(math.pow(-8, 0.5))", { fails: "1: a negative number has no fractional power" }],
  ["print(math.pow(10, 400.5))", { fails: "1: the result is not a finite number" }],
  // One of three values stays away from 50 throws once in 200 million runs.
  ["range(0, 50) |> map(i => math.random(-1, 1)) |> unique() |> sort()", "-1 0 1"],
  ["math.random(7, 7)", "7"],
  ["math.random(0, 2147483647) >= 0", "true"],
  ["print(math.random(2, 1))", { fails: "1: there is no number from 2 to 1" }],
]);

test.for(systems)("math on $name", async (system) => {
  expect(await run(system)).toEqual(PASSED);
});

const widest = checks([["range(0, 8) |> all(i => math.random(0, 9223372036854775807) > 4294967296)", "true"]]);

test.for(systems.slice(0, 3))("a random number may be any integer on $name", async (system) => {
  expect(await widest(system)).toEqual(PASSED);
});

test("a missing utility is named", async () => {
  const run = checks([["print(math.random(1, 2))", { fails: /^127: .*missing required command: od$/ }]]);
  expect(await run(onlyWith())).toEqual(PASSED);
});

const SQUARES = [0.1, 3, 1e-200, 7e300, 123456789.125, 99980001, 0.99999999999999];
const roots = checks(SQUARES.map((x) => [`math.sqrt(float("${x}")) - float("${Math.sqrt(x)}")`, "0"]));

test.for(systems.slice(0, 4))("a square root is right to the last bit on $name", async (system) => {
  expect(await roots(system)).toEqual(PASSED);
});
