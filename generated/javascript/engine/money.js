// Money: an amount paired with a currency that depends on the question.

import { withinDigits } from "./budget.js";
import { InvalidInput } from "./errors.js";
import { always, slotReader } from "./frames.js";
import { OPERATORS } from "./operators.js";
import { ONE, multiply } from "./rational.js";
import { withoutNone } from "./tree.js";

/** @import { Site } from "./operators.js" */
/** @import { Closure, Node, Type, Value } from "./tree.js" */

/**
 * Applies an operator to the amounts alone, once they are seen to share a currency.
 * @param {Node} node
 * @param {Closure[]} operands
 * @param {Site} site
 * @returns {Closure}
 */
export function onMoney(node, operands, site) {
  if (node.operator === "MULTIPLY") return moneyProduct(operands, site);
  const isOfList = node.arguments[0].type.kind === "ListOf";
  const readers = operands.map((_, at) => slotReader(at));
  const onAmounts = OPERATORS[node.operator](readers, site);
  return (frame) => {
    /** @type {Value[]} */
    const items = isOfList ? operands[0](frame) : operands.map((operand) => operand(frame));
    const currency = sharedCurrency(items);
    if (!currency && (node.operator === "SUM" || node.operator === "MEAN")) {
      throw new InvalidInput("a list of money is empty, so the result would have no currency");
    }
    const amounts = items.map((item) => (Array.isArray(item) ? item[0] : item));
    const result = onAmounts(isOfList ? [amounts] : amounts);
    if (node.operator === "SORTED") return result.map((/** @type {Value} */ amount) => [amount, currency]);
    return node.type.kind === "BOOLEAN" ? result : [result, currency];
  };
}

/** @type {(operands: Closure[], site: Site) => Closure} The money comes first, wherever it was written. */
function moneyProduct([money, ...factors], site) {
  const product = OPERATORS.MULTIPLY([always(ONE), ...factors], site);
  return (frame) => {
    const [amount, currency] = money(frame);
    return [withinDigits(multiply(amount, product(frame))), currency];
  };
}

/** @param {Value[]} items Money, and bare figures, which have no currency. */
function sharedCurrency(items) {
  const first = items.find(Array.isArray);
  if (!first) return null;
  const other = items.find((item) => Array.isArray(item) && item[1] !== first[1]);
  if (other) throw new InvalidInput(`an amount in ${first[1]} cannot be combined or compared with one in ${other[1]}`);
  return first[1];
}

/**
 * Converts a value to a wider type. Only an amount that becomes money changes, so this is null for most types.
 * @param {Type} type
 * @param {Type} wanted
 * @returns {((value: Value) => Value) | null}
 */
export function widening(type, wanted) {
  const [own, target] = [withoutNone(type), withoutNone(wanted)];
  if (own.kind === "Quantity" && (target.kind === "MONEY" || target.kind === "UNROUNDED_MONEY")) {
    return (amount) => amount && [amount, own.currency];
  }
  if (own.kind === "ListOf" && target.kind === "ListOf") {
    const widen = widening(own.item, target.item);
    return widen && ((items) => items && items.map(widen));
  }
  if (own.kind !== "Record" || target.kind !== "Record") return null;
  const targets = new Map(target.fields);
  const fields = own.fields.map(([name, inner]) => ({ name, widen: widening(inner, targets.get(name) ?? inner) }));
  if (!fields.some(({ widen }) => widen)) return null;
  return (record) =>
    record && new Map(fields.map(({ name, widen }) => [name, widen ? widen(record.get(name)) : record.get(name)]));
}
