// The engine that runs a book's formulas, for the generated package and for the site's calculator.

export { openBook } from "./book.js";
export { changes } from "./changes.js";
export { explain } from "./explain.js";
export { InvalidInput, NotInForce, RuleError, TooMuchWork, Undetermined } from "./errors.js";
