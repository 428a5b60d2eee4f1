import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { positionAt } from "../../compiler/source.js";
import { parse } from "../../compiler/syntax/parse.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function sourceOf(text) {
  return { path: "test.sh2", name: "test.sh2", text };
}

export function parseText(text, options = {}) {
  return parse(sourceOf(text), options);
}

/** Each diagnostic as `line:column code`. */
export function places(diagnostics) {
  return diagnostics.map(({ span, code }) => {
    const { line, column } = positionAt(span.source, span.start);
    return `${line}:${column} ${code}`;
  });
}

/** A tree on one line, without spans or absent parts: `(binary + 1 x)`. */
export function outline(node) {
  if (Array.isArray(node)) return `[${node.map(outline).join(" ")}]`;
  if (typeof node !== "object") return String(node);
  if (node.kind === "string") return JSON.stringify(node.value);
  if (node.kind === "template") {
    return `$[${node.parts.map((part) => (typeof part === "string" ? JSON.stringify(part) : outline(part))).join(" ")}]`;
  }
  const parts = Object.entries(node)
    .filter(([key, value]) => key !== "span" && key !== "kind" && value !== undefined)
    .filter(([key, value]) => value !== false || key === "value")
    .map(([key, value]) => (value === true && key !== "value" ? key : outline(value)));
  if (["name", "int", "bool", "expression", "block", "literal"].includes(node.kind)) return parts.join(" ");
  if (!node.kind) return parts.length === 1 ? parts[0] : `{${parts.join(" ")}}`;
  return `(${[node.kind, ...parts].join(" ")})`;
}

/** Every sh2 file in the repository, and whether it belongs to the library. */
export function repositorySources() {
  const skipped = new Set(["node_modules", "dist", ".git"]);
  const walk = (folder) =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return skipped.has(entry.name) ? [] : walk(path);
      return path.endsWith(".sh2") ? [path] : [];
    });
  return walk("")
    .sort()
    .map((path) => ({
      path,
      text: readFileSync(join(root, path), "utf8"),
      library: path.startsWith("runtime-prelude"),
    }));
}
