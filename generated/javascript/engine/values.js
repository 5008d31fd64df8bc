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
 * @param {Value} left A figure, date, month or time. Nothing else has an order.
 * @param {Value} right Another of the same type.
 * @returns {number}
 */
export function ordering(left, right) {
  return typeof left === "number" ? left - right : compare(left, right);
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
