// Values that hold from one date to another.

import { LAST_DATE } from "./dates.js";

/**
 * A value from `start` until the day before `end`.
 * @template T
 * @typedef {{ start: number, end: number, value: T }} Period
 */

/**
 * How many of the numbers are at most `limit`.
 * @param {number[]} ascending
 * @param {number} limit
 */
export function countThrough(ascending, limit) {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Periods in date order that do not overlap. There may be gaps between them.
 * @template S, T
 */
export class Timeline {
  /**
   * @param {Period<S>[]} periods
   * @param {(value: S) => T} prepare Is given a period's value when a day in it is first asked about.
   */
  constructor(periods, prepare) {
    this.periods = periods;
    this.prepare = prepare;
    this.starts = periods.map((period) => period.start);
    this.ends = periods.map((period) => (period.end === LAST_DATE ? LAST_DATE + 1 : period.end));
    /** @type {(T | undefined)[]} */
    this.prepared = periods.map(() => undefined);
  }

  /** @param {number} day */
  at(day) {
    const index = countThrough(this.starts, day) - 1;
    if (index < 0 || day >= this.ends[index]) return undefined;
    return (this.prepared[index] ??= this.prepare(this.periods[index].value));
  }

  /**
   * For a day on which the checker has made sure that there is a value.
   * @param {number} day
   */
  inForce(day) {
    return /** @type {T} */ (this.at(day));
  }
}
