/** Takes apart the JSON text of a constant. `JSON.parse` would round long numbers and reorder keys. */

const TOKEN = /"(?:\\.|[^"\\])*"|[[\]{},:]/g;

/** The text of an array's items by their place, or of an object's members by their key. */
export function jsonParts(text: string): Map<string | number, string> | undefined {
  if (!/^[[{]/.test(text)) return undefined;
  const parts = new Map<string | number, string>();
  let depth = 0;
  let start = 1;
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (depth === 1 && ":,]}".includes(token)) {
      const piece = text.slice(start, index);
      if (token === ":") key = JSON.parse(piece) as string;
      else if (piece !== "") parts.set(key ?? parts.size, piece);
      start = index + 1;
    }
    if (token === "[" || token === "{") depth += 1;
    if (token === "]" || token === "}") depth -= 1;
  }
  return parts;
}

/** An item of an array or a member of an object, and `null` if it is missing. Undefined for any other kind of value. */
export function jsonPart(text: string, key: string | number): string | undefined {
  const parts = text.startsWith(typeof key === "number" ? "[" : "{") ? jsonParts(text) : undefined;
  return parts && (parts.get(typeof key === "number" && key < 0 ? key + parts.size : key) ?? "null");
}
