// Builds the check of an input from the compiler's description of it.

import { NotInForce, blame, quotedText } from "./errors.js";
import { similarity } from "./similarity.js";
import { SCALAR_CHECKS, classOfInput, refusedInput } from "./scalar_inputs.js";

/** @import { InputCheck } from "./scalar_inputs.js" */
/** @import { RecordType, Value } from "./tree.js" */

/** @typedef {{ kind: string, [field: string]: any }} StoredCheck */

const MISSPELT_FIELD_SIMILARITY = 0.8;

/**
 * @param {StoredCheck} stored
 * @returns {InputCheck}
 */
export function inputCheck(stored) {
  switch (stored.kind) {
    case "OneOf":
      return choiceCheck(stored.choices, stored.other_dates);
    case "MoneyIn":
      return moneyCheck(choiceCheck(stored.currencies, new Map()));
    case "EachItem":
      return listCheck(inputCheck(stored.item));
    case "EachField":
      return recordCheck(stored.record, stored.checks.map(inputCheck), stored.known);
    case "NoneOr": {
      const check = inputCheck(stored.value);
      return (given, subject) => (given === null ? null : check(given, subject));
    }
  }
  return SCALAR_CHECKS[stored.kind];
}

/**
 * Reads a property. What every object inherits, such as `constructor`, was not given by the caller.
 * @param {string} name
 * @returns {(given: any) => unknown}
 */
export function propertyReader(name) {
  return name in Object.prototype
    ? (given) => (Object.hasOwn(given, name) ? given[name] : undefined)
    : (given) => given[name];
}

/**
 * @param {string[]} choices
 * @param {Map<string, string>} otherDates The choices that exist only in other periods, each with its dates in words.
 * @returns {InputCheck}
 */
function choiceCheck(choices, otherDates) {
  const offered = new Set(choices);
  return (given, subject) => {
    if (offered.has(given)) return given;
    if (!otherDates.has(given)) throw refusedInput(subject, `one of ${choices.join(", ")}`, given);
    const problem = `can be ${given} only ${otherDates.get(given)}; on this date it is ${choices.join(" or ")}`;
    throw blame(subject, problem, NotInForce);
  };
}

/**
 * @param {InputCheck} asCurrency
 * @returns {InputCheck}
 */
function moneyCheck(asCurrency) {
  return (given, subject) => {
    if (given?.amount === undefined) throw refusedInput(subject, "{ amount, currency }", given);
    return [SCALAR_CHECKS.DECIMAL(given.amount, subject), asCurrency(given.currency, `the currency of ${subject}`)];
  };
}

/**
 * @param {InputCheck} asItem
 * @returns {InputCheck}
 */
function listCheck(asItem) {
  return (given, subject) => {
    if (!Array.isArray(given) && !yieldsItems(given)) throw refusedInput(subject, "a list", given);
    const each = `each item of ${subject}`;
    const items = [];
    for (const item of given) items.push(asItem(item, each));
    return items;
  };
}

/**
 * False for what drops repeated items, and for what yields its characters, its bytes or its entries.
 * @param {any} given
 */
function yieldsItems(given) {
  return typeof given?.[Symbol.iterator] === "function" && !/^(String|Set|Map|Uint8Array)$/.test(classOfInput(given));
}

/**
 * Other keys are ignored, unless one looks like a misspelling of a field that would otherwise take its default.
 * @param {RecordType} type
 * @param {InputCheck[]} checks
 * @param {string[]} known The fields of every version.
 * @returns {InputCheck}
 */
function recordCheck(type, checks, known) {
  /** @type {Map<string, Value>} */
  const defaults = new Map(type.defaults);
  const fields = type.fields.map(([name], at) => ({ name, read: propertyReader(name), check: checks[at] }));
  const optional = fields.filter(({ name }) => defaults.has(name));
  return (given, subject) => {
    const record = Object.getPrototypeOf(given ?? 0) === Object.prototype ? given : otherRecord(given, subject, known);
    for (const { name, read } of optional) if (read(record) === undefined) refuseMisspelt(record, name, known, subject);
    const values = new Map();
    for (const { name, read, check } of fields) {
      const value = read(record);
      const isDefault = value === undefined && defaults.has(name);
      values.set(name, isDefault ? defaults.get(name) : check(value, `the field ${name} of ${subject}`));
    }
    return values;
  };
}

/**
 * A record that is given as a `Map`, or as an instance of a class.
 * @param {any} given
 * @param {string} subject
 * @param {string[]} known
 */
function otherRecord(given, subject, known) {
  const kind = classOfInput(given);
  if (kind === "Map") return Object.fromEntries(given);
  if (kind === "Object") return given;
  throw refusedInput(subject, `an object with the fields ${known.join(", ")}`, given);
}

/**
 * @param {object} record
 * @param {string} field
 * @param {string[]} known
 * @param {string} subject
 */
function refuseMisspelt(record, field, known, subject) {
  for (const key of Object.keys(record)) {
    if (!known.includes(key) && similarity(key, field) >= MISSPELT_FIELD_SIMILARITY) {
      throw blame(subject, `has ${quotedText(key)} but not ${quotedText(field)}; correct the key, or give both`);
    }
  }
}
