// Reads the typed tree, its types and its values from the lines of JSON in which the compiler stores them.

import { readIsoDate } from "./dates.js";
import { Rational, whole } from "./rational.js";
import { UNKNOWN_CELL } from "./tables.js";
import { readIsoTime } from "./times.js";

/** @import { Calendar } from "./calendars.js" */

/**
 * @typedef {object} BookData
 * @property {import("./wording.js").Wording} wording
 * @property {Record<string, string>} lines JSON by key. An object is an array of its class's name and its fields.
 * @property {Record<string, string[]>} classes The names of each class's fields.
 * @property {Calendar[]} calendars
 */

// `JSON.parse` would round a long numerator. Inside a string, these quotation marks would be escaped.
const STORED_FRACTION = /\["Fraction",(-?[0-9]+),([0-9]+)\]/g;

/** @type {Record<string, (items: any[]) => any>} */
const STORED_BUILDERS = {
  "": (items) => items,
  frozenset: (items) => items,
  dict: (items) => new Map(Array.from({ length: items.length / 2 }, (_, at) => [items[2 * at], items[2 * at + 1]])),
  Fraction: ([n, d]) => new Rational(BigInt(n), BigInt(d)),
  date: ([text]) => readIsoDate(text),
  time: ([text]) => readIsoTime(text),
  Month: ([year, number]) => year * 12 + number - 1,
  Unknown: () => UNKNOWN_CELL,
  Operator: ([name]) => name,
  Form: ([name]) => name,
  Simple: ([kind]) => ({ kind }),
  Scalar: ([kind]) => ({ kind }),
};

/** Reads a line only when it is asked for. */
export class TreeReader {
  /** @type {Map<string, any>} */
  #values = new Map();

  /** @param {BookData} data */
  constructor(data) {
    this.data = data;
  }

  /** @param {string} key */
  has(key) {
    return Object.hasOwn(this.data.lines, key);
  }

  /**
   * @param {string} key
   * @returns {any}
   */
  read(key) {
    if (!this.#values.has(key)) {
      const line = this.data.lines[key].replace(STORED_FRACTION, '["Fraction","$1","$2"]');
      this.#values.set(key, this.#built(JSON.parse(line)));
    }
    return this.#values.get(key);
  }

  /**
   * @param {any} item
   * @returns {any}
   */
  #built(item) {
    if (!Array.isArray(item)) return item;
    const [kind, ...stored] = item;
    if (kind === "@") return this.read(stored[0]);
    const items = stored.map((inner) => this.#built(inner));
    if (kind === "Constant" && typeof stored[1] === "number") items[1] = whole(stored[1]);
    if (kind in STORED_BUILDERS) return STORED_BUILDERS[kind](items);
    return Object.fromEntries([["kind", kind], ...this.data.classes[kind].map((field, at) => [field, items[at]])]);
  }
}
