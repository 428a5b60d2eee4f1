import { describe, expect, it } from "vitest";
import { awkward, type Checks, perform, quote, SHELLS, utf8, words } from "./harness.js";

describe.each(SHELLS)("files on $name", (shell) => {
  const check = (checks: Checks, input = "") => expect(perform(shell, checks, input)).toEqual(checks);

  it("writes and reads exact bytes", () => {
    const text = awkward(shell).join("");
    check([
      [`sh2_write_file - ${quote(text)} false; sh2_append_file - '\n'; result sh2_read_file -`, `${text}\n`],
      ["sh2_write_file - '' false; result sh2_read_file -", ""],
      [`sh2_write_file big ${quote("line\n".repeat(40_000))} false; sh2_read_file big; show \${#sh2_result}`, "200000"],
    ]);
  });

  it("names the cause of a failure", () => {
    check([
      ["result sh2_read_file none", 'failed 1: cannot read "none": no such file'],
      ["result sh2_read_file .", 'failed 1: cannot read ".": it is a directory'],
      [
        "printf 'a\\000' >nul; result sh2_read_file nul",
        'failed 1: cannot read "nul": it holds NUL bytes, so it is binary or UTF-16',
      ],
      ["result sh2_write_file a/b x false", 'failed 1: cannot write "a/b": no such directory'],
      [
        "result sh2_write_file /dev/full x true",
        'failed 1: cannot write "/dev/full": the disk is full, or refused the data',
      ],
      ["result sh2_find_files a_ none '*'", 'failed 1: cannot search "none": no such directory'],
    ]);
  });

  it("finds whole lines", () => {
    const lines = { "1.0": true, "1": false, "": true, "a\\b": true, "a.b": false, "1.0\n": false };
    check([
      ["printf '1.0\\n\\na\\\\b' >f; result sh2_contains_line none x", "false"],
      ...Object.entries(lines).map(([line, has]) => [`result sh2_contains_line f ${quote(line)}`, `${has}`] as const),
    ]);
  });

  it("globs and searches", () => {
    const files = ["-a.c", ".h.c", "B.c", "a b\n.c", "d/*.c", "d/e/f.c", "d/.g/h.c", "{a,b}"];
    const glob = (pattern: string, ...found: string[]) =>
      [`sh2_glob a_ ${quote(pattern)}; items a_`, ...found, "/"] as const;
    check([
      [`mkdir -p d/e d/.g; touch -- ${words(files)}; ln -s d link; ln -s none broken`],
      glob("*.c", "-a.c", "B.c", "a b\n.c"),
      glob(".*", ".h.c"),
      glob("**/*.c", "-a.c", "B.c", "a b\n.c", "d/*.c", "d/e/f.c"),
      glob("d/**", "d/*.c", "d/e", "d/e/f.c"),
      glob("**/**/f.c", "d/e/f.c"),
      glob("*/", "d/", "link/"),
      glob("link/[a-e]/?.c", "link/e/f.c"),
      glob("{a,b}*", "{a,b}"),
      glob("/de[v]/null", "/dev/null"),
      glob("br*", "broken"),
      glob("none/*"),
      glob(""),
      ["sh2_find_files a_ d/ '*.c'; items a_", "d/*.c", "d/.g/h.c", "d/e/f.c", "/"],
      ["sh2_find0 a_ . '*' d 2; items a_", "./d", "./d/.g", "./d/e", "/"],
      ["sh2_find0 a_ . 'b*' '' 1; items a_", "./broken", "/"],
    ]);
  });

  it("joins paths and finds programs", () => {
    check([
      [
        "result sh2_path_join '' a// '' b/; result sh2_path_join a /b c; result sh2_path_join / a",
        "a/b/",
        "/b/c",
        "/a",
      ],
      [`touch tool; chmod +x tool; PATH=$PATH:; result sh2_which tool; show "$sh2_status"`, "./tool", "0"],
      [`result sh2_which absent; show "$sh2_status"`, "", "1"],
      ["result sh2_require sh cd absent", "failed 127: missing required command: absent"],
    ]);
  });

  it("reads and writes .env files", () => {
    const file = utf8("\ufeffexport A = '1 '\r\n# B=2\r\n\r\nnoise\r\nC=\"a=\\n\"\r\nA=2");
    check([
      [`sh2_write_file e ${quote(file)} false; result sh2_load_envfile e`, "A\t1 \nC\ta=\\n\nA\t2"],
      ['sh2_record_map m_ "$sh2_result"; result sh2_json_object m_', '{"A":"2","C":"a=\\\\n"}'],
      [`sh2_map_put m_ C '"x" '; sh2_save_map e m_; result sh2_load_envfile e`, 'A\t2\nC\t"x" '],
      ['sh2_save_record e "$sh2_result"; result sh2_read_file e', `A=2\nC='"x" '\n`],
      [
        "sh2_map_put m_ C 'x\nD=y'; result sh2_save_map e m_",
        'failed 1: cannot write "e": the entry "C" does not fit on a KEY=VALUE line',
      ],
      [
        `sh2_map_clear m_; sh2_map_put m_ '"' '\x01\n${utf8("é")}'; result sh2_json_object m_`,
        utf8('{"\\"":"\\u0001\\né"}'),
      ],
    ]);
  });

  it("parses arguments", () => {
    const given = ["--k", "1", "a\nP\tb", "--on", "--k=x\ty\n", "-x", "--", "--late"];
    check([
      [`sh2_list_set a_ ${words(given)}; sh2_parse_args a_; p=$sh2_result`],
      ['for k in --k --on --late; do result sh2_flag "$p" "$k"; done', "=x\ty\n", "=true", ""],
      ['for i in 0 1 2 3; do result sh2_positional "$p" "$i"; done', "=a\nP\tb", "=-x", "=--late", ""],
      ['result sh2_flags "$p"; result sh2_positionals "$p"', "--k\t1\n--on\ttrue\n--k\tx\ty\n", "a\nP\tb\n-x\n--late"],
    ]);
  });

  it("prompts", () => {
    check(
      [
        ["for i in 1 2 3 4; do result sh2_input ''; done", "= a\\ ", "=", "=last", ""],
        ["result sh2_confirm Go true x --no --yes; result sh2_confirm Go true", "false", "true"],
        [
          "result sh2_confirm Go ''",
          'failed 1: cannot ask "Go" without a terminal: set SH2_YES=1 or SH2_NO=1 to answer',
        ],
        ["SH2_YES=1; result sh2_confirm Go '' --no; SH2_NO=1; result sh2_confirm Go true --yes", "true", "false"],
        ["SH2_LOG_TS=noon; sh2_log_warn '%s' true 2>&1; show ''", "noon\tWARN\t%s\n"],
      ],
      " a\\ \n\nlast",
    );
  });
});
