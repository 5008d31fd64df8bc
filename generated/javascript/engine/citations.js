// A definition's place in the rulebook, which every error from it quotes.

import { LAST_DATE, dateText } from "./dates.js";
import { NotInForce, isFailure } from "./errors.js";

/** @import { RuleError } from "./errors.js" */
/** @import { StoredProgram } from "./program.js" */
/** @import { Period } from "./timeline.js" */

export class Citation {
  /**
   * @param {StoredProgram} program
   * @param {string} name
   */
  constructor(program, name) {
    this.name = name;
    /** @type {Period<string>[]} Each address that the definition has had. */
    this.periods = [];
    for (const { start, end, value } of program.reader.read(`${name}:origins`)) {
      const last = this.periods.at(-1);
      if (last && last.end === start && last.value === value.address) last.end = end;
      else this.periods.push({ start, end, value: value.address });
    }
  }

  /**
   * The same refusal, saying which rule was asked and for what date. Any other error stays as it is.
   * @param {unknown} error
   * @param {number} on
   */
  cited(error, on) {
    if (!isFailure(error)) return error;
    const Kind = /** @type {typeof RuleError} */ (error.constructor);
    const cited = new Kind(`${this.name} (${this.#address(on)}) on ${dateText(on)}: ${error.message}`);
    cited.input = error.input;
    return this.#placed(cited, on);
  }

  /** @param {number} on */
  notInForce(on) {
    const dates = this.periods.map(({ start, end, value }) => {
      const through = end === LAST_DATE ? "" : ` through ${dateText(end - 1)}`;
      return `as ${value} from ${dateText(start)}${through}`;
    });
    const message = `${this.name} is not in force on ${dateText(on)}; it stands ${dates.join(" and ")}`;
    return this.#placed(new NotInForce(message), on);
  }

  /** @param {number} on */
  #address(on) {
    return (this.periods.filter((period) => period.start <= on).at(-1) ?? this.periods[0]).value;
  }

  /**
   * @param {RuleError} error
   * @param {number} on
   */
  #placed(error, on) {
    return Object.assign(error, { function: this.name, provision: this.#address(on), on: dateText(on) });
  }
}
