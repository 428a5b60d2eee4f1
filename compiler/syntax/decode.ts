/** Turns a file as people save it into text with LF line ends, or says why that is impossible. */
import { binaryFile, fileTooLarge, invalidEncoding } from "../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../source.js";
import { MAX_FILE_BYTES } from "./limits.js";

export interface Decoded {
  /** After an error, as much text as could be read, so that a message can show the line. */
  readonly source: SourceFile;
  readonly diagnostics: Diagnostic[];
}

interface Reading {
  readonly text: string;
  readonly fault?: { readonly offset: number; readonly diagnose: (span: Span) => Diagnostic };
}

const REPLACEMENT = "\uFFFD";

export function decodeSource(path: string, name: string, content: Uint8Array | string): Decoded {
  const { text, fault } = read(content);
  const source = { path, name, text: normalize(text) };
  if (!fault) return { source, diagnostics: [] };
  const start = normalize(text.slice(0, fault.offset)).length;
  return { source, diagnostics: [fault.diagnose({ source, start, end: Math.min(start + 1, source.text.length) })] };
}

function normalize(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

function read(content: Uint8Array | string): Reading {
  if (content.length > MAX_FILE_BYTES) {
    return { text: "", fault: { offset: 0, diagnose: (span) => fileTooLarge(span, `${MAX_FILE_BYTES >> 20} MiB`) } };
  }
  const reading = typeof content === "string" ? { text: content } : readBytes(content);
  const nul = reading.text.indexOf("\0");
  // Showing a line of binary data would garble the terminal, so the text ends at the first fault.
  if (nul < 0) return reading;
  const offset = Math.min(nul, reading.fault?.offset ?? nul);
  return { text: reading.text.slice(0, offset), fault: { offset, diagnose: binaryFile } };
}

function misencoded(text: string, offset: number, cause: string): Reading {
  return { text, fault: { offset, diagnose: (span) => invalidEncoding(span, cause) } };
}

function readBytes(bytes: Uint8Array): Reading {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) return misencoded("", 0, "This file is UTF-32.");
  if (startsWith(0xff, 0xfe)) return readUtf16(bytes, true);
  if (startsWith(0xfe, 0xff)) return readUtf16(bytes, false);
  if (looksLikeUtf16(bytes)) return misencoded("", 0, "This file looks like UTF-16 without a byte-order mark.");
  return readUtf8(bytes);
}

/** Mostly-ASCII text in UTF-16 has a zero in every other byte, and none between. */
function looksLikeUtf16(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return false;
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const zeros = [zerosAt(0), zerosAt(1)];
  return Math.max(...zeros) > sample.length / 4 && Math.min(...zeros) <= sample.length / 50;
}

/** By hand, because a Node built without ICU has no big-endian decoder. */
function readUtf16(bytes: Uint8Array, littleEndian: boolean): Reading {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += 2) text += String.fromCharCode(view.getUint16(at, littleEndian));
  const broken = text.search(/\p{Surrogate}/u);
  if (broken < 0 && bytes.length % 2 === 0) return { text };
  return misencoded(
    text,
    broken < 0 ? text.length : broken,
    "This UTF-16 file is damaged: half a character is missing.",
  );
}

function readUtf8(bytes: Uint8Array): Reading {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  // The decoder marks each bad sequence with U+FFFD, but the file may also spell that character properly.
  let byteOffset = 0;
  let measured = 0;
  for (let at = text.indexOf(REPLACEMENT); at >= 0; at = text.indexOf(REPLACEMENT, at + 1)) {
    byteOffset += new TextEncoder().encode(text.slice(measured, at)).length;
    measured = at;
    const [first = 0, second, third] = bytes.subarray(byteOffset, byteOffset + 3);
    if (first === 0xef && second === 0xbf && third === 0xbd) continue;
    const byte = `0x${first.toString(16).toUpperCase()}`;
    return misencoded(text, at, `The byte ${byte} is not valid UTF-8. The file is probably Latin-1 or Windows-1252.`);
  }
  return { text };
}
