/** Programs that put rows of awkward values through the library's functions. */
import type { Choices } from "../generate/choices.js";
import { awkwardRows } from "./awkward-rows.js";
import { LOOP_HEADS, type Sample } from "./sample.js";

const lines = (text: string): string[] => text.trim().split(/\s*\n\s*|\s+;\s+/);

/** For each sort of value, the ways to write one. `@S` stands for a value of the sort S. The first line has the leaves. */
const FORMS: Readonly<Record<string, readonly [leaves: string[], others: string[]]>> = {
  // Text
  S: [
    lines(String.raw`f0 ; f0 ; f1 ; f1 ; "a" ; "," ; " " ; "" ; "é" ; "a\nb\n" ; f2`),
    lines(String.raw`
      trim(@S) ; trim_start(@S) ; trim_end(@S) ; upper(@S) ; lower(@S) ; reverse(@S) ; shell_quote(@S) ; (@S & @S)
      before(@S, @S) ; after(@S, @S) ; replace(@S, @S, @S) ; default(@S, @S) ; repeat(@S, @N) ; indent(@S, @N)
      pad_start(@S, @N) ; pad_end(@S, @N, @S) ; slice(@S, @N) ; slice(@S, @N, @N) ; join(@L, @S) ; (@L[@N] ?? "none")
      path.name(@S) ; path.stem(@S) ; path.ext(@S) ; path.parent(@S) ; path.normalize(@S) ; path.join(@S, @S)
      str(@I) ; str(@F) ; str(@B) ; json.stringify(@J) ; (@J & "") ; (@M[@S] ?? "none") ; (min(@L) ?? "none")
      (regex.find(@S, @R) ?? "none") ; regex.replace(@S, @R, "<$0>") ; regex.replace(@S, @G, "$2&\\$1") ; regex.replace(@S, @R, "")
      json.stringify({ s: @S, f: @F, l: @L }) ; json.stringify([{ m: @M, n: @X[0] }]) ; kind_of(@S)`),
  ],
  // An int of any size, and a small one
  I: [
    lines("int(f2) ; int(f3) ; int(f2) ; 1 ; -7 ; 9007199254740993"),
    lines(`
      (@I + @I) ; (@I - @I) ; (@I * @I) ; (@I / @I) ; (@I % @I) ; (@I / 10) ; (@I % 7) ; abs(@I) ; min(@I, @I) ; sum(@X)
      int(@F) ; round(@F) ; floor(@F) ; ceil(@F) ; int(@J) ; len(@S) ; len(@L) ; len(@J) ; index_of(@S, @S) ; compare(@S, @S)
      (max(@X) ?? 0) ; index_of(@L, @S)`),
  ],
  N: [lines("0 ; 1 ; 2 ; 5 ; -1 ; -2"), lines("(@I % 6) ; len(@S)")],
  F: [
    lines("float(f4) ; float(f5) ; 0.1 ; 3.0"),
    lines(`
      (@F + @F) ; (@F - @F) ; (@F * @F) ; (@F / @F) ; (min(abs(@F), 1000.0) % 7.5) ; (@F * @I) ; float(@I) ; float(@J) ; abs(@F) ; max(@F, @F)
      sum([@F, @F, @F]) ; math.sqrt(@F) ; math.log(@F) ; sort([@F, @F, @F])[1]`),
  ],
  B: [
    lines("(f0 == f1) ; (f2 == f3)"),
    lines(`
      (@S == @S) ; (@S in @S) ; starts_with(@S, @S) ; ends_with(@S, @S) ; matches(@S, @R) ; (@S in @L) ; (@S in @M) ; (@L == @L)
      (@I < @I) ; (@I >= @I) ; (@I == @I) ; (@I > 3) ; (@F < @F) ; (@F <= @F) ; (@F == @F) ; (@B && @B) ; (@B || @B)
      (@J == @J) ; (@J < @J) ; (@J == @I) ; (@J >= @F) ; (@J in @J) ; (@J == null)`),
  ],
  // A list of texts, one of ints, and a map of texts
  L: [
    lines('[f0, f1] ; split(f0, ",") ; split(f1, " ") ; chars(f0)'),
    lines(`
      split(@S, @S) ; words(@S) ; lines(@S) ; sort(@L) ; sort(@L, reverse=true) ; unique(@L + @L) ; reverse(@L) ; keys(@M) ; keys(@J)
      slice(@L, @N, @N) ; take(sort_by(@L, s => len(s), reverse=true), 2) ; filter(@L, s => s != "a") ; values(@M)
      regex.find_all(@S, @R) ; regex.split(@S, @R) ; (regex.groups(@S, @G) ?? []) ; (regex.groups(@S, @R) ?? [])
      flatten(values(group_by(@L, s => str(len(s)))))`),
  ],
  X: [
    lines("[int(f2), int(f3), 5]"),
    lines("[@I, @I, @I] ; sort(@X) ; sort(@X, reverse=true) ; unique(@X) ; range(@N, @N, @N)"),
  ],
  M: [
    lines('{ "a": f0, "1": f1 }'),
    lines("merge(@M, @M) ; with_entry(@M, @S, @S) ; omit(@M, @L) ; map_values(@M, s => upper(s))"),
  ],
  J: [
    lines("json.parse(f6) ; json.parse(f7) ; json.parse(f6).a ; json.parse(f7).k"),
    lines(`
      @J.a ; @J.k ; @J[@N] ; @J[@S] ; @J[@J] ; changed(@J, @J, @J) ; as_json(@S) ; as_json({ a: @J, k: [@J, @J] }) ; as_json(@M)
      as_json(sort(@J)) ; as_json(unique(@J)) ; sum(@J) ; as_json(typed(@J)) ; as_json(typed_rows(as_json([@J])))`),
  ],
  // Patterns, and patterns with two groups
  R: [
    lines(
      String.raw`"a" ; "^a" ; "b$" ; "[0-9]+" ; "a|ab" ; "^.$" ; "a*" ; r"\s+" ; "[^/]+" ; "é" ; r"\bb" ; r"[\\&$]" ; "a.*b" ; "=.{1,2}"`,
    ),
    [],
  ],
  G: [
    lines(
      String.raw`"(a)(b)?" ; "([a-z]+)=([0-9]+)" ; "^(.*)/(.*)$" ; r"(.*)\.([a-z]+)" ; "(a|ab)(b*)" ; "((a)|b)+" ; "(.)(.)" ; "([^,]*),([^,]*)"`,
    ),
    [],
  ],
};

