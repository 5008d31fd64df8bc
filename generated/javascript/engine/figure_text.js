// Figures as digits, both ways.

import { bitLength, magnitude } from "./integers.js";
import { Rational, lowest, ratio } from "./rational.js";

export const MOST_DIGITS = 100;

const POWERS_OF_TEN = Array.from({ length: 19 }, (_, places) => 10n ** BigInt(places));
const FIGURE_PATTERN = /^([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?$/;
// A number holds every whole number of this many digits exactly.
const SAFE_DIGITS = 15;

/**
 * The figure in decimals with no needless zeros, or as `1/3` if its decimals never end.
 * @param {Rational} value
 * @param {number} [leastPlaces]
 */
export function figureText(value, leastPlaces = 0) {
  for (let places = leastPlaces; places < POWERS_OF_TEN.length; places++) {
    const scale = POWERS_OF_TEN[places];
    if (scale === value.d) return withPoint(value.n, places, leastPlaces);
    if (scale % value.d === 0n) return withPoint(value.n * (scale / value.d), places, leastPlaces);
  }
  const { n, d } = lowest(value);
  const places = Math.max(bitLength(d), leastPlaces);
  const scale = 10n ** BigInt(places);
  return scale % d ? `${n}/${d}` : withPoint(n * (scale / d), places, leastPlaces);
}

/**
 * @param {bigint} scaled The figure times ten to the power `places`.
 * @param {number} places
 * @param {number} leastPlaces
 */
function withPoint(scaled, places, leastPlaces) {
  if (!places) return `${scaled}`;
  const digits = `${magnitude(scaled)}`.padStart(places + 1, "0");
  const point = digits.length - places;
  let end = digits.length;
  while (end > point + leastPlaces && digits[end - 1] === "0") end--;
  return (scaled < 0n ? "-" : "") + digits.slice(0, point) + (end > point ? "." + digits.slice(point, end) : "");
}

/**
 * `23/25`, or `3` if the figure is whole.
 * @param {Rational} value
 */
export function fractionText(value) {
  const { n, d } = lowest(value);
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/**
 * Reads the usual figure quickly: a few digits, and perhaps a point among them. Null for any other text.
 * @param {string} text
 */
export function readShortFigure(text) {
  if (text.length > SAFE_DIGITS) return null;
  let digits = 0;
  let point = -1;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (text[at] === "." && point < 0 && at) point = at;
    else return null;
  }
  return text ? new Rational(BigInt(digits), POWERS_OF_TEN[point < 0 ? 0 : text.length - point - 1]) : null;
}

/**
 * Null if the text is no figure. It is too long if it cannot be written out in full in `MOST_DIGITS` digits.
 * @param {string} text
 * @returns {Rational | "too long" | null}
 */
export function readAnyFigure(text) {
  const found = FIGURE_PATTERN.exec(text);
  if (!found) return null;
  const [, sign, before, after = "", power = "0"] = found;
  const digits = (before + after).replace(/^0+/, "") || "0";
  const exponent = Number(power) - after.length;
  if (digits.length + Math.max(exponent, 0) > MOST_DIGITS || exponent < -MOST_DIGITS) return "too long";
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? ratio(BigInt(sign + digits), scale) : new Rational(BigInt(sign + digits) * scale, 1n);
}
