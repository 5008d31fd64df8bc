// Lists. None is ever changed, so they may be shared.

import { withinDigits } from "./budget.js";
import { InvalidInput } from "./errors.js";
import { ONE, ZERO, add, asCount, multiply, subtract, whole } from "./rational.js";
import { ordering, valueKey } from "./values.js";

/** @import { Rational } from "./rational.js" */
/** @import { Value } from "./tree.js" */

const LONGEST_RANGE = 100_000;

/**
 * @template T
 * @param {number} span The last item less the first.
 * @param {(offset: number) => T} itemAt
 */
export function rangeOf(span, itemAt) {
  if (span >= LONGEST_RANGE)
    throw new InvalidInput(`a range may hold at most ${LONGEST_RANGE.toLocaleString("en")} items`);
  const items = [];
  for (let offset = 0; offset <= span; offset++) items.push(itemAt(offset));
  return items;
}

/**
 * The whole numbers from `first` to `last`, both included.
 * @param {Rational} first
 * @param {Rational} last
 */
export function numbersFromTo(first, last) {
  const start = first.n / first.d;
  return rangeOf(asCount(subtract(last, first)), (offset) => whole(start + BigInt(offset)));
}

/** @param {Value[]} items */
export function notEmpty(items) {
  if (!items.length) throw new InvalidInput("a list that must hold at least one item is empty");
  return items;
}

/** @param {Rational} count */
export function itemCount(count) {
  if (count.n < 0n) throw new InvalidInput("a number of items cannot be negative");
  return asCount(count);
}

/** @param {Rational[]} items */
export function sumOf(items) {
  return items.reduce((total, item) => withinDigits(add(total, item)), ZERO);
}

/** @param {Rational[]} items */
export function productOf(items) {
  return items.reduce((product, item) => withinDigits(multiply(product, item)), ONE);
}

/**
 * @param {Value[]} items
 * @param {1 | -1} direction 1 for the greatest, and -1 for the least.
 */
export function extremeOf(items, direction) {
  return notEmpty(items).reduce((best, item) => (ordering(item, best) * direction > 0 ? item : best));
}

/**
 * The first occurrence of each item, in order.
 * @param {Value[]} items
 */
export function distinctItems(items) {
  const seen = new Set();
  return items.filter((item) => seen.size < seen.add(valueKey(item)).size);
}

/** @param {Value[][]} lists */
export function zipped(lists) {
  if (lists.some((items) => items.length !== lists[0].length)) {
    const lengths = lists.map((items) => items.length).join(" and ");
    throw new InvalidInput(`lists that go together have different lengths: ${lengths}`);
  }
  return lists[0].map((_, at) => lists.map((items) => items[at]));
}
