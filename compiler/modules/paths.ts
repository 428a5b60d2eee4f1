/** Slash-separated paths, without `node:path`, so that the compiler runs anywhere. */

export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** With its final slash, or empty. */
export const directoryOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/");
}

export function resolveImport(importer: string, written: string): string {
  const file = baseName(written).lastIndexOf(".") > 0 ? written : `${written}.sh2`;
  return normalize(file.startsWith("/") ? file : directoryOf(importer) + file);
}

/** The path from the directory, or only the base name of a file outside it. */
export function nameFrom(directory: string, path: string): string {
  const base = normalize(directory);
  const prefix = base === "" || base === "/" ? base : `${base}/`;
  const rest = path.slice(prefix.length);
  return path.startsWith(prefix) && !rest.startsWith("../") && !rest.startsWith("/") ? rest : baseName(path);
}
