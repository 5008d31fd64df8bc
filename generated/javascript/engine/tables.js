// Tables that formulas read.

import { InvalidInput, Undetermined } from "./errors.js";
import { ZERO, compare, subtract } from "./rational.js";
import { ordering } from "./values.js";

/** @import { Rational } from "./rational.js" */
/** @import { Type, Value } from "./tree.js" */

/** @typedef {{ name: string, low: Value, high: Value, includes_low: boolean, includes_high: boolean }} Band */
/** @typedef {{ columns: { values: string[] }, band: Type | null }} TableShape */
/** @typedef {{ address: string, shape: TableShape, rows: Map<any, Value[]> }} StoredTable */

/** A cell whose figure is not known. */
export const UNKNOWN_CELL = Symbol("unknown");

/** Cells by the names of their row and column. */
export class Table {
  /** @param {StoredTable} stored */
  constructor({ address, shape, rows }) {
    this.address = address;
    this.columns = new Map(shape.columns.values.map((name, index) => [name, index]));
    /** @type {Band[] | null} Lowest first, with no gap or overlap between them. An end that is null is open. */
    this.bands = shape.band ? [...rows.keys()] : null;
    /** @type {Map<string, Value[]>} */
    this.rows = shape.band ? new Map([...rows].map(([band, cells]) => [band.name, cells])) : rows;
  }

  /**
   * @param {string} row
   * @param {string | null} column
   */
  cell(row, column) {
    const value = this.rows.get(row)?.[column === null ? 0 : (this.columns.get(column) ?? -1)];
    if (value !== UNKNOWN_CELL) return value;
    throw new Undetermined(`the cell of ${this.address} for ${row}${column ? ` and ${column}` : ""} is unknown`);
  }

  /**
   * @param {Value} row The row's name, or else a value in its band.
   * @param {string | null} column
   */
  lookUp(row, column) {
    if (!this.bands) return this.cell(row, column);
    const name = this.bandOf(row);
    if (name === undefined) throw this.#outside(isBelowBand(row, this.bands[0]) ? "first" : "last");
    return this.cell(name, column);
  }

  /**
   * The name of the band that holds the value, if one does.
   * @param {Value} value
   */
  bandOf(value) {
    const bands = this.bands ?? [];
    let low = 0;
    let high = bands.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (isBelowBand(value, bands[middle])) high = middle - 1;
      else low = middle;
    }
    const isOutside =
      (!low && isBelowBand(value, bands[0])) || (low === bands.length - 1 && isAboveBand(value, bands[low]));
    return isOutside ? undefined : bands[low].name;
  }

  /**
   * The part of the amount that lies in each band that it reaches, counting from zero.
   * @param {Rational} amount
   */
  split(amount) {
    if (amount.n < 0n) {
      throw new InvalidInput(`an amount that is split among the bands of ${this.address} cannot be negative`);
    }
    /** @type {Map<string, Rational>} */
    const parts = new Map();
    let low = ZERO;
    for (const { name, high } of this.bands ?? []) {
      if (high === null || compare(amount, high) <= 0) return parts.set(name, subtract(amount, low));
      if (compare(high, low) > 0) {
        parts.set(name, subtract(high, low));
        low = high;
      }
    }
    throw this.#outside("last");
  }

  /**
   * The cell of each of those bands, with its part.
   * @param {Rational} amount
   * @param {string | null} column
   */
  portions(amount, column) {
    return [...this.split(amount)].map(([name, part]) => [this.cell(name, column), part]);
  }

  /** @param {"first" | "last"} end */
  #outside(end) {
    const nearest = this.bands?.at(end === "first" ? 0 : -1)?.name;
    return new Undetermined(`the value is outside the bands of ${this.address}, whose ${end} is ${nearest}`);
  }
}

/**
 * @param {Value} value
 * @param {Band} band
 */
function isBelowBand(value, band) {
  return band.low !== null && (band.includes_low ? ordering(value, band.low) < 0 : ordering(value, band.low) <= 0);
}

/**
 * @param {Value} value
 * @param {Band} band
 */
function isAboveBand(value, band) {
  return band.high !== null && (band.includes_high ? ordering(value, band.high) > 0 : ordering(value, band.high) >= 0);
}
