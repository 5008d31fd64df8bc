// Turns a routine's tree into closures. This is the one statement of what each kind of node means.

import { casesByDay, notAfter } from "./as_at.js";
import { InvalidInput } from "./errors.js";
import { DATE_SLOT, FIRST_INPUT_SLOT, afterEach, always, invocation, loopOver } from "./frames.js";
import { recordMaker, rememberedIn, slotReader, stoppingAt } from "./frames.js";
import { onMoney, widening } from "./money.js";
import { DECIDING_ITEMS, OPERATORS } from "./operators.js";
import { withoutNone } from "./tree.js";

/** @import { StoredProgram } from "./program.js" */
/** @import { Timeline } from "./timeline.js" */
/** @import { Closure, Frame, Node, RecordType, Routine, Value } from "./tree.js" */

/** @typedef {Map<string, number>} Scope Where each variable stands in the frame. */
/** @typedef {{ body: Closure, size: number }} Compiled A routine, and the length of its frames. */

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
    return this.versions(program, name)
      .inForce(on)
      .body([on, watcher, ...inputs]);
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
        const names = /** @type {RecordType} */ (node.type).fields.map(([name]) => name);
        return this.sized(recordMaker(names, this.values(node.values, scope)));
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

  /** @type {(nodes: Node[], scope: Scope) => Closure[]} */
  values(nodes, scope) {
    return nodes.map((node) => this.value(node, scope));
  }

  /** @type {(closure: Closure) => Closure} Marks a closure whose value takes time in proportion to its size. */
  sized(closure) {
    return closure;
  }

  /** @type {(node: Node, scope: Scope) => Closure} */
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

  /** @type {(name: string, inputs: Closure[]) => Closure} */
  invoke(name, inputs) {
    return invocation(/** @type {typeof Compiler} */ (this.constructor).versions(this.program, name), inputs);
  }

  /** @type {(node: Node, scope: Scope) => Closure} The condition of an `if`. */
  branch(node, scope) {
    return this.value(node.condition, scope);
  }

  /** @type {(node: Node, scope: Scope) => Closure} The condition of a `require`. */
  meets(node, scope) {
    return this.value(node.condition, scope);
  }

  /** @type {(node: Node, scope: Scope) => Closure} The parts that are certain to be needed are worked out first. */
  block(node, scope) {
    const certain = [];
    for (const part of node.parts) {
      const slot = this.partSlots.get(part.name) ?? this.size++;
      this.partSlots.set(part.name, slot);
      const remembered = rememberedIn(slot, this.part(part));
      this.parts.set(`${part.name} ${part.variant}`, remembered);
      if (!part.lazy) certain.push(remembered);
    }
    return afterEach(certain, this.value(node.then, scope));
  }

  /** @type {(part: Node) => Closure} */
  part(part) {
    return this.value(part.value, this.inputs);
  }

  /** @type {(node: Node) => (frame: Frame, row: Value, column: string | null) => Value} */
  cell(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame, row, column) => versions.inForce(frame[DATE_SLOT]).lookUp(row, column);
  }

  /** @type {(node: Node) => (frame: Frame, amount: Value, column: string | null) => Value} */
  portions(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame, amount, column) => versions.inForce(frame[DATE_SLOT]).portions(amount, column);
  }

  /** @type {(node: Node) => Closure} */
  keys(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame) => [...versions.inForce(frame[DATE_SLOT])[node.axis === "rows" ? "rows" : "columns"].keys()];
  }

  /** @type {(node: Node, scope: Scope) => Closure} */
  onOtherDay(node, scope) {
    const [inputs, day] = [this.values(node.arguments, scope), this.value(node.day, scope)];
    const [inner, slots] = this.declare(node.variables, new Map());
    const asAt = this.asAt(node, inner);
    return (frame) => {
      for (let at = 0; at < inputs.length; at++) frame[slots[at]] = inputs[at](frame);
      return asAt(frame, notAfter(day(frame), frame[DATE_SLOT], node.name));
    };
  }

  /** @type {(node: Node, scope: Scope) => (frame: Frame, day: number) => Value} */
  asAt(node, scope) {
    return casesByDay(node, scope, (formula) => this.value(formula, scope));
  }

  /** @type {(node: Node, scope: Scope, deciding?: boolean) => Closure} */
  each(node, scope, deciding) {
    const [inner, slots] = this.declare(node.variables, scope);
    return loopOver(this.value(node.source, scope), slots, this.turn(node, inner), deciding);
  }

  /** @type {(node: Node, scope: Scope) => (frame: Frame, count: number) => Value} One turn of a `for`. */
  turn(node, scope) {
    const item = this.sized(this.value(node.item, scope));
    // The condition of `marginal` is only for type checkers, and always holds.
    if (!node.condition || node.source.kind === "Portions") return item;
    const isMet = this.value(node.condition, scope);
    return (frame) => (isMet(frame) ? item(frame) : undefined);
  }

  /** @type {(variables: Node[], scope: Scope) => [Scope, number[]]} The scope with the variables, and their slots. */
  declare(variables, scope) {
    const inner = new Map(scope);
    const slots = variables.map(() => this.size++);
    variables.forEach(({ name }, at) => inner.set(name, slots[at]));
    return [inner, slots];
  }
}
