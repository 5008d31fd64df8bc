// Answers a question with its working.

import { call, dateAsked, subjectOf } from "./calls.js";
import { runPlain } from "./counting.js";
import { dateText } from "./dates.js";
import { TooMuchWork, blame, isFailure } from "./errors.js";
import { makeExplanation } from "./explanation.js";
import { showResult } from "./printing.js";
import { numberOrRefusal, resultSpeller } from "./results.js";
import { Trace } from "./trace.js";

/** @import { RuleError } from "./errors.js" */
/** @import { StoredProgram } from "./program.js" */
/** @import { Value } from "./tree.js" */

/**
 * The result of `rule(given)` with its working. Where the rules give no answer, its `error` says why.
 * @param {unknown} rule
 * @param {any} given The inputs, and `on`.
 */
export function explain(rule, given) {
  const subject = subjectOf(rule);
  if (!subject) throw blame("function", "must be a rule of this package: the function itself, not its name or result");
  const { program, name } = subject;
  const day = dateAsked(given);
  const on = dateText(day);
  const trace = new Trace(program, day);
  /** @type {{ value: unknown, shown: string | null, error: RuleError | null }} */
  const outcome = { value: null, shown: null, error: null };
  try {
    const { result } = program.signature(name);
    const spell = resultSpeller(result, program.units, numberOrRefusal);
    outcome.value = call(program, name, given, (inputs) => spell(tracedWithinLimits(trace, name, inputs)));
    outcome.shown = showResult(outcome.value, result, program);
  } catch (error) {
    if (error instanceof TooMuchWork) error.message = `${name} is too long to explain on ${on}. ${error.message}`;
    // A misspelt input is a fault of the program, whatever the date, and not a refusal by the rules.
    if (!isFailure(error) || error.on === null) throw error;
    outcome.error = error;
  }
  return makeExplanation(program.wording, {
    title: program.title,
    name,
    on,
    ...outcome,
    provisions: [...trace.provisions],
    cited: [...trace.circulars.values()],
    unusedInputs: inputsNotTaken(program, name, day, given),
    steps: trace.steps,
  });
}

/**
 * The working costs far more to record than to do, so work that runs away is refused before any is recorded.
 * @type {(trace: Trace, name: string, inputs: Value[]) => Value}
 */
function tracedWithinLimits(trace, name, inputs) {
  try {
    runPlain(trace.program, name, inputs, trace.on);
  } catch (error) {
    if (!isFailure(error)) throw error;
  }
  return trace.definition(name, inputs);
}

/** @type {(program: StoredProgram, name: string, on: number, given: any) => string[]} */
function inputsNotTaken(program, name, on, given) {
  const taken = program.routine(name, on)?.interface.parameters.map((parameter) => parameter.name);
  const names = program.signature(name).inputs.map((input) => input.name);
  return names.filter((key) => taken && !taken.includes(key) && Object.hasOwn(given, key) && given[key] !== undefined);
}
