// Turns a routine's tree into closures. This is the one statement of what each kind of node means.

import { absentOn, checkOffered, notAfter } from "./as_at.js";
import { InvalidInput } from "./errors.js";
import { onMoney, widening } from "./money.js";
import { DECIDING_ITEMS, OPERATORS } from "./operators.js";
import { Timeline } from "./timeline.js";
import { withoutNone } from "./tree.js";

/** @import { StoredProgram } from "./program.js" */
/** @import { Closure, Frame, Node, RecordType, Routine, Value } from "./tree.js" */

/** @typedef {Map<string, number>} Scope Where each variable stands in the frame. */
/** @typedef {{ body: Closure, size: number }} Compiled A routine, and the length of its frames. */

export const DATE_SLOT = 0;
export const WATCHER_SLOT = 1;
export const FIRST_INPUT_SLOT = 2;

/** Compiles one version of one definition. Each kind of step has a method, so that a subclass can wrap its closure. */
export class Compiler {
  /** Sets this class's closures apart from a subclass's. */
  static sort = "plain";

  /**
   * The versions of a definition, each compiled when it is first run.
   * @param {StoredProgram} program
   * @param {string} name
   * @returns {Timeline<Routine, Compiled>}
   */
  static versions(program, name) {
    const compiled = (/** @type {Routine} */ routine) => new this(program, name).routine(routine);
    return program.once(this.sort, name, () => program.timeline(name, "routines", compiled));
  }

  /**
   * @param {StoredProgram} program
   * @param {string} name
   * @param {Value[]} inputs
   * @param {number} on
   * @param {unknown} [watcher]
   */
  static run(program, name, inputs, on, watcher) {
    return this.versions(program, name).inForce(on).body([on, watcher, ...inputs]);
  }

  /**
   * @param {StoredProgram} program
   * @param {string} name
   */
  constructor(program, name) {
    this.program = program;
    this.name = name;
    this.size = FIRST_INPUT_SLOT;
    /** @type {Scope} */
    this.inputs = new Map();
    /** @type {Scope} All the variants of a part have the same value, and so share a slot. */
    this.partSlots = new Map();
    /** @type {Map<string, Closure>} By name and variant. */
    this.parts = new Map();
  }

  /**
   * @param {Routine} routine
   * @returns {Compiled}
   */
  routine(routine) {
    this.inputs = new Map(routine.interface.parameters.map(({ name }) => [name, this.size++]));
    return { body: this.value(routine.body, this.inputs), size: this.size };
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Closure}
   */
  value(node, scope) {
    switch (node.kind) {
      case "Constant":
        return always(node.value);
      case "Variable":
        return slotReader(/** @type {number} */ (scope.get(node.name)));
      case "DateAsked":
        return slotReader(DATE_SLOT);
      case "PartValue":
        return /** @type {Closure} */ (this.parts.get(`${node.name} ${node.variant}`));
      case "Present":
        return this.value(node.value, scope);
      case "Apply":
      case "OnMoney":
        return this.sized(this.apply(node, scope));
      case "Invoke":
        return this.invoke(node.name, this.values(node.arguments, scope));
      case "If":
      case "BlockIf": {
        const isMet = this.branch(node, scope);
        const [then, otherwise] = this.values([node.then, node.otherwise], scope);
        return (frame) => (isMet(frame) ? then(frame) : otherwise(frame));
      }
      case "Logic":
        return stoppingAt(node.operator === "or", this.values(node.operands, scope));
      case "Lookup":
      case "Portions": {
        const row = this.value(node.row ?? node.amount, scope);
        const column = node.column ? this.value(node.column, scope) : always(null);
        const read = node.kind === "Lookup" ? this.cell(node) : this.portions(node);
        return (frame) => read(frame, row(frame), column(frame));
      }
      case "Keys":
        return this.sized(this.keys(node));
      case "OnOtherDay":
        return this.onOtherDay(node, scope);
      case "MakeList": {
        const items = this.values(node.items, scope).map((item) => this.sized(item));
        return (frame) => items.map((item) => item(frame));
      }
      case "MakeRecord": {
        const values = this.values(node.values, scope);
        const names = /** @type {RecordType} */ (node.type).fields.map(([name]) => name);
        return this.sized((frame) => {
          const record = new Map();
          for (let at = 0; at < names.length; at++) record.set(names[at], values[at](frame));
          return record;
        });
      }
      case "GetField": {
        const [record, name] = [this.value(node.record, scope), node.name];
        return (frame) => record(frame).get(name);
      }
      case "Each":
        return this.each(node, scope);
      case "Convert": {
        const [value, widen] = [this.sized(this.value(node.value, scope)), widening(node.value.type, node.type)];
        return widen ? (frame) => widen(value(frame)) : value;
      }
      case "Require": {
        const [isMet, then] = [this.meets(node, scope), this.value(node.then, scope)];
        return (frame) => {
          if (!isMet(frame)) throw new InvalidInput(`${this.name} requires ${node.typed}`);
          return then(frame);
        };
      }
      case "Let":
        return this.block(node, scope);
    }
    throw new TypeError(`${node.kind} is no part of the typed tree`);
  }

