// Checks a single value that a caller passes in. Nothing is guessed: what is not exact and plain is refused.

import { readIsoDate, readIsoMonth } from "./dates.js";
import { blame, quotedText } from "./errors.js";
import { MOST_DIGITS, readAnyFigure, readShortFigure } from "./figure_text.js";
import { magnitude } from "./integers.js";
import { whole } from "./rational.js";
import { readIsoTime } from "./times.js";

/** @import { Value } from "./tree.js" */

/** @typedef {(given: any, subject: string) => Value} InputCheck `subject` names the input in a refusal. */

const TOO_LONG_FIGURE = 10n ** BigInt(MOST_DIGITS);
// What Python strips, which is not quite what `trim` does.
const SPACE_PATTERN = /[^\S\ufeff]|[\x1c-\x1f\x85]/;

/**
 * @param {string} subject
 * @param {string} wanted
 * @param {unknown} given
 */
export function refusedInput(subject, wanted, given) {
  if (given === undefined) return blame(subject, "must be given");
  const shown = describedInput(given);
  return blame(subject, `must be ${wanted}, not ${shown.length <= 60 ? shown : `${shown.slice(0, 57)}...`}`);
}

/** @param {unknown} given */
function describedInput(given) {
  if (typeof given === "string") return quotedText(given.slice(0, 200));
  if (typeof given === "bigint" && magnitude(given) < TOO_LONG_FIGURE) return `${given}`;
  if (given === null || typeof given === "number" || typeof given === "boolean") return `${given}`;
  return `a value of type ${classOfInput(given)}`;
}

/**
 * `Date`, `Map`, `Object`… Unlike `instanceof`, this knows an object that comes from another frame.
 * @param {unknown} given
 */
export function classOfInput(given) {
  return Object.prototype.toString.call(given).slice("[object ".length, -1);
}

/** @param {string} text */
function withoutSpace(text) {
  let [start, end] = [0, text.length];
  while (start < end && SPACE_PATTERN.test(text[start])) start++;
  while (start < end && SPACE_PATTERN.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** @type {InputCheck} */
function asDecimal(given, subject) {
  let figure = null;
  if (typeof given === "string") {
    figure = readShortFigure(given) ?? readAnyFigure(withoutSpace(given));
  } else if (typeof given === "bigint") {
    figure = magnitude(given) < TOO_LONG_FIGURE ? whole(given) : "too long";
  } else if (Number.isSafeInteger(given)) {
    return whole(given);
  } else if (Number.isFinite(given)) {
    const advice = Number.isInteger(given) ? "as a string or a bigint" : `as a string, such as '${given}'`;
    throw blame(subject, `must be exact, and the number ${given} may not be; pass it ${advice}`);
  }
  if (figure === "too long") throw blame(subject, `has more than ${MOST_DIGITS} digits`);
  if (figure) return figure;
  throw refusedInput(subject, typeof given === "number" ? "a finite number" : "a number, such as 5 or '4.98'", given);
}

/** @type {InputCheck} */
function asInteger(given, subject) {
  if (Number.isFinite(given) && !Number.isInteger(given)) throw refusedInput(subject, "a whole number", given);
  const figure = asDecimal(given, subject);
  if (figure.d === 1n) return figure;
  if (figure.n % figure.d) throw refusedInput(subject, "a whole number", given);
  return whole(figure.n / figure.d);
}

/**
 * @param {(text: string) => number | null} read
 * @param {string} wanted
 * @returns {InputCheck}
 */
function dateOrTimeCheck(read, wanted) {
  return (given, subject) => {
    const value = typeof given === "string" ? (read(given) ?? read(withoutSpace(given))) : null;
    if (value !== null) return value;
    if (classOfInput(given) !== "Date") throw refusedInput(subject, wanted, given);
    throw blame(subject, `must be ${wanted}, written as a string; what a Date says depends on the time zone`);
  };
}

/**
 * @param {string} type
 * @param {string} wanted
 * @returns {InputCheck}
 */
function primitiveCheck(type, wanted) {
  return (given, subject) => {
    if (typeof given === type) return given;
    throw refusedInput(subject, wanted, given);
  };
}

/** @type {Record<string, InputCheck>} */
export const SCALAR_CHECKS = {
  BOOLEAN: primitiveCheck("boolean", "true or false"),
  TEXT: primitiveCheck("string", "text"),
  INTEGER: asInteger,
  DECIMAL: asDecimal,
  DATE: dateOrTimeCheck(readIsoDate, "a date, such as 2008-09-05"),
  MONTH: dateOrTimeCheck(readIsoMonth, "a month, such as 2008-09"),
  TIME: dateOrTimeCheck(readIsoTime, "a time of day with no time zone, such as 12:30"),
};
