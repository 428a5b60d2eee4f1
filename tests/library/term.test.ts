import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { makeFolder, removeFolder, scriptOf, shellOf } from "../support/index.js";
import { checks, dash, locate, mainSystems, PASSED, program, quote, systems } from "./systems.js";

const run = checks([
  ['term.table(json.parse("[1]"))', { fails: /^1: .*object/ }],
  ['term.style("plain", color="red", bold=true)', "plain"],
  ['print(term.style("a", color="pink"))', { fails: /^1: "pink" is not black, red/ }],
  [
    '[0, 1023, 1024, 1536, -2048, 1048524, 1048525, 1610612736] |> map(n => term.bytes(n)) |> join(", ")',
    "0 B, 1023 B, 1.0 KiB, 1.5 KiB, -2.0 KiB, 1023.9 KiB, 1.0 MiB, 1.5 GiB",
  ],
  ["let total = 0 for n in term.progress([1, 2, 3]) { set total += n }"],
  ["total", "6"],
]);

const tables = program(`
    term.table([{ name: "é", n: 100 }, { name: "日本語", n: -1 }])
    term.table([{ "a": "x\\ny\\e[0m" }, { "b": "only" }])
    term.table(json.parse(${quote('[{"a":null,"b":[1],"c":true}]')}))
    term.table(json.parse("[]"))`);

const TABLES = `name      n
é       100
日本語   -1
a        b
x y [0m
         only
a  b    c
   [1]  true
`;

const WIDTHS = {
  0: ["\u200b", "\ufeff"],
  1: ["e\u0301", "✓", "→", "─", "⚠", "☺\ufe0e", "ｶ", "ที่", "שָׁ", "𝐀", "🌡", "\u20ac"],
  2: [
    "❌",
    "⭐",
    "⏳",
    "🟢",
    "한",
    "\u1112\u1161\u11ab",
    "か\u3099",
    "Ａ",
    "￥",
    "𠀋",
    "⚠️",
    "✔️",
    "7️⃣",
    "🇳🇴",
    "👍🏽",
    "☝🏿",
  ],
  3: ["a👩‍💻", "a👨‍👩‍👧", "a🏳️‍🌈", "a🤷🏻‍♂️", "a❤️‍🔥", "⌚é"],
};
const CELLS = Object.entries(WIDTHS).flatMap(([width, texts]) => texts.map((text) => [text, Number(width)]));
const symbols = program(`term.table([${CELLS.map(([text]) => `{ text: ${quote(text)}, end: "|" }`).join(", ")}])`);

test.for(mainSystems)("a table counts the columns that a terminal gives each symbol on $name", async (system) => {
  const rows = CELLS.map(([text, width]) => `${text}${" ".repeat(6 - width)}|\n`);
  expect(await symbols(system)).toMatchObject({ stdout: `text  end\n${rows.join("")}`, stderr: "" });
});

test("a table is also a value", async () => {
  expect(await checks([['indent(term.table([{ a: "b" }]), 2)', "  a\n  b"]])(dash)).toEqual(PASSED);
});

const questions = program(`
    print(term.secret("Key: "))
    for round in range(0, 4) { print(term.choose("Stage?", ["dev", "p *"]) or "refused") }
    print(term.secret() == null)`);

test.for(systems)("without a terminal on $name", async (system) => {
  expect(await run(system)).toEqual(PASSED);
  expect(await tables(system)).toMatchObject({ stdout: TABLES, stderr: "" });
  expect(await questions(system, { stdin: " a\\b \n2\n dev\r\n3\n" })).toMatchObject({
    stdout: " a\\b \np *\ndev\nrefused\nrefused\ntrue\n",
    stderr: `Key: ${"Stage?\n  1) dev\n  2) p *\nChoose 1-2: ".repeat(4)}`,
  });
});

test("--yes answers confirm, but not after --", async () => {
  const ask = program('print(confirm("Go?", default=false))');
  expect((await ask(dash, { args: ["a", "--yes", "--", "--no"] })).stdout).toBe("true\n");
  expect((await ask(dash, { args: ["a", "--", "--yes"] })).stdout).toBe("false\n");
});

test("the largest size has a unit", async () => {
  expect(await checks([["term.bytes(9223372036854775807)", "8.0 EiB"]])(dash)).toEqual(PASSED);
});

