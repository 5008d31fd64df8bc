// The ways in which a rule gives no answer.

/** The rules give no answer. The message names the provision and the date. */
export class RuleError extends Error {
  name = "RuleError";
  /** @type {string | null} The definition that was asked for, as `module.name`. */
  function = null;
  /** @type {string | null} Its address on that date, or else the nearest one that it has had. */
  provision = null;
  /** @type {string | null} */
  on = null;
  /** @type {string | null} The input to blame, if there is just one. */
  input = null;
}

/** The rule, or one of its choices, exists only on other dates. */
export class NotInForce extends RuleError {
  name = "NotInForce";
}

/** The rules do not say. */
export class Undetermined extends RuleError {
  name = "Undetermined";
}

/** An input is of the wrong kind, or fails one of the rule's conditions. */
export class InvalidInput extends RuleError {
  name = "InvalidInput";
}

/** Not a `RuleError`, since the rules do have an answer. */
export class TooMuchWork extends Error {
  name = "TooMuchWork";
}

/**
 * Whether the error is a refusal by the rules, as opposed to a limit on work or a fault in a program.
 * @param {unknown} error
 * @returns {error is RuleError}
 */
export function isFailure(error) {
  return error instanceof RuleError;
}

/**
 * An error about one input.
 * @param {string} subject The input's name, or words that end in its name, such as `each item of fees`.
 * @param {string} problem
 * @param {typeof RuleError} [Kind]
 */
export function blame(subject, problem, Kind = InvalidInput) {
  const error = new Kind(`${subject} ${problem}`);
  error.input = subject.slice(subject.lastIndexOf(" ") + 1);
  return error;
}

const NEEDS_ESCAPE = /(?! )[\\\p{C}\p{Z}]/gu;
/** @type {Record<string, string>} */
const SHORT_ESCAPES = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * Text as a message quotes it. A character that cannot be seen is spelt out, since it may be what is wrong.
 * @param {string} text
 */
export function quotedText(text) {
  const escaped = text.replace(NEEDS_ESCAPE, (character) => {
    const code = Number(character.codePointAt(0)).toString(16);
    const [opening, width] = code.length <= 2 ? ["\\x", 2] : code.length <= 4 ? ["\\u", 4] : ["\\U", 8];
    return SHORT_ESCAPES[character] ?? opening + code.padStart(width, "0");
  });
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}
