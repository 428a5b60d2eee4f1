import { describe, expect, test } from "vitest";
import { mainSystems, program, quote } from "../systems.js";
import { asSaved, latin1, table } from "./support.js";

const settings = (content: string, values: object) => [content, JSON.stringify(values)] as const;

const reading = table("print(fs.read_env(path))", [
  ...asSaved('# Keys\nexport A = café # note\nB="one\n\nC=two"\n').map(
    (content) => [content, '{"A":"café","B":"one\\n\\nC=two"}'] as const,
  ),
  settings("A=#fff\nB= # none\nC=x#y\nD='a # b' # it's\nE=\"\"#c\nA=last", {
    A: "last",
    B: "",
    C: "x#y",
    D: "a # b",
    E: "",
  }),
  settings(String.raw`A="1\n\"2\" \\n \$x \d\\"` + "\nB='\\n\n$x'\nC=\\n", {
    A: '1\n"2" \\n $x \\d\\',
    B: "\\n\n$x",
    C: "\\n",
  }),
  // As release 1.0 saved them.
  settings(`A=''tis'\nB=' it's '\nC='"q"'\nD=it's "x"\nE='''\nF='end\r'\nG={"a":1}\n`, {
    ...{ A: "'tis", B: " it's ", C: '"q"', D: `it's "x"`, E: "'", F: "end\r", G: '{"a":1}' },
  }),
  ["A=1\nB='open\nC=3\n", "! FILE: invalid .env file at line 2: a quote is never closed"],
  ['A="open\nB="2"\n', "! FILE: invalid .env file at line 1: a quote is never closed, or text follows it at line 2"],
  [latin1("A=1\nB=\xe9\n"), /^! FILE: line 2 is not UTF-8/],
]);

const VALUES = [
  ...[
    "",
    "plain-1.0",
    "two words",
    " edge ",
    "room #4",
    "#",
    "it's",
    "'",
    "''",
    '"',
    'say "hi"',
    "$HOME",
    "`id`",
    "~/x",
  ],
  ...["a\\nb", "end\\", `it's "$(id)"`, "'\\''", "'a' #'b'", "a;b&c|d>e", "*", "é\t😀", "x=y", "cr\r"],
];

const saving = program(`
  let saved: map<string> = { ${VALUES.map((value, index) => `"K${index}": ${quote(value)}`).join(", ")} }
  save_envfile("map.env", saved)
  print(fs.read_env("map.env"))
  print(json_kv(load_envfile("map.env")))
  save_envfile("record.env", load_envfile("map.env"))
  print(fs.read_env("record.env"))
  run("sh", "-c", r". ./map.env; printf '<%s>' ${VALUES.map((_, index) => `\${K${index}+@$K${index}@}`).join(" ")}" |> replace("@", "\\""))`);

describe.concurrent.each(mainSystems)(".env files on $name", (system) => {
  test("are read as the dotenv libraries read them", () => reading(system));

  test("are saved so that both readers and sh agree", async () => {
    const map = `${JSON.stringify(Object.fromEntries(VALUES.map((value, index) => [`K${index}`, value])))}\n`;
    const stdout = map.repeat(3) + VALUES.map((value) => `<${value}>`).join("");
    expect(await saving(system)).toMatchObject({ stdout, stderr: "", status: 0 });
  });
});
