// A checked book: every definition and table, by date.

import { BusinessDays } from "./calendars.js";
import { TreeReader } from "./stored.js";
import { Table } from "./tables.js";
import { Timeline } from "./timeline.js";

/** @import { BookData } from "./stored.js" */
/** @import { Routine, Type, Units } from "./tree.js" */

export class StoredProgram {
  /** @type {Map<string, Map<string, any>>} */
  #known = new Map();

  /** @param {BookData} data */
  constructor(data) {
    this.data = data;
    this.reader = new TreeReader(data);
  }

  /** @returns {string} */
  get title() {
    return this.reader.read("title");
  }

  /** @returns {Units} */
  get units() {
    return this.reader.read("units");
  }

  get wording() {
    return this.data.wording;
  }

  /** @param {string} name */
  defines(name) {
    return this.reader.has(`${name}:routines`);
  }

  /**
   * @param {string} name
   * @param {number} on
   * @returns {Routine | undefined}
   */
  routine(name, on) {
    return this.#stored(name, "routines").at(on);
  }

  /**
   * Where a definition or table stands, how it is worded, and which circulars made it so.
   * @param {string} name
   * @param {number} on
   */
  origin(name, on) {
    return this.#stored(name, "origins").inForce(on);
  }

  /**
   * What all the versions of a definition take and give.
   * @param {string} name
   * @returns {{ inputs: { name: string, type: Type }[], result: Type }}
   */
  signature(name) {
    return this.reader.read(`${name}:signatures`);
  }

  /**
   * @param {string} name
   * @param {number} on
   */
  table(name, on) {
    return this.tableVersions(name).inForce(on);
  }

  /** @param {string} name */
  tableVersions(name) {
    return this.once("tables", name, () => this.timeline(name, "tables", (stored) => new Table(stored)));
  }

  /** @param {string[]} names Of the calendars that must all be open. */
  businessDays(names) {
    const calendars = () => names.flatMap((name) => this.data.calendars.filter((calendar) => calendar.name === name));
    return this.once("calendars", JSON.stringify(names), () => new BusinessDays(calendars()));
  }

  /**
   * @template T
   * @param {string} name
   * @param {string} section
   * @param {(stored: any) => T} prepare
   * @returns {Timeline<any, T>}
   */
  timeline(name, section, prepare) {
    return new Timeline(this.reader.read(`${name}:${section}`), prepare);
  }

  /**
   * Makes a thing when it is first asked for, and keeps it as long as the book.
   * @template T
   * @param {string} sort
   * @param {string} name
   * @param {() => T} make
   * @returns {T}
   */
  once(sort, name, make) {
    let known = this.#known.get(sort);
    if (!known) this.#known.set(sort, (known = new Map()));
    if (!known.has(name)) known.set(name, make());
    return known.get(name);
  }

  /**
   * @param {string} name
   * @param {string} section
   */
  #stored(name, section) {
    return this.once(section, name, () => this.timeline(name, section, (stored) => stored));
  }
}
