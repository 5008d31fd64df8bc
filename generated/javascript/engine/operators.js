// What each operator computes.

import { ceilingQuotient, halfAwayQuotient, halfEvenQuotient, nearestQuotient } from "./arithmetic.js";
import { raisedTo, rounding, squareRoot } from "./arithmetic.js";
import { withinDigits } from "./budget.js";
import { MONTH_NAMES, WEEKDAY_NAMES, addDays, dateOf, dayNumber, dayOf, lastDay, monthOf } from "./dates.js";
import { monthsAfterDate, monthsAfterMonth, monthsBetweenDates, weekdayOf, yearOfMonth } from "./dates.js";
import { yearFraction } from "./day_counts.js";
import { Undetermined } from "./errors.js";
import { floorQuotient } from "./integers.js";
import { distinctItems, extremeOf, itemCount, notEmpty, numbersFromTo, productOf, rangeOf } from "./lists.js";
import { sumOf, zipped } from "./lists.js";
import { ZERO, absolute, add, asCount, divide, multiply, negate, remainder, subtract, whole } from "./rational.js";
import { addMinutes, minutesFrom } from "./times.js";
import { equal, ordering } from "./values.js";

/** @import { BusinessDays } from "./calendars.js" */
/** @import { Rational } from "./rational.js" */
/** @import { Closure, Value } from "./tree.js" */

/** @typedef {{ signs: string[], isOfMonth: boolean, days: BusinessDays }} Site What is known before any value is. */
/** @typedef {(operands: Closure[], site: Site) => Closure} Row Makes an operation's closure from its operands'. */

/**
 * The row of an operator that needs the value of every operand, from left to right.
 * @param {(...values: Value[]) => Value} compute
 * @returns {(operands: Closure[]) => Closure}
 */
function eager(compute) {
  return (operands) => {
    const [first, second] = operands;
    if (operands.length === 1) return (frame) => compute(first(frame));
    if (operands.length === 2) return (frame) => compute(first(frame), second(frame));
    return (frame) => compute(...operands.map((operand) => operand(frame)));
  };
}

/**
 * The row of an operator that takes dates or months.
 * @param {(first: number, second: Value) => Value} ofMonth
 * @param {(first: number, second: Value) => Value} [ofDate] By default, a date stands for its month.
 * @returns {Row}
 */
function onDateOrMonth(ofMonth, ofDate = (day, second) => ofMonth(monthOf(day), second)) {
  return (operands, site) => eager(site.isOfMonth ? ofMonth : ofDate)(operands);
}

/**
 * @param {(days: BusinessDays, day: number, second: Value) => Value} compute
 * @returns {Row}
 */
function byCalendars(compute) {
  return (operands, site) => eager((day, second) => compute(site.days, day, second))(operands);
}

/** @type {Record<string, (left: Rational, right: Rational) => Rational>} */
const CHAIN_STEPS = { "+": add, "-": subtract, "*": multiply, "/": divide };

/** @type {Row} An operand is evaluated when it is reached, so a division by zero comes before any later fault. */
function chained([first, ...rest], { signs }) {
  const steps = signs.slice(1).map((sign) => CHAIN_STEPS[sign]);
  return (frame) => {
    let result = first(frame);
    for (let at = 0; at < rest.length; at++) result = withinDigits(steps[at](result, rest[at](frame)));
    return result;
  };
}

/**
 * @param {1 | -1} direction
 * @returns {Row}
 */
function extreme(direction) {
  const ofList = eager((items) => extremeOf(items, direction));
  const ofSeveral = eager((...items) => extremeOf(items, direction));
  return (operands) => (operands.length === 1 ? ofList : ofSeveral)(operands);
}

/** @param {number} months In each unit that is counted. */
function monthsLater(months) {
  return onDateOrMonth(
    (month, count) => monthsAfterMonth(month, months * asCount(count)),
    (day, count) => monthsAfterDate(day, months * asCount(count)),
  );
}