  /**
   * @param {Node[]} nodes
   * @param {Scope} scope
   */
  values(nodes, scope) {
    return nodes.map((node) => this.value(node, scope));
  }

  /**
   * Marks a closure whose value takes time in proportion to its size.
   * @param {Closure} closure
   */
  sized(closure) {
    return closure;
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Closure}
   */
  apply(node, scope) {
    const [first] = node.arguments;
    const deciding = DECIDING_ITEMS.get(node.operator);
    const operands =
      deciding !== undefined && first.kind === "Each"
        ? [this.each(first, scope, deciding)]
        : this.values(node.arguments, scope).map((operand) => this.sized(operand));
    const isOfMonth = withoutNone(first.type).kind === "MONTH";
    const site = { signs: node.signs, isOfMonth, days: this.program.businessDays(node.calendars) };
    return node.kind === "OnMoney" ? onMoney(node, operands, site) : OPERATORS[node.operator](operands, site);
  }

  /**
   * @param {string} name
   * @param {Closure[]} inputs
   * @returns {Closure}
   */
  invoke(name, inputs) {
    const versions = /** @type {typeof Compiler} */ (this.constructor).versions(this.program, name);
    return (frame) => {
      const { body, size } = versions.inForce(frame[DATE_SLOT]);
      const inner = new Array(size);
      inner[DATE_SLOT] = frame[DATE_SLOT];
      for (let at = 0; at < inputs.length; at++) inner[FIRST_INPUT_SLOT + at] = inputs[at](frame);
      return body(inner);
    };
  }

  /**
   * @param {Node} node An `if`.
   * @param {Scope} scope
   */
  branch(node, scope) {
    return this.value(node.condition, scope);
  }

  /**
   * @param {Node} node A `require`.
   * @param {Scope} scope
   */
  meets(node, scope) {
    return this.value(node.condition, scope);
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Closure}
   */
  block(node, scope) {
    /** @type {Closure[]} */
    const certain = [];
    for (const part of node.parts) {
      const slot = this.partSlots.get(part.name) ?? this.size++;
      this.partSlots.set(part.name, slot);
      const work = this.part(part);
      /** @type {Closure} */
      const remembered = (frame) => (frame[slot] === undefined ? (frame[slot] = work(frame)) : frame[slot]);
      this.parts.set(`${part.name} ${part.variant}`, remembered);
      if (!part.lazy) certain.push(remembered);
    }
    const then = this.value(node.then, scope);
    return (frame) => {
      for (let at = 0; at < certain.length; at++) certain[at](frame);
      return then(frame);
    };
  }

  /** @param {Node} part */
  part(part) {
    return this.value(part.value, this.inputs);
  }

