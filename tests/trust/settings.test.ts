/** The goldens, started in hostile ways. Each case gets one shell and one setting; with SH2_LONG_RUN, every shell. */
import { createHash } from "node:crypto";
import { describe, test } from "vitest";
import * as golden from "../support/golden.js";
import { inTurn, isLongRun, type Environment, type Shell } from "../support/shells.js";

interface Setting {
  readonly flags?: readonly string[];
  readonly env?: Environment;
  readonly closesStdin?: boolean;
}

const SINGLE: Record<string, Setting> = {
  "sh -eu": { flags: ["-eu"] },
  "the C locale": { env: { LC_ALL: "C" } },
  "an inherited IFS": { env: { IFS: "0123456789ae_/" } },
  CDPATH: { env: { CDPATH: "/usr:/:." } },
  POSIXLY_CORRECT: { env: { POSIXLY_CORRECT: "1" } },
  "stdin closed": { closesStdin: true },
};

const ALL_AT_ONCE: Setting = {
  flags: ["-eu"],
  env: Object.assign({}, ...Object.values(SINGLE).map(({ env }) => env)),
  closesStdin: true,
};

const SETTINGS = Object.entries({ ...SINGLE, "all at once": ALL_AT_ONCE });

function under(compiled: golden.Compiled, expected: string, shell: Shell, setting: Setting): golden.Compiled {
  const { settings, scripts } = compiled;
  const { flags = [], closesStdin } = setting;
  // yash has only the characters of its locale.
  const needsUtf8 = shell.name === "yash" && /[^\0-\x7f]/.test(JSON.stringify([scripts, settings, expected]));
  // A `cd` in raw shell is the user's, and CDPATH is meant to change it.
  const hasRawCd = /eval ["']cd /.test(scripts?.posix ?? "");
  // A program that prints its locale is meant to see the one that it was given.
  const printsLocale = expected.includes("C.UTF-8");
  const changed = {
    ...settings,
    env: {
      ...setting.env,
      ...(needsUtf8 && { LC_ALL: "C.UTF-8" }),
      ...(printsLocale && { LC_ALL: undefined }),
      ...(hasRawCd && { CDPATH: undefined }),
      ...settings.env,
    },
    flags:
      closesStdin && settings.stdin === undefined
        ? ["-c", `exec ${[...shell.command, ...flags].join(" ")} "$0" "$@" <&-`]
        : flags,
  };
  return { ...compiled, settings: changed };
}

describe.concurrent("a golden gives the same result", () => {
  for (const name of golden.findCases()) {
    const stored = golden.readStored(name);
    if (stored[".posix.sh"] === undefined) continue;
    // By the name, so that a new case does not change the turn of the others.
    const [first = 0] = createHash("sha256").update(name).digest();
    const [title, setting] = SETTINGS.at(isLongRun ? -1 : first % SETTINGS.length)!;

    test(`${name} with ${title}`, async ({ expect }) => {
      const compiled = golden.compileCase(name);
      const expected = stored[".expected"] ?? "";
      for (const shell of inTurn(`${name} with ${title}`, golden.ableShells(compiled))) {
        const transcripts = await golden.runCase(under(compiled, expected, shell, setting), [shell]);
        expect.soft(transcripts.get(shell.name), `on ${shell.name}`).toBe(expected);
      }
    });
  }
});
