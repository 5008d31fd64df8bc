// When a rule changes. Only a package's data says, not the site's.

import { subjectOf } from "./calls.js";
import { dateText } from "./dates.js";
import { InvalidInput } from "./errors.js";

/**
 * Each day on which the function, or anything that it uses, changes, with the circulars. Oldest first.
 * @param {unknown} rule
 */
export function changes(rule) {
  const subject = subjectOf(rule);
  if (!subject) throw new InvalidInput("changes takes a function of this package");
  /** @type {{ on: number, circulars: string[] }[]} */
  const days = subject.program.reader.read(`${subject.name}:changes`);
  return days.map(({ on, circulars }) => ({ on: dateText(on), circulars: [...circulars] }));
}
