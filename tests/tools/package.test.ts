/** The package as users get it: from `npm pack`, and from a git URL. Both start from a copy with nothing built. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/script.js";
import { HELLO } from "../support/commands.js";
import { isLongRun, makeFolder, removeFolder, runProcess, writeFiles } from "../support/shells.js";

let scratch;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);

async function sh(cwd, line) {
  const { stdout, stderr, status } = await runProcess(["sh", "-ec", line], { cwd, env, timeoutMs: 280_000 });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

beforeAll(async () => {
  scratch = makeFolder();
  const files = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root });
  for (const file of String(files).split("\0").filter(Boolean)) {
    if (existsSync(join(root, file))) cpSync(join(root, file), join(scratch, "source", file));
  }
  const identity = "-c user.name=Test -c user.email=test@example.invalid -c commit.gpgsign=false";
  await sh(join(scratch, "source"), `git init -q; git add -A; git ${identity} commit -q --no-verify -m Copy`);
});

afterAll(() => removeFolder(scratch));

async function installAndUse(name, specifier) {
  const folder = join(scratch, name);
  writeFiles(folder, {
    "package.json": '{ "private": true, "type": "module" }',
    "a.sh2": HELLO,
    "use.mjs": 'import { compile } from "sh2-compiler"; console.log(compile({ path: "a.sh2" }).script);',
    "typed.ts": `import { compile, type Host } from "sh2-compiler";
const host: Host = { readFile: () => undefined };
export const line: number | undefined = compile({ path: "a.sh2", host }).diagnostics[0]?.line;
// @ts-expect-error: there is no such target
compile({ path: "a.sh2", target: "fish" });
`,
  });
  await sh(folder, `npm install --prefer-offline --no-audit --no-fund '${specifier}'`);
  const uses = "sh2c a.sh2 | bash; sh2do a.sh2; sh2 build a.sh2 >/dev/null; ./a.sh; node use.mjs | bash";
  expect(await sh(folder, `PATH=$PWD/node_modules/.bin:$PATH; ${uses}`)).toBe("hello\n".repeat(4));
  return folder;
}

test("works, with its types, when installed from npm pack", { timeout: 300_000 }, async () => {
  const pack = `ln -s '${join(root, "node_modules")}' node_modules; npm pack --silent --pack-destination ..`;
  const archive = (await sh(join(scratch, "source"), pack)).trim().split("\n").at(-1);
  const folder = await installAndUse("packed", join(scratch, archive));
  await sh(
    folder,
    `node '${join(root, "node_modules/typescript/bin/tsc")}' --noEmit --strict --module nodenext typed.ts`,
  );
});

// npm installs every development dependency twice for this, which takes most of a minute.
test.runIf(isLongRun)("works when installed from a git URL", { timeout: 300_000 }, async () => {
  await installAndUse("cloned", `git+file://${join(scratch, "source")}`);
});
