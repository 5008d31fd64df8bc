// Reads a typed date, month or time, and spells it as an input. A date whose day and month could be swapped is refused.

import { MONTH_NAMES, twoDigits } from "./dates.js";
import { InvalidInput } from "./errors.js";

const TYPED_DATE_FORMS = [
  /^(?<year>\d{4})[-‐‑–−/., ]+(?<month>\d\d?|[a-z]+)[-‐‑–−/., ]+(?<day>\d\d?)(?:st|nd|rd|th)?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?(?: day)?(?: of)?[-‐‑–−/., ]+(?<month>\d\d?|[a-z]+)[-‐‑–−/., ]+(?<year>\d{4})$/,
  /^(?<month>[a-z]+)[-‐‑–−/., ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-‐‑–−/., ]+(?<year>\d{4})$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
];

/** @param {string} typed */
export function readTypedDate(typed) {
  const found = TYPED_DATE_FORMS.map((form) => form.exec(typed.toLowerCase())?.groups).find(Boolean);
  const month = found && typedMonthNumber(found.month);
  if (!month) throw new InvalidInput(`“${typed}” is not a date. Write it as 28 April 2006 or 2006-04-28.`);
  const [year, day] = [Number(found.year), Number(found.day)];
  const maySwap = /\d/.test(found.month) && !typed.startsWith(found.year) && day !== month;
  const readings = [[month, day], ...(maySwap ? [[day, month]] : [])].filter(([itsMonth, itsDay]) => {
    const moment = new Date(Date.UTC(year, itsMonth - 1, itsDay));
    return year >= 1000 && year < 9999 && moment.getUTCMonth() === itsMonth - 1 && moment.getUTCDate() === itsDay;
  });
  if (!readings.length) throw new InvalidInput(`There is no such day as ${typed}.`);
  if (readings.length === 1) return [year, ...readings[0].map(twoDigits)].join("-");
  const both = readings.map(([itsMonth, itsDay]) => `${itsDay} ${MONTH_NAMES[itsMonth - 1]} ${year}`);
  throw new InvalidInput(`${typed} can be read as two dates. Write ${both.reverse().join(" or ")}.`);
}

/** @param {string} typed */
export function readTypedMonth(typed) {
  const form = /^\d/.test(typed) ? /^(?<year>\d{4})-(?<month>\d\d)$/ : /^(?<month>[a-z]+) (?<year>\d{4})$/;
  const found = form.exec(typed.toLowerCase())?.groups;
  const month = found && Number(found.year) && typedMonthNumber(found.month);
  if (month && month <= 12) return `${found.year}-${twoDigits(month)}`;
  throw new InvalidInput(`“${typed}” is not a month. Write it as April 2006 or 2006-04.`);
}

/** @param {string} typed */
export function readTypedTime(typed) {
  const full = /^([01]?\d|2[0-3]):([0-5]\d)(:[0-5]\d)?$/.exec(typed);
  if (full) return `${twoDigits(Number(full[1]))}:${full[2]}${full[3] === ":00" ? "" : (full[3] ?? "")}`;
  if (/^12(?:[.:]00)? ?noon$/i.test(typed)) return "12:00";
  const half = /^(0?[1-9]|1[0-2])(?:[.:]([0-5]\d))? ?([ap])(?:m|\.m\.?)$/.exec(typed.toLowerCase());
  if (half) return `${twoDigits((Number(half[1]) % 12) + (half[3] === "p" ? 12 : 0))}:${half[2] ?? "00"}`;
  throw new InvalidInput(`“${typed}” is not a time of day. Write it as 14:30 or 2.30 p.m.`);
}

/**
 * Zero if the word is no month.
 * @param {string} word
 */
function typedMonthNumber(word) {
  if (/\d/.test(word)) return Number(word);
  return MONTH_NAMES.findIndex((name) => word.length >= 3 && name.toLowerCase().startsWith(word)) + 1;
}
