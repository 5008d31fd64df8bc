// Exact figures, and the four operations on them.

import { RuleError } from "./errors.js";
import { commonDivisor, floorQuotient, magnitude } from "./integers.js";

const LARGE_DENOMINATOR = 1n << 62n;

/**
 * A figure of any form. Cancelling costs more than all else in an everyday sum, so a figure is sure to be in its lowest
 * terms only if its denominator is large.
 */
export class Rational {
  /**
   * @param {bigint} n The numerator.
   * @param {bigint} d The denominator, which is above zero.
   */
  constructor(n, d) {
    this.n = n;
    this.d = d;
  }
}

export const ZERO = new Rational(0n, 1n);
export const ONE = new Rational(1n, 1n);

/** @param {number | bigint} count */
export function whole(count) {
  return new Rational(BigInt(count), 1n);
}

/**
 * @param {bigint} n
 * @param {bigint} d Above zero.
 */
export function ratio(n, d) {
  return d > LARGE_DENOMINATOR ? cancelled(n, d) : new Rational(n, d);
}

/** @param {Rational} value */
export function lowest(value) {
  return value.d === 1n || value.d > LARGE_DENOMINATOR ? value : cancelled(value.n, value.d);
}

/**
 * @param {bigint} n
 * @param {bigint} d
 */
function cancelled(n, d) {
  const shared = commonDivisor(n, d);
  return new Rational(n / shared, d / shared);
}

/**
 * A whole figure as a count of days, months or items. One that is too large to be exact is too large for any of those.
 * @param {Rational} value
 */
export function asCount(value) {
  const count = Number(value.d === 1n ? value.n : value.n / value.d);
  return Math.max(-(2 ** 40), Math.min(count, 2 ** 40));
}

/** @param {Rational} value */
export function negate(value) {
  return new Rational(-value.n, value.d);
}

/** @param {Rational} value */
export function absolute(value) {
  return new Rational(magnitude(value.n), value.d);
}

/**
 * Below, at or above zero, as `left` is less than, equal to or more than `right`.
 * @param {Rational} left
 * @param {Rational} right
 */
export function compare(left, right) {
  const one = left.n * right.d;
  const other = right.n * left.d;
  return one < other ? -1 : one > other ? 1 : 0;
}

/**
 * @param {Rational} left
 * @param {Rational} right
 */
export function add(left, right) {
  if (left.d === right.d) return ratio(left.n + right.n, left.d);
  const d = left.d * right.d;
  if (d <= LARGE_DENOMINATOR) return new Rational(left.n * right.d + right.n * left.d, d);
  // Only a factor that the denominators share can cancel, and it is far quicker to find.
  const [one, other] = [lowest(left), lowest(right)];
  const shared = commonDivisor(one.d, other.d);
  const n = one.n * (other.d / shared) + other.n * (one.d / shared);
  const cancels = commonDivisor(n, shared);
  return new Rational(n / cancels, (one.d / shared) * (other.d / cancels));
}

/**
 * @param {Rational} left
 * @param {Rational} right
 */
export function subtract(left, right) {
  return add(left, negate(right));
}

/**
 * @param {Rational} left
 * @param {Rational} right
 */
export function multiply(left, right) {
  const d = left.d * right.d;
  if (d <= LARGE_DENOMINATOR) return new Rational(left.n * right.n, d);
  const [one, other] = [lowest(left), lowest(right)];
  const [first, second] = [commonDivisor(one.n, other.d), commonDivisor(other.n, one.d)];
  return new Rational((one.n / first) * (other.n / second), (one.d / second) * (other.d / first));
}

/** @param {Rational} value */
export function reciprocal(value) {
  if (value.n === 0n) throw new RuleError("the formula divides by zero");
  const { n, d } = value.n > LARGE_DENOMINATOR || value.n < -LARGE_DENOMINATOR ? lowest(value) : value;
  return n < 0n ? new Rational(-d, -n) : new Rational(d, n);
}

/**
 * @param {Rational} left
 * @param {Rational} right
 */
export function divide(left, right) {
  return multiply(left, reciprocal(right));
}

/**
 * What is left of `value` after whole multiples of `divisor`. It has the sign of `divisor`.
 * @param {Rational} value
 * @param {Rational} divisor
 */
export function remainder(value, divisor) {
  const times = divide(value, divisor);
  return subtract(value, multiply(whole(floorQuotient(times.n, times.d)), divisor));
}
