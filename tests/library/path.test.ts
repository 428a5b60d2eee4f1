import { posix } from "node:path";
import { expect, test } from "vitest";
import { checks, PASSED, quote, systems } from "./systems.js";

const parts = [
  // path, parent, name, stem, ext
  ["/srv/a.tar.gz", "/srv", "a.tar.gz", "a.tar", "gz"],
  ["a", ".", "a", "a", ""],
  ["/a", "/", "a", "a", ""],
  ["/", "/", "", "", ""],
  ["", ".", "", "", ""],
  ["a//b.c//", "a", "b.c", "b", "c"],
  ["v1.2/readme", "v1.2", "readme", "readme", ""],
  ["~/.profile", "~", ".profile", ".profile", ""],
  [".env.local", ".", ".env.local", ".env", "local"],
  ["../..", "..", "..", "..", ""],
  ["-[a]*/é ?\n.x\n", "-[a]*", "é ?\n.x\n", "é ?\n", "x\n"],
];
const untidy = [
  "",
  ".",
  "/",
  "//a",
  "/..",
  "/../a",
  "a/..",
  "a/../..",
  "../../a/../b",
  "a/./b/",
  "*/.../\n/../x",
  "./.a",
];

const run = checks([
  ...parts.flatMap(([path, ...expected]) =>
    ["parent", "name", "stem", "ext"].map((name, index) => [`path.${name}(${quote(path)})`, expected[index]]),
  ),
  ...untidy.map((path) => [`path.normalize(${quote(path)})`, posix.normalize(path).replace(/(?<=.)\/$/, "")]),
  ['path.join("a/", "", "b c", "d")', "a/b c/d"],
  ['path.join("a", "/etc")', "/etc"],
  ['path.absolute("x/../y") == pwd() & "/y"', "true"],
  ['path.absolute("/a/./b")', "/a/b"],
  ['let path = "p/q"'],
  ["path.name(path)", "q"],
  ['cd("/")'],
  ['path.absolute("a")', "/a"],
]);

test.for(systems)("paths on $name", async (system) => {
  expect(await run(system)).toEqual(PASSED);
});
