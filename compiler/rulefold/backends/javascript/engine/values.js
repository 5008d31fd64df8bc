// Equality and order, for values of every type.

import { fractionText } from "./figure_text.js";
import { Rational, compare } from "./rational.js";

/** @import { Value } from "./tree.js" */

/**
 * @param {Value} left
 * @param {Value} right
 * @returns {boolean}
 */
export function equal(left, right) {
  if (left === right) return true;
  if (typeof left !== "object" || left === null) return false;
  if (left instanceof Rational) return right instanceof Rational && compare(left, right) === 0;
  if (left instanceof Map) {
    return right instanceof Map && [...left].every(([name, inner]) => equal(inner, right.get(name)));
  }
  return Array.isArray(right) && left.length === right.length && right.every((item, at) => equal(left[at], item));
}

/**
 * Below, at or above zero, as `left` comes before, with or after `right`.
 * @param {Value} left A figure, date, month, time or text.
 * @param {Value} right Another of the same type.
 * @returns {number}
 */
export function ordering(left, right) {
  if (typeof left === "object") return compare(left, right);
  return typeof left === "string" ? byCodePoints(left, right) : left - right;
}

/**
 * JavaScript's own `<` goes by UTF-16 units, which puts an emoji before a full-width letter.
 * @param {string} left
 * @param {string} right
 */
function byCodePoints(left, right) {
  for (let at = 0; ; at++) {
    const one = left.codePointAt(at) ?? -1;
    const other = right.codePointAt(at) ?? -1;
    if (one !== other || one < 0) return one - other;
  }
}

/**
 * Text that two values of one type share just if they are equal.
 * @param {Value} value
 * @returns {string}
 */
export function valueKey(value) {
  if (value instanceof Rational) return fractionText(value);
  if (value instanceof Map) return `{${[...value.keys()].sort().map((name) => valueKey(value.get(name)))}}`;
  return Array.isArray(value) ? `[${value.map(valueKey)}]` : JSON.stringify(value);
}
