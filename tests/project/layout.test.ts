import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/script.js";

const MOST_FILES = 20;

test(`no source folder has more than ${MOST_FILES} files; split one that grows by topic`, () => {
  const counts = new Map();
  for (const top of ["compiler", "targets", "runtime-prelude", "tools", "scripts"]) {
    for (const entry of readdirSync(join(root, top), { recursive: true, withFileTypes: true })) {
      const folder = relative(root, entry.parentPath ?? entry.path);
      if (entry.isFile()) counts.set(folder, (counts.get(folder) ?? 0) + 1);
    }
  }
  expect(counts.size).toBeGreaterThan(20);
  expect([...counts].filter(([, count]) => count > MOST_FILES)).toEqual([]);
});
