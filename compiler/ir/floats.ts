/** Float slots, spelt exactly as the prelude's awk spells them, so that folding a constant changes no output. */

/** C's `%.{digits}g`. */
function general(value: number, digits: number): string {
  if (value === 0) return "0";
  const [mantissa = "", power = ""] = value.toExponential(digits - 1).split("e");
  const exponent = Number(power);
  const trimmed = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  if (exponent >= -4 && exponent < digits) return trimmed(value.toFixed(digits - 1 - exponent));
  return `${trimmed(mantissa)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export function floatSlot(value: number): string {
  const short = general(value, 15);
  return Number(short) === value ? short : `${short}:${general(value, 17)}`;
}

export const floatValue = (slot: string): number => Number(slot.slice(slot.indexOf(":") + 1));
export const floatText = (slot: string): string => slot.replace(/:.*/, "");
