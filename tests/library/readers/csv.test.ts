import { describe, test } from "vitest";
import { asSaved, awkSystems, latin1, table } from "./support.js";

const SHEET = 'part,note\nbolt,"5"" long,\nzinc"\nnüt,\n';
const ROWS = '{"part":"bolt","note":"5\\" long,\\nzinc"}\n{"part":"nüt","note":""}';
const TITLE = /^! FILE: invalid CSV at line \d: .*\bline 1\b.*skip=1$|^! FILE: invalid CSV at line 1: .*skip=1$/;

const streamed = table("for row in csv.read(path) { print(row) }", [
  ...asSaved(SHEET).map((content) => [content, ROWS] as const),
  ['part;note\nbolt;"5"" long,\nzinc"\n;\n\nnüt;\n;;;\n', ROWS],
  ['\t\npart\tnote\t\nbolt\t"5"" long,\nzinc"\t\nnüt\t\t', ROWS],
  ['"part","note",""\n"bolt","5"" long,\nzinc",""\n"","",""\n"nüt","",""\n', ROWS],
  ["sep=:\na:b,c\n1:2,3\n", '{"a":"1","b,c":"2,3"}'],
  ["a;b, c\n1;2,5\n3;4,5\n5;6\n", '{"a":"1","b, c":"2,5"}\n{"a":"3","b, c":"4,5"}\n{"a":"5","b, c":"6"}'],
  ["one\nx;y\nz\n", '{"one":"x;y"}\n{"one":"z"}'],
  [",a\n0,\x1e\x1fn\n", '{"":"0","a":"\\u001e\\u001fn"}'],
  ["", ""],
  ["a;b,c\n1;2,3\n", /^! FILE: invalid CSV at line 1: both "," and ";" fit every row; .* separator=$/],
  [
    "a,b\n1,2\n3\n",
    '{"a":"1","b":"2"}\n! FILE: invalid CSV at line 3: this row has 1 field, but the row at line 1 has 2',
  ],
  [latin1("a,b\n1,2\n\xe9,3\n"), /^\{"a":"1","b":"2"\}\n! FILE: line 3 is not UTF-8/],
  ["Parts\na,b\n1,2\n", TITLE],
  ["Parts\na;b\n1;2\n", TITLE],
  ['Parts\n"a";"b"\n"1";"2"\n', TITLE],
  ["Parts, May;;\na;b;c\n1;2;3\n", TITLE],
  ["Parts,May,\na,b,c\n1,2,3\n", TITLE],
  ["Parts, May\na,b,c\n1,2,3\n", TITLE],
  ["# Parts\n# May\na\tb\n1\t2\n", /^! FILE: invalid CSV at line 1: .* skip=2$/],
  ["Parts,\nMay,\na,b\n1,2\n", /^! FILE: invalid CSV at line 1: .* skip=2$/],
]);

const skipping = table("print(csv.read(path, skip=2))", [
  ['A "title\n\na;b\n1;2\n', '[{"a":"1","b":"2"}]'],
  ["sep=;\nParts\na;b,c\n1;2,3\n", '[{"a":"1","b,c":"2,3"}]'],
  ["x\ny\na,b\n1,2\n3\n", /at line 5: this row has 1 field, but the row at line 3 has 2$/],
  ["short\n", "[]"],
]);

const given = table('print(csv.parse(read_file(path), separator=";"))', [
  ["1,5;2,5\n3,5;4,5\n", '[["1,5","2,5"],["3,5","4,5"]]'],
  ["size (w, h)\n3\n", '[["size (w, h)"],["3"]]'],
  ["a,b\n1,2\n", '! invalid CSV at line 1: the fields are separated by ","; pass separator=","'],
]);

const detected = table("print(csv.parse(read_file(path)))", [
  ["a|b\n1|2\n", '[["a","b"],["1","2"]]'],
  ["1,a;b,c\n2,d;e,f\n", '[["1","a;b","c"],["2","d;e","f"]]'],
  ["x,y|z", '[["x","y|z"]]'],
  ["1,5;2,5\n3,5;4,5\n", /^! invalid CSV at line 1: both "," and ";" fit every row/],
]);

const cell = (column: string, wanted: string, found: string): string =>
  `! FILE: invalid CSV at line 3: expected ${wanted} in the column "${column}", found ${found}`;
const second = (row: string): string => `id,unit_price,ok\n1,1,true\n${row}\n`;

const typed = table(
  `let rows: list<{ id: int, unit_price: float, ok: bool?, note: string? }> = csv.read(path)
  print(rows)
  if len(rows) == 1 { print(rows[0].unit_price - 0.1 > 0.0) }`,
  [
    [
      "OK;spare;Unit Price; ID ;note\nTRUE;x; 010 ;-007;\n;y;-.5e1;+9223372036854775807; n \n",
      '[{"id":-7,"unit_price":10,"ok":true,"note":null},{"id":9223372036854775807,"unit_price":-5,"ok":null,"note":" n "}]',
    ],
    ["id,unit_price\n0,0.10000000000000002\n", '[{"id":0,"unit_price":0.1,"ok":null,"note":null}]\ntrue'],
    ["id,cost\n1,2\n", /^! FILE: invalid CSV at line 1: the column "unit_price" is missing from "id, cost"; /],
    ["ID,Id,unit_price\n1,2,3\n", /line 1: both "ID" and "Id" could be the column "id"/],
    [second("1.5,1,"), cell("id", "an integer", '"1.5"')],
    [second(",1,"), cell("id", "an integer", "nothing")],
    [second("9223372036854775808,1,"), cell("id", "an integer of at most 64 bits", '"9223372036854775808"')],
    [second('1,"1,5",'), cell("unit_price", "a number such as 1234.5", '"1,5"')],
    [second("1,1e999,"), cell("unit_price", "a number that fits a float", '"1e999"')],
    [second("1,1,yes"), cell("ok", "true or false", '"yes"')],
  ],
);

describe.concurrent.each(awkSystems)("CSV files on $name", (system) => {
  test("give a loop the same rows however they were saved, or the line and the cause", () => streamed(system));
  test("may have lines to skip", () => skipping(system));
  test("are cut at a given separator, unless only another fits", () => given(system));
  test("as text prefer the comma where it is the plain choice", () => detected(system));
  test("convert to records", () => typed(system));
});
