/** A program with a loop that becomes awk, and its input. */
export interface Sample {
  readonly source: string;
  /** It is both the file `rows` and stdin. */
  readonly rows: Buffer;
}

/** The ways in which a loop can come by those lines, as the text before its body. */
export const LOOP_HEADS = [
  'for line in lines(read_file("rows"))',
  'for line in lines(read_file("rows"))',
  'for line in lines(read_file("/dev/stdin"))',
  'run("cat", "rows") | each_line line',
  'run("sh", "-c", "cat rows; exit 3") | each_line line',
  "for line in stdin_lines()",
];
