/** Tells code from comments and quoted text in the prelude's shell. It knows quoting, and no grammar. */

/** Three views of one text. Each has the text's length and line ends, with spaces for what it leaves out. */
export interface ShellViews {
  /** Without comments, those on their own line in an awk program included. */
  readonly uncommented: string;
  /** Also without what the shell does not expand: single-quoted text, escaped characters, quoted here-documents. */
  readonly expanded: string;
  /** Only what stands outside all quotes, substitutions and here-documents. A line end inside them is a space. */
  readonly bare: string;
}

type Context = "quotes" | "braces" | "parentheses" | "arithmetic";

const HERE_DOCUMENT = /<<(-?) *(['"\\]?)(\w+)['"]?/y;

export function scanShell(text: string): ShellViews {
  const uncommented = text.split("");
  const expanded = text.split("");
  const bare = text.split("");
  const blank = (view: string[], start: number, end: number): void => {
    for (let at = start; at < end; at += 1) if (view === bare || view[at] !== "\n") view[at] = " ";
  };
  const open: Context[] = [];
  const hereDocuments: RegExpExecArray[] = [];

  const endOfLine = (from: number): number => (text.includes("\n", from) ? text.indexOf("\n", from) : text.length);

  /** Passes literal text, and returns its end. */
  const literal = (start: number, end: number): number => {
    blank(expanded, start, end);
    blank(bare, start, end);
    for (const comment of text.slice(start, end).matchAll(/(?<=\n)[ \t]*#.*/g)) {
      blank(uncommented, start + comment.index, start + comment.index + comment[0].length);
    }
    return end;
  };

  const singleQuoted = (start: number): number => {
    const pattern = text[start - 1] === "$" ? /'(?:[^'\\]|\\[^])*'/y : /'[^']*'/y;
    pattern.lastIndex = start;
    if (!pattern.test(text)) throw new Error(`a quote is not closed: ${text.slice(start, endOfLine(start))}`);
    return literal(start, pattern.lastIndex);
  };

  /** Passes the bodies that follow the line end at `start`. */
  const hereDocumentBodies = (start: number): number => {
    let at = start;
    for (const [, dash, quote, word = ""] of hereDocuments.splice(0)) {
      const closing = new RegExp(`\\n${dash ? "\\t*" : ""}${word}(?=\\n|$)`, "g");
      closing.lastIndex = at;
      if (!closing.test(text)) throw new Error(`the here-document ${word} is not closed`);
      if (quote) literal(at, closing.lastIndex);
      else blank(bare, at, closing.lastIndex);
      at = closing.lastIndex;
    }
    return at;
  };

  const enter = (context: Context, end: number): number => {
    open.push(context);
    return end;
  };

  /** Passes one character or construct, and returns its end. */
  const step = (at: number): number => {
    const context = open.at(-1);
    const character = text[at];
    if (character === "\\") return literal(at, at + 2);
    if (text.startsWith("$((", at)) return enter("arithmetic", at + 2);
    if (text.startsWith("$(", at)) return enter("parentheses", at + 2);
    if (text.startsWith("${", at)) return enter("braces", at + 2);
    if (character === (context === "quotes" ? '"' : context === "braces" ? "}" : ")")) {
      open.pop();
      return at + 1;
    }
    if (context === "quotes") return at + 1;
    if (character === '"') return enter("quotes", at + 1);
    if (character === "'") return singleQuoted(at);
    if (context === "braces") return at + 1;
    if (text.startsWith("((", at) && !context) return enter("arithmetic", at + 1);
    if (character === "(" && context) return enter(context, at + 1);
    if (context === "arithmetic") return at + 1;
    if (character === "#" && /[\s;&|(]/.test(text[at - 1] ?? " ")) {
      for (const view of [uncommented, expanded]) blank(view, at, endOfLine(at));
      return endOfLine(at);
    }
    if (text.startsWith("<<<", at)) return at + 3;
    HERE_DOCUMENT.lastIndex = at;
    const operator = character === "<" && HERE_DOCUMENT.exec(text);
    if (operator) return (hereDocuments.push(operator), at + operator[0].length);
    return character === "\n" && hereDocuments.length > 0 ? hereDocumentBodies(at) : at + 1;
  };

  for (let at = 0; at < text.length;) {
    const isNested = open.length > 0;
    const end = step(at);
    if (isNested) blank(bare, at, end);
    at = end;
  }
  if (open.length > 0) throw new Error(`the file ends inside ${open.join(", ")}`);
  return { uncommented: uncommented.join(""), expanded: expanded.join(""), bare: bare.join("") };
}
