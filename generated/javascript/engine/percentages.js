// Follows a figure that the rules type as a percentage through a trace. See evaluate/percentages.py.

import { Rational } from "./rational.js";
import { withoutNone } from "./tree.js";

/** @import { Type, Value } from "./tree.js" */

/** It stays one while it is passed on or picked from among others. Arithmetic on it gives a plain `Rational`. */
export class Percentage extends Rational {}

/** @type {(value: Value, type: Type) => Value} */
export function asPercentage(value, declared) {
  const type = withoutNone(declared);
  const isNumber = type.kind === "Quantity" && type.form === "DECIMAL" && type.unit?.powers.length === 0;
  return value !== null && isNumber ? new Percentage(value.n, value.d) : value;
}

/**
 * Tells apart equal values that would be printed differently.
 * @param {Value} value
 * @returns {string}
 */
export function percentagePlaces(value) {
  if (value instanceof Map) return percentagePlaces([...value.keys()].sort().map((field) => value.get(field)));
  if (Array.isArray(value)) return value.map(percentagePlaces).join("");
  return value instanceof Percentage ? "%" : ".";
}
