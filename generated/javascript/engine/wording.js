// Fills in the phrases of evaluate/phrases.py and evaluate/trace_text.py, which come with the book as data.

/**
 * @typedef {object} Wording
 * @property {Record<string, string>} phrases
 * @property {Record<string, string>} operators By the operator's name.
 * @property {Record<string, string>} signs
 * @property {number} most_items Of a list in print, or of the turns of a `for`.
 * @property {Record<string, number>} scales What `million` and the like stand for.
 */

/** @typedef {Record<string, unknown>} Words */

/**
 * The words are put in once, so that braces in an author's text stay as they are.
 * @param {string} template
 * @param {Words} words
 */
export function fillPhrase(template, words) {
  return template.replace(/\{(\w+)\}/g, (_, key) => String(words[key]));
}

/**
 * @param {Wording} wording
 * @param {string} key
 * @param {Words} [words]
 */
export function phrase(wording, key, words = {}) {
  return fillPhrase(wording.phrases[key], words);
}

/**
 * `a, b and c`.
 * @param {readonly string[]} items
 */
export function listedInWords(items) {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "nothing");
}

/**
 * An operator's step: a question, which ends in `?`, or a phrase that names a value.
 * @param {Wording} wording
 * @param {import("./tree.js").Node} node
 * @param {string[]} operands
 * @param {boolean} isSingular Whether the second operand is 1 or -1.
 */
export function operationWords(wording, { operator, signs, calendars }, operands, isSingular) {
  return fillPhrase(wording.operators[operator], {
    ...operands,
    chain: operands.map((operand, index) => (index ? ` ${wording.signs[signs[index]]} ${operand}` : operand)).join(""),
    s: isSingular ? "" : "s",
    all: listedInWords(operands),
    commas: operands.join(", "),
    where: phrase(wording, calendars.length > 1 ? "calendars" : "calendar", { names: listedInWords(calendars) }),
  });
}