/** Runs statements on a terminal, types each answer after its prompt, and gives all that the terminal showed. */
async function onTerminal(system, source, { env = {}, answers = [] } = {}) {
  const { target, command } = shellOf(system.shell);
  const cwd = makeFolder({ "script.sh": scriptOf(source, { target, snippet: true }) });
  onTestFinished(() => removeFolder(cwd));
  const line = `trap : INT; before=$(stty -g); ${command.join(" ")} script.sh; [ "$before" = "$(stty -g)" ] || echo CHANGED`;
  const child = spawn(locate("script"), ["-qec", line, "/dev/null"], {
    cwd,
    env: { ...system.env, PATH: `${system.env.PATH}:${process.env.PATH}`, TERM: "xterm", ...env },
  });
  onTestFinished(() => void child.kill());
  const waiting = [...answers];
  let shown = "";
  child.stdout.on("data", async (chunk) => {
    shown += chunk;
    if (waiting.length === 0 || !shown.endsWith(waiting[0][0])) return;
    const [, keys, whenReady] = waiting.shift();
    await whenReady?.(cwd);
    child.stdin.write(keys);
  });
  await once(child, "close");
  return shown.replaceAll("\r\n", "\n");
}

const STYLED = 'print(term.style("a", color="red", bold=true) & term.style("b", color="gray") & term.style("c"))';

test.for(mainSystems.slice(0, 3))("on a terminal with $name", async (system) => {
  const shown = await onTerminal(
    system,
    `${STYLED}
    print(len(term.secret("Key: ") ?? ""))
    print(term.choose("Stage?", ["dev", "prod"]))
    for item in term.progress(["x", "y"]) { print(item) }`,
    {
      answers: [
        ["Key: ", "hunter2\n"],
        ["1-2: ", "9\n"],
        ["9\r\nChoose 1-2: ", "2\n"],
      ],
    },
  );
  const bar = (text) => `\x1b7\x1b[999C\x1b[26D${text}\x1b8`;
  expect(shown).toBe(
    "\x1b[1;31ma\x1b[0m\x1b[90mb\x1b[0mc\nKey: \n7\nStage?\n  1) dev\n  2) prod\nChoose 1-2: 9\nChoose 1-2: 2\nprod\n" +
      `${bar("[                    ] 0/2")}x\n${bar("[##########          ] 1/2")}y\n${bar("[####################] 2/2")}\x1b[K`,
  );
});

/** A shell that gets a signal just before its `read` blocks leaves the trap until a line comes. No person is so quick. */
function isReading(cwd) {
  const pid = readFileSync(join(cwd, "pid"), "utf8");
  const states = () => execFileSync("ps", ["-A", "-o", "pid=", "-o", "stat="], { encoding: "utf8" });
  return vi.waitUntil(() => new RegExp(`^ *${pid} +[SI]`, "m").test(states()), 60_000);
}

test.for(mainSystems.slice(0, 3))("Ctrl-C at a secret puts the terminal back on $name", async (system) => {
  const source = 'write_file("pid", str(self_pid())) print(term.secret("Key: ")) print("after")';
  expect(await onTerminal(system, source, { answers: [["Key: ", "\x03", isReading]] })).toMatch(/^Key: \n+$/);
});

test.for(mainSystems)("a table keeps the styles of its cells, and no other codes, on $name", async (system) => {
  const shown = await onTerminal(
    system,
    `let rows = [
      { job: term.style("lint", color="red", bold=true) & "!", errors: term.style("7", color="gray") },
      { job: "\\e[2Jx\\e[0m", errors: "12" },
      { job: "\\e[31mon", errors: "0" },
    ]
    term.table(rows)
    print(indent(term.table(take(rows, 1)), 1))`,
  );
  const [job, errors] = ["\x1b[1;31mlint\x1b[0m!", "\x1b[90m7\x1b[0m"];
  expect(shown).toBe(
    `job      errors\n${job}         ${errors}\n [2Jx        12\n [31mon       0\n job    errors\n ${job}       ${errors}\n`,
  );
});

test.for([{ NO_COLOR: "1" }, { TERM: "dumb" }])("there is no colour with %o", async (env) => {
  expect(await onTerminal(dash, STYLED, { env })).toBe("abc\n");
});
