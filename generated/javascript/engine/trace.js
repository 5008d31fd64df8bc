// Records the working of one result. It watches the engine, and so cannot differ from it. See evaluate/trace.py.

import { dateText } from "./dates.js";
import { figureText } from "./figure_text.js";
import { Percentage, asPercentage, percentagePlaces } from "./percentages.js";
import { showResult } from "./printing.js";
import { Rational } from "./rational.js";
import { resultSpeller } from "./results.js";
import { TracedFrame } from "./traced_frame.js";
import { equal, valueKey } from "./values.js";
import { runWatched } from "./watching.js";

/** @import { Step } from "./explanation.js" */
/** @import { Type, Value } from "./tree.js" */

/**
 * What a trace cites of a definition or table. See evaluate/origins.py.
 * @typedef {object} CitedBinding
 * @property {string} address
 * @property {{ number: string, start: number, through: number | null, draft: boolean, caveat: string | null } | null}
 *   circular
 * @property {Map<[string, string] | null, CitedOverride>} overrides By row and column. A definition's is under null.
 * @property {Map<string, string>} parts
 * @property {boolean} in_per_cent
 * @property {Map<string, number[]>} per_cent_cells
 */

/** @typedef {{ circular: CitedBinding["circular"], value: string, replaces: string, reason: string }} CitedOverride */

/** The steps of one question, as they are taken. */
export class Trace {
  /**
   * @param {import("./program.js").StoredProgram} program
   * @param {number} on
   */
  constructor(program, on) {
    this.program = program;
    this.on = on;
    /** @type {Step[]} Where the next step goes: the children of the step in hand, or else the top of the tree. */
    this.steps = [];
    /** @type {Map<string, Value>} */
    this.worked = new Map();
    /** @type {string[]} The keys of `worked`, in order. */
    this.workedKeys = [];
    /** @type {Set<string>} */
    this.provisions = new Set();
    /** @type {Map<string, import("./explanation.js").Cited>} */
    this.circulars = new Map();
  }

  /**
   * @param {string} kind
   * @param {Omit<Step, "kind" | "children">} [fields]
   */
  add(kind, fields) {
    /** @type {Step} */
    const step = { kind, ...fields, children: [] };
    this.steps.push(step);
    return step;
  }

  /**
   * Makes the steps that `work` takes the children of `step`.
   * @template T
   * @param {Step} step
   * @param {(step: Step) => T} work
   */
  under(step, work) {
    const outer = this.steps;
    this.steps = step.children;
    try {
      return work(step);
    } finally {
      this.steps = outer;
    }
  }

  /** @type {(step: Step, value: Value, type: Type) => Value} */
  setValue(step, value, type) {
    step.value = resultSpeller(type, this.program.units)(value);
    step.shown = this.percentage(value) ?? showResult(step.value, type, this.program);
    return value;
  }

  /** @type {(value: Value, type: Type) => string} */
  show(value, type) {
    const { program } = this;
    return this.percentage(value) ?? showResult(resultSpeller(type, program.units)(value), type, program);
  }

  /** @type {(value: Value) => string | null} */
  percentage(value) {
    return value instanceof Percentage ? `${figureText(new Rational(value.n * 100n, value.d), 0)}%` : null;
  }

  /** @param {string} name */
  origin(name) {
    const origin = this.program.origin(name, this.on);
    this.provisions.add(origin.address);
    return origin;
  }

  /** @param {CitedBinding["circular"]} circular */
  cite(circular) {
    if (!circular) return null;
    const { number, start, through, draft, caveat } = circular;
    const cited = { number, from: dateText(start), through: through ? dateText(through) : null, draft, caveat };
    if (!this.circulars.has(number)) this.circulars.set(number, cited);
    return cited;
  }

  /**
   * Adds a step for the override of this cell or definition, and says whether there is one.
   * @param {CitedBinding} origin
   * @param {[string, string] | null} cell
   */
  override(origin, cell) {
    for (const [key, { circular, value, replaces, reason }] of origin.overrides) {
      if (!equal(key, cell)) continue;
      this.add("override", { text: value, replaces, reason, circular: this.cite(circular) });
      return true;
    }
    return false;
  }

  /** @type {(name: string, inputs: Value[]) => Value} */
  definition(name, inputs) {
    const { interface: face, body } = /** @type {import("./tree.js").Routine} */ (this.program.routine(name, this.on));
    const origin = this.origin(name);
    const key = `${name} ${this.on} ${valueKey(inputs)} ${percentagePlaces(inputs)}`;
    const opened = this.add("definition", { name, provision: origin.address, circular: this.cite(origin.circular) });
    return this.under(opened, (step) => {
      if (this.worked.has(key)) {
        step.kind = "repeat";
        return this.setValue(step, this.worked.get(key), face.result);
      }
      const isRate = body.kind === "Constant" && origin.in_per_cent;
      const asTyped = (/** @type {Value} */ value) => (isRate ? asPercentage(value, face.result) : value);
      if (body.kind === "Constant" && !(inputs.length || origin.overrides.size || origin.interpretation)) {
        const constant = this.setValue(step, asTyped(body.value), face.result);
        Object.assign(step, { kind: "constant", shown: origin.shown || step.shown });
        return constant;
      }
      face.parameters.forEach((wanted, index) => {
        const kind = wanted.default && equal(wanted.default.value, inputs[index]) ? "default" : "input";
        this.setValue(this.add(kind, { name: wanted.name, text: wanted.means || null }), inputs[index], wanted.type);
      });
      if (!this.override(origin, null)) this.add("formula", { text: origin.formula });
      if (origin.interpretation) this.add("interpretation", { text: origin.interpretation });
      const value = asTyped(runWatched(this.program, name, inputs, this.on, new TracedFrame(this, origin)));
      this.worked.set(key, value);
      this.workedKeys.push(key);
      return this.setValue(step, value, face.result);
    });
  }

  /**
   * Forgets all but the first `count` results, so that no later step refers to one that was dropped.
   * @param {number} count
   */
  forgetAfter(count) {
    for (const key of this.workedKeys.splice(count)) this.worked.delete(key);
  }
}
