// Closures that report each step to a watcher. They are compiled apart, so that a plain call pays nothing for them.

import { CountingCompiler } from "./counting.js";
import { DATE_SLOT, WATCHER_SLOT } from "./frames.js";

/** @import { Scope } from "./compiler.js" */
/** @import { StoredProgram } from "./program.js" */
/** @import { Closure, Frame, Node, Value } from "./tree.js" */

/**
 * Watches one call of one definition. A method that is given `proceed` calls it once, and returns what it gives.
 * @typedef {object} Watcher
 * @property {(node: Node, value: Value) => unknown} value After every node.
 * @property {(name: string, inputs: Value[], on: number) => Value} invoke Makes the call itself.
 * @property {(node: Node, isMet: boolean) => unknown} branch After the condition of an `if`, and before its branch.
 * @property {(node: Node, proceed: () => boolean) => boolean} meets
 * @property {(name: string, formula: Node, proceed: () => Value) => Value} part When the part is first needed.
 * @property {(node: Node, proceed: () => Value) => Value} apply
 * @property {(node: Node, row: Value, column: string | null, proceed: () => Value) => Value} cell
 * @property {(node: Node, amount: Value, column: string | null) => Value} portions Reads the table itself.
 * @property {(node: Node, proceed: () => Value) => Value} keys
 * @property {(node: Node, day: number, proceed: () => Value) => Value} asAt
 * @property {(node: Node, values: Value[], count: number, proceed: () => Value) => Value} turn `values` are those of
 *   the variables, and `count` starts at 1. The item is undefined if the condition leaves it out.
 */

/** @type {(frame: Frame) => Watcher} */
const watcherOf = (frame) => frame[WATCHER_SLOT];

class WatchingCompiler extends CountingCompiler {
  static sort = "watching";

  /** @type {(node: Node, scope: Scope) => Closure} */
  value(node, scope) {
    const closure = super.value(node, scope);
    return (frame) => {
      const value = closure(frame);
      watcherOf(frame).value(node, value);
      return value;
    };
  }

  /** @type {(name: string, inputs: Closure[]) => Closure} */
  invoke(name, inputs) {
    return (frame) => {
      const values = inputs.map((input) => input(frame));
      return watcherOf(frame).invoke(name, values, frame[DATE_SLOT]);
    };
  }

  /** @type {(node: Node, scope: Scope) => Closure} */
  branch(node, scope) {
    const test = super.branch(node, scope);
    return (frame) => {
      const isMet = test(frame);
      watcherOf(frame).branch(node, isMet);
      return isMet;
    };
  }

  /** @type {(node: Node, scope: Scope) => Closure} */
  meets(node, scope) {
    const test = super.meets(node, scope);
    return (frame) => watcherOf(frame).meets(node, () => test(frame));
  }

  /** @type {(part: Node) => Closure} */
  part(part) {
    const work = super.part(part);
    return (frame) => watcherOf(frame).part(part.name, part.value, () => work(frame));
  }

  /** @type {(node: Node, scope: Scope) => Closure} */
  apply(node, scope) {
    const work = super.apply(node, scope);
    return (frame) => watcherOf(frame).apply(node, () => work(frame));
  }

  /** @type {(node: Node) => (frame: Frame, row: Value, column: string | null) => Value} */
  cell(node) {
    const read = super.cell(node);
    return (frame, row, column) => watcherOf(frame).cell(node, row, column, () => read(frame, row, column));
  }

  /** @type {(node: Node) => (frame: Frame, amount: Value, column: string | null) => Value} */
  portions(node) {
    return (frame, amount, column) => watcherOf(frame).portions(node, amount, column);
  }

  /** @type {(node: Node) => Closure} */
  keys(node) {
    const read = super.keys(node);
    return (frame) => watcherOf(frame).keys(node, () => read(frame));
  }

  /** @type {(node: Node, scope: Scope) => (frame: Frame, day: number) => Value} */
  asAt(node, scope) {
    const work = super.asAt(node, scope);
    return (frame, day) => watcherOf(frame).asAt(node, day, () => work(frame, day));
  }

  /** @type {(node: Node, scope: Scope) => (frame: Frame, count: number) => Value} */
  turn(node, scope) {
    const work = super.turn(node, scope);
    /** @type {number[]} */
    const slots = node.variables.map((/** @type {Node} */ variable) => scope.get(variable.name));
    return (frame, count) => {
      const values = slots.map((slot) => frame[slot]);
      return watcherOf(frame).turn(node, values, count, () => work(frame, count));
    };
  }
}

/**
 * Runs the formula of one definition, within the budget that is in hand.
 * @param {StoredProgram} program
 * @param {string} name
 * @param {Value[]} inputs
 * @param {number} on
 * @param {Watcher} watcher
 */
export function runWatched(program, name, inputs, on, watcher) {
  return WatchingCompiler.run(program, name, inputs, on, watcher);
}
