// Limits the steps and digits of one evaluation, which can run away though each formula is within its own limits.

import { TooMuchWork } from "./errors.js";
import { bitLength, magnitude } from "./integers.js";
import { Rational, lowest } from "./rational.js";

/** @import { Value } from "./tree.js" */

const MOST_STEPS = 3_000_000;
const MOST_WORKING_DIGITS = 4_000;
const TOO_MANY_BITS = 1n << BigInt(Math.ceil(MOST_WORKING_DIGITS * Math.log2(10)));
const BITS_A_STEP = 256;
const WEIGHTLESS = 1n << BigInt(BITS_A_STEP - 1);

// Evaluation never waits, so there is only one at a time.
const budgetInHand = { applies: false, left: 0 };

/**
 * Runs `work` with a budget of its own.
 * @template T
 * @param {() => T} work
 */
export function withBudget(work) {
  const outer = { ...budgetInHand };
  Object.assign(budgetInHand, { applies: true, left: MOST_STEPS });
  try {
    return work();
  } finally {
    Object.assign(budgetInHand, outer);
  }
}

/** @param {number} steps */
export function spend(steps) {
  if (budgetInHand.applies && (budgetInHand.left -= steps) < 0) {
    throw new TooMuchWork(`Working out one result may take at most ${MOST_STEPS.toLocaleString("en")} steps.`);
  }
}

/**
 * Charges for the value's printed size and returns it. Lists can share items, so memory is no measure.
 * @param {Value} value
 */
export function weighed(value) {
  if (value instanceof Rational) {
    const larger = largerTerm(value);
    if (larger >= WEIGHTLESS) spend(Math.floor(bitLength(larger) / BITS_A_STEP));
  } else if (Array.isArray(value) || value instanceof Map) {
    spend(value instanceof Map ? value.size : value.length);
    for (const inner of value.values()) weighed(inner);
  }
  return value;
}

/** @param {Rational} value */
export function withinDigits(value) {
  if (budgetInHand.applies && largerTerm(value) >= TOO_MANY_BITS && largerTerm(lowest(value)) >= TOO_MANY_BITS) {
    throw tooManyDigits();
  }
  return value;
}

/** @param {number} digits Those of a figure that is yet to be worked out. */
export function allowDigits(digits) {
  if (budgetInHand.applies && digits > MOST_WORKING_DIGITS) throw tooManyDigits();
}

/** @param {Rational} value */
export function largerTerm(value) {
  const above = magnitude(value.n);
  return above > value.d ? above : value.d;
}

function tooManyDigits() {
  const most = MOST_WORKING_DIGITS.toLocaleString("en");
  return new TooMuchWork(`A figure in the working may have at most ${most} digits.`);
}
