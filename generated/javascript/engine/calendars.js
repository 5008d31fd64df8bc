// Business days.

import { addDays, dateText, weekdayOf } from "./dates.js";
import { Undetermined } from "./errors.js";
import { countThrough } from "./timeline.js";

/** @typedef {{ name: string, first: number, last: number, weekend: number[], holidays: number[] }} Calendar */

/** Numbers the days on which all the calendars are open, so that a long count costs no more than a short one. */
export class BusinessDays {
  /** @param {Calendar[]} calendars */
  constructor(calendars) {
    this.calendars = calendars;
    this.first = Math.max(...calendars.map((calendar) => calendar.first));
    this.last = Math.min(...calendars.map((calendar) => calendar.last));
    this.week = [0, 1, 2, 3, 4, 5, 6].filter((day) => !calendars.some((calendar) => calendar.weekend.includes(day)));
    const holidays = calendars.flatMap((calendar) => calendar.holidays);
    this.closed = new Set(holidays.filter((day) => this.week.includes(weekdayOf(day))));
    this.holidays = [...this.closed].sort((one, other) => one - other);
    this.beforeHolidays = this.holidays.map((day) => this.#before(day));
  }

  /** @param {number} day */
  isOpen(day) {
    this.#checkCovered(day);
    return this.week.includes(weekdayOf(day)) && !this.closed.has(day);
  }

  /**
   * The day if it is open, or else the next that is, in the direction of `step`.
   * @param {number} day
   * @param {1 | -1} step
   */
  nearest(day, step) {
    return this.isOpen(day) ? day : this.after(day, step);
  }

  /**
   * Counts open days after `day`, or before it if `count` is negative. A count of 0 gives `day` itself.
   * @param {number} day
   * @param {number} count
   */
  after(day, count) {
    if (!count) return day;
    const step = Math.sign(count);
    let reached = day;
    if (this.#covers(day + step)) {
      const found = this.#nth(count > 0 ? this.#before(day + 1) + count - 1 : this.#before(day) + count);
      if (this.#covers(found)) return found;
      reached = count > 0 ? this.last : this.first;
    }
    throw this.#lacks(addDays(reached, step));
  }

  /**
   * The open days after `start`, through `end`. If `end` is the earlier, minus the count from `end` to `start`.
   * @param {number} start
   * @param {number} end
   * @returns {number}
   */
  between(start, end) {
    if (end <= start) return end === start ? 0 : -this.between(end, start);
    this.#checkCovered(start + 1);
    this.#checkCovered(end);
    return this.#before(end + 1) - this.#before(start + 1);
  }

  /** @param {number} day */
  #covers(day) {
    return day >= this.first && day <= this.last;
  }

  /** @param {number} day */
  #checkCovered(day) {
    if (!this.#covers(day)) throw this.#lacks(day);
  }

  /** @param {number} day */
  #lacks(day) {
    const [{ name, first, last }] = this.calendars.filter((calendar) => day < calendar.first || day > calendar.last);
    const covered = `${dateText(first)} through ${dateText(last)}`;
    return new Undetermined(`the ${name} calendar covers ${covered}, and not ${dateText(day)}`);
  }

  /**
   * How many open days come before this day.
   * @param {number} day
   */
  #before(day) {
    const weekdays = Math.floor((day - 1) / 7) * this.week.length + countThrough(this.week, weekdayOf(day) - 1);
    return weekdays - countThrough(this.holidays, day - 1);
  }

  /**
   * The open day that has `count` others before it, or 0 if there is none.
   * @param {number} count
   */
  #nth(count) {
    if (!this.week.length || count < 0) return 0;
    const weekdays = count + countThrough(this.beforeHolidays, count);
    return Math.floor(weekdays / this.week.length) * 7 + this.week[weekdays % this.week.length] + 1;
  }
}
