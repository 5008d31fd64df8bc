// Values as a caller is given them: plain data, which JSON holds with no loss.

import { dateText, monthText } from "./dates.js";
import { InvalidInput } from "./errors.js";
import { figureText, fractionText } from "./figure_text.js";
import { timeText } from "./times.js";

/** @import { Rational } from "./rational.js" */
/** @import { Type, Unit, Units, Value } from "./tree.js" */

/**
 * Whether the unit is a currency, or a currency per something.
 * @param {Unit | null} unit
 * @param {Units} units
 */
export function isPrice(unit, units) {
  return unit !== null && unit.powers.some(([name, power]) => power === 1 && units.currencies.has(name));
}

/**
 * Lists and records are made anew each time, so a caller may change them.
 * @param {Type} type
 * @param {Units} units
 * @param {(value: Rational) => number | string} [spellInteger]
 * @returns {(value: Value) => any}
 */
export function resultSpeller(type, units, spellInteger = numberOrDigits) {
  switch (type.kind) {
    case "Quantity": {
      if (type.form !== "DECIMAL") return type.form === "INTEGER" ? spellInteger : fractionText;
      const leastPlaces = isPrice(type.unit, units) ? 2 : 0;
      return rememberingLast((value) => figureText(value, leastPlaces));
    }
    case "MONEY": {
      const spell = rememberingLast((amount) => figureText(amount, 2));
      return (money) => ({ amount: spell(money[0]), currency: money[1] });
    }
    case "UNROUNDED_MONEY":
      return (money) => ({ amount: fractionText(money[0]), currency: money[1] });
    case "DATE":
      return rememberingLast(dateText);
    case "MONTH":
      return monthText;
    case "TIME":
      return rememberingLast(timeText);
    case "Maybe": {
      const spell = resultSpeller(type.value, units, spellInteger);
      return (value) => (value === null ? null : spell(value));
    }
    case "ListOf": {
      const spell = resultSpeller(type.item, units, spellInteger);
      return (/** @type {Value[]} */ items) => items.map((item) => spell(item));
    }
    case "Zipped": {
      const spellers = type.items.map((item) => resultSpeller(item, units, spellInteger));
      return (items) => spellers.map((spell, at) => spell(items[at]));
    }
    case "Record": {
      const fields = type.fields.map(([name, of]) => ({ name, spell: resultSpeller(of, units, spellInteger) }));
      // A copy of this has each field as its own already, so that even `__proto__` can be assigned.
      const blank = Object.fromEntries(fields.map(({ name }) => [name, null]));
      return (record) => {
        const result = { ...blank };
        for (const { name, spell } of fields) result[name] = spell(record.get(name));
        return result;
      };
    }
  }
  return (value) => value;
}

/**
 * Many a rule gives a constant, and to spell it takes longer than all the rest of the call.
 * @param {(value: Value) => string} spell
 * @returns {(value: Value) => string}
 */
function rememberingLast(spell) {
  /** @type {Value} */
  let last;
  let text = "";
  return (value) => {
    if (value !== last) text = spell((last = value));
    return text;
  };
}

/**
 * A number, or else its digits if a number cannot hold it exactly.
 * @param {Rational} value
 */
function numberOrDigits(value) {
  const exact = value.d === 1n ? value.n : value.n / value.d;
  const number = Number(exact);
  return Number.isSafeInteger(number) ? number : `${exact}`;
}

/**
 * A function is declared to return a number. If it gave digits in its place, `result + 1` would append a 1 to them.
 * @param {Rational} value
 */
export function numberOrRefusal(value) {
  const spelt = numberOrDigits(value);
  if (typeof spelt === "number") return spelt;
  throw new InvalidInput("an integer in the result is too large for a JavaScript number");
}
