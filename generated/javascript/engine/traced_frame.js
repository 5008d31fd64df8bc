// Turns what the engine does in one call of one definition into steps of a trace.

import { isFailure } from "./errors.js";
import { asPercentage } from "./percentages.js";
import { Rational, absolute, whole } from "./rational.js";
import { equal } from "./values.js";
import { operationWords, phrase } from "./wording.js";

/** @import { Step } from "./explanation.js" */
/** @import { CitedBinding, Trace } from "./trace.js" */
/** @import { Node, Type, Value } from "./tree.js" */
/** @import { Watcher } from "./watching.js" */

/** @implements {Watcher} */
export class TracedFrame {
  /**
   * @param {Trace} trace
   * @param {CitedBinding} origin
   */
  constructor(trace, origin) {
    this.trace = trace;
    this.where = origin.parts;
    this.wording = trace.program.wording;
    /** @type {Map<Node, Value>} The last value of each node. */
    this.latest = new Map();
    /** @type {string[]} The bands over which `marginal` last split an amount. */
    this.bands = [];
    /** Whether `marginal` is charging one of them. The names in use are then the compiler's, and are not shown. */
    this.isInBand = false;
  }

  /** @type {(node: Node, value: Value) => void} */
  value(node, value) {
    this.latest.set(node, value);
  }

  /** @type {Watcher["invoke"]} */
  invoke(name, inputs) {
    return this.trace.definition(name, inputs);
  }

  /** @type {Watcher["asAt"]} */
  asAt(node, day, proceed) {
    const { trace } = this;
    const asked = trace.on;
    const text = phrase(this.wording, "as at", { name: node.name, day: this.operand(node.day) });
    return trace.under(trace.add("operation", { text }), (step) => {
      trace.on = day;
      try {
        return trace.setValue(step, proceed(), node.type);
      } finally {
        trace.on = asked;
      }
    });
  }

  /** @type {(node: Node, isMet: boolean) => void} */
  branch(node, isMet) {
    this.trace.setValue(this.trace.add("branch", { name: this.nameOf(node.condition) }), isMet, { kind: "BOOLEAN" });
  }

  /** @type {Watcher["meets"]} */
  meets(node, proceed) {
    return this.stepFor(this.trace.add("condition", { text: node.typed }), { kind: "BOOLEAN" }, proceed);
  }

  /** @type {Watcher["part"]} */
  part(name, node, proceed) {
    return this.stepFor(this.trace.add("part", { name, text: this.where.get(name) }), node.type, proceed);
  }

  /** @type {(step: Step, type: Type, work: () => Value) => Value} */
  stepFor(step, type, work) {
    return this.trace.setValue(step, this.trace.under(step, work), type);
  }

  /** @type {Watcher["apply"]} */
  apply(node, proceed) {
    /** @type {Node[]} */
    const operands = node.arguments;
    for (const argument of operands) this.latest.delete(argument);
    let value;
    try {
      value = proceed();
    } catch (error) {
      // Unless the failure came from further in, where it has been recorded.
      if (isFailure(error) && operands.every((argument) => this.latest.has(argument))) this.operation(node);
      throw error;
    }
    return this.trace.setValue(this.operation(node), value, node.type);
  }

  /** @param {Node} node */
  operation(node) {
    const count = this.latest.get(node.arguments[1]);
    const isSingular = count instanceof Rational && equal(absolute(count), whole(1));
    const operands = node.arguments.map((/** @type {Node} */ argument) => this.operand(argument));
    return this.trace.add("operation", { text: operationWords(this.wording, node, operands, isSingular) });
  }

  /** @param {Node} node */
  operand(node) {
    if (!this.latest.has(node)) return phrase(this.wording, "items above");
    const shown = this.trace.show(this.latest.get(node), node.type);
    const name = this.nameOf(node);
    return name && !this.isInBand ? `${name} (${shown})` : shown;
  }

