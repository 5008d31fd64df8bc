/** An exact figure: a string such as "4.98", or a whole number. A `number` that is no safe integer is refused. */
export type Figure = string | number | bigint;

/** An amount of a currency, such as "4.98". A `number` cannot hold most prices exactly. */
export type Amount = string | bigint;

export type Currency = $currencies;

export interface Money {
  amount: string;
  currency: Currency;
}

/** The rules give no answer. This is the base of the other three errors, and a division by zero throws it directly. */
export declare class RuleError extends Error {
  /** The definition that was called, as `module.name`. */
  readonly function: string | null;
  /** Its address on that date. If it is not in force, its last address before then, or else its first. */
  readonly provision: string | null;
  /** The date asked about. */
  readonly on: string | null;
  /** The input that was refused. */
  readonly input: string | null;
}

/** The rule, or a choice, does not exist on that date. */
export declare class NotInForce extends RuleError {
  readonly name: "NotInForce";
}

/** The rules do not say: an unknown cell, a value outside a table's bands, a day outside a calendar. */
export declare class Undetermined extends RuleError {
  readonly name: "Undetermined";
}

/** An input is of the wrong kind, is missing or unknown, or fails a condition of the rule. */
export declare class InvalidInput extends RuleError {
  readonly name: "InvalidInput";
}

/** A SHA-256 of the rules that this package holds. The Python package of the same rules has the same one. */
export declare const FINGERPRINT: string;

/** The result of `rule(inputs)` with its working. With no answer, its `error` says why. */
export declare function explain<Rule extends (inputs: never) => unknown>(
  rule: Rule,
  inputs: Parameters<Rule>[0],
): Explanation<Rule extends (inputs: never) => infer Result ? Result : never>;

/** Each day on which the function, or anything that it uses, changes. Oldest first. */
export declare function changes(rule: (inputs: never) => unknown): RuleChange[];

/** A result and its working. Test `error` to narrow `value`. */
export type Explanation<Result = unknown> = {
  /** The title of the book. */
  title: string;
  /** The definition asked for. */
  name: string;
  on: string;
  /** The addresses of the provisions used, in order of first use. */
  provisions: string[];
  /** The numbers of the circulars that gave a rule used its wording, or overrode it. */
  circulars: string[];
  /** The caveats of those circulars. */
  caveats: string[];
  /** Inputs that were given, and that the rule in force on this date does not take. */
  unused_inputs: string[];
  /** The working, as far as it went. */
  steps: Step[];
  /** The working in words. */
  toString(): string;
} & (
  | { error: null; value: Result; shown: string }
  | {
      error: { type: "RuleError" | "NotInForce" | "Undetermined" | "InvalidInput"; message: string };
      value: null;
      shown: null;
    }
);

/** One step of a working. Its `kind` decides which other keys it has, and later versions may add kinds. */
export interface Step {
  kind: string;
  name?: string;
  text?: string;
  provision?: string;
  circular?: { number: string; from: string; through: string | null; draft: boolean; caveat: string | null };
  row?: string;
  column?: string;
  replaces?: string;
  reason?: string;
  value?: Value;
  /** The value in print, with its unit. */
  shown?: string;
  children: Step[];
}

/** Any result. */
export type Value = string | number | boolean | null | Value[] | { [field: string]: Value };

/** A day on which a function, or something that it uses, changes. */
export interface RuleChange {
  on: string;
  /** The numbers of the circulars whose changes begin on that day, or ended the day before. */
  circulars: string[];
}

/** A circular that has been folded into a book. */
export interface Circular {
  readonly number: string;
  readonly issued: string;
  /** Its date after any rescheduling. */
  readonly effective: string;
  readonly caveat: string | null;
}

/** A circular, or one of its parts, whose date is to be notified. */
export interface PendingCircular {
  readonly number: string;
  readonly issued: string;
  readonly part: string | null;
}