  /**
   * @param {Node} node
   * @returns {(frame: Frame, row: Value, column: string | null) => Value}
   */
  cell(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame, row, column) => versions.inForce(frame[DATE_SLOT]).lookUp(row, column);
  }

  /**
   * @param {Node} node
   * @returns {(frame: Frame, amount: Value, column: string | null) => Value}
   */
  portions(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame, amount, column) => versions.inForce(frame[DATE_SLOT]).portions(amount, column);
  }

  /**
   * @param {Node} node
   * @returns {Closure}
   */
  keys(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame) => [...versions.inForce(frame[DATE_SLOT])[node.axis === "rows" ? "rows" : "columns"].keys()];
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {Closure}
   */
  onOtherDay(node, scope) {
    const [inputs, day] = [this.values(node.arguments, scope), this.value(node.day, scope)];
    const [inner, first] = this.declare(node.variables, new Map());
    const asAt = this.asAt(node, inner);
    return (frame) => {
      for (let at = 0; at < inputs.length; at++) frame[first + at] = inputs[at](frame);
      return asAt(frame, notAfter(day(frame), frame[DATE_SLOT], node.name));
    };
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @returns {(frame: Frame, day: number) => Value}
   */
  asAt(node, scope) {
    const periods = node.cases.map((/** @type {Node} */ each) => {
      const checks = each.checks.map((/** @type {Node} */ check) => ({ ...check, slot: scope.get(check.variable.name) }));
      return { start: each.start, end: each.end, value: { checks, body: this.value(each.value, scope) } };
    });
    const cases = new Timeline(periods, (found) => found);
    return (frame, day) => {
      const found = cases.at(day);
      if (!found) throw absentOn(node.name, day);
      for (const { slot, fields, type } of found.checks) checkOffered(frame[slot], fields, type.values, node.name, day);
      const asked = frame[DATE_SLOT];
      frame[DATE_SLOT] = day;
      const value = found.body(frame);
      frame[DATE_SLOT] = asked;
      return value;
    };
  }

  /**
   * @param {Node} node
   * @param {Scope} scope
   * @param {boolean} [deciding] The list ends at the first item that has this value.
   * @returns {Closure}
   */
  each(node, scope, deciding) {
    const source = this.value(node.source, scope);
    const [inner, first] = this.declare(node.variables, scope);
    const [turn, width] = [this.turn(node, inner), node.variables.length];
    return (frame) => {
      const from = source(frame);
      const items = [];
      for (let index = 0; index < from.length; index++) {
        if (width === 1) frame[first] = from[index];
        else for (let at = 0; at < width; at++) frame[first + at] = from[index][at];
        const item = turn(frame, index + 1);
        if (item === undefined) continue;
        items.push(item);
        if (item === deciding) break;
      }
      return items;
    };
  }

  /**
   * One turn of a `for`, which gives undefined if the condition leaves the item out.
   * @param {Node} node
   * @param {Scope} scope
   * @returns {(frame: Frame, count: number) => Value}
   */
  turn(node, scope) {
    const item = this.sized(this.value(node.item, scope));
    // The condition of `marginal` is only for type checkers, and always holds.
    if (!node.condition || node.source.kind === "Portions") return item;
    const isMet = this.value(node.condition, scope);
    return (frame) => (isMet(frame) ? item(frame) : undefined);
  }

  /**
   * Gives the variables slots, one after another. Returns the scope that has them too, and the first slot.
   * @param {Node[]} variables
   * @param {Scope} scope
   * @returns {[Scope, number]}
   */
  declare(variables, scope) {
    const [inner, first] = [new Map(scope), this.size];
    for (const { name } of variables) inner.set(name, this.size++);
    return [inner, first];
  }
}

/** @type {(value: Value) => Closure} */
const always = (value) => () => value;

/** @type {(slot: number) => Closure} */
const slotReader = (slot) => (frame) => frame[slot];

/** @type {(deciding: boolean, operands: Closure[]) => Closure} */
const stoppingAt = (deciding, operands) => (frame) => {
  for (let at = 0; at < operands.length; at++) if (operands[at](frame) === deciding) return deciding;
  return !deciding;
};