  /**
   * What the formula calls the value, if it names it.
   * @param {Node} node
   * @returns {string | null}
   */
  nameOf(node) {
    switch (node.kind) {
      case "Convert":
      case "Present":
        return this.nameOf(node.value);
      case "Variable":
      case "PartValue":
      case "Invoke":
        return node.name;
      case "GetField": {
        const record = this.nameOf(node.record);
        return record && `${record}.${node.name}`;
      }
      default:
        return node.kind === "DateAsked" ? phrase(this.wording, "date asked") : null;
    }
  }

  /** @param {string} name */
  addTable(name) {
    const { address, circular } = this.trace.origin(name);
    return this.trace.add("table", { name, provision: address, circular: this.trace.cite(circular) });
  }

  /** @type {(name: string, row: string, column: string | null, type: Type) => Value} */
  addCell(name, row, column, type) {
    const { trace } = this;
    const table = trace.program.table(name, trace.on);
    const origin = trace.origin(name);
    const index = (column && table.columns.get(column)) || 0;
    const [columnKey, heading] = origin.column_headings[index];
    trace.override(origin, [row, columnKey]);
    const step = trace.add("cell", { row: origin.row_headings.get(row), column: heading });
    const value = table.cell(row, column);
    const isRate = origin.per_cent_cells.get(row)?.includes(index);
    return trace.setValue(step, isRate ? asPercentage(value, type) : value, type);
  }

  /** @type {Watcher["cell"]} */
  cell(node, row, column, proceed) {
    const table = this.trace.program.table(node.table, this.trace.on);
    return this.stepFor(this.addTable(node.table), node.type, () => {
      if (!table.bands) return this.addCell(node.table, row, column, node.type);
      const band = table.bandOf(row) ?? null;
      this.trace.add("band", { text: this.operand(node.row), row: band });
      return band === null ? proceed() : this.addCell(node.table, band, column, node.type);
    });
  }

  /** @type {Watcher["keys"]} */
  keys(node, proceed) {
    const text = phrase(this.wording, "keys", node);
    const listing = () => this.stepFor(this.trace.add("operation", { text }), node.type, proceed);
    return this.stepFor(this.addTable(node.table), node.type, listing);
  }

  /** @type {Watcher["portions"]} */
  portions(node, amount, column) {
    const { trace } = this;
    const [cellType] = /** @type {{item: {items: Type[]}}} */ (node.type).item.items;
    return trace.under(this.addTable(node.table), () => {
      const parts = trace.program.table(node.table, trace.on).split(amount);
      this.bands = [...parts.keys()];
      return [...parts].map(([band, part]) => {
        const text = phrase(this.wording, "portion", { amount: this.operand(node.amount), band });
        trace.setValue(trace.add("operation", { text }), part, node.amount.type);
        return [this.addCell(node.table, band, column, cellType), part];
      });
    });
  }

  /** @type {Watcher["turn"]} */
  turn(node, values, count, proceed) {
    const { trace } = this;
    /** @type {Node[]} */
    const variables = node.variables;
    const worked = trace.workedKeys.length;
    this.isInBand = node.source.kind === "Portions";
    const text = this.isInBand
      ? phrase(this.wording, "each band", { band: this.bands[count - 1] })
      : variables.map(({ name, type }, index) => `${name} = ${trace.show(values[index], type)}`).join(", ");
    const step = trace.add("item", { text });
    const item = trace.under(step, proceed);
    if (item === undefined) step.kind = "excluded";
    else trace.setValue(step, item, node.item.type);
    this.isInBand = false;
    const beyond = count - this.wording.most_items;
    // A turn that fails never comes here, and so is always kept.
    if (beyond > 0) {
      trace.steps.pop();
      trace.forgetAfter(worked);
      const more = beyond === 1 ? trace.add("more") : trace.steps[trace.steps.length - 1];
      Object.assign(more, { value: beyond, shown: String(beyond) });
    }
    return item;
  }
}
