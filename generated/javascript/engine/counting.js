// Closures that count their work, so that a formula which runs away is stopped.

import { spend, weighed, withBudget } from "./budget.js";
import { Compiler } from "./compiler.js";

/** @import { Scope } from "./compiler.js" */
/** @import { StoredProgram } from "./program.js" */
/** @import { Closure, Frame, Node, Value } from "./tree.js" */

export class CountingCompiler extends Compiler {
  static sort = "counting";

  /** @type {(node: Node, scope: Scope) => Closure} */
  value(node, scope) {
    const closure = super.value(node, scope);
    return (frame) => {
      spend(1);
      return closure(frame);
    };
  }

  /** @type {(closure: Closure) => Closure} */
  sized(closure) {
    return (frame) => weighed(closure(frame));
  }

  /** @type {(node: Node, scope: Scope) => (frame: Frame, day: number) => Value} */
  asAt(node, scope) {
    const asAt = super.asAt(node, scope);
    return (frame, day) => {
      spend(node.cases.length);
      return asAt(frame, day);
    };
  }
}

/**
 * Runs a definition unwatched, with a budget of its own.
 * @param {StoredProgram} program
 * @param {string} name
 * @param {Value[]} inputs
 * @param {number} on
 */
export function runPlain(program, name, inputs, on) {
  return withBudget(() => CountingCompiler.run(program, name, inputs, on));
}
