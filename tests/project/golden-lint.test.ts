/** Each golden's whole scripts, runtime included, are clean under ShellCheck. */
import { describe, test } from "vitest";
import * as golden from "../support/golden.js";
import { shellcheck } from "../support/shells.js";

const withScripts = golden.findCases().filter((name) => !golden.codeOfCase(name));

describe.concurrent("ShellCheck finds nothing", () => {
  for (const names of golden.inBatches(withScripts, 15)) {
    test(`from ${names[0]} to ${names.at(-1)}`, { timeout: 300_000 }, async ({ expect }) => {
      const scripts = names.map((name) => golden.scriptsToLint(name, golden.compileCase(name)));
      expect(await shellcheck(Object.assign({}, ...scripts))).toEqual([]);
    });
  }
});
