// The typed tree and its types, as the compiler stores them. `kind` is the name of the compiler's class.

/**
 * A figure is a `Rational`. A date, month or time is a number, `none` is null, a list is an array, money is an array of
 * an amount and a currency, and a record is a `Map`. The checker has proved which, so nothing tests for it.
 * @typedef {any} Value
 */

/** @typedef {{ powers: [string, number][] }} Unit */
/** @typedef {{ currencies: Map<string, string>, [field: string]: any }} Units */
/** @typedef {"BOOLEAN" | "TEXT" | "DATE" | "MONTH" | "TIME" | "MONEY" | "UNROUNDED_MONEY" | "NONE" | "NEVER"} Simple */

/**
 * @typedef {{ kind: "Record", fields: [string, Type][], name: string | null, defaults: [string, Value][] }} RecordType
 */

/**
 * @typedef {{ kind: "Quantity", form: "INTEGER" | "DECIMAL" | "FRACTION", unit: Unit | null, currency: string | null }
 *   | { kind: Simple }
 *   | { kind: "Choice", values: string[], declared: boolean }
 *   | { kind: "ListOf", item: Type }
 *   | { kind: "Maybe", value: Type }
 *   | { kind: "Zipped", items: Type[] }
 *   | RecordType} Type
 */

/** @typedef {{ kind: string, type: Type, [field: string]: any }} Node Its other fields depend on its kind. */
/** @typedef {{ name: string, type: Type, default: Node | null, means: string | null }} Parameter */
/** @typedef {{ interface: { parameters: Parameter[], result: Type }, body: Node }} Routine */

/** @typedef {Value[]} Frame One call of a definition: its date, watcher and inputs, then its parts and variables. */
/** @typedef {(frame: Frame) => Value} Closure A node, ready to run. */

/**
 * @param {Type} type
 * @returns {Type}
 */
export function withoutNone(type) {
  return type.kind === "Maybe" ? type.value : type.kind === "NONE" ? { kind: "NEVER" } : type;
}
