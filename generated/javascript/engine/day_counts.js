// The part of a year between two dates, under the day count conventions of the 2006 ISDA Definitions, section 4.16.

import { dayNumber, firstDay, monthOf, yearOfMonth } from "./dates.js";
import { Rational, negate, subtract } from "./rational.js";

/**
 * The start of the day on a scale where each calendar year, leap or not, has a length of 1.
 * @param {number} day
 */
function inYears(day) {
  const year = yearOfMonth(monthOf(day));
  const first = firstDay(year * 12);
  const length = firstDay(year * 12 + 12) - first;
  return new Rational(BigInt(year * length + day - first), BigInt(length));
}

/**
 * @param {number} start
 * @param {number} end
 * @param {boolean} capsEnd Whether an end on the 31st counts as the 30th.
 */
function thirty360(start, end, capsEnd) {
  const days = Math.min(dayNumber(end), capsEnd ? 30 : 31) - Math.min(dayNumber(start), 30);
  return new Rational(BigInt(30 * (monthOf(end) - monthOf(start)) + days), 360n);
}

/** @type {Record<string, (start: number, end: number) => Rational>} */
const DAY_COUNT_CONVENTIONS = {
  "ACT/365F": (start, end) => new Rational(BigInt(end - start), 365n),
  "ACT/360": (start, end) => new Rational(BigInt(end - start), 360n),
  "ACT/ACT": (start, end) => subtract(inYears(end), inYears(start)),
  "30/360": (start, end) => thirty360(start, end, dayNumber(start) >= 30),
  "30E/360": (start, end) => thirty360(start, end, true),
};

/**
 * If `end` is the earlier, this is minus the fraction from `end` to `start`.
 * @param {number} start
 * @param {number} end
 * @param {string} convention
 */
export function yearFraction(start, end, convention) {
  const count = DAY_COUNT_CONVENTIONS[convention];
  return start <= end ? count(start, end) : negate(count(end, start));
}
