/** Float slots, spelt exactly as the prelude's awk spells them, so that folding a constant changes no output. */

/** The value rounded to so many digits. A tie goes to the even digit, as in C; JavaScript would round it up. */
function rounded(value: number, digits: number): string {
  const [exact = "", power = ""] = value.toExponential(100).split("e");
  const kept = exact.slice(0, exact.indexOf(".") + digits);
  const staysEven = /^50*$/.test(exact.slice(kept.length)) && /[02468]$/.test(kept);
  return staysEven ? `${kept}e${power}` : value.toExponential(digits - 1);
}

/** C's `%.{digits}g`. */
function general(value: number, digits: number): string {
  if (value === 0) return "0";
  const [mantissa = "", power = ""] = rounded(Math.abs(value), digits).split("e");
  const exponent = Number(power);
  const sign = value < 0 ? "-" : "";
  const trimmed = (text: string): string => sign + text.replace(/\.?0*$/, "");
  if (exponent < -4 || exponent >= digits)
    return `${trimmed(mantissa)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  const figures = "0".repeat(Math.max(0, -exponent)) + mantissa.replace(".", "");
  const point = Math.max(0, exponent) + 1;
  return trimmed(`${figures.slice(0, point)}.${figures.slice(point)}`);
}

export function floatSlot(value: number): string {
  const short = general(value, 15);
  return Number(short) === value ? short : `${short}:${general(value, 17)}`;
}

export const floatValue = (slot: string): number => Number(slot.slice(slot.indexOf(":") + 1));
export const floatText = (slot: string): string => slot.replace(/:.*/, "");

/** Floats compare as they print, so that `==` and `<` agree. */
export const comparedValue = (slot: string): number => Number(floatText(slot));