/** @type {Record<string, Row>} */
export const OPERATORS = {
  ADD: chained,
  MULTIPLY: chained,
  CONCATENATE: eager((first, ...rest) => first.concat(...rest)),
  SHIFT_TIME: ([start, ...rest], site) => eager(addMinutes)([start, chained([() => ZERO, ...rest], site)]),
  TIME_DIFFERENCE: eager(minutesFrom),
  DATE_DIFFERENCE: eager((end, start) => whole(end - start)),
  NEGATE: eager(negate),

  EQUAL: eager(equal),
  NOT_EQUAL: eager((left, right) => !equal(left, right)),
  LESS: eager((left, right) => ordering(left, right) < 0),
  AT_MOST: eager((left, right) => ordering(left, right) <= 0),
  GREATER: eager((left, right) => ordering(left, right) > 0),
  AT_LEAST: eager((left, right) => ordering(left, right) >= 0),
  IS_NONE: eager((value) => value === null),
  IS_NOT_NONE: eager((value) => value !== null),
  IN: eager((item, /** @type {Value[]} */ items) => items.some((each) => equal(item, each))),
  NOT: eager((value) => !value),
  RANGE: eager(numbersFromTo),
  DATE_RANGE: eager((first, last) => rangeOf(last - first, (offset) => first + offset)),

  ROUND_NEAREST: eager(rounding(nearestQuotient)),
  ROUND_UP: eager(rounding(ceilingQuotient)),
  ROUND_DOWN: eager(rounding(floorQuotient)),
  ROUND_HALF_EVEN: eager(rounding(halfEvenQuotient)),
  ROUND_HALF_AWAY: eager(rounding(halfAwayQuotient)),
  ROUND_TOWARDS_ZERO: eager(rounding((above, below) => above / below)),
  REMAINDER: eager((value, divisor) => withinDigits(remainder(value, divisor))),
  POWER: eager(raisedTo),
  SQUARE_ROOT: eager(squareRoot),
  ABS: eager(absolute),
  CURRENCY_OF: eager((money) => money[1]),

  MIN: extreme(-1),
  MAX: extreme(1),
  SUM: eager(sumOf),
  PRODUCT: eager(productOf),
  MEAN: eager((items) => divide(sumOf(notEmpty(items)), whole(items.length))),
  COUNT: eager((items) => whole(items.length)),
  ANY: eager((items) => items.includes(true)),
  ALL: eager((items) => !items.includes(false)),
  SORTED: eager((items) => [...items].sort(ordering)),
  DISTINCT: eager(distinctItems),
  FIRST: eager((items) => notEmpty(items)[0]),
  LAST: eager((items) => notEmpty(items).at(-1)),
  TAKE: eager((items, count) => items.slice(0, itemCount(count))),
  DROP_FIRST: eager((items, count) => items.slice(itemCount(count))),
  DROP_LAST: eager((items, count) => items.slice(0, Math.max(items.length - itemCount(count), 0))),
  ZIP: eager((...lists) => zipped(lists)),

  MONTH_OF: onDateOrMonth((month) => month),
  MONTH_NUMBER: onDateOrMonth((month) => whole((month % 12) + 1)),
  MONTH_NAME: onDateOrMonth((month) => MONTH_NAMES[month % 12]),
  ADD_MONTHS: monthsLater(1),
  ADD_YEARS: monthsLater(12),
  MONTHS_BETWEEN: onDateOrMonth(
    (start, end) => whole(end - start),
    (start, end) => whole(monthsBetweenDates(start, end)),
  ),
  YEAR_OF: onDateOrMonth((month) => whole(yearOfMonth(month))),
  DAY_NUMBER: eager((day) => whole(dayNumber(day))),
  WEEKDAY_NAME: eager((day) => WEEKDAY_NAMES[weekdayOf(day)]),
  DATE_OF: eager((year, month, day) => dateOf(asCount(year), asCount(month), asCount(day))),
  YEAR_FRACTION: eager(yearFraction),
  DAY_OF: eager((month, number) => dayOf(month, asCount(number))),
  LAST_DAY: eager(lastDay),
  ADD_DAYS: eager((day, count) => addDays(day, asCount(count))),
  IS_BUSINESS_DAY: byCalendars((days, day) => days.isOpen(day)),
  BUSINESS_DAY_ON_OR_BEFORE: byCalendars((days, day) => days.nearest(day, -1)),
  BUSINESS_DAY_ON_OR_AFTER: byCalendars((days, day) => days.nearest(day, 1)),
  ADD_BUSINESS_DAYS: byCalendars((days, day, count) => days.after(day, asCount(count))),
  BUSINESS_DAYS_BETWEEN: byCalendars((days, start, end) => whole(days.between(start, end))),

  UNDETERMINED: eager((why) => {
    throw new Undetermined(why);
  }),
};

/** The item after which each of these leaves the rest of a `… for …` unevaluated. */
export const DECIDING_ITEMS = new Map([
  ["ANY", true],
  ["ALL", false],
]);
