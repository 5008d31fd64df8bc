// Rounding, powers and square roots.

import { allowDigits, largerTerm, withinDigits } from "./budget.js";
import { InvalidInput } from "./errors.js";
import { bitLength, floorQuotient, wholeRoot } from "./integers.js";
import { Rational, asCount, lowest, ratio, reciprocal } from "./rational.js";

const MOST_POWER_DIGITS = 1_000_000;

/** @typedef {(above: bigint, below: bigint) => bigint} WholeSteps Makes `above / below` whole. `below` is positive. */

/** @type {WholeSteps} A tie goes to the higher. */
export const nearestQuotient = (above, below) => floorQuotient(above + above + below, below + below);

/** @type {WholeSteps} */
export const ceilingQuotient = (above, below) => -floorQuotient(-above, below);

/** @type {WholeSteps} */
export const halfAwayQuotient = (above, below) =>
  above < 0n ? -nearestQuotient(-above, below) : nearestQuotient(above, below);

/** @type {WholeSteps} */
export const halfEvenQuotient = (above, below) => {
  const count = nearestQuotient(above, below);
  return (2n * count - 1n) * below === 2n * above ? count - (count & 1n) : count;
};

/**
 * @param {WholeSteps} wholeSteps
 * @returns {(value: Rational, step: Rational) => Rational}
 */
export function rounding(wholeSteps) {
  return (value, step) => {
    checkStep(step);
    return withinDigits(ratio(wholeSteps(value.n * step.d, value.d * step.n) * step.n, step.d));
  };
}

/** @param {Rational} step */
function checkStep(step) {
  if (step.n <= 0n) throw new InvalidInput("a rounding step must be above zero");
}

/**
 * The multiple of `step` nearest to the root. A tie goes to the higher.
 * @param {Rational} value
 * @param {Rational} step
 */
export function squareRoot(value, step) {
  checkStep(step);
  if (value.n < 0n) throw new InvalidInput("a negative figure has no square root");
  const halfSteps = wholeRoot((4n * value.n * step.d * step.d) / (value.d * step.n * step.n));
  return withinDigits(ratio(((halfSteps + 1n) / 2n) * step.n, step.d));
}

/**
 * Anything to the power 0 is 1.
 * @param {Rational} base
 * @param {Rational} exponent A whole number.
 */
export function raisedTo(base, exponent) {
  const reduced = lowest(base);
  const each = digitsOf(largerTerm(reduced));
  const count = Math.abs(asCount(exponent));
  if (each && count > MOST_POWER_DIGITS / each) {
    throw new InvalidInput(`a power may have at most ${MOST_POWER_DIGITS.toLocaleString("en")} digits`);
  }
  allowDigits(Math.floor(each * count));
  const { n, d } = exponent.n < 0n ? reciprocal(reduced) : reduced;
  // The powers of 0, 1 and -1 repeat, and their exponent may be of any size.
  const times = each || !count ? BigInt(count) : 2n + ((exponent.n / exponent.d) & 1n);
  return new Rational(n ** times, d ** times);
}

/**
 * The logarithm to base 10, which serves only to refuse a power that would fill memory.
 * @param {bigint} value
 */
function digitsOf(value) {
  const dropped = Math.max(bitLength(value) - 1000, 0);
  return Math.log10(Number(value >> BigInt(dropped))) + dropped * Math.log10(2);
}
