import { createTwoFilesPatch } from "diff";

/** The search takes time in the square of the changes, so past this many lines the whole file is shown replaced. */
const EDIT_LIMIT = 3000;

/** A patch for the file at `path`, which `before` being `undefined` creates. */
export function unifiedDiff(path: string, before: string | undefined, after: string): string {
  const oldName = before === undefined ? "/dev/null" : path;
  const options = { context: 3, maxEditLength: EDIT_LIMIT };
  const patch = createTwoFilesPatch(oldName, path, before ?? "", after, undefined, undefined, options);
  if (patch !== undefined) return patch.slice(patch.search(/^--- /m));

  const marked = (mark: string, text = ""): string[] => (text.match(/.*\r?\n|.+/g) ?? []).map((line) => mark + line);
  const [removed, added] = [marked("-", before), marked("+", after)];
  const range = `@@ -${Math.min(1, removed.length)},${removed.length} +1,${added.length} @@`;
  return `--- ${oldName}\n+++ ${path}\n${range}\n${removed.join("")}${added.join("")}`;
}
