/** Files as people save them: source files through the built sh2c, and `.env` files through a compiled script. */
import { describe, test } from "vitest";
import { workspace } from "../support/commands.js";
import { mainShells, runScript } from "../support/index.js";

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
const crlf = (text: string) => text.replaceAll("\n", "\r\n");

function mixedLineEnds(text: string): string {
  let line = 0;
  return text.replaceAll("\n", () => ["\r\n", "\n", "\r"][line++ % 3]!);
}

type Form = (text: string) => string | Uint8Array;

const UTF8_FORMS: Record<string, Form> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: crlf,
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": mixedLineEnds,
  "no final newline": (text) => text.trimEnd(),
  "blank lines at the end": (text) => `${text}\n \n\t\n`,
};

const SOURCE_FORMS: Record<string, Form> = {
  ...UTF8_FORMS,
  "UTF-16, little-endian, with CRLF": (text) => utf16(crlf(text)),
  "UTF-16, big-endian": (text) => utf16(text).swap16(),
  // A tab is one column and four spaces are four, and positions are in the script. So this compares one space.
  tabs: (text) => text.replace(/^ /gm, "\t"),
};

const MAIN = `import "lib"

# Greets the café.
func main() {
 let text = $"""
 Dear {name()},
   hello
 """
 run("echo", text, """a
b""")
}
`;
const LIB = '## Who it is.\nfunc name() {\n return "Zoë 😀"\n}\n';

describe.concurrent("sh2c", () => {
  test("gives the same script however the files were saved", async ({ expect, onTestFinished }) => {
    const forms = Object.entries({ clean: (text: string) => text, ...SOURCE_FORMS });
    const files = forms.flatMap(([name, form]) => [
      [`${name}/main.sh2`, form(MAIN)],
      [`${name}/lib.sh2`, form(LIB)],
    ]);
    const work = workspace(Object.fromEntries(files), onTestFinished);
    let clean: string | undefined;
    for (const [name] of forms) {
      const { stdout, stderr, status } = await work.run(["sh2c", `${name}/main.sh2`]);
      clean ??= stdout;
      expect({ stdout, stderr, status }, name).toEqual({ stdout: clean, stderr: "", status: 0 });
    }
    expect((await work.run(["bash"], { stdin: clean })).stdout).toBe("Dear Zoë 😀,\n  hello\n a\nb\n");
  });

  test.for<[string, string | Uint8Array, RegExp]>([
    ["Latin-1", Buffer.from(MAIN, "latin1"), /^a\.sh2:3:17: .*Latin-1/],
    ["UTF-16 without a mark", Buffer.from(MAIN, "utf16le"), /^a\.sh2:1:1: .*UTF-16/],
    ["typographic quotes", "func main() { print(“a”) }", /^a\.sh2:1:21: .*curly/],
    ["a no-break space", 'func main() {\u00a0print("a") }', /^a\.sh2:1:14: .*no-break space/],
    ["an empty file", "", /^a\.sh2:1:1: [^]*empty/],
    ["a Bash script", '#!/bin/bash\nfor f in *; do echo "$f"; done\n', /^a\.sh2:1:1: .*Bash or sh script/],
    ["a Bash script with CRLF and no first line", crlf("set -e\nx=$(ls)\n"), /^a\.sh2:1:1: .*Bash or sh script/],
  ])("names the cause for %s", async ([, content, message], { expect, onTestFinished }) => {
    const result = await workspace({ "a.sh2": content }, onTestFinished).run(["sh2c", "a.sh2"]);
    expect(result).toMatchObject({ stdout: "", stderr: expect.stringMatching(message), status: 2 });
    expect(result.stderr.match(/error\[/g)).toHaveLength(1);
  });
});

const SETTINGS = '# Settings\nHOST=db\nexport NAME="Zoë café"\n\nEMPTY=\n\tPORT = 80\nURL=a#b=c\n';

describe.concurrent.each(mainShells)(".env files on $name", (shell) => {
  const source = "func main() { for path in args { print(fs.read_env(path)); print(json_kv(load_envfile(path))) } }";

  test("give the same settings however they were saved", async ({ expect }) => {
    const files = Object.fromEntries(Object.entries(UTF8_FORMS).map(([name, form]) => [name, form(SETTINGS)]));
    const args = Object.keys(files);
    const settings = '{"HOST":"db","NAME":"Zoë café","EMPTY":"","PORT":"80","URL":"a#b=c"}\n';
    const stdout = settings.repeat(2 * args.length);
    expect(await runScript(source, { shell, files, args })).toMatchObject({ stdout, stderr: "", status: 0 });
  });

  test.for([
    ["utf16", /UTF-16/, '{"HOST":"db","NAME":"Zoë café","EMPTY":"","PORT":"80","URL":"a#b=c"}\n'],
    ["folder", /it is a directory/, ""],
  ] as const)("name the cause for %s, where they cannot be read", async ([name, cause, stdout], { expect }) => {
    const result = await runScript(source, { shell, files: { utf16: utf16(SETTINGS), "folder/": "" }, args: [name] });
    expect(result).toMatchObject({ stdout, stderr: expect.stringMatching(cause), status: 1 });
  });
});
