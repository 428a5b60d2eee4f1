/** The manual is true: its generated pages are fresh, and its examples compile and print what it says. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { library } from "../../runtime-prelude/embedded.generated.js";
import { referencePages } from "../../scripts/generate-docs.js";
import { root } from "../../scripts/script.js";
import { allLibraryNames, libraryEntry } from "../../tools/doc/entries.js";
import { compileSource, mainShells, runScript } from "../support/index.js";

const generated = referencePages();

test.for(Object.keys(generated))("%s is fresh; npm run docs writes it", (path) => {
  expect(readFileSync(join(root, path), "utf8")).toBe(generated[path]);
});

/** Fenced blocks. One inside a longer fence is only shown, and is passed over with it. */
function blocksOf(markdown) {
  return [...markdown.matchAll(/^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm)].map((match) => ({
    language: match[3].split(" ")[0],
    settings: Object.fromEntries(
      [...match[3].matchAll(/ (\w+)(?:="(.*?)"|=(\S+))?/g)].map(([, key, quoted, bare]) => [
        key,
        quoted ?? bare ?? true,
      ]),
    ),
    text: match[4].replace(new RegExp(`^${match[1]}`, "gm"), ""),
    line: markdown.slice(0, match.index).split("\n").length,
  }));
}

function examplesOf(markdown) {
  const imports = {};
  return blocksOf(markdown).flatMap((block, index, blocks) => {
    if (block.settings.file) imports[block.settings.file] = block.text;
    const output = blocks[index + 1]?.language === "output" ? blocks[index + 1].text : undefined;
    return block.language === "sh2" ? [{ ...block, output, imports: { ...imports } }] : [];
  });
}

/** No example reaches the network or gains privileges. */
const refuse = 'echo "${0##*/} is not available to examples" >&2; exit 1';
const commands = {
  curl: refuse,
  wget: refuse,
  ssh: refuse,
  sudo: 'while [ "$1" != -- ]; do shift; done; shift; exec "$@"',
};

async function checkExample({ text, settings, output, imports }, expect) {
  const snippet = !/^(func main\(|task )/m.test(text);
  const options = { name: settings.file, snippet, imports };
  const { script, diagnostics } = compileSource(text, options);
  const rendered = diagnostics.map((diagnostic) => diagnostic.rendered).join("\n");
  if (settings.refused) {
    expect(script).toBeUndefined();
    if (output !== undefined) expect(rendered).toBe(output);
    return;
  }
  expect(rendered, "it has no error and no warning").toBe("");
  if (output === undefined) return;
  for (const shell of mainShells) {
    const args = settings.args?.split(" ");
    const { stdout, stderr, status } = await runScript(text, { ...options, shell, args, commands, files: imports });
    expect(status === 0 ? stdout : stdout + stderr, `on ${shell.name}; stderr: ${stderr}`).toBe(output);
  }
}

describe.concurrent("the library's example of", () => {
  test.for(allLibraryNames(library))("%s", async (name, { expect }) => {
    const { doc } = libraryEntry(library, name);
    expect(doc, "every public name is documented").not.toBe("");
    for (const example of examplesOf(doc)) await checkExample(example, expect);
  });
});

// The examples of the generated pages are tested at their sources.
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith(".md") && !(path in generated) && existsSync(join(root, path)),
);

describe.concurrent("the example at", () => {
  for (const path of pages) {
    for (const example of examplesOf(readFileSync(join(root, path), "utf8"))) {
      test(`${path}:${example.line}`, ({ expect }) => checkExample(example, expect));
    }
  }
});

const read = (path) => readFileSync(join(root, path), "utf8");

test.for(["README.md", "docs/reading-the-output.md"])("%s shows what its first example compiles to", (path) => {
  const [source, shown] = blocksOf(read(path));
  expect(compileSource(source.text).script).toContain(shown.text);
});

test("the sizes of the examples are true", () => {
  const lines = (text) => text.split("\n").length - 1;
  const rows = [...read("docs/reading-the-output.md").matchAll(/^\| `([\w-]+)` \| (\d+) \| (\d+) \| (\d+) \|$/gm)];
  expect(rows.length).toBeGreaterThan(0);
  for (const [, name, ...stated] of rows) {
    const script = read(`examples/${name}.sh`);
    const texts = [read(`examples/${name}.sh2`), script.split(/^# --- sh2 runtime/m)[0], script];
    expect(stated.map(Number), name).toEqual(texts.map(lines));
  }
});
