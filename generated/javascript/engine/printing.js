// Writes a result for a person, with its unit. See ir/printing.py.

import { figureText } from "./figure_text.js";
import { Rational } from "./rational.js";
import { isPrice } from "./results.js";
import { withoutNone } from "./tree.js";
import { phrase } from "./wording.js";

/** @import { Type, Unit, Units } from "./tree.js" */

/**
 * As the working shows it: a test is `yes` or `no`, and a long list is cut short.
 * @param {any} result Spelt as a function returns it.
 * @param {Type} type
 * @param {{units: Units, wording: import("./wording.js").Wording}} book
 * @returns {string}
 */
export function showResult(result, type, book) {
  const { wording } = book;
  if (typeof result === "boolean") return phrase(wording, result ? "yes" : "no");
  if (type.kind === "Zipped") {
    return `(${type.items.map((item, index) => showResult(result[index], item, book)).join(", ")})`;
  }
  if (type.kind !== "ListOf") return showWhole(result, type, book.units);
  /** @type {any[]} */
  const listed = result.slice(0, wording.most_items);
  const items = listed.map((item) => braced(showResult(item, type.item, book), item, type.item));
  const count = result.length - listed.length;
  return `[${[...items, ...(count ? [phrase(wording, "more items", { count })] : [])].join(", ")}]`;
}

/**
 * As a formula would have it.
 * @param {any} result
 * @param {Type} declared
 * @param {Units} units
 * @returns {string}
 */
function showWhole(result, declared, units) {
  if (result === null) return "none";
  const type = withoutNone(declared);
  /** @type {(item: any, itemType: Type) => string} */
  const inner = (item, itemType) => braced(showWhole(item, itemType, units), item, itemType);
  switch (type.kind) {
    case "Quantity":
      return showFigure(String(result), type.unit, units);
    case "MONEY":
    case "UNROUNDED_MONEY":
      return showFigure(result.amount, { powers: [[result.currency, 1]] }, units);
    case "ListOf":
      return `[${/** @type {any[]} */ (result).map((item) => inner(item, type.item)).join(", ")}]`;
    case "Record":
      return type.fields.map(([name, field]) => `${name}: ${inner(result[name], field)}`).join(", ");
    default:
      return String(result);
  }
}

/**
 * A record has braces only inside a list or another record.
 * @param {string} shown
 * @param {unknown} result
 * @param {Type} type
 */
function braced(shown, result, type) {
  return result !== null && withoutNone(type).kind === "Record" ? `{${shown}}` : shown;
}

/**
 * @param {string} spelt `-4.5` or `23/25`.
 * @param {Unit | null} unit
 * @param {Units} units
 */
function showFigure(spelt, unit, units) {
  const digits = figureText(unsignedFigure(spelt.replace("-", "")), isPrice(unit, units) ? 2 : 0);
  const [first, ...divisors] = unitName(unit).split(" per ");
  const prefix = units.currencies.get(first);
  const written = prefix !== undefined ? prefix + digits : first === "number" ? digits : `${digits} ${first}`;
  return (spelt.startsWith("-") ? "-" : "") + [written, ...divisors].join(" per ");
}

/** @param {string} digits `4.5` or `23/25`. */
export function unsignedFigure(digits) {
  const [above, below = "1"] = digits.split("/");
  const [units, places = ""] = above.split(".");
  return new Rational(BigInt(units + places), BigInt(below) * 10n ** BigInt(places.length));
}

/**
 * `MYR per gram`, or `number` for no unit.
 * @param {Unit | null} unit
 */
export function unitName(unit) {
  /** @param {number} sign */
  const raised = (sign) =>
    (unit?.powers ?? [])
      .filter(([, power]) => power * sign > 0)
      .map(([name, power]) => (power === sign ? name : `${name}^${power * sign}`));
  return [raised(1).join(" × ") || "number", ...raised(-1)].join(" per ");
}
