// Dates and months. A date is its number, where 0001-01-01 is day 1, and a month is `year * 12 + month - 1`.

import { InvalidInput } from "./errors.js";

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const FIRST_MONTH = 12;
const LAST_MONTH = 9999 * 12 + 11;

export const MONTH_NAMES = [
  ...["January", "February", "March", "April", "May", "June"],
  ...["July", "August", "September", "October", "November", "December"],
];
export const WEEKDAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** 9999-12-31, which is also the end of a period that has none. */
export const LAST_DATE = firstDay(LAST_MONTH + 1) - 1;

/** @param {number} month */
export function yearOfMonth(month) {
  return (month / 12) | 0;
}

/** @param {number} month */
export function firstDay(month) {
  const year = yearOfMonth(month);
  const index = month % 12;
  const leapYears = index < 2 ? year - 1 : year;
  const leapDays = (leapYears >> 2) - ((leapYears / 100) | 0) + ((leapYears / 400) | 0);
  return (year - 1) * 365 + leapDays + DAYS_BEFORE_MONTH[index] + 1;
}

/** @param {number} month */
export function lastDay(month) {
  return firstDay(month + 1) - 1;
}

/** @param {number} day */
export function monthOf(day) {
  // Four centuries have 4,800 months and 146,097 days, so the estimate is at most one month out.
  const near = Math.floor(((day - 1) * 4800) / 146097) + FIRST_MONTH;
  return day < firstDay(near) ? near - 1 : day > lastDay(near) ? near + 1 : near;
}

/** @param {number} day */
export function dayNumber(day) {
  return day - firstDay(monthOf(day)) + 1;
}

/** @param {number} day Monday gives 0. */
export function weekdayOf(day) {
  return (day + 6) % 7;
}

/** @param {number} month */
export function monthText(month) {
  return `${`${yearOfMonth(month)}`.padStart(4, "0")}-${twoDigits((month % 12) + 1)}`;
}

/** @param {number} day */
export function dateText(day) {
  const month = monthOf(day);
  return `${monthText(month)}-${twoDigits(day - firstDay(month) + 1)}`;
}

/** @param {number} count */
export function twoDigits(count) {
  return count < 10 ? `0${count}` : `${count}`;
}

/**
 * Reads `2008-09-05` or `20080905`. Null for any other text, and for a day that does not exist.
 * @param {string} text
 */
export function readIsoDate(text) {
  const dash = text.length === 10 && text[4] === "-" && text[7] === "-" ? 1 : 0;
  if (!dash && text.length !== 8) return null;
  const month = checkedMonth(digitsAt(text, 0, 4), digitsAt(text, 4 + dash, 2));
  const number = digitsAt(text, 6 + 2 * dash, 2);
  if (month === null || number < 1) return null;
  const day = firstDay(month) + number - 1;
  return number <= 28 || day <= lastDay(month) ? day : null;
}

/**
 * Reads `2008-09`. Null for any other text.
 * @param {string} text
 */
export function readIsoMonth(text) {
  return text.length === 7 && text[4] === "-" ? checkedMonth(digitsAt(text, 0, 4), digitsAt(text, 5, 2)) : null;
}

/**
 * The number that these characters spell, or -1 if one is no digit.
 * @param {string} text
 * @param {number} start
 * @param {number} length
 */
export function digitsAt(text, start, length) {
  let number = 0;
  for (let at = start; at < start + length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/**
 * @param {number} year
 * @param {number} number
 */
function checkedMonth(year, number) {
  return year >= 1 && year <= 9999 && number >= 1 && number <= 12 ? year * 12 + number - 1 : null;
}

/**
 * @param {number} year
 * @param {number} monthNumber
 * @param {number} number
 */
export function dateOf(year, monthNumber, number) {
  const month = checkedMonth(year, monthNumber);
  if (month === null) throw new InvalidInput("a date needs a year from 1 to 9999 and a month from 1 to 12");
  return dayOf(month, number);
}

/**
 * @param {number} month
 * @param {number} number
 */
export function dayOf(month, number) {
  const length = firstDay(month + 1) - firstDay(month);
  if (number < 1 || number > length) throw new InvalidInput(`${monthText(month)} has only the days 1 to ${length}`);
  return firstDay(month) + number - 1;
}

/**
 * @param {number} day
 * @param {number} count
 */
export function addDays(day, count) {
  if (day + count >= 1 && day + count <= LAST_DATE) return day + count;
  throw new InvalidInput(`counting days from ${dateText(day)} leaves the years 1 to 9999`);
}

/**
 * @param {number} month
 * @param {number} count
 */
export function monthsAfterMonth(month, count) {
  if (month + count >= FIRST_MONTH && month + count <= LAST_MONTH) return month + count;
  throw new InvalidInput(`counting months from ${monthText(month)} leaves the years 1 to 9999`);
}

/**
 * A day that the month lacks becomes its last.
 * @param {number} day
 * @param {number} count
 */
export function monthsAfterDate(day, count) {
  const month = monthOf(day) + count;
  if (month >= FIRST_MONTH && month <= LAST_MONTH)
    return Math.min(firstDay(month) + dayNumber(day) - 1, lastDay(month));
  throw new InvalidInput(`counting months from ${dateText(day)} leaves the years 1 to 9999`);
}

/**
 * The most months that can be added to `start` without passing `end`.
 * @param {number} start
 * @param {number} end
 */
export function monthsBetweenDates(start, end) {
  const count = monthOf(end) - monthOf(start);
  return monthsAfterDate(start, count) > end ? count - 1 : count;
}
