// Reads one input as a person types it into a field. See syntax/literals.py, which reads it for `rulefold calc`.

import { InvalidInput } from "./errors.js";
import { figureText } from "./figure_text.js";
import { unitName } from "./printing.js";
import { readTypedFigure } from "./reading_figures.js";
import { readTypedDate, readTypedMonth, readTypedTime } from "./reading_moments.js";

/** @import { Spellings } from "./reading_figures.js" */
/** @import { Type } from "./tree.js" */

/**
 * The value to pass for an input of this type. Throws an `InvalidInput` that says what to write.
 * @param {Type} type
 * @param {string} text
 * @param {Spellings} book
 * @returns {unknown}
 */
export function readTyped(type, text, book) {
  const typed = text.trim();
  const words = typed.replace(/\s+/g, " ");
  const isAbsent = /^(none|not applicable)$/i.test(words);
  switch (type.kind) {
    case "Maybe":
      return isAbsent ? null : readTyped(type.value, text, book);
    case "TEXT":
    case "Choice":
      return /^["“].*["”]$/s.test(typed) ? typed.slice(1, -1) : typed;
    case "BOOLEAN":
      if (/^(true|yes|false|no)$/i.test(typed)) return /^(true|yes)$/i.test(typed);
      throw new InvalidInput(`“${words}” is neither yes nor no.`);
    case "DATE":
      return readTypedDate(words);
    case "MONTH":
      return readTypedMonth(words);
    case "TIME":
      return readTypedTime(words);
    case "Quantity":
      return figureText(typedQuantity(words, type, book));
    case "MONEY":
      return typedMoney(words, book);
    default:
      throw new TypeError("Only one value can be read at a time, and not a list or a record.");
  }
}

/**
 * A figure with no unit is in the wanted one.
 * @param {string} typed
 * @param {Extract<Type, {kind: "Quantity"}>} type
 * @param {Spellings} book
 */
function typedQuantity(typed, { form, unit: wanted }, book) {
  const { value, unit, isBare } = readTypedFigure(typed, book);
  if (!isBare && unitName(unit) !== unitName(wanted)) {
    const kind = wanted?.powers.length ? `an amount in ${unitName(wanted)}` : "a plain number";
    throw new InvalidInput(`“${typed}” is not ${kind}.`);
  }
  if (form === "INTEGER" && value.n % value.d) throw new InvalidInput(`“${typed}” is not a whole number.`);
  return value;
}

/**
 * @param {string} typed
 * @param {Spellings} book
 */
function typedMoney(typed, book) {
  const { value, unit } = readTypedFigure(typed, book);
  const currency = unitName(unit);
  if (book.units.currencies.has(currency)) return { amount: figureText(value), currency };
  const known = [...book.units.currencies].map(([name, prefix]) => prefix || name).join(" or ");
  throw new InvalidInput(`“${typed}” is not an amount of money. Write it with ${known}.`);
}
