/** Typical mistakes get a message that leads to the sh2 way. */
import { expect, test } from "vitest";
import { check, mistakes } from "./support.js";

const problemsOf = (source, files) => check(source, files).filter(({ severity }) => severity !== "note");
const isError = ({ severity }) => severity === "error";

test.for(mistakes())("$written", ({ source, lead }) => {
  // In `${#xs}` a comment hides the `}`, which leaves that of `main` missing too.
  const found = problemsOf(source).filter(
    ({ code, span }) => code !== "unclosed-bracket" || span.start > "func main() {".length,
  );
  const first = found.find(isError) ?? found[0];
  expect(`${first?.message} ${first?.hint}`).toContain(lead);
  expect(first.hint).not.toMatch(/run\("(retrun|throw|trap|echo)"|`let (True|None|retrun)\b/);

  if (first.replacement === undefined) return;
  const mended = source.slice(0, first.span.start) + first.replacement + source.slice(first.span.end);
  const isAtSamePlace = ({ span }) => span.start === first.span.start;
  expect(
    problemsOf(mended)
      .filter(isAtSamePlace)
      .map(({ code }) => code),
    mended,
  ).not.toContain(first.code);
});
