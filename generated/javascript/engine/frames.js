// Closures that read and fill a frame: the array that holds all the values of one call of a definition.

/** @import { Compiled } from "./compiler.js" */
/** @import { Timeline } from "./timeline.js" */
/** @import { Closure, Frame, Routine, Value } from "./tree.js" */

export const DATE_SLOT = 0;
export const WATCHER_SLOT = 1;
export const FIRST_INPUT_SLOT = 2;

/** @type {(value: Value) => Closure} */
export const always = (value) => () => value;

/** @type {(slot: number) => Closure} */
export const slotReader = (slot) => (frame) => frame[slot];

/** @type {(slot: number, work: Closure) => Closure} Does the work when it is first needed in a call. */
export const rememberedIn = (slot, work) => (frame) =>
  frame[slot] === undefined ? (frame[slot] = work(frame)) : frame[slot];

/** @type {(before: Closure[], then: Closure) => Closure} */
export const afterEach = (before, then) => (frame) => {
  for (let at = 0; at < before.length; at++) before[at](frame);
  return then(frame);
};

/** @type {(deciding: boolean, operands: Closure[]) => Closure} `or` stops at true, and `and` at false. */
export const stoppingAt = (deciding, operands) => (frame) => {
  for (let at = 0; at < operands.length; at++) if (operands[at](frame) === deciding) return deciding;
  return !deciding;
};

/** @type {(names: string[], values: Closure[]) => Closure} */
export const recordMaker = (names, values) => (frame) => {
  const record = new Map();
  for (let at = 0; at < names.length; at++) record.set(names[at], values[at](frame));
  return record;
};

/** @type {(versions: Timeline<Routine, Compiled>, inputs: Closure[]) => Closure} Calls the version in force. */
export const invocation = (versions, inputs) => (frame) => {
  const { body, size } = versions.inForce(frame[DATE_SLOT]);
  const inner = new Array(size);
  inner[DATE_SLOT] = frame[DATE_SLOT];
  for (let at = 0; at < inputs.length; at++) inner[FIRST_INPUT_SLOT + at] = inputs[at](frame);
  return body(inner);
};

/**
 * A `for`.
 * @param {Closure} source
 * @param {number[]} slots Those of its variables.
 * @param {(frame: Frame, count: number) => Value} turn Gives undefined if the item is left out.
 * @param {boolean} [deciding] The list ends at the first item that has this value.
 * @returns {Closure}
 */
export function loopOver(source, slots, turn, deciding) {
  return (frame) => {
    const from = source(frame);
    const items = [];
    for (let index = 0; index < from.length; index++) {
      if (slots.length === 1) frame[slots[0]] = from[index];
      else for (let at = 0; at < slots.length; at++) frame[slots[at]] = from[index][at];
      const item = turn(frame, index + 1);
      if (item === undefined) continue;
      items.push(item);
      if (item === deciding) break;
    }
    return items;
  };
}
