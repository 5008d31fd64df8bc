// The working of one result, as the data of schema/explanation.json and as text. See evaluate/explanation.py.

import { fillPhrase, phrase } from "./wording.js";

/** @import { Wording } from "./wording.js" */

/**
 * A circular, with the first and last day of the change that a step relies on.
 * @typedef {{number: string, from: string, through: string | null, draft: boolean, caveat: string | null}} Cited
 */

/**
 * One step of the working. The schema says which fields each kind has.
 * @typedef {object} Step
 * @property {string} kind
 * @property {string | null} [name]
 * @property {string | null} [text]
 * @property {string} [provision]
 * @property {string | null} [row]
 * @property {string} [column]
 * @property {string} [replaces]
 * @property {string} [reason]
 * @property {Cited | null} [circular]
 * @property {unknown} [value] Spelt as a result.
 * @property {string} [shown] The value in print. Absent if the step has no value, or failed before it had one.
 * @property {Step[]} children
 */

/**
 * A step's own lines. The opening is in three pieces, so that a page can link the address in the middle.
 * @typedef {{opening: [string, string | null, string], closing: string | null}} StepLines
 */

/**
 * @typedef {object} Working
 * @property {string} title Of the book.
 * @property {string} name
 * @property {string} on
 * @property {unknown} value
 * @property {string | null} shown
 * @property {import("./errors.js").RuleError | null} error
 * @property {string[]} provisions
 * @property {Cited[]} cited
 * @property {string[]} unusedInputs
 * @property {Step[]} steps
 */

/**
 * Plain data, whose methods are not enumerable, so that it compares equal to its own JSON.
 * @param {Wording} wording
 * @param {Working} working
 */
export function makeExplanation(wording, working) {
  const { title, name, on, value, shown, error, provisions, cited, unusedInputs, steps } = working;
  const data = {
    title,
    name,
    on,
    value,
    shown,
    error: error && refusalData(error),
    provisions,
    circulars: cited.map((circular) => circular.number),
    caveats: cited.flatMap((circular) => circular.caveat || []),
    unused_inputs: unusedInputs,
    steps: steps.map((step) => stepData(wording, step)),
  };
  return withHidden(data, { toString: () => workingText(wording, working) });
}

/** @param {import("./errors.js").RuleError} error */
function refusalData(error) {
  const { name, message, provision, on, input } = error;
  return withHidden({ type: name, message }, { function: error.function, provision, on, input });
}

/**
 * @param {Wording} wording
 * @param {Step} step
 * @returns {Step & {lines(): StepLines}}
 */
function stepData(wording, step) {
  const present = Object.entries(step).filter(([key, item]) => key === "value" || (item ?? null) !== null);
  const data = Object.fromEntries(present.filter(([key]) => key !== "children"));
  const children = step.children.map((child) => stepData(wording, child));
  return withHidden({ kind: step.kind, ...data, children }, { lines: () => stepLines(wording, step) });
}

/**
 * @template {object} Data
 * @template {object} Hidden
 * @param {Data} data
 * @param {Hidden} hidden
 */
function withHidden(data, hidden) {
  for (const [key, value] of Object.entries(hidden)) Object.defineProperty(data, key, { value });
  return /** @type {Data & Hidden} */ (data);
}

/**
 * Empty if the question was refused before the first step.
 * @param {Wording} wording
 * @param {Working} working
 */
function workingText(wording, working) {
  if (!working.steps.length) return "";
  const lines = [phrase(wording, "heading", working)];
  /** @type {(step: Step, indent: string) => void} */
  const write = (step, indent) => {
    const { opening, closing } = stepLines(wording, step);
    lines.push(indent + opening.join(""));
    for (const child of step.children) write(child, `${indent}  `);
    if (closing !== null) lines.push(step.kind === "override" ? indent + closing : `${indent}  ${closing}`);
  };
  for (const step of working.steps) write(step, "");
  lines.push(...notesOn(wording, working));
  if (!working.error) lines.push(phrase(wording, "result", working));
  return lines.map((line) => line.replaceAll("\n", " ")).join("\n");
}

/**
 * The lines between the steps and the result.
 * @param {Wording} wording
 * @param {Working} working
 */
function notesOn(wording, { error, cited, unusedInputs }) {
  const caveats = cited.filter((circular) => circular.caveat).map((circular) => phrase(wording, "caveat", circular));
  if (error) return [phrase(wording, "no result"), ...caveats];
  return [...caveats, ...unusedInputs.map((name) => phrase(wording, "unused", { name }))];
}

/**
 * @param {Wording} wording
 * @param {Step} step
 * @returns {StepLines}
 */
function stepLines(wording, step) {
  const circular = step.circular && circularWords(wording, step.circular);
  const words = {
    ...step,
    circular,
    source: phrase(wording, circular ? "amended" : "base text", { circular }),
    meaning: step.text ? ` (${step.text})` : "",
    met: phrase(wording, step.value ? "met" : "not met"),
    branch: step.value ? "then" : "else",
  };
  const [before, after = ""] = wording.phrases[openingKey(step)].split("{provision}");
  const closing = wording.phrases[`after ${step.kind}`];
  const isClosed = closing && (step.shown !== undefined || step.kind === "override" || step.kind === "excluded");
  return {
    opening: [fillPhrase(before, words), step.provision ?? null, fillPhrase(after, words)],
    closing: isClosed ? fillPhrase(closing, words) : null,
  };
}

/** @param {Step} step */
function openingKey({ kind, name, text, row, shown }) {
  if (kind === "branch" && name) return "named branch";
  if (kind === "part" && !text) return "bare part";
  if (kind === "operation" && shown === undefined) return "failed operation";
  if (kind === "operation" && text?.endsWith("?")) return "question";
  if (kind === "band" && row === null) return "no band";
  if (kind === "cell" && shown === undefined) return "unknown cell";
  return kind;
}

/**
 * @param {Wording} wording
 * @param {Cited} cited
 */
function circularWords(wording, { number, from, through, draft }) {
  const words = phrase(wording, "circular", { number, start: from });
  const circular = draft ? phrase(wording, "draft", { circular: words }) : words;
  return through ? phrase(wording, "through", { circular, through }) : circular;
}
