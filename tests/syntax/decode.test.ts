import { expect, test } from "vitest";
import { decodeSource } from "../../compiler/syntax/decode.js";
import { MAX_FILE_BYTES } from "../../compiler/syntax/limits.js";
import { places } from "./support.js";

const TEXT = 'func main() {\n\tprint("é😀\uFFFD")\n}\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const decode = (content) => decodeSource("/a/b.sh2", "b.sh2", content);

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["a byte-order mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["mixed line ends", Buffer.from(TEXT.replace("\n", "\r\n").replace(")\n", ")\r"))],
  ["UTF-16 LE", utf16(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16 BE", utf16(`\uFEFF${TEXT}`).swap16()],
  ["a string", `\uFEFF${TEXT.replaceAll("\n", "\r\n")}`],
])("%s gives the clean text", (_, content) => {
  expect(decode(content)).toEqual({ source: { path: "/a/b.sh2", name: "b.sh2", text: TEXT }, diagnostics: [] });
});

test.each([
  ["Latin-1", Buffer.from("# a\r\n# café", "latin1"), "2:6 invalid-encoding", "0xE9"],
  ["a cut sequence", Buffer.from("\uFEFFé\uFFFD😀").subarray(0, -1), "1:3 invalid-encoding", "0xF0"],
  ["unmarked UTF-16 LE", utf16(TEXT), "1:1 invalid-encoding", "UTF-16 without"],
  ["unmarked UTF-16 BE", utf16(TEXT).swap16(), "1:1 invalid-encoding", "UTF-16 without"],
  ["a lone surrogate", utf16("\uFEFFa\n\uD800b"), "2:1 invalid-encoding", "damaged"],
  ["an odd length", utf16("\uFEFFab").subarray(0, -1), "1:2 invalid-encoding", "damaged"],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), "1:1 invalid-encoding", "UTF-32"],
  ["a NUL", "# one\n# a\0b", "2:4 binary-file", "NUL"],
  ["an executable", Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0xff]), "1:8 binary-file", "binary"],
  ["a huge file", Buffer.alloc(MAX_FILE_BYTES + 1, " "), "1:1 file-too-large", "16 MiB"],
])("%s is refused with its cause", (_, content, place, cause) => {
  const { diagnostics } = decode(content);
  expect(places(diagnostics)).toEqual([place]);
  expect(diagnostics[0].message).toContain(cause);
});
