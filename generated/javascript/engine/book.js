// One book, as the generated package and the site's calculator use it.

import { dateAsked, ruleFunction } from "./calls.js";
import { showResult } from "./printing.js";
import { StoredProgram } from "./program.js";
import { readTyped } from "./reading.js";
import { resultSpeller } from "./results.js";

/** @import { BookData } from "./stored.js" */
/** @import { Type, Units } from "./tree.js" */

/** @param {BookData} data */
export function openBook(data) {
  return new Book(new StoredProgram(data));
}

class Book {
  /** @param {StoredProgram} program */
  constructor(program) {
    this.program = program;
  }

  /**
   * @param {string} name As `module.name`.
   * @param {{ limited?: boolean }} [options] If `limited`, work that runs away ends in `TooMuchWork`.
   */
  function(name, { limited = false } = {}) {
    if (!this.program.defines(name)) throw new RangeError(`no definition is called ${name}`);
    return ruleFunction(this.program, name, limited);
  }

  /**
   * What a form needs: the inputs and the result on one day, as plain data. Null if the definition is not in force.
   * An input has `default` only if it may be left out, and that is spelt as a caller would pass it.
   * @param {string} name
   * @param {string} on
   */
  signature(name, on) {
    const { units } = this.program;
    const routine = this.program.defines(name) && this.program.routine(name, dateAsked({ on }));
    if (!routine) return null;
    const inputs = routine.interface.parameters.map(({ name, type, means, default: fallback }) => ({
      name,
      type: plainType(type, units),
      means,
      ...(fallback && { default: resultSpeller(type, units)(fallback.value) }),
    }));
    return { inputs, result: plainType(routine.interface.result, units) };
  }

  /**
   * A definition's result in print, with its unit.
   * @param {string} name
   * @param {unknown} result
   */
  show(name, result) {
    return showResult(result, this.program.signature(name).result, this.program);
  }

  /**
   * The value to pass for an input that a person has typed, such as `RM1,234.50`. Bad text is an `InvalidInput`.
   * @param {Type} type As `signature` gives it, and neither a list nor a record.
   * @param {string} text
   */
  read(type, text) {
    return readTyped(type, text, this.program);
  }
}

/**
 * The type, with the defaults of its records spelt as a caller would pass them.
 * @param {Type} type
 * @param {Units} units
 * @returns {Type}
 */
function plainType(type, units) {
  if (type.kind === "Maybe") return { ...type, value: plainType(type.value, units) };
  if (type.kind === "ListOf") return { ...type, item: plainType(type.item, units) };
  if (type.kind !== "Record") return type;
  const defaults = new Map(type.defaults);
  const optional = type.fields.filter(([name]) => defaults.has(name));
  return {
    ...type,
    fields: type.fields.map(([name, inner]) => [name, plainType(inner, units)]),
    defaults: optional.map(([name, inner]) => [name, resultSpeller(inner, units)(defaults.get(name))]),
  };
}
