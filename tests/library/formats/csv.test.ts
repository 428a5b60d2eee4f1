import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SETUPS, awkwardText, expectOutputs, outputs, sample } from "./json-support.js";

const PARSE = "print(json.stringify(csv.parse(text)))";
const fault = (line: number, cause: string) => `! invalid CSV at line ${line}: ${cause}`;
const separatedBy = (other: string) => fault(1, `the fields are separated by "${other}"; pass separator="${other}"`);
const NOT_UTF8 = "the text is not UTF-8; decode its file with fs.read_text";

const TABLES = sample(
  fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(fc.array(awkwardText, { minLength: width, maxLength: width }), { maxLength: 4 })),
  16,
);

describe.each(SETUPS)("csv on $name", (setup) => {
  test("reads any table that is quoted as RFC 4180 says, and its own output", async () => {
    const quoted = (rows: string[][]) =>
      rows.map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\r\n`).join("");
    const body = `let rows = csv.parse(text)
      assert(csv.parse(csv.stringify(rows, "§", allow_formulas=true), "§") == rows, "it differs")
      print(json.stringify(rows))`;
    const printed = await outputs(setup, body, TABLES.map(quoted));
    expect(printed).toEqual(TABLES.map((rows) => JSON.stringify(rows)));
  });

  test("reads what spreadsheets save", async () => {
    const table = '[["a","b"],["1","x\\ny"]]';
    await expectOutputs(setup, PARSE, [
      ['\ufeff"a",b\r\n\r\n1,"x\ny"\r\n\r\n', table],
      ['a,b\r1,"x\ny"\r', table],
      ['sep=,\r\na,b\r\r\n  \n1,"x\ny"', table],
      ['a,b\n5" disk, x \n,\n', '[["a","b"],["5\\" disk"," x "],["",""]]'],
      ['"a;b"\n""\n007\n', '[["a;b"],[""],["007"]]'],
      ["\n", "[]"],
    ]);
  });

  test("refuses what it would misread", async () => {
    await expectOutputs(setup, PARSE, [
      ['\na,b\n"x\ny",2\n3\n', fault(5, "this row has 1 field, but the row at line 2 has 2")],
      ['a,b\n1,"x\n2,y\n', fault(2, "a quote is never closed")],
      [
        'a,b\n1,"x\n2,"y"\n',
        fault(3, 'text follows a closing quote that was opened at line 2; write a quote inside quotes as ""'),
      ],
      ['a,b\n1, "x"\n', fault(2, "a blank stands before an opening quote; remove it")],
      ["a;b, EUR;c\nx;1,5;2\n", fault(1, 'both "," and ";" fit every row; pass the right one as separator=')],
      [Buffer.from("\xff\xfea,b\n", "latin1"), fault(1, NOT_UTF8)],
      [Buffer.from("a\ncaf\xe9\n", "latin1"), fault(2, NOT_UTF8)],
    ]);
    await expectOutputs(setup, 'print(csv.parse(text, ","))', [
      ["a;b\n1;2\n", separatedBy(";")],
      ['"a";"b"\n', separatedBy(";")],
      ["sep=;\na;b\n", separatedBy(";")],
      ["a\tb\n", separatedBy("\\t")],
    ]);
    await expectOutputs(setup, 'print(csv.parse("a\\tb", text))', [
      ["\t", '[["a","b"]]'],
      ["tab", '! "tab" cannot separate CSV fields; give one character, such as ";" or "\\t"'],
    ]);
  });

  test("keys records by the header, and loses no column", async () => {
    await expectOutputs(setup, "print(json.stringify(csv.records(text)))", [
      ["a,b c\n1,\n", '[{"a":"1","b c":""}]'],
      ["a,b\n", "[]"],
      ['a , b," c",\n1, 2,3,\n', '[{"a":"1","b":" 2"," c":"3"}]'],
      ["a,b,,\n1,2,,\n3,4,5,\n", '[{"a":"1","b":"2","":""},{"a":"3","b":"4","":"5"}]'],
      [
        "a,b,,\n1,2,3,4\n",
        fault(
          1,
          "field 4 has no name, but line 2 has a value there; name the column, or if this is a title, pass skip=1",
        ),
      ],
      ["a,a\n1,2\n", fault(1, 'the header names "a" twice; rename one, or use csv.parse')],
      ["1,1.0\nx,y\n", '[{"1":"x","1.0":"y"}]'],
    ]);
  });

  test("writes lists and objects, and disarms formulas", async () => {
    await expectOutputs(setup, "print(csv.stringify(json.parse(text)))", [
      ['[["=A1","+x","-x","@x"," =x","\\tx"]]', `'=A1,'+x,'-x,'@x,' =x,"'\tx"\n`],
      ['[[-5,"-1.5e3","+1",1.50,true,null,"-1+1","-0,5"]]', `-5,-1.5e3,+1,1.50,true,,'-1+1,"-0,5"\n`],
      ['[{"a":1,"=b":"x\\"y"},{"c":"\\n","a":2}]', `a,'=b,c\n1,"x""y",\n2,,"\n"\n`],
      ["[]", ""],
      ["[[1],[2,3]]", "! cannot write CSV: [1] has a length of 2, but the first row has 1"],
      ['[{"a":[1]}]', "! cannot write CSV: [0].a is a list, record or map, but a field holds one value"],
      ["[1]", "! cannot write CSV: [0] is no row; give all lists, or all records or maps"],
    ]);
    await expectOutputs(setup, "print(csv.stringify([{ a: text }], allow_formulas=true))", [["=A1", "a\n=A1\n"]]);
  });
});
