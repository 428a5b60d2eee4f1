import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writeCodeCache } from "../../scripts/build.js";
import { makeFolder, removeFolder } from "../support/shells.js";

test("the build fails if a warm-up does, and stores no cache", async () => {
  const folder = makeFolder({
    "tool.js": "(function (module) { module.exports.main = async (words) => words.length; })",
  });
  onTestFinished(() => removeFolder(folder));
  const bundle = join(folder, "tool.js");
  await expect(writeCodeCache(bundle, ["a", "b"])).rejects.toThrow("the warm-up of tool.js ended with exit code 2");
  expect(readdirSync(folder)).toEqual(["tool.js"]);
  await writeCodeCache(bundle, []);
  expect(readdirSync(folder)).toHaveLength(2);
});