const HELPERS = `
func kind_of(text: string) -> string {
    case text {
        glob("a?b") | "" => { return "three" }
        glob("*.*") => { return "dotted" }
        "1" => { return "one" }
    }
    return "other"
}
func as_json(value: json) -> json { return value }
func with_entry(table: map<string>, key: string, value: string) -> map<string> {
    set table[key] = value
    return table
}
func changed(whole: json, key: json, part: json) -> json {
    set whole[key] = part
    return whole
}
func typed(value: json) {
    let record: { a: int?, k: string?, b: json } = value
    return record
}
func typed_rows(value: json) {
    let rows: list<map<float?>> = value
    return rows
}
`;

function written(choose: Choices, sort: string, depth: number): string {
  const [leaves, others] = FORMS[sort]!;
  const form = choose.pick(depth > 0 && others.length > 0 ? others : leaves);
  return form.replace(/@(\w)/g, (_, inner: string) => written(choose, inner, choose.between(0, depth - 1)));
}

/** What the rounds leave behind. */
const TOTALS = lines(`
  set total += @I ; set ratio += @F ; set kept += [@S] ; set counts[@S] = @I ; set counts[f0] = (counts[f0] ?? 0) + 1
  set groups[f1] = (groups[f1] ?? []) + @L ; set last = @J`);

export function librarySample(choose: Choices, size: number): Sample {
  const probe = (at: number): string => {
    const sort = choose.pick([..."SSSIIFBBLLXMJJ"]);
    const value = written(choose, sort, choose.pick([1, 1, 1, 2]));
    const work = choose.chance(15)
      ? choose.pick(TOTALS).replace(/@(\w)/g, (_, inner: string) => written(choose, inner, 1))
      : `print("${at} " & ${"LXMJ".includes(sort) ? `json.stringify(${value})` : value})`;
    // The last may end the loop in the middle of its lines.
    if (at === size - 1 && choose.chance(30)) return work;
    return `try { ${work} } catch e { print${choose.pick(["", "", "_err"])}($"${at} {e.status} {e.message}") }`;
  };
  const source = `${HELPERS}
func main() {
    let total = 0
    let ratio = 0.0
    let kept: list<string> = []
    let counts: map<int> = {}
    let groups: map<list<string>> = {}
    let last: json = null
    ${choose.pick(LOOP_HEADS)} {
        let [f0, f1, f2, f3, f4, f5, f6, f7] = split(line, "\\t")
        ${choose.some(size, size, probe).join("\n        ")}
    }
    ${choose.pick(["", 'run("true")'])}
    print($"{total} {ratio} {join(kept, "|")} {json.stringify(counts)} {json.stringify(groups)} {json.stringify(last)}")
}
`;
  return { source, rows: awkwardRows(choose, 6) };
}
