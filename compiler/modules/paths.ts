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

/** The path from the directory to the file. It is undefined if that takes knowing the working directory. */
function pathFrom(directory: string, path: string): string | undefined {
  if (directory.startsWith("/") !== path.startsWith("/")) return undefined;
  const [from = [], to = []] = [normalize(directory), path].map((each) => each.split("/").filter(Boolean));
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared += 1;
  const up = from.slice(shared);
  return up.includes("..") ? undefined : [...up.map(() => ".."), ...to.slice(shared)].join("/");
}

/**
 * What messages call a file: its path from the entry's directory. The way out of that directory to a file which is
 * imported by an absolute path depends on where the project lies, so such a file has only its base name.
 */
export function nameFrom(directory: string, path: string, isAbsolute: boolean): string {
  const name = pathFrom(directory, path);
  return name === undefined || (isAbsolute && name.startsWith("../")) ? baseName(path) : name;
}
