// What a call does around its formula: it checks the date and the inputs, cites a refusal, and spells the result.

import { withBudget } from "./budget.js";
import { Citation } from "./citations.js";
import { CountingCompiler } from "./counting.js";
import { Compiler } from "./compiler.js";
import { InvalidInput, quotedText } from "./errors.js";
import { DATE_SLOT, FIRST_INPUT_SLOT } from "./frames.js";
import { inputCheck, propertyReader } from "./inputs.js";
import { similarity } from "./similarity.js";
import { numberOrRefusal, resultSpeller } from "./results.js";
import { SCALAR_CHECKS } from "./scalar_inputs.js";

/** @import { StoredCheck } from "./inputs.js" */
/** @import { StoredProgram } from "./program.js" */
/** @import { Parameter, Type, Value } from "./tree.js" */

/** @typedef {(given: any) => any} RuleFunction Takes one object, which holds the inputs and `on`. */
/** @typedef {{ inputs: [Parameter, StoredCheck][], result: Type }} EntryPoint How it is called in one period. */

const SUGGESTION_SIMILARITY = 0.6;

/** @type {WeakMap<object, { program: StoredProgram, name: string }>} */
const SUBJECTS = new WeakMap();

/** The part of a call that does not depend on how the formula is run. */
class Entrance {
  #lastTyped = "0001-01-01";
  #lastDay = 1;

  /**
   * @param {StoredProgram} program
   * @param {string} name
   */
  constructor(program, name) {
    this.program = program;
    this.name = name;
    this.keys = new Set([...program.signature(name).inputs.map((input) => input.name), "on"]);
    this.entries = program.timeline(name, "entries", (/** @type {EntryPoint} */ entry) => ({
      readers: entry.inputs.map(([parameter, check]) => argumentReader(parameter, check)),
      spell: resultSpeller(entry.result, program.units, numberOrRefusal),
    }));
  }

  get citation() {
    return this.program.once("citations", this.name, () => new Citation(this.program, this.name));
  }

  /**
   * The date asked about. An input that no version takes is refused, since one that is misspelt would take its default.
   * @param {any} given
   */
  date(given) {
    checkIsObject(given);
    for (const key in given) if (!this.keys.has(key)) throw this.#unknownInput(key);
    const typed = given.on;
    // A program asks about the same day again and again.
    if (typed !== this.#lastTyped) [this.#lastDay, this.#lastTyped] = [SCALAR_CHECKS.DATE(typed, "on"), typed];
    return this.#lastDay;
  }

  /** @param {number} on */
  entry(on) {
    const entry = this.entries.at(on);
    if (!entry) throw this.citation.notInForce(on);
    return entry;
  }

  /** @param {string} key */
  #unknownInput(key) {
    const [closest] = [...this.keys].sort((one, other) => similarity(key, other) - similarity(key, one));
    const isClose = similarity(key, closest) >= SUGGESTION_SIMILARITY;
    const advice = isClose ? `did you mean ${closest}?` : `it takes ${[...this.keys].join(", ")}`;
    const error = new InvalidInput(`${this.name} has no input called ${quotedText(key)}; ${advice}`);
    return Object.assign(error, { function: this.name, input: key });
  }
}

/** @type {(program: StoredProgram, name: string) => Entrance} */
const entranceOf = (program, name) => program.once("entrances", name, () => new Entrance(program, name));

/** @param {unknown} given */
function checkIsObject(given) {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new InvalidInput("the inputs go by name in one object, with the date, as in { on: '2008-09-05' }");
  }
}

/**
 * @param {Parameter} parameter
 * @param {StoredCheck} stored
 * @returns {(given: object) => Value}
 */
function argumentReader({ name, default: fallback }, stored) {
  const [read, check] = [propertyReader(name), inputCheck(stored)];
  return (given) => {
    const value = read(given);
    return value === undefined && fallback ? fallback.value : check(value, name);
  };
}

/**
 * The function that programmers call. It reads nothing of the book until its first call.
 * @param {StoredProgram} program
 * @param {string} name
 * @param {boolean} isLimited Whether work that runs away is stopped.
 */
export function ruleFunction(program, name, isLimited) {
  /** @type {RuleFunction | undefined} */
  let prepared;
  /** @type {RuleFunction} */
  const made = (given) => (prepared ??= preparedFunction(program, name, isLimited))(given);
  SUBJECTS.set(made, { program, name });
  return Object.defineProperty(made, "name", { value: name.slice(name.indexOf(".") + 1) });
}

/**
 * @param {StoredProgram} program
 * @param {string} name
 * @param {boolean} isLimited
 * @returns {RuleFunction}
 */
function preparedFunction(program, name, isLimited) {
  const entrance = entranceOf(program, name);
  const versions = (isLimited ? CountingCompiler : Compiler).versions(program, name);
  /** @type {RuleFunction} */
  const answer = (given) => {
    const on = entrance.date(given);
    const { readers, spell } = entrance.entry(on);
    const { body, size } = versions.inForce(on);
    const frame = new Array(size);
    frame[DATE_SLOT] = on;
    try {
      for (let at = 0; at < readers.length; at++) frame[FIRST_INPUT_SLOT + at] = readers[at](given);
      return spell(body(frame));
    } catch (error) {
      throw entrance.citation.cited(error, on);
    }
  };
  return isLimited ? (given) => withBudget(() => answer(given)) : answer;
}

/**
 * The book and the definition that a function answers for, if it is a rule's.
 * @param {any} made
 */
export function subjectOf(made) {
  return SUBJECTS.get(made);
}

/**
 * @param {any} given
 * @returns {number}
 */
export function dateAsked(given) {
  checkIsObject(given);
  return SCALAR_CHECKS.DATE(given.on, "on");
}

/**
 * Makes the checks of a rule's function, and then has `run` work out the value within a budget.
 * @param {StoredProgram} program
 * @param {string} name
 * @param {any} given
 * @param {(inputs: Value[], on: number) => Value} run
 */
export function call(program, name, given, run) {
  const entrance = entranceOf(program, name);
  const on = entrance.date(given);
  const { readers } = entrance.entry(on);
  try {
    const inputs = readers.map((read) => read(given));
    return withBudget(() => run(inputs, on));
  } catch (error) {
    throw entrance.citation.cited(error, on);
  }
}
