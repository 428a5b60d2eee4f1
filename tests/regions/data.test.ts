/** A region has short ways for files that are plain and for rows that are alike. They must change no result. */
import { describe, expect, test } from "vitest";
import { mainSystems } from "../library/systems.js";
import { runShell, scriptOf, shellOf } from "../support/index.js";

/** Runs `job(path)` for each file, in one script. The loops of the job are checked to be in awk, or in shell. */
async function outputOf(job, inputs, { shell, env }, awk = true) {
  const names = inputs.map((_, at) => `f${at}`);
  const tries = names.map((name) => `try { job("${name}") } catch e { print(e.message) }\nrun("true")`);
  const script = scriptOf(`func job(path: string) {\n${job}\n}\nfunc main() {\n${tries.join("\n")}\n}`, {
    target: shellOf(shell).target,
    awk,
  });
  expect(/^ *sh2_region/m.test(script)).toBe(awk);
  const files = Object.fromEntries(names.map((name, at) => [name, inputs[at]]));
  const { stdout, stderr, status } = await runShell(script, { shell, env, files });
  return { stdout, stderr, status };
}

const TABLES = [
  "part,kg,count\nnut,0.50,3\nbolt,-0.0,-12\n",
  "count,kg,part,more\n1,2,a b,\n",
  "part,kg,count\n",
  "",
  '\uFEFFpart;kg;count\r\n"a;\n""b""";1e2;007\r\n;;\r\n',
  "Part, kg ,count\nnut,1,2\n\n,,\né,3,4",
  "part,kg,count\nnut,1,2\nbolt,x,3\n",
  "part,kg,count\nnut,1,2.0\n",
  "part,kg,count\nnut,1,2\nbolt,3\n",
  "part,part,count\na,b,c\n",
  "part\nnut\n",
];

const JSON_LINES = [
  '{"a":1}\n\n \n[2]',
  '\uFEFF{"a":"é"}\r\n{"a":}\r\n',
  Buffer.from('1\n"\xff"\n', "latin1"),
  '{"a":\n1}',
];

const READERS = {
  "csv.read": [TABLES, 'for row in csv.read(path) { print($"{row["kg"] ?? "-"} {json.stringify(row)}") }'],
  "csv.records": [TABLES, "for row in csv.records(read_file(path)) { print(json.stringify(row)) }"],
  "csv.parse": [TABLES, 'for row in csv.parse(read_file(path), separator=",") { print(json.stringify(row)) }'],
  "typed rows": [
    TABLES,
    "let rows: list<{ part: string, kg: float, count: int }> = csv.read(path)\nfor row in rows { print(json.stringify(row)) }",
  ],
  "fs.lines": [[...TABLES.slice(2, 6), ...JSON_LINES], "for line in fs.lines(path) { print(len(line)) }"],
  "json.lines": [JSON_LINES, "for value in json.lines(path) { print(value.a ?? value) }"],
  "json.read": [JSON_LINES, "for value in json.read(path) { print(value) }"],
  dates: [
    [
      "2024-02-29\n1969-12-31T23:59:59.5Z\n2016-12-31t18:59:60-05:00\n0000-01-01 09:08:07+23:59\n",
      "2023-02-29",
      "2024-1-1",
      "2024-09-08T24:00:00Z",
    ],
    "for line in fs.lines(path) { print(time.parse(line)) }",
  ],
};

test.each(Object.keys(READERS))("a loop over %s gives what it gives in shell", async (name) => {
  const [inputs, job] = READERS[name];
  const turn = Object.keys(READERS).indexOf(name);
  const system = mainSystems[turn % mainSystems.length];
  const wanted = await outputOf(job, inputs, system, false);
  expect(wanted.stdout.split("\n").length).toBeGreaterThan(inputs.length);
  expect(await outputOf(job, inputs, system)).toEqual(wanted);
});

describe.each(mainSystems.slice(0, 2))("many rows of JSON, on $name", (system) => {
  const usual = (at) => `{"id":${at},"tags":["x","]"],"at":{"city":"c${at},{","zip":null},"ok":true}`;
  const ODD = [
    '{"id":1,"id":2,"tags":[],"at":{"city":"twice","zip":1},"ok":true}',
    '{"id":3,"tags":["\\"at\\":"],"at":{"city":"\\u00e9\\\\","zip":1.5},"ok":false}',
    '{"at":{"at":{"city":"deep"},"city":"},{"},"id":4}',
    '{ "id": 5, "tags": [{"id":6},{"id":7}] }',
  ];
  const rows = Array.from({ length: 200 }, (_, at) => (at % 30 === 29 ? ODD[at % ODD.length] : usual(at))).concat(ODD);
  const show = 'print($"{row.id} {row.at.city} {len(row)} {json.stringify(row)}")';
  const shown = rows
    .map((text) => JSON.parse(text))
    .map((row) => `${row.id} ${row.at?.city ?? ""} ${Object.keys(row).length} ${JSON.stringify(row)}\n`)
    .join("");

  test("on lines", async () => {
    const inputs = [rows.join("\n"), [...rows, usual("01")].join("\n")];
    const { stdout } = await outputOf(`for row in json.lines(path) { ${show} }`, inputs, system);
    expect(stdout).toBe(
      `${shown}${shown}cannot read "f1": invalid JSON at line 205, column 7: expected a value, found "01"\n`,
    );
  });

  test("in one document", async () => {
    const whole = `{"rows":[${rows.join()}],"after":1}`;
    const inputs = [whole, whole.replace('"id":100,', '"id":100,,'), `{"rows":"${rows.join()}"}`];
    const { stdout } = await outputOf(`for row in json.parse(read_file(path)).rows { ${show} }`, inputs, system);
    const fault = (column, cause) => `invalid JSON at line 1, column ${column}: expected ${cause}\n`;
    expect(stdout).toBe(
      shown +
        fault(whole.indexOf('"id":100,') + 10, 'a key in double quotes, found ","') +
        fault(12, '"," or "}", found "id"'),
    );
  });
});
