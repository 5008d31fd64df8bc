// `as at`, which applies the rules of an earlier date.

import { dateText } from "./dates.js";
import { InvalidInput, NotInForce, quotedText } from "./errors.js";
import { DATE_SLOT } from "./frames.js";
import { Timeline } from "./timeline.js";

/** @import { Scope } from "./compiler.js" */
/** @import { Closure, Frame, Node, Value } from "./tree.js" */

/**
 * The day, unless it is after the date asked about: a circular alters no answer before it takes effect.
 * @param {number} day
 * @param {number} on
 * @param {string} name
 */
export function notAfter(day, on, name) {
  if (day > on)
    throw new InvalidInput(`${name} cannot be taken as at ${dateText(day)}, which is after ${dateText(on)}`);
  return day;
}

/**
 * Works out the case that holds a day, as at that day, once the arguments are in their slots.
 * @param {Node} node
 * @param {Scope} scope
 * @param {(formula: Node) => Closure} compile
 * @returns {(frame: Frame, day: number) => Value}
 */
export function casesByDay(node, scope, compile) {
  const periods = node.cases.map((/** @type {Node} */ each) => {
    const checks = each.checks.map((/** @type {Node} */ one) => ({ ...one, slot: scope.get(one.variable.name) }));
    return { start: each.start, end: each.end, value: { checks, body: compile(each.value) } };
  });
  const cases = new Timeline(periods, (found) => found);
  return (frame, day) => {
    const found = cases.at(day);
    if (!found) throw new NotInForce(`${node.name} is not in force on ${dateText(day)}`);
    for (const { slot, fields, type } of found.checks) checkOffered(frame[slot], fields, type.values, node.name, day);
    const asked = frame[DATE_SLOT];
    frame[DATE_SLOT] = day;
    const value = found.body(frame);
    frame[DATE_SLOT] = asked;
    return value;
  };
}

/**
 * Refuses a choice that `name` lacks on that day.
 * @param {Value} value
 * @param {string[]} fields These lead to the choice, through any lists.
 * @param {string[]} choices
 * @param {string} name
 * @param {number} day
 */
function checkOffered(value, fields, choices, name, day) {
  if (Array.isArray(value)) {
    for (const item of value) checkOffered(item, fields, choices, name, day);
  } else if (value !== null && fields.length) {
    checkOffered(value.get(fields[0]), fields.slice(1), choices, name, day);
  } else if (value !== null && !choices.includes(value)) {
    throw new NotInForce(`${quotedText(value)} is not a choice of ${name} on ${dateText(day)}`);
  }
}
