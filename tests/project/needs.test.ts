/** The `#: needs` lines of the prelude make the `Needs:` line of each script, so they must agree with the code. */
import { describe, expect, test } from "vitest";
import { prelude } from "../../runtime-prelude/embedded.generated.js";
import { link } from "../../targets/link/link.js";

const UTILITIES =
  `awk base64 basename cat chmod cksum cmp cp curl cut date dd dirname env find grep head hostname id ln ls
  mkdir mkfifo mktemp mv od openssl readlink rm rmdir sed sha256sum shasum sleep sort ssh stat stty tail tee touch tput
  tr uname wc wget xargs`.split(/\s+/);

/** A word where a command starts, or where a helper is given the command to run. */
const asCommand = (name) =>
  new RegExp(
    `(?:^ *|[;&|({!] *|\\b(?:then|else|do|if|while|until|exec|command(?: -p)?|LC_ALL=C) )${name}(?= |$|\\))`,
    "m",
  );

describe.each(["bash", "posix"])("the %s prelude", (target) => {
  const units = prelude.units.filter((unit) => unit.targets.includes(target));
  const mentioned = new Set(
    units.flatMap(({ defines, passages }) =>
      passages.flatMap(({ mentions }) => mentions).filter((name) => !defines.includes(name)),
    ),
  );
  // A helper may leave the line to the one that calls it, so each is judged with all that it links.
  const roots = units
    .flatMap((unit) => unit.defines.filter((name) => !mentioned.has(name)))
    .map((name) => {
      const { text, needs } = link(prelude, target, [name]);
      return {
        name,
        code: text.replace(/^ *#.*|\bcase \S+ in [^)\n]*\)/gm, ""),
        needs: needs.flatMap((choice) => choice.split("|")),
      };
    });

  test("declares each utility that it starts", () => {
    const undeclared = roots.flatMap(({ name, code, needs }) =>
      UTILITIES.filter((each) => !needs.includes(each) && asCommand(each).test(code)).map((each) => `${name}: ${each}`),
    );
    expect(roots.length).toBeGreaterThan(50);
    expect(undeclared).toEqual([]);
  });

  test("declares no utility that it does not name", () => {
    const idle = roots.flatMap(({ name, code, needs }) =>
      needs.filter((each) => !new RegExp(`(?<![\\w-])${each}(?![\\w-])`).test(code)).map((each) => `${name}: ${each}`),
    );
    expect(idle).toEqual([]);
  });
});
