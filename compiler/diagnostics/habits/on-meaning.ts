/** Finds the habit behind what loading or checking reports. */
import { lineAt, textOf } from "../../source.js";
import type { Diagnostic } from "../diagnostic.js";
import { adviceOnFunction, adviceOnMember, adviceOnQualified, isCommand, type Vocabulary } from "./name-advice.js";
import { Place, type Word } from "./place.js";
import { GRAMMAR_CODES, LEXER_CODES, asCommand, bySyntax, foreign, misspelt, withAdvice } from "./reword.js";
import { habits, plain } from "./table.js";

function dottedName({ before, after, span }: Place): string[] {
  return `${/[\w.]*$/.exec(before)?.[0]}${textOf(span)}${/^[\w.]*/.exec(after)?.[0]}`.split(".");
}

/** An unknown name in the middle of a statement, whose first word is `first`. */
function onOperand(diagnostic: Diagnostic, place: Place, first: Word): Diagnostic | undefined {
  const name = textOf(diagnostic.span);
  if (isCommand(name) && /[(=]\s*$/.test(place.before))
    return withAdvice(diagnostic, `If it is a command, put it in quotes: \`run("${name}")\`.`);
  // `cd /tmp` is a division, and in `let x = new Map()` a second statement starts at `Map`.
  const command = first.text === "cd" || isCommand(first.text) ? asCommand(diagnostic, first) : undefined;
  const keyword = /^ +[\w"[(]/.test(place.after) ? foreign(diagnostic, place.word) : undefined;
  const slip = misspelt(diagnostic, place.word);
  // Here a name that is in scope is likelier than any keyword but a value.
  const isLikely = !diagnostic.replacement || ["true", "false", "null"].includes(slip?.replacement ?? "");
  return command ?? keyword ?? (isLikely ? slip : undefined);
}

function onName(diagnostic: Diagnostic, place: Place, library: Vocabulary): Diagnostic | undefined {
  const { word, firstWordOfStatement: first } = place;
  const parts = dottedName(place);
  const name = textOf(diagnostic.span);
  const advice = habits().values.get(name) ?? (parts.length > 1 ? adviceOnQualified(parts, false, library) : undefined);
  if (advice) return withAdvice(diagnostic, advice);
  if (first) return onOperand(diagnostic, place, first);
  const isAlone = /^\s*(?:$|[;}|&])/.test(place.after) && !diagnostic.replacement;
  return (
    foreign(diagnostic, word) ??
    misspelt(diagnostic, word) ??
    asCommand(diagnostic, word) ??
    (isAlone ? withAdvice(diagnostic, adviceOnFunction(name, library)) : undefined)
  );
}

function onFunction(diagnostic: Diagnostic, place: Place, library: Vocabulary): Diagnostic | undefined {
  const name = textOf(diagnostic.span);
  const near = diagnostic.replacement;
  // Where only the spelling differs, as in `startsWith`, the near miss says it all.
  if (near && plain(near) === plain(name)) return undefined;
  const advice = foreign(diagnostic, place.word)?.hint ?? adviceOnFunction(name, library);
  return withAdvice(diagnostic, advice) ?? (near ? undefined : misspelt(diagnostic, place.word));
}

/** Shell code may define a function of any name, so only a keyword is taken for a mistake outright. */
function onShellFunction(diagnostic: Diagnostic, place: Place, library: Vocabulary): Diagnostic | undefined {
  const name = textOf(diagnostic.span);
  const hint = isCommand(name) ? undefined : onFunction(diagnostic, place, library)?.hint;
  const isKeyword = /^(?:throw|raise|not|trap)$/.test(name) || hint?.startsWith("Did you mean");
  return withAdvice(
    diagnostic,
    hint && (isKeyword ? hint : `${hint} If it is your shell code's, write \`run("${name}", ...)\`.`),
  );
}

function onOption(diagnostic: Diagnostic): Diagnostic | undefined {
  const callee = diagnostic.owner?.replace(/^(?:sudo|capture|try_run)$/, "run").replace("print_err", "print");
  return withAdvice(diagnostic, habits().options.get(`${callee}.${textOf(diagnostic.span)}`));
}

function onArguments(diagnostic: Diagnostic, library: Vocabulary): Diagnostic | undefined {
  const { owner = "", hint } = diagnostic;
  const advice = habits().arguments.get(owner);
  // A function of the user's may have a builtin's name, and then shows other parameters.
  const isBuiltin = advice && hint?.includes(library.usageOf(owner).slice(0, -1));
  return isBuiltin ? withAdvice(diagnostic, advice) : undefined;
}

function onField(diagnostic: Diagnostic, place: Place, library: Vocabulary): Diagnostic | undefined {
  const { owner = "", span } = diagnostic;
  // Go's module `exec` and Python's `glob` have the names of functions of ours.
  const advice = owner.startsWith("func")
    ? adviceOnQualified(dottedName(place), false, library)
    : adviceOnMember(owner, textOf(span), place.after.startsWith("("), library);
  return withAdvice(diagnostic, advice);
}

/** `value.name()` on JSON looks a member up, and then finds that it is no function. */
function onJsonMethod(diagnostic: Diagnostic, place: Place, library: Vocabulary): Diagnostic | undefined {
  const name = /\.(\w+)$/.exec(textOf(diagnostic.span))?.[1];
  const isMethod = name && place.after.startsWith("(") && diagnostic.message.includes("`json`");
  return isMethod ? withAdvice(diagnostic, adviceOnMember("json", name, true, library)) : undefined;
}

function onImport(diagnostic: Diagnostic, library: Vocabulary): Diagnostic | undefined {
  const [name = ""] = textOf(diagnostic.span)
    .replace(/"|node:|encoding\//g, "")
    .split("/");
  const isModule = habits().modules.has(name) || [...library.names()].some((each) => each.startsWith(`${name}.`));
  return withAdvice(
    diagnostic,
    isModule ? "The library needs no import: all of it is always there. `sh2 doc` lists it." : undefined,
  );
}

function byName(diagnostic: Diagnostic, place: Place, library: Vocabulary): Diagnostic | undefined {
  const name = textOf(diagnostic.span);
  switch (diagnostic.code) {
    case "unknown-name":
      return onName(diagnostic, place, library);
    case "unknown-function":
      return onFunction(diagnostic, place, library);
    case "shell-function":
      return onShellFunction(diagnostic, place, library);
    case "unknown-member":
      return withAdvice(diagnostic, adviceOnQualified(dottedName(place), true, library));
    case "unknown-field":
      return onField(diagnostic, place, library);
    case "type-mismatch":
      return onJsonMethod(diagnostic, place, library);
    case "unknown-type":
      return withAdvice(diagnostic, habits().types.get(name));
    case "unknown-option":
      return onOption(diagnostic);
    case "missing-argument":
    case "too-many-arguments":
      return onArguments(diagnostic, library);
    case "unknown-block":
      return withAdvice(diagnostic, habits().blocks.get(name));
    case "missing-import":
      return onImport(diagnostic, library);
    default:
      return undefined;
  }
}

/** More than this many mistakes in one program are not typed by hand, and looking each up would take long. */
const MOST_ADVISED = 200;

function isOfMeaning({ code, severity }: Diagnostic): boolean {
  if (severity !== "error") return code === "always-fails" || code === "shell-function";
  return !GRAMMAR_CODES.has(code) && !LEXER_CODES.includes(code);
}

/**
 * For what loading and checking report, in the order of the source. Foreign syntax that happens to parse gives several
 * diagnostics on its line, and only the one that explains it is kept.
 */
export function adviseOnMeaning(diagnostics: readonly Diagnostic[], library: Vocabulary): Diagnostic[] {
  const lineOf = ({ span }: Diagnostic): string => `${lineAt(span.source, span.start)} ${span.source.path}`;
  const explained = new Set<string>();
  const advised: Diagnostic[] = [];
  for (const diagnostic of diagnostics) {
    if (!isOfMeaning(diagnostic) || advised.length > MOST_ADVISED) advised.push(diagnostic);
    else if (!explained.has(lineOf(diagnostic))) {
      const place = new Place(diagnostic.span);
      const found = bySyntax(diagnostic, place) ?? byName(diagnostic, place, library) ?? diagnostic;
      if (found.severity === "error" && found.message !== diagnostic.message) explained.add(lineOf(found));
      advised.push(found);
    }
  }
  return explained.size > 0
    ? advised.filter((each) => each.severity === "error" || !explained.has(lineOf(each)))
    : advised;
}
