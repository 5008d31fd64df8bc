// The refusals of `as at`, which applies the rules of an earlier date.

import { dateText } from "./dates.js";
import { InvalidInput, NotInForce, quotedText } from "./errors.js";

/** @import { Value } from "./tree.js" */

/**
 * The day, unless it is after the date asked about: a circular alters no answer before it takes effect.
 * @param {number} day
 * @param {number} on
 * @param {string} name
 */
export function notAfter(day, on, name) {
  if (day > on) throw new InvalidInput(`${name} cannot be taken as at ${dateText(day)}, which is after ${dateText(on)}`);
  return day;
}

/**
 * @param {string} name
 * @param {number} day
 */
export function absentOn(name, day) {
  return new NotInForce(`${name} is not in force on ${dateText(day)}`);
}

/**
 * Refuses a choice that `name` lacks on that day.
 * @param {Value} value
 * @param {string[]} fields These lead to the choice, through any lists.
 * @param {string[]} choices
 * @param {string} name
 * @param {number} day
 */
export function checkOffered(value, fields, choices, name, day) {
  if (Array.isArray(value)) {
    for (const item of value) checkOffered(item, fields, choices, name, day);
  } else if (value !== null && fields.length) {
    checkOffered(value.get(fields[0]), fields.slice(1), choices, name, day);
  } else if (value !== null && !choices.includes(value)) {
    throw new NotInForce(`${quotedText(value)} is not a choice of ${name} on ${dateText(day)}`);
  }
}
