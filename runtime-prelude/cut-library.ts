/** Cuts the library's files by declaration, so that the compiler parses only what a program reaches. */
import type { Library } from "../compiler/library.js";
import type { PreludeFile } from "./cut-shell.js";

/** A declaration starts at the margin, with the comment lines directly above it. */
const DECLARATION = /^(?:#.*\n)*(?:(?:native|inline) +)?(func|type|const) +(\w+)/gm;
const OPENING_COMMENT = /^(?:#.*\n)+(?=\n)/;
/** A comment at the margin that stands above nothing, such as a heading. */
const LOOSE_COMMENTS = /(?:\n(?:#.*)?)*$/;

export function cutLibrary(files: readonly PreludeFile[]): Library {
  const declarations = new Map<string, string>();
  const modules = new Map<string, string>();
  const homes = new Map<string, string>();
  for (const { path, text } of files) {
    const module = /^modules\/(\w+)\.sh2$/.exec(path)?.[1];
    if (module) modules.set(module, (OPENING_COMMENT.exec(text)?.[0] ?? "").replace(/^#+ ?/gm, "").trim());

    const heads = [...text.matchAll(DECLARATION)];
    let previous: string | undefined;
    for (const [index, head] of heads.entries()) {
      const [, keyword, name = ""] = head;
      const key = module && keyword !== "type" && !name.startsWith("_") ? `${module}.${name}` : name;
      const source = `${text.slice(head.index, heads[index + 1]?.index).replace(LOOSE_COMMENTS, "")}\n`;
      const isOverload = key === previous && keyword === "func";
      if (homes.has(key) && !isOverload) {
        throw new Error(`${path}: ${key} is already declared in ${homes.get(key)}; overloads must be adjacent`);
      }
      declarations.set(key, (declarations.get(key) ?? "") + source);
      homes.set(key, path);
      previous = key;
    }
  }
  return { declarations, modules };
}
