var RuleEngine = (() => {
"use strict";

class RuleError extends Error {
  name = "RuleError";
  function = null;
  provision = null;
  on = null;
  input = null;
}

class NotInForce extends RuleError {
  name = "NotInForce";
}

class Undetermined extends RuleError {
  name = "Undetermined";
}

class InvalidInput extends RuleError {
  name = "InvalidInput";
}

class TooMuchWork extends Error {
  name = "TooMuchWork";
}

function isFailure(error) {
  return error instanceof RuleError;
}

function blame(subject, problem, Kind = InvalidInput) {
  const error = new Kind(`${subject} ${problem}`);
  error.input = subject.slice(subject.lastIndexOf(" ") + 1);
  return error;
}

const NEEDS_ESCAPE = /(?! )[\\\p{C}\p{Z}]/gu;
const SHORT_ESCAPES = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function quotedText(text) {
  const escaped = text.replace(NEEDS_ESCAPE, (character) => {
    const code = Number(character.codePointAt(0)).toString(16);
    const [opening, width] = code.length <= 2 ? ["\\x", 2] : code.length <= 4 ? ["\\u", 4] : ["\\U", 8];
    return SHORT_ESCAPES[character] ?? opening + code.padStart(width, "0");
  });
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

const ONE_WORD = 1n << 64n;
const LEADING_BITS = 48;

function magnitude(value) {
  return value < 0n ? -value : value;
}

function bitLength(value) {
  const digits = magnitude(value).toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

function floorQuotient(above, below) {
  return above >= 0n ? above / below : (above + 1n) / below - 1n;
}

function commonDivisor(one, other) {
  let high = magnitude(one);
  let low = magnitude(other);
  if (high < low) [high, low] = [low, high];
  while (low > ONE_WORD) {
    const shift = BigInt(bitLength(high) - LEADING_BITS);
    const [a, b, c, d] = euclidSteps(Number(high >> shift), Number(low >> shift)).map(BigInt);
    [high, low] = b ? [a * high + b * low, c * high + d * low] : [low, high % low];
  }
  while (low !== 0n) {
    const left = high % low;
    high = low;
    low = left;
  }
  return high;
}

function euclidSteps(high, low) {
  let [a, b, c, d] = [1, 0, 0, 1];
  while (low + c && low + d) {
    const times = Math.floor((high + a) / (low + c));
    if (times !== Math.floor((high + b) / (low + d))) break;
    [a, b, c, d, high, low] = [c, d, a - times * c, b - times * d, low, high - times * low];
  }
  return [a, b, c, d];
}

function wholeRoot(value) {
  if (value < 2n) return value;
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  for (;;) {
    const closer = (root + value / root) >> 1n;
    if (closer >= root) return root;
    root = closer;
  }
}


const DATE_SLOT = 0;
const WATCHER_SLOT = 1;
const FIRST_INPUT_SLOT = 2;

const always = (value) => () => value;

const slotReader = (slot) => (frame) => frame[slot];

const rememberedIn = (slot, work) => (frame) =>
  frame[slot] === undefined ? (frame[slot] = work(frame)) : frame[slot];

const afterEach = (before, then) => (frame) => {
  for (let at = 0; at < before.length; at++) before[at](frame);
  return then(frame);
};

const stoppingAt = (deciding, operands) => (frame) => {
  for (let at = 0; at < operands.length; at++) if (operands[at](frame) === deciding) return deciding;
  return !deciding;
};

const recordMaker = (names, values) => (frame) => {
  const record = new Map();
  for (let at = 0; at < names.length; at++) record.set(names[at], values[at](frame));
  return record;
};

const invocation = (versions, inputs) => (frame) => {
  const { body, size } = versions.inForce(frame[DATE_SLOT]);
  const inner = new Array(size);
  inner[DATE_SLOT] = frame[DATE_SLOT];
  for (let at = 0; at < inputs.length; at++) inner[FIRST_INPUT_SLOT + at] = inputs[at](frame);
  return body(inner);
};

function loopOver(source, slots, turn, deciding) {
  return (frame) => {
    const from = source(frame);
    const items = [];
    for (let index = 0; index < from.length; index++) {
      if (slots.length === 1) frame[slots[0]] = from[index];
      else for (let at = 0; at < slots.length; at++) frame[slots[at]] = from[index][at];
      const item = turn(frame, index + 1);
      if (item === undefined) continue;
      items.push(item);
      if (item === deciding) break;
    }
    return items;
  };
}

function similarity(typed, name) {
  const [one, other] = [typed, name].map((text) => [...text.toUpperCase().toLowerCase()]);
  return one.length > 3 * other.length ? 0 : (2 * sharedLength(one, other)) / (one.length + other.length);
}

function sharedLength(one, other) {
  let [longest, inOne, inOther] = [0, 0, 0];
  for (let i = 0; i < one.length; i++) {
    for (let j = 0; j < other.length; j++) {
      let length = 0;
      while (i + length < one.length && one[i + length] === other[j + length]) length++;
      if (length > longest) [longest, inOne, inOther] = [length, i, j];
    }
  }
  if (!longest) return 0;
  const before = sharedLength(one.slice(0, inOne), other.slice(0, inOther));
  return before + longest + sharedLength(one.slice(inOne + longest), other.slice(inOther + longest));
}







function withoutNone(type) {
  return type.kind === "Maybe" ? type.value : type.kind === "NONE" ? { kind: "NEVER" } : type;
}



function fillPhrase(template, words) {
  return template.replace(/\{(\w+)\}/g, (_, key) => String(words[key]));
}

function phrase(wording, key, words = {}) {
  return fillPhrase(wording.phrases[key], words);
}

function listedInWords(items) {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "nothing");
}

function operationWords(wording, { operator, signs, calendars }, operands, isSingular) {
  return fillPhrase(wording.operators[operator], {
    ...operands,
    chain: operands.map((operand, index) => (index ? ` ${wording.signs[signs[index]]} ${operand}` : operand)).join(""),
    s: isSingular ? "" : "s",
    all: listedInWords(operands),
    commas: operands.join(", "),
    where: phrase(wording, calendars.length > 1 ? "calendars" : "calendar", { names: listedInWords(calendars) }),
  });
}


const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const FIRST_MONTH = 12;
const LAST_MONTH = 9999 * 12 + 11;

const MONTH_NAMES = [
  ...["January", "February", "March", "April", "May", "June"],
  ...["July", "August", "September", "October", "November", "December"],
];
const WEEKDAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

const LAST_DATE = firstDay(LAST_MONTH + 1) - 1;

function yearOfMonth(month) {
  return (month / 12) | 0;
}

function firstDay(month) {
  const year = yearOfMonth(month);
  const index = month % 12;
  const leapYears = index < 2 ? year - 1 : year;
  const leapDays = (leapYears >> 2) - ((leapYears / 100) | 0) + ((leapYears / 400) | 0);
  return (year - 1) * 365 + leapDays + DAYS_BEFORE_MONTH[index] + 1;
}

function lastDay(month) {
  return firstDay(month + 1) - 1;
}

function monthOf(day) {
  const near = Math.floor(((day - 1) * 4800) / 146097) + FIRST_MONTH;
  return day < firstDay(near) ? near - 1 : day > lastDay(near) ? near + 1 : near;
}

function dayNumber(day) {
  return day - firstDay(monthOf(day)) + 1;
}

function weekdayOf(day) {
  return (day + 6) % 7;
}

function monthText(month) {
  return `${`${yearOfMonth(month)}`.padStart(4, "0")}-${twoDigits((month % 12) + 1)}`;
}

function dateText(day) {
  const month = monthOf(day);
  return `${monthText(month)}-${twoDigits(day - firstDay(month) + 1)}`;
}

function twoDigits(count) {
  return count < 10 ? `0${count}` : `${count}`;
}

function readIsoDate(text) {
  const dash = text.length === 10 && text[4] === "-" && text[7] === "-" ? 1 : 0;
  if (!dash && text.length !== 8) return null;
  const month = checkedMonth(digitsAt(text, 0, 4), digitsAt(text, 4 + dash, 2));
  const number = digitsAt(text, 6 + 2 * dash, 2);
  if (month === null || number < 1) return null;
  const day = firstDay(month) + number - 1;
  return number <= 28 || day <= lastDay(month) ? day : null;
}

function readIsoMonth(text) {
  return text.length === 7 && text[4] === "-" ? checkedMonth(digitsAt(text, 0, 4), digitsAt(text, 5, 2)) : null;
}

function digitsAt(text, start, length) {
  let number = 0;
  for (let at = start; at < start + length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

function checkedMonth(year, number) {
  return year >= 1 && year <= 9999 && number >= 1 && number <= 12 ? year * 12 + number - 1 : null;
}

function dateOf(year, monthNumber, number) {
  const month = checkedMonth(year, monthNumber);
  if (month === null) throw new InvalidInput("a date needs a year from 1 to 9999 and a month from 1 to 12");
  return dayOf(month, number);
}

function dayOf(month, number) {
  const length = firstDay(month + 1) - firstDay(month);
  if (number < 1 || number > length) throw new InvalidInput(`${monthText(month)} has only the days 1 to ${length}`);
  return firstDay(month) + number - 1;
}

function addDays(day, count) {
  if (day + count >= 1 && day + count <= LAST_DATE) return day + count;
  throw new InvalidInput(`counting days from ${dateText(day)} leaves the years 1 to 9999`);
}

function monthsAfterMonth(month, count) {
  if (month + count >= FIRST_MONTH && month + count <= LAST_MONTH) return month + count;
  throw new InvalidInput(`counting months from ${monthText(month)} leaves the years 1 to 9999`);
}

function monthsAfterDate(day, count) {
  const month = monthOf(day) + count;
  if (month >= FIRST_MONTH && month <= LAST_MONTH)
    return Math.min(firstDay(month) + dayNumber(day) - 1, lastDay(month));
  throw new InvalidInput(`counting months from ${dateText(day)} leaves the years 1 to 9999`);
}

function monthsBetweenDates(start, end) {
  const count = monthOf(end) - monthOf(start);
  return monthsAfterDate(start, count) > end ? count - 1 : count;
}


const LARGE_DENOMINATOR = 1n << 62n;

class Rational {
  constructor(n, d) {
    this.n = n;
    this.d = d;
  }
}

const ZERO = new Rational(0n, 1n);
const ONE = new Rational(1n, 1n);

function whole(count) {
  return new Rational(BigInt(count), 1n);
}

function ratio(n, d) {
  return d > LARGE_DENOMINATOR ? cancelled(n, d) : new Rational(n, d);
}

function lowest(value) {
  return value.d === 1n || value.d > LARGE_DENOMINATOR ? value : cancelled(value.n, value.d);
}

function cancelled(n, d) {
  const shared = commonDivisor(n, d);
  return new Rational(n / shared, d / shared);
}

function asCount(value) {
  const count = Number(value.d === 1n ? value.n : value.n / value.d);
  return Math.max(-(2 ** 40), Math.min(count, 2 ** 40));
}

function negate(value) {
  return new Rational(-value.n, value.d);
}

function absolute(value) {
  return new Rational(magnitude(value.n), value.d);
}

function compare(left, right) {
  const one = left.n * right.d;
  const other = right.n * left.d;
  return one < other ? -1 : one > other ? 1 : 0;
}

function add(left, right) {
  if (left.d === right.d) return ratio(left.n + right.n, left.d);
  const d = left.d * right.d;
  if (d <= LARGE_DENOMINATOR) return new Rational(left.n * right.d + right.n * left.d, d);
  const [one, other] = [lowest(left), lowest(right)];
  const shared = commonDivisor(one.d, other.d);
  const n = one.n * (other.d / shared) + other.n * (one.d / shared);
  const cancels = commonDivisor(n, shared);
  return new Rational(n / cancels, (one.d / shared) * (other.d / cancels));
}

function subtract(left, right) {
  return add(left, negate(right));
}

function multiply(left, right) {
  const d = left.d * right.d;
  if (d <= LARGE_DENOMINATOR) return new Rational(left.n * right.n, d);
  const [one, other] = [lowest(left), lowest(right)];
  const [first, second] = [commonDivisor(one.n, other.d), commonDivisor(other.n, one.d)];
  return new Rational((one.n / first) * (other.n / second), (one.d / second) * (other.d / first));
}

function reciprocal(value) {
  if (value.n === 0n) throw new RuleError("the formula divides by zero");
  const { n, d } = value.n > LARGE_DENOMINATOR || value.n < -LARGE_DENOMINATOR ? lowest(value) : value;
  return n < 0n ? new Rational(-d, -n) : new Rational(d, n);
}

function divide(left, right) {
  return multiply(left, reciprocal(right));
}

function remainder(value, divisor) {
  const times = divide(value, divisor);
  return subtract(value, multiply(whole(floorQuotient(times.n, times.d)), divisor));
}







function makeExplanation(wording, working) {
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

function refusalData(error) {
  const { name, message, provision, on, input } = error;
  return withHidden({ type: name, message }, { function: error.function, provision, on, input });
}

function stepData(wording, step) {
  const present = Object.entries(step).filter(([key, item]) => key === "value" || (item ?? null) !== null);
  const data = Object.fromEntries(present.filter(([key]) => key !== "children"));
  const children = step.children.map((child) => stepData(wording, child));
  return withHidden({ kind: step.kind, ...data, children }, { lines: () => stepLines(wording, step) });
}

function withHidden(data, hidden) {
  for (const [key, value] of Object.entries(hidden)) Object.defineProperty(data, key, { value });
  return /** @type {Data & Hidden} */ (data);
}

function workingText(wording, working) {
  if (!working.steps.length) return "";
  const lines = [phrase(wording, "heading", working)];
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

function notesOn(wording, { error, cited, unusedInputs }) {
  const caveats = cited.filter((circular) => circular.caveat).map((circular) => phrase(wording, "caveat", circular));
  if (error) return [phrase(wording, "no result"), ...caveats];
  return [...caveats, ...unusedInputs.map((name) => phrase(wording, "unused", { name }))];
}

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

function openingKey({ kind, name, text, row, shown }) {
  if (kind === "branch" && name) return "named branch";
  if (kind === "part" && !text) return "bare part";
  if (kind === "operation" && shown === undefined) return "failed operation";
  if (kind === "operation" && text?.endsWith("?")) return "question";
  if (kind === "band" && row === null) return "no band";
  if (kind === "cell" && shown === undefined) return "unknown cell";
  return kind;
}

function circularWords(wording, { number, from, through, draft }) {
  const words = phrase(wording, "circular", { number, start: from });
  const circular = draft ? phrase(wording, "draft", { circular: words }) : words;
  return through ? phrase(wording, "through", { circular, through }) : circular;
}



class Citation {
  constructor(program, name) {
    this.name = name;
    this.periods = [];
    for (const { start, end, value } of program.reader.read(`${name}:origins`)) {
      const last = this.periods.at(-1);
      if (last && last.end === start && last.value === value.address) last.end = end;
      else this.periods.push({ start, end, value: value.address });
    }
  }

  cited(error, on) {
    if (!isFailure(error)) return error;
    const Kind = /** @type {typeof RuleError} */ (error.constructor);
    const cited = new Kind(`${this.name} (${this.#address(on)}) on ${dateText(on)}: ${error.message}`);
    cited.input = error.input;
    return this.#placed(cited, on);
  }

  notInForce(on) {
    const dates = this.periods.map(({ start, end, value }) => {
      const through = end === LAST_DATE ? "" : ` through ${dateText(end - 1)}`;
      return `as ${value} from ${dateText(start)}${through}`;
    });
    const message = `${this.name} is not in force on ${dateText(on)}; it stands ${dates.join(" and ")}`;
    return this.#placed(new NotInForce(message), on);
  }

  #address(on) {
    return (this.periods.filter((period) => period.start <= on).at(-1) ?? this.periods[0]).value;
  }

  #placed(error, on) {
    return Object.assign(error, { function: this.name, provision: this.#address(on), on: dateText(on) });
  }
}


const TYPED_DATE_FORMS = [
  /^(?<year>\d{4})[-‐‑–−/., ]+(?<month>\d\d?|[a-z]+)[-‐‑–−/., ]+(?<day>\d\d?)(?:st|nd|rd|th)?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?(?: day)?(?: of)?[-‐‑–−/., ]+(?<month>\d\d?|[a-z]+)[-‐‑–−/., ]+(?<year>\d{4})$/,
  /^(?<month>[a-z]+)[-‐‑–−/., ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-‐‑–−/., ]+(?<year>\d{4})$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
];

function readTypedDate(typed) {
  const found = TYPED_DATE_FORMS.map((form) => form.exec(typed.toLowerCase())?.groups).find(Boolean);
  const month = found && typedMonthNumber(found.month);
  if (!month) throw new InvalidInput(`“${typed}” is not a date. Write it as 28 April 2006 or 2006-04-28.`);
  const [year, day] = [Number(found.year), Number(found.day)];
  const maySwap = /\d/.test(found.month) && !typed.startsWith(found.year) && day !== month;
  const readings = [[month, day], ...(maySwap ? [[day, month]] : [])].filter(([itsMonth, itsDay]) => {
    const moment = new Date(Date.UTC(year, itsMonth - 1, itsDay));
    return year >= 1000 && year < 9999 && moment.getUTCMonth() === itsMonth - 1 && moment.getUTCDate() === itsDay;
  });
  if (!readings.length) throw new InvalidInput(`There is no such day as ${typed}.`);
  if (readings.length === 1) return [year, ...readings[0].map(twoDigits)].join("-");
  const both = readings.map(([itsMonth, itsDay]) => `${itsDay} ${MONTH_NAMES[itsMonth - 1]} ${year}`);
  throw new InvalidInput(`${typed} can be read as two dates. Write ${both.reverse().join(" or ")}.`);
}

function readTypedMonth(typed) {
  const form = /^\d/.test(typed) ? /^(?<year>\d{4})-(?<month>\d\d)$/ : /^(?<month>[a-z]+) (?<year>\d{4})$/;
  const found = form.exec(typed.toLowerCase())?.groups;
  const month = found && Number(found.year) && typedMonthNumber(found.month);
  if (month && month <= 12) return `${found.year}-${twoDigits(month)}`;
  throw new InvalidInput(`“${typed}” is not a month. Write it as April 2006 or 2006-04.`);
}

function readTypedTime(typed) {
  const full = /^([01]?\d|2[0-3]):([0-5]\d)(:[0-5]\d)?$/.exec(typed);
  if (full) return `${twoDigits(Number(full[1]))}:${full[2]}${full[3] === ":00" ? "" : (full[3] ?? "")}`;
  if (/^12(?:[.:]00)? ?noon$/i.test(typed)) return "12:00";
  const half = /^(0?[1-9]|1[0-2])(?:[.:]([0-5]\d))? ?([ap])(?:m|\.m\.?)$/.exec(typed.toLowerCase());
  if (half) return `${twoDigits((Number(half[1]) % 12) + (half[3] === "p" ? 12 : 0))}:${half[2] ?? "00"}`;
  throw new InvalidInput(`“${typed}” is not a time of day. Write it as 14:30 or 2.30 p.m.`);
}

function typedMonthNumber(word) {
  if (/\d/.test(word)) return Number(word);
  return MONTH_NAMES.findIndex((name) => word.length >= 3 && name.toLowerCase().startsWith(word)) + 1;
}



function countThrough(ascending, limit) {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Timeline {
  constructor(periods, prepare) {
    this.periods = periods;
    this.prepare = prepare;
    this.starts = periods.map((period) => period.start);
    this.ends = periods.map((period) => (period.end === LAST_DATE ? LAST_DATE + 1 : period.end));
    this.prepared = periods.map(() => undefined);
  }

  at(day) {
    const index = countThrough(this.starts, day) - 1;
    if (index < 0 || day >= this.ends[index]) return undefined;
    return (this.prepared[index] ??= this.prepare(this.periods[index].value));
  }

  inForce(day) {
    return /** @type {T} */ (this.at(day));
  }
}



const MOST_STEPS = 3_000_000;
const MOST_WORKING_DIGITS = 4_000;
const TOO_MANY_BITS = 1n << BigInt(Math.ceil(MOST_WORKING_DIGITS * Math.log2(10)));
const BITS_A_STEP = 256;
const WEIGHTLESS = 1n << BigInt(BITS_A_STEP - 1);

const budgetInHand = { applies: false, left: 0 };

function withBudget(work) {
  const outer = { ...budgetInHand };
  Object.assign(budgetInHand, { applies: true, left: MOST_STEPS });
  try {
    return work();
  } finally {
    Object.assign(budgetInHand, outer);
  }
}

function spend(steps) {
  if (budgetInHand.applies && (budgetInHand.left -= steps) < 0) {
    throw new TooMuchWork(`Working out one result may take at most ${MOST_STEPS.toLocaleString("en")} steps.`);
  }
}

function weighed(value) {
  if (value instanceof Rational) {
    const larger = largerTerm(value);
    if (larger >= WEIGHTLESS) spend(Math.floor(bitLength(larger) / BITS_A_STEP));
  } else if (Array.isArray(value) || value instanceof Map) {
    spend(value instanceof Map ? value.size : value.length);
    for (const inner of value.values()) weighed(inner);
  }
  return value;
}

function withinDigits(value) {
  if (budgetInHand.applies && largerTerm(value) >= TOO_MANY_BITS && largerTerm(lowest(value)) >= TOO_MANY_BITS) {
    throw tooManyDigits();
  }
  return value;
}

function allowDigits(digits) {
  if (budgetInHand.applies && digits > MOST_WORKING_DIGITS) throw tooManyDigits();
}

function largerTerm(value) {
  const above = magnitude(value.n);
  return above > value.d ? above : value.d;
}

function tooManyDigits() {
  const most = MOST_WORKING_DIGITS.toLocaleString("en");
  return new TooMuchWork(`A figure in the working may have at most ${most} digits.`);
}


function inYears(day) {
  const year = yearOfMonth(monthOf(day));
  const first = firstDay(year * 12);
  const length = firstDay(year * 12 + 12) - first;
  return new Rational(BigInt(year * length + day - first), BigInt(length));
}

function thirty360(start, end, capsEnd) {
  const days = Math.min(dayNumber(end), capsEnd ? 30 : 31) - Math.min(dayNumber(start), 30);
  return new Rational(BigInt(30 * (monthOf(end) - monthOf(start)) + days), 360n);
}

const DAY_COUNT_CONVENTIONS = {
  "ACT/365F": (start, end) => new Rational(BigInt(end - start), 365n),
  "ACT/360": (start, end) => new Rational(BigInt(end - start), 360n),
  "ACT/ACT": (start, end) => subtract(inYears(end), inYears(start)),
  "30/360": (start, end) => thirty360(start, end, dayNumber(start) >= 30),
  "30E/360": (start, end) => thirty360(start, end, true),
};

function yearFraction(start, end, convention) {
  const count = DAY_COUNT_CONVENTIONS[convention];
  return start <= end ? count(start, end) : negate(count(end, start));
}


const MOST_DIGITS = 100;

const POWERS_OF_TEN = Array.from({ length: 19 }, (_, places) => 10n ** BigInt(places));
const FIGURE_PATTERN = /^([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?$/;
const SAFE_DIGITS = 15;

function figureText(value, leastPlaces = 0) {
  for (let places = leastPlaces; places < POWERS_OF_TEN.length; places++) {
    const scale = POWERS_OF_TEN[places];
    if (scale === value.d) return withPoint(value.n, places, leastPlaces);
    if (scale % value.d === 0n) return withPoint(value.n * (scale / value.d), places, leastPlaces);
  }
  const { n, d } = lowest(value);
  const places = Math.max(bitLength(d), leastPlaces);
  const scale = 10n ** BigInt(places);
  return scale % d ? `${n}/${d}` : withPoint(n * (scale / d), places, leastPlaces);
}

function withPoint(scaled, places, leastPlaces) {
  if (!places) return `${scaled}`;
  const digits = `${magnitude(scaled)}`.padStart(places + 1, "0");
  const point = digits.length - places;
  let end = digits.length;
  while (end > point + leastPlaces && digits[end - 1] === "0") end--;
  return (scaled < 0n ? "-" : "") + digits.slice(0, point) + (end > point ? "." + digits.slice(point, end) : "");
}

function fractionText(value) {
  const { n, d } = lowest(value);
  return d === 1n ? `${n}` : `${n}/${d}`;
}

function readShortFigure(text) {
  if (text.length > SAFE_DIGITS) return null;
  let digits = 0;
  let point = -1;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (text[at] === "." && point < 0 && at) point = at;
    else return null;
  }
  return text ? new Rational(BigInt(digits), POWERS_OF_TEN[point < 0 ? 0 : text.length - point - 1]) : null;
}

function readAnyFigure(text) {
  const found = FIGURE_PATTERN.exec(text);
  if (!found) return null;
  const [, sign, before, after = "", power = "0"] = found;
  const digits = (before + after).replace(/^0+/, "") || "0";
  const exponent = Number(power) - after.length;
  if (digits.length + Math.max(exponent, 0) > MOST_DIGITS || exponent < -MOST_DIGITS) return "too long";
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? ratio(BigInt(sign + digits), scale) : new Rational(BigInt(sign + digits) * scale, 1n);
}



class Percentage extends Rational {}

function asPercentage(value, declared) {
  const type = withoutNone(declared);
  const isNumber = type.kind === "Quantity" && type.form === "DECIMAL" && type.unit?.powers.length === 0;
  return value !== null && isNumber ? new Percentage(value.n, value.d) : value;
}

function percentagePlaces(value) {
  if (value instanceof Map) return percentagePlaces([...value.keys()].sort().map((field) => value.get(field)));
  if (Array.isArray(value)) return value.map(percentagePlaces).join("");
  return value instanceof Percentage ? "%" : ".";
}


const A_SECOND = 1_000_000;
const A_MINUTE = 60n * BigInt(A_SECOND);
const A_DAY = 24n * 60n * A_MINUTE;
const TIME_PATTERN = /^([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9])(?:\.([0-9]{1,6}))?)?$/;

function readIsoTime(text) {
  if (text.length === 5 && text[2] === ":") {
    const hour = digitsAt(text, 0, 2);
    const minute = digitsAt(text, 3, 2);
    return hour >= 0 && hour < 24 && minute >= 0 && minute < 60 ? (hour * 60 + minute) * 60 * A_SECOND : null;
  }
  const found = TIME_PATTERN.exec(text);
  if (!found) return null;
  const [, hour, minute, second = "0", decimals = ""] = found;
  return (Number(hour) * 3600 + Number(minute) * 60 + Number(second)) * A_SECOND + Number(decimals.padEnd(6, "0"));
}

function timeText(time, withSeconds = false) {
  const finer = time % A_SECOND;
  const seconds = (time - finer) / A_SECOND;
  const minutes = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  if (!(withSeconds || finer || seconds % 60)) return minutes;
  return `${minutes}:${twoDigits(seconds % 60)}${finer ? `.${`${finer}`.padStart(6, "0")}` : ""}`;
}

function minutesFrom(end, start) {
  return new Rational(BigInt(end - start), A_MINUTE);
}

function addMinutes(time, minutes) {
  const total = BigInt(time) + floorQuotient(minutes.n * A_MINUTE, minutes.d);
  const isSameDay = total >= 0n && total < A_DAY;
  if (isSameDay && (minutes.n * A_MINUTE) % minutes.d === 0n) return Number(total);
  const problem = isSameDay ? "gives a time finer than a microsecond" : "passes midnight";
  throw new InvalidInput(`counting minutes from ${timeText(time, true)} ${problem}`);
}



function notAfter(day, on, name) {
  if (day > on)
    throw new InvalidInput(`${name} cannot be taken as at ${dateText(day)}, which is after ${dateText(on)}`);
  return day;
}

function casesByDay(node, scope, compile) {
  const periods = node.cases.map((/** @type {Node} */ each) => {
    const checks = each.checks.map((/** @type {Node} */ one) => ({ ...one, slot: scope.get(one.variable.name) }));
    return { start: each.start, end: each.end, value: { checks, body: compile(each.value) } };
  });
  const cases = new Timeline(periods, (found) => found);
  return (frame, day) => {
    const found = cases.at(day);
    if (!found) throw new NotInForce(`${node.name} is not in force on ${dateText(day)}`);
    for (const { slot, fields, type } of found.checks) checkOffered(frame[slot], fields, type.values, node.name, day);
    const asked = frame[DATE_SLOT];
    frame[DATE_SLOT] = day;
    const value = found.body(frame);
    frame[DATE_SLOT] = asked;
    return value;
  };
}

function checkOffered(value, fields, choices, name, day) {
  if (Array.isArray(value)) {
    for (const item of value) checkOffered(item, fields, choices, name, day);
  } else if (value !== null && fields.length) {
    checkOffered(value.get(fields[0]), fields.slice(1), choices, name, day);
  } else if (value !== null && !choices.includes(value)) {
    throw new NotInForce(`${quotedText(value)} is not a choice of ${name} on ${dateText(day)}`);
  }
}



class BusinessDays {
  constructor(calendars) {
    this.calendars = calendars;
    this.first = Math.max(...calendars.map((calendar) => calendar.first));
    this.last = Math.min(...calendars.map((calendar) => calendar.last));
    this.week = [0, 1, 2, 3, 4, 5, 6].filter((day) => !calendars.some((calendar) => calendar.weekend.includes(day)));
    const holidays = calendars.flatMap((calendar) => calendar.holidays);
    this.closed = new Set(holidays.filter((day) => this.week.includes(weekdayOf(day))));
    this.holidays = [...this.closed].sort((one, other) => one - other);
    this.beforeHolidays = this.holidays.map((day) => this.#before(day));
  }

  isOpen(day) {
    this.#checkCovered(day);
    return this.week.includes(weekdayOf(day)) && !this.closed.has(day);
  }

  nearest(day, step) {
    return this.isOpen(day) ? day : this.after(day, step);
  }

  after(day, count) {
    if (!count) return day;
    const step = Math.sign(count);
    let reached = day;
    if (this.#covers(day + step)) {
      const found = this.#nth(count > 0 ? this.#before(day + 1) + count - 1 : this.#before(day) + count);
      if (this.#covers(found)) return found;
      reached = count > 0 ? this.last : this.first;
    }
    throw this.#lacks(addDays(reached, step));
  }

  between(start, end) {
    if (end <= start) return end === start ? 0 : -this.between(end, start);
    this.#checkCovered(start + 1);
    this.#checkCovered(end);
    return this.#before(end + 1) - this.#before(start + 1);
  }

  #covers(day) {
    return day >= this.first && day <= this.last;
  }

  #checkCovered(day) {
    if (!this.#covers(day)) throw this.#lacks(day);
  }

  #lacks(day) {
    const [{ name, first, last }] = this.calendars.filter((calendar) => day < calendar.first || day > calendar.last);
    const covered = `${dateText(first)} through ${dateText(last)}`;
    return new Undetermined(`the ${name} calendar covers ${covered}, and not ${dateText(day)}`);
  }

  #before(day) {
    const weekdays = Math.floor((day - 1) / 7) * this.week.length + countThrough(this.week, weekdayOf(day) - 1);
    return weekdays - countThrough(this.holidays, day - 1);
  }

  #nth(count) {
    if (!this.week.length || count < 0) return 0;
    const weekdays = count + countThrough(this.beforeHolidays, count);
    return Math.floor(weekdays / this.week.length) * 7 + this.week[weekdays % this.week.length] + 1;
  }
}


const MOST_POWER_DIGITS = 1_000_000;


const nearestQuotient = (above, below) => floorQuotient(above + above + below, below + below);

const ceilingQuotient = (above, below) => -floorQuotient(-above, below);

const halfAwayQuotient = (above, below) =>
  above < 0n ? -nearestQuotient(-above, below) : nearestQuotient(above, below);

const halfEvenQuotient = (above, below) => {
  const count = nearestQuotient(above, below);
  return (2n * count - 1n) * below === 2n * above ? count - (count & 1n) : count;
};

function rounding(wholeSteps) {
  return (value, step) => {
    checkStep(step);
    return withinDigits(ratio(wholeSteps(value.n * step.d, value.d * step.n) * step.n, step.d));
  };
}

function checkStep(step) {
  if (step.n <= 0n) throw new InvalidInput("a rounding step must be above zero");
}

function squareRoot(value, step) {
  checkStep(step);
  if (value.n < 0n) throw new InvalidInput("a negative figure has no square root");
  const halfSteps = wholeRoot((4n * value.n * step.d * step.d) / (value.d * step.n * step.n));
  return withinDigits(ratio(((halfSteps + 1n) / 2n) * step.n, step.d));
}

function raisedTo(base, exponent) {
  const reduced = lowest(base);
  const each = digitsOf(largerTerm(reduced));
  const count = Math.abs(asCount(exponent));
  if (each && count > MOST_POWER_DIGITS / each) {
    throw new InvalidInput(`a power may have at most ${MOST_POWER_DIGITS.toLocaleString("en")} digits`);
  }
  allowDigits(Math.floor(each * count));
  const { n, d } = exponent.n < 0n ? reciprocal(reduced) : reduced;
  const times = each || !count ? BigInt(count) : 2n + ((exponent.n / exponent.d) & 1n);
  return new Rational(n ** times, d ** times);
}

function digitsOf(value) {
  const dropped = Math.max(bitLength(value) - 1000, 0);
  return Math.log10(Number(value >> BigInt(dropped))) + dropped * Math.log10(2);
}



function equal(left, right) {
  if (left === right) return true;
  if (typeof left !== "object" || left === null) return false;
  if (left instanceof Rational) return right instanceof Rational && compare(left, right) === 0;
  if (left instanceof Map) {
    return right instanceof Map && [...left].every(([name, inner]) => equal(inner, right.get(name)));
  }
  return Array.isArray(right) && left.length === right.length && right.every((item, at) => equal(left[at], item));
}

function ordering(left, right) {
  return typeof left === "number" ? left - right : compare(left, right);
}

function valueKey(value) {
  if (value instanceof Rational) return fractionText(value);
  if (value instanceof Map) return `{${[...value.keys()].sort().map((name) => valueKey(value.get(name)))}}`;
  return Array.isArray(value) ? `[${value.map(valueKey)}]` : JSON.stringify(value);
}



function isPrice(unit, units) {
  return unit !== null && unit.powers.some(([name, power]) => power === 1 && units.currencies.has(name));
}

function resultSpeller(type, units, spellInteger = numberOrDigits) {
  switch (type.kind) {
    case "Quantity": {
      if (type.form !== "DECIMAL") return type.form === "INTEGER" ? spellInteger : fractionText;
      const leastPlaces = isPrice(type.unit, units) ? 2 : 0;
      return rememberingLast((value) => figureText(value, leastPlaces));
    }
    case "MONEY": {
      const spell = rememberingLast((amount) => figureText(amount, 2));
      return (money) => ({ amount: spell(money[0]), currency: money[1] });
    }
    case "UNROUNDED_MONEY":
      return (money) => ({ amount: fractionText(money[0]), currency: money[1] });
    case "DATE":
      return rememberingLast(dateText);
    case "MONTH":
      return monthText;
    case "TIME":
      return rememberingLast(timeText);
    case "Maybe": {
      const spell = resultSpeller(type.value, units, spellInteger);
      return (value) => (value === null ? null : spell(value));
    }
    case "ListOf": {
      const spell = resultSpeller(type.item, units, spellInteger);
      return (/** @type {Value[]} */ items) => items.map((item) => spell(item));
    }
    case "Zipped": {
      const spellers = type.items.map((item) => resultSpeller(item, units, spellInteger));
      return (items) => spellers.map((spell, at) => spell(items[at]));
    }
    case "Record": {
      const fields = type.fields.map(([name, of]) => ({ name, spell: resultSpeller(of, units, spellInteger) }));
      const blank = Object.fromEntries(fields.map(({ name }) => [name, null]));
      return (record) => {
        const result = { ...blank };
        for (const { name, spell } of fields) result[name] = spell(record.get(name));
        return result;
      };
    }
  }
  return (value) => value;
}

function rememberingLast(spell) {
  let last;
  let text = "";
  return (value) => {
    if (value !== last) text = spell((last = value));
    return text;
  };
}

function numberOrDigits(value) {
  const exact = value.d === 1n ? value.n : value.n / value.d;
  const number = Number(exact);
  return Number.isSafeInteger(number) ? number : `${exact}`;
}

function numberOrRefusal(value) {
  const spelt = numberOrDigits(value);
  if (typeof spelt === "number") return spelt;
  throw new InvalidInput("an integer in the result is too large for a JavaScript number");
}




const TOO_LONG_FIGURE = 10n ** BigInt(MOST_DIGITS);
const SPACE_PATTERN = /[^\S\ufeff]|[\x1c-\x1f\x85]/;

function refusedInput(subject, wanted, given) {
  if (given === undefined) return blame(subject, "must be given");
  const shown = describedInput(given);
  return blame(subject, `must be ${wanted}, not ${shown.length <= 60 ? shown : `${shown.slice(0, 57)}...`}`);
}

function describedInput(given) {
  if (typeof given === "string") return quotedText(given.slice(0, 200));
  if (typeof given === "bigint" && magnitude(given) < TOO_LONG_FIGURE) return `${given}`;
  if (given === null || typeof given === "number" || typeof given === "boolean") return `${given}`;
  return `a value of type ${classOfInput(given)}`;
}

function classOfInput(given) {
  return Object.prototype.toString.call(given).slice("[object ".length, -1);
}

function withoutSpace(text) {
  let [start, end] = [0, text.length];
  while (start < end && SPACE_PATTERN.test(text[start])) start++;
  while (start < end && SPACE_PATTERN.test(text[end - 1])) end--;
  return text.slice(start, end);
}

function asDecimal(given, subject) {
  let figure = null;
  if (typeof given === "string") {
    figure = readShortFigure(given) ?? readAnyFigure(withoutSpace(given));
  } else if (typeof given === "bigint") {
    figure = magnitude(given) < TOO_LONG_FIGURE ? whole(given) : "too long";
  } else if (Number.isSafeInteger(given)) {
    return whole(given);
  } else if (Number.isFinite(given)) {
    const advice = Number.isInteger(given) ? "as a string or a bigint" : `as a string, such as '${given}'`;
    throw blame(subject, `must be exact, and the number ${given} may not be; pass it ${advice}`);
  }
  if (figure === "too long") throw blame(subject, `has more than ${MOST_DIGITS} digits`);
  if (figure) return figure;
  throw refusedInput(subject, typeof given === "number" ? "a finite number" : "a number, such as 5 or '4.98'", given);
}

function asInteger(given, subject) {
  if (Number.isFinite(given) && !Number.isInteger(given)) throw refusedInput(subject, "a whole number", given);
  const figure = asDecimal(given, subject);
  if (figure.d === 1n) return figure;
  if (figure.n % figure.d) throw refusedInput(subject, "a whole number", given);
  return whole(figure.n / figure.d);
}

function dateOrTimeCheck(read, wanted) {
  return (given, subject) => {
    const value = typeof given === "string" ? (read(given) ?? read(withoutSpace(given))) : null;
    if (value !== null) return value;
    if (classOfInput(given) !== "Date") throw refusedInput(subject, wanted, given);
    throw blame(subject, `must be ${wanted}, written as a string; what a Date says depends on the time zone`);
  };
}

function primitiveCheck(type, wanted) {
  return (given, subject) => {
    if (typeof given === type) return given;
    throw refusedInput(subject, wanted, given);
  };
}

const SCALAR_CHECKS = {
  BOOLEAN: primitiveCheck("boolean", "true or false"),
  TEXT: primitiveCheck("string", "text"),
  INTEGER: asInteger,
  DECIMAL: asDecimal,
  DATE: dateOrTimeCheck(readIsoDate, "a date, such as 2008-09-05"),
  MONTH: dateOrTimeCheck(readIsoMonth, "a month, such as 2008-09"),
  TIME: dateOrTimeCheck(readIsoTime, "a time of day with no time zone, such as 12:30"),
};



const LONGEST_RANGE = 100_000;

function rangeOf(span, itemAt) {
  if (span >= LONGEST_RANGE)
    throw new InvalidInput(`a range may hold at most ${LONGEST_RANGE.toLocaleString("en")} items`);
  const items = [];
  for (let offset = 0; offset <= span; offset++) items.push(itemAt(offset));
  return items;
}

function numbersFromTo(first, last) {
  const start = first.n / first.d;
  return rangeOf(asCount(subtract(last, first)), (offset) => whole(start + BigInt(offset)));
}

function notEmpty(items) {
  if (!items.length) throw new InvalidInput("a list that must hold at least one item is empty");
  return items;
}

function itemCount(count) {
  if (count.n < 0n) throw new InvalidInput("a number of items cannot be negative");
  return asCount(count);
}

function sumOf(items) {
  return items.reduce((total, item) => withinDigits(add(total, item)), ZERO);
}

function productOf(items) {
  return items.reduce((product, item) => withinDigits(multiply(product, item)), ONE);
}

function extremeOf(items, direction) {
  return notEmpty(items).reduce((best, item) => (ordering(item, best) * direction > 0 ? item : best));
}

function distinctItems(items) {
  const seen = new Set();
  return items.filter((item) => seen.size < seen.add(valueKey(item)).size);
}

function zipped(lists) {
  if (lists.some((items) => items.length !== lists[0].length)) {
    const lengths = lists.map((items) => items.length).join(" and ");
    throw new InvalidInput(`lists that go together have different lengths: ${lengths}`);
  }
  return lists[0].map((_, at) => lists.map((items) => items[at]));
}




const UNKNOWN_CELL = Symbol("unknown");

class Table {
  constructor({ address, shape, rows }) {
    this.address = address;
    this.columns = new Map(shape.columns.values.map((name, index) => [name, index]));
    this.bands = shape.band ? [...rows.keys()] : null;
    this.rows = shape.band ? new Map([...rows].map(([band, cells]) => [band.name, cells])) : rows;
  }

  cell(row, column) {
    const value = this.rows.get(row)?.[column === null ? 0 : (this.columns.get(column) ?? -1)];
    if (value !== UNKNOWN_CELL) return value;
    throw new Undetermined(`the cell of ${this.address} for ${row}${column ? ` and ${column}` : ""} is unknown`);
  }

  lookUp(row, column) {
    if (!this.bands) return this.cell(row, column);
    const name = this.bandOf(row);
    if (name === undefined) throw this.#outside(isBelowBand(row, this.bands[0]) ? "first" : "last");
    return this.cell(name, column);
  }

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

  split(amount) {
    if (amount.n < 0n) {
      throw new InvalidInput(`an amount that is split among the bands of ${this.address} cannot be negative`);
    }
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

  portions(amount, column) {
    return [...this.split(amount)].map(([name, part]) => [this.cell(name, column), part]);
  }

  #outside(end) {
    const nearest = this.bands?.at(end === "first" ? 0 : -1)?.name;
    return new Undetermined(`the value is outside the bands of ${this.address}, whose ${end} is ${nearest}`);
  }
}

function isBelowBand(value, band) {
  return band.low !== null && (band.includes_low ? ordering(value, band.low) < 0 : ordering(value, band.low) <= 0);
}

function isAboveBand(value, band) {
  return band.high !== null && (band.includes_high ? ordering(value, band.high) > 0 : ordering(value, band.high) >= 0);
}



class TracedFrame {
  constructor(trace, origin) {
    this.trace = trace;
    this.where = origin.parts;
    this.wording = trace.program.wording;
    this.latest = new Map();
    this.bands = [];
    this.isInBand = false;
  }

  value(node, value) {
    this.latest.set(node, value);
  }

  invoke(name, inputs) {
    return this.trace.definition(name, inputs);
  }

  asAt(node, day, proceed) {
    const { trace } = this;
    const asked = trace.on;
    const text = phrase(this.wording, "as at", { name: node.name, day: this.operand(node.day) });
    return trace.under(trace.add("operation", { text }), (step) => {
      trace.on = day;
      try {
        return trace.setValue(step, proceed(), node.type);
      } finally {
        trace.on = asked;
      }
    });
  }

  branch(node, isMet) {
    this.trace.setValue(this.trace.add("branch", { name: this.nameOf(node.condition) }), isMet, { kind: "BOOLEAN" });
  }

  meets(node, proceed) {
    return this.stepFor(this.trace.add("condition", { text: node.typed }), { kind: "BOOLEAN" }, proceed);
  }

  part(name, node, proceed) {
    return this.stepFor(this.trace.add("part", { name, text: this.where.get(name) }), node.type, proceed);
  }

  stepFor(step, type, work) {
    return this.trace.setValue(step, this.trace.under(step, work), type);
  }

  apply(node, proceed) {
    const operands = node.arguments;
    for (const argument of operands) this.latest.delete(argument);
    let value;
    try {
      value = proceed();
    } catch (error) {
      if (isFailure(error) && operands.every((argument) => this.latest.has(argument))) this.operation(node);
      throw error;
    }
    return this.trace.setValue(this.operation(node), value, node.type);
  }

  operation(node) {
    const count = this.latest.get(node.arguments[1]);
    const isSingular = count instanceof Rational && equal(absolute(count), whole(1));
    const operands = node.arguments.map((/** @type {Node} */ argument) => this.operand(argument));
    return this.trace.add("operation", { text: operationWords(this.wording, node, operands, isSingular) });
  }

  operand(node) {
    if (!this.latest.has(node)) return phrase(this.wording, "items above");
    const shown = this.trace.show(this.latest.get(node), node.type);
    const name = this.nameOf(node);
    return name && !this.isInBand ? `${name} (${shown})` : shown;
  }

  nameOf(node) {
    switch (node.kind) {
      case "Convert":
      case "Present":
        return this.nameOf(node.value);
      case "Variable":
      case "PartValue":
      case "Invoke":
        return node.name;
      case "GetField": {
        const record = this.nameOf(node.record);
        return record && `${record}.${node.name}`;
      }
      default:
        return node.kind === "DateAsked" ? phrase(this.wording, "date asked") : null;
    }
  }

  addTable(name) {
    const { address, circular } = this.trace.origin(name);
    return this.trace.add("table", { name, provision: address, circular: this.trace.cite(circular) });
  }

  addCell(name, row, column, type) {
    const { trace } = this;
    const table = trace.program.table(name, trace.on);
    const origin = trace.origin(name);
    const index = (column && table.columns.get(column)) || 0;
    const [columnKey, heading] = origin.column_headings[index];
    trace.override(origin, [row, columnKey]);
    const step = trace.add("cell", { row: origin.row_headings.get(row), column: heading });
    const value = table.cell(row, column);
    const isRate = origin.per_cent_cells.get(row)?.includes(index);
    return trace.setValue(step, isRate ? asPercentage(value, type) : value, type);
  }

  cell(node, row, column, proceed) {
    const table = this.trace.program.table(node.table, this.trace.on);
    return this.stepFor(this.addTable(node.table), node.type, () => {
      if (!table.bands) return this.addCell(node.table, row, column, node.type);
      const band = table.bandOf(row) ?? null;
      this.trace.add("band", { text: this.operand(node.row), row: band });
      return band === null ? proceed() : this.addCell(node.table, band, column, node.type);
    });
  }

  keys(node, proceed) {
    const text = phrase(this.wording, "keys", node);
    const listing = () => this.stepFor(this.trace.add("operation", { text }), node.type, proceed);
    return this.stepFor(this.addTable(node.table), node.type, listing);
  }

  portions(node, amount, column) {
    const { trace } = this;
    const [cellType] = /** @type {{item: {items: Type[]}}} */ (node.type).item.items;
    return trace.under(this.addTable(node.table), () => {
      const parts = trace.program.table(node.table, trace.on).split(amount);
      this.bands = [...parts.keys()];
      return [...parts].map(([band, part]) => {
        const text = phrase(this.wording, "portion", { amount: this.operand(node.amount), band });
        trace.setValue(trace.add("operation", { text }), part, node.amount.type);
        return [this.addCell(node.table, band, column, cellType), part];
      });
    });
  }

  turn(node, values, count, proceed) {
    const { trace } = this;
    const variables = node.variables;
    const worked = trace.workedKeys.length;
    this.isInBand = node.source.kind === "Portions";
    const text = this.isInBand
      ? phrase(this.wording, "each band", { band: this.bands[count - 1] })
      : variables.map(({ name, type }, index) => `${name} = ${trace.show(values[index], type)}`).join(", ");
    const step = trace.add("item", { text });
    const item = trace.under(step, proceed);
    if (item === undefined) step.kind = "excluded";
    else trace.setValue(step, item, node.item.type);
    this.isInBand = false;
    const beyond = count - this.wording.most_items;
    if (beyond > 0) {
      trace.steps.pop();
      trace.forgetAfter(worked);
      const more = beyond === 1 ? trace.add("more") : trace.steps[trace.steps.length - 1];
      Object.assign(more, { value: beyond, shown: String(beyond) });
    }
    return item;
  }
}



function showResult(result, type, book) {
  const { wording } = book;
  if (typeof result === "boolean") return phrase(wording, result ? "yes" : "no");
  if (type.kind === "Zipped") {
    return `(${type.items.map((item, index) => showResult(result[index], item, book)).join(", ")})`;
  }
  if (type.kind !== "ListOf") return showWhole(result, type, book.units);
  const listed = result.slice(0, wording.most_items);
  const items = listed.map((item) => braced(showResult(item, type.item, book), item, type.item));
  const count = result.length - listed.length;
  return `[${[...items, ...(count ? [phrase(wording, "more items", { count })] : [])].join(", ")}]`;
}

function showWhole(result, declared, units) {
  if (result === null) return "none";
  const type = withoutNone(declared);
  const inner = (item, itemType) => braced(showWhole(item, itemType, units), item, itemType);
  switch (type.kind) {
    case "Quantity":
      return showFigure(String(result), type.unit, units);
    case "MONEY":
    case "UNROUNDED_MONEY":
      return showFigure(result.amount, { powers: [[result.currency, 1]] }, units);
    case "ListOf":
      return `[${/** @type {any[]} */ (result).map((item) => inner(item, type.item)).join(", ")}]`;
    case "Record":
      return type.fields.map(([name, field]) => `${name}: ${inner(result[name], field)}`).join(", ");
    default:
      return String(result);
  }
}

function braced(shown, result, type) {
  return result !== null && withoutNone(type).kind === "Record" ? `{${shown}}` : shown;
}

function showFigure(spelt, unit, units) {
  const digits = figureText(unsignedFigure(spelt.replace("-", "")), isPrice(unit, units) ? 2 : 0);
  const [first, ...divisors] = unitName(unit).split(" per ");
  const prefix = units.currencies.get(first);
  const written = prefix !== undefined ? prefix + digits : first === "number" ? digits : `${digits} ${first}`;
  return (spelt.startsWith("-") ? "-" : "") + [written, ...divisors].join(" per ");
}

function unsignedFigure(digits) {
  const [above, below = "1"] = digits.split("/");
  const [units, places = ""] = above.split(".");
  return new Rational(BigInt(units + places), BigInt(below) * 10n ** BigInt(places.length));
}

function unitName(unit) {
  const raised = (sign) =>
    (unit?.powers ?? [])
      .filter(([, power]) => power * sign > 0)
      .map(([name, power]) => (power === sign ? name : `${name}^${power * sign}`));
  return [raised(1).join(" × ") || "number", ...raised(-1)].join(" per ");
}




const MISSPELT_FIELD_SIMILARITY = 0.8;

function inputCheck(stored) {
  switch (stored.kind) {
    case "OneOf":
      return choiceCheck(stored.choices, stored.other_dates);
    case "MoneyIn":
      return moneyCheck(choiceCheck(stored.currencies, new Map()));
    case "EachItem":
      return listCheck(inputCheck(stored.item));
    case "EachField":
      return recordCheck(stored.record, stored.checks.map(inputCheck), stored.known);
    case "NoneOr": {
      const check = inputCheck(stored.value);
      return (given, subject) => (given === null ? null : check(given, subject));
    }
  }
  return SCALAR_CHECKS[stored.kind];
}

function propertyReader(name) {
  return name in Object.prototype
    ? (given) => (Object.hasOwn(given, name) ? given[name] : undefined)
    : (given) => given[name];
}

function choiceCheck(choices, otherDates) {
  const offered = new Set(choices);
  return (given, subject) => {
    if (offered.has(given)) return given;
    if (!otherDates.has(given)) throw refusedInput(subject, `one of ${choices.join(", ")}`, given);
    const problem = `can be ${given} only ${otherDates.get(given)}; on this date it is ${choices.join(" or ")}`;
    throw blame(subject, problem, NotInForce);
  };
}

function moneyCheck(asCurrency) {
  return (given, subject) => {
    if (given?.amount === undefined) throw refusedInput(subject, "{ amount, currency }", given);
    return [SCALAR_CHECKS.DECIMAL(given.amount, subject), asCurrency(given.currency, `the currency of ${subject}`)];
  };
}

function listCheck(asItem) {
  return (given, subject) => {
    if (!Array.isArray(given) && !yieldsItems(given)) throw refusedInput(subject, "a list", given);
    const each = `each item of ${subject}`;
    const items = [];
    for (const item of given) items.push(asItem(item, each));
    return items;
  };
}

function yieldsItems(given) {
  return typeof given?.[Symbol.iterator] === "function" && !/^(String|Set|Map|Uint8Array)$/.test(classOfInput(given));
}

function recordCheck(type, checks, known) {
  const defaults = new Map(type.defaults);
  const fields = type.fields.map(([name], at) => ({ name, read: propertyReader(name), check: checks[at] }));
  const optional = fields.filter(({ name }) => defaults.has(name));
  return (given, subject) => {
    const record = Object.getPrototypeOf(given ?? 0) === Object.prototype ? given : otherRecord(given, subject, known);
    for (const { name, read } of optional) if (read(record) === undefined) refuseMisspelt(record, name, known, subject);
    const values = new Map();
    for (const { name, read, check } of fields) {
      const value = read(record);
      const isDefault = value === undefined && defaults.has(name);
      values.set(name, isDefault ? defaults.get(name) : check(value, `the field ${name} of ${subject}`));
    }
    return values;
  };
}

function otherRecord(given, subject, known) {
  const kind = classOfInput(given);
  if (kind === "Map") return Object.fromEntries(given);
  if (kind === "Object") return given;
  throw refusedInput(subject, `an object with the fields ${known.join(", ")}`, given);
}

function refuseMisspelt(record, field, known, subject) {
  for (const key of Object.keys(record)) {
    if (!known.includes(key) && similarity(key, field) >= MISSPELT_FIELD_SIMILARITY) {
      throw blame(subject, `has ${quotedText(key)} but not ${quotedText(field)}; correct the key, or give both`);
    }
  }
}




function eager(compute) {
  return (operands) => {
    const [first, second] = operands;
    if (operands.length === 1) return (frame) => compute(first(frame));
    if (operands.length === 2) return (frame) => compute(first(frame), second(frame));
    return (frame) => compute(...operands.map((operand) => operand(frame)));
  };
}

function onDateOrMonth(ofMonth, ofDate = (day, second) => ofMonth(monthOf(day), second)) {
  return (operands, site) => eager(site.isOfMonth ? ofMonth : ofDate)(operands);
}

function byCalendars(compute) {
  return (operands, site) => eager((day, second) => compute(site.days, day, second))(operands);
}

const CHAIN_STEPS = { "+": add, "-": subtract, "*": multiply, "/": divide };

function chained([first, ...rest], { signs }) {
  const steps = signs.slice(1).map((sign) => CHAIN_STEPS[sign]);
  return (frame) => {
    let result = first(frame);
    for (let at = 0; at < rest.length; at++) result = withinDigits(steps[at](result, rest[at](frame)));
    return result;
  };
}

function extreme(direction) {
  const ofList = eager((items) => extremeOf(items, direction));
  const ofSeveral = eager((...items) => extremeOf(items, direction));
  return (operands) => (operands.length === 1 ? ofList : ofSeveral)(operands);
}

function monthsLater(months) {
  return onDateOrMonth(
    (month, count) => monthsAfterMonth(month, months * asCount(count)),
    (day, count) => monthsAfterDate(day, months * asCount(count)),
  );
}

const OPERATORS = {
  ADD: chained,
  MULTIPLY: chained,
  CONCATENATE: eager((first, ...rest) => first.concat(...rest)),
  SHIFT_TIME: ([start, ...rest], site) => eager(addMinutes)([start, chained([() => ZERO, ...rest], site)]),
  TIME_DIFFERENCE: eager(minutesFrom),
  DATE_DIFFERENCE: eager((end, start) => whole(end - start)),
  NEGATE: eager(negate),

  EQUAL: eager(equal),
  NOT_EQUAL: eager((left, right) => !equal(left, right)),
  LESS: eager((left, right) => ordering(left, right) < 0),
  AT_MOST: eager((left, right) => ordering(left, right) <= 0),
  GREATER: eager((left, right) => ordering(left, right) > 0),
  AT_LEAST: eager((left, right) => ordering(left, right) >= 0),
  IS_NONE: eager((value) => value === null),
  IS_NOT_NONE: eager((value) => value !== null),
  IN: eager((item, /** @type {Value[]} */ items) => items.some((each) => equal(item, each))),
  NOT: eager((value) => !value),
  RANGE: eager(numbersFromTo),
  DATE_RANGE: eager((first, last) => rangeOf(last - first, (offset) => first + offset)),

  ROUND_NEAREST: eager(rounding(nearestQuotient)),
  ROUND_UP: eager(rounding(ceilingQuotient)),
  ROUND_DOWN: eager(rounding(floorQuotient)),
  ROUND_HALF_EVEN: eager(rounding(halfEvenQuotient)),
  ROUND_HALF_AWAY: eager(rounding(halfAwayQuotient)),
  ROUND_TOWARDS_ZERO: eager(rounding((above, below) => above / below)),
  REMAINDER: eager((value, divisor) => withinDigits(remainder(value, divisor))),
  POWER: eager(raisedTo),
  SQUARE_ROOT: eager(squareRoot),
  ABS: eager(absolute),
  CURRENCY_OF: eager((money) => money[1]),

  MIN: extreme(-1),
  MAX: extreme(1),
  SUM: eager(sumOf),
  PRODUCT: eager(productOf),
  MEAN: eager((items) => divide(sumOf(notEmpty(items)), whole(items.length))),
  COUNT: eager((items) => whole(items.length)),
  ANY: eager((items) => items.includes(true)),
  ALL: eager((items) => !items.includes(false)),
  SORTED: eager((items) => [...items].sort(ordering)),
  DISTINCT: eager(distinctItems),
  FIRST: eager((items) => notEmpty(items)[0]),
  LAST: eager((items) => notEmpty(items).at(-1)),
  TAKE: eager((items, count) => items.slice(0, itemCount(count))),
  DROP_FIRST: eager((items, count) => items.slice(itemCount(count))),
  DROP_LAST: eager((items, count) => items.slice(0, Math.max(items.length - itemCount(count), 0))),
  ZIP: eager((...lists) => zipped(lists)),

  MONTH_OF: onDateOrMonth((month) => month),
  MONTH_NUMBER: onDateOrMonth((month) => whole((month % 12) + 1)),
  MONTH_NAME: onDateOrMonth((month) => MONTH_NAMES[month % 12]),
  ADD_MONTHS: monthsLater(1),
  ADD_YEARS: monthsLater(12),
  MONTHS_BETWEEN: onDateOrMonth(
    (start, end) => whole(end - start),
    (start, end) => whole(monthsBetweenDates(start, end)),
  ),
  YEAR_OF: onDateOrMonth((month) => whole(yearOfMonth(month))),
  DAY_NUMBER: eager((day) => whole(dayNumber(day))),
  WEEKDAY_NAME: eager((day) => WEEKDAY_NAMES[weekdayOf(day)]),
  DATE_OF: eager((year, month, day) => dateOf(asCount(year), asCount(month), asCount(day))),
  YEAR_FRACTION: eager(yearFraction),
  DAY_OF: eager((month, number) => dayOf(month, asCount(number))),
  LAST_DAY: eager(lastDay),
  ADD_DAYS: eager((day, count) => addDays(day, asCount(count))),
  IS_BUSINESS_DAY: byCalendars((days, day) => days.isOpen(day)),
  BUSINESS_DAY_ON_OR_BEFORE: byCalendars((days, day) => days.nearest(day, -1)),
  BUSINESS_DAY_ON_OR_AFTER: byCalendars((days, day) => days.nearest(day, 1)),
  ADD_BUSINESS_DAYS: byCalendars((days, day, count) => days.after(day, asCount(count))),
  BUSINESS_DAYS_BETWEEN: byCalendars((days, start, end) => whole(days.between(start, end))),

  UNDETERMINED: eager((why) => {
    throw new Undetermined(why);
  }),
};

const DECIDING_ITEMS = new Map([
  ["ANY", true],
  ["ALL", false],
]);




const STORED_FRACTION = /\["Fraction",(-?[0-9]+),([0-9]+)\]/g;

const STORED_BUILDERS = {
  "": (items) => items,
  frozenset: (items) => items,
  dict: (items) => new Map(Array.from({ length: items.length / 2 }, (_, at) => [items[2 * at], items[2 * at + 1]])),
  Fraction: ([n, d]) => new Rational(BigInt(n), BigInt(d)),
  date: ([text]) => readIsoDate(text),
  time: ([text]) => readIsoTime(text),
  Month: ([year, number]) => year * 12 + number - 1,
  Unknown: () => UNKNOWN_CELL,
  Operator: ([name]) => name,
  Form: ([name]) => name,
  Simple: ([kind]) => ({ kind }),
  Scalar: ([kind]) => ({ kind }),
};

class TreeReader {
  #values = new Map();

  constructor(data) {
    this.data = data;
  }

  has(key) {
    return Object.hasOwn(this.data.lines, key);
  }

  read(key) {
    if (!this.#values.has(key)) {
      const line = this.data.lines[key].replace(STORED_FRACTION, '["Fraction","$1","$2"]');
      this.#values.set(key, this.#built(JSON.parse(line)));
    }
    return this.#values.get(key);
  }

  #built(item) {
    if (!Array.isArray(item)) return item;
    const [kind, ...stored] = item;
    if (kind === "@") return this.read(stored[0]);
    const items = stored.map((inner) => this.#built(inner));
    if (kind === "Constant" && typeof stored[1] === "number") items[1] = whole(stored[1]);
    if (kind in STORED_BUILDERS) return STORED_BUILDERS[kind](items);
    return Object.fromEntries([["kind", kind], ...this.data.classes[kind].map((field, at) => [field, items[at]])]);
  }
}



const TYPED_DIGITS = /(?:[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?/.source;

function readTypedFigure(typed, book) {
  const { units, wording } = book;
  const isCentAUnit = units.words.has("cent") || units.words.has("percent");
  const found = typedFigurePattern(book).exec(isCentAUnit ? typed : typed.replace(/(?<![a-z])per ?cent\b/i, "%"));
  if (!found?.groups) {
    throw new InvalidInput(`“${typed}” is not a figure. Write digits with a decimal point, such as 1,234.50 or 0.5.`);
  }
  const { sign, prefix, digits, units: count = "0", fraction, scale, word, per } = found.groups;
  if (prefix && word) throw new InvalidInput(`“${typed}” has two units.`);
  if ((digits ?? count).replace(/\D/g, "").length > MOST_DIGITS) {
    throw new InvalidInput(`A figure may have at most ${MOST_DIGITS} digits.`);
  }
  let { n, d } = unsignedFigure(digits?.replaceAll(",", "") ?? fraction.normalize("NFKC").replace("⁄", "/"));
  n = (n + BigInt(count) * d) * BigInt(scale ? wording.scales[scale.toLowerCase()] : 1);
  if (word === "%") d *= 100n;
  const above = prefix ? units.prefixes.get(prefix) : units.words.get(word);
  const powers = new Map(above?.unit.powers);
  if (above) [n, d] = [n * above.size.n, d * above.size.d];
  for (const below of per.split(" per ").flatMap((name) => units.words.get(name) ?? [])) {
    [n, d] = [n * below.size.d, d * below.size.n];
    for (const [name, power] of below.unit.powers) powers.set(name, (powers.get(name) ?? 0) - power);
  }
  const value = new Rational(sign ? -n : n, d);
  if (figureText(value, 0).includes("/")) throw new InvalidInput(`“${typed}” never ends as a decimal.`);
  const kept = [...powers].filter(([, power]) => power).sort(([one], [other]) => (one < other ? -1 : 1));
  return { value, unit: { powers: kept }, isBare: !(prefix || word || per || scale || fraction) };
}

function typedFigurePattern({ units, wording }) {
  const word = anySpelling(units.words.keys());
  const taken = new Set([...units.words.keys()].map((name) => name.toLowerCase()));
  const scales = Object.keys(wording.scales).filter((name) => !taken.has(name));
  const scale = anySpelling(scales).replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return new RegExp(
    `^(?<sign>[-−–] ?)?(?:(?<prefix>${anySpelling(units.prefixes.keys())}) ?)?` +
      `(?:(?<units>\\d+)? ?(?<fraction>[¼-¾⅐-⅞])|(?<digits>${TYPED_DIGITS}))(?: ?(?<scale>${scale})\\b)?` +
      `(?: ?(?<word>%|${word}))?(?<per>(?: per (?:${word}))*)$`,
  );
}

function anySpelling(spellings) {
  return [...spellings].map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)";
}



function onMoney(node, operands, site) {
  if (node.operator === "MULTIPLY") return moneyProduct(operands, site);
  const isOfList = node.arguments[0].type.kind === "ListOf";
  const readers = operands.map((_, at) => slotReader(at));
  const onAmounts = OPERATORS[node.operator](readers, site);
  return (frame) => {
    const items = isOfList ? operands[0](frame) : operands.map((operand) => operand(frame));
    const currency = sharedCurrency(items);
    if (!currency && (node.operator === "SUM" || node.operator === "MEAN")) {
      throw new InvalidInput("a list of money is empty, so the result would have no currency");
    }
    const amounts = items.map((item) => (Array.isArray(item) ? item[0] : item));
    const result = onAmounts(isOfList ? [amounts] : amounts);
    if (node.operator === "SORTED") return result.map((/** @type {Value} */ amount) => [amount, currency]);
    return node.type.kind === "BOOLEAN" ? result : [result, currency];
  };
}

function moneyProduct([money, ...factors], site) {
  const product = OPERATORS.MULTIPLY([always(ONE), ...factors], site);
  return (frame) => {
    const [amount, currency] = money(frame);
    return [withinDigits(multiply(amount, product(frame))), currency];
  };
}

function sharedCurrency(items) {
  const first = items.find(Array.isArray);
  if (!first) return null;
  const other = items.find((item) => Array.isArray(item) && item[1] !== first[1]);
  if (other) throw new InvalidInput(`an amount in ${first[1]} cannot be combined or compared with one in ${other[1]}`);
  return first[1];
}

function widening(type, wanted) {
  const [own, target] = [withoutNone(type), withoutNone(wanted)];
  if (own.kind === "Quantity" && (target.kind === "MONEY" || target.kind === "UNROUNDED_MONEY")) {
    return (amount) => amount && [amount, own.currency];
  }
  if (own.kind === "ListOf" && target.kind === "ListOf") {
    const widen = widening(own.item, target.item);
    return widen && ((items) => items && items.map(widen));
  }
  if (own.kind !== "Record" || target.kind !== "Record") return null;
  const targets = new Map(target.fields);
  const fields = own.fields.map(([name, inner]) => ({ name, widen: widening(inner, targets.get(name) ?? inner) }));
  if (!fields.some(({ widen }) => widen)) return null;
  return (record) =>
    record && new Map(fields.map(({ name, widen }) => [name, widen ? widen(record.get(name)) : record.get(name)]));
}



class StoredProgram {
  #known = new Map();

  constructor(data) {
    this.data = data;
    this.reader = new TreeReader(data);
  }

  get title() {
    return this.reader.read("title");
  }

  get units() {
    return this.reader.read("units");
  }

  get wording() {
    return this.data.wording;
  }

  defines(name) {
    return this.reader.has(`${name}:routines`);
  }

  routine(name, on) {
    return this.#stored(name, "routines").at(on);
  }

  origin(name, on) {
    return this.#stored(name, "origins").inForce(on);
  }

  signature(name) {
    return this.reader.read(`${name}:signatures`);
  }

  table(name, on) {
    return this.tableVersions(name).inForce(on);
  }

  tableVersions(name) {
    return this.once("tables", name, () => this.timeline(name, "tables", (stored) => new Table(stored)));
  }

  businessDays(names) {
    const calendars = () => names.flatMap((name) => this.data.calendars.filter((calendar) => calendar.name === name));
    return this.once("calendars", JSON.stringify(names), () => new BusinessDays(calendars()));
  }

  timeline(name, section, prepare) {
    return new Timeline(this.reader.read(`${name}:${section}`), prepare);
  }

  once(sort, name, make) {
    let known = this.#known.get(sort);
    if (!known) this.#known.set(sort, (known = new Map()));
    if (!known.has(name)) known.set(name, make());
    return known.get(name);
  }

  #stored(name, section) {
    return this.once(section, name, () => this.timeline(name, section, (stored) => stored));
  }
}



function readTyped(type, text, book) {
  const typed = text.trim();
  const words = typed.replace(/\s+/g, " ");
  const isAbsent = /^(none|not applicable)$/i.test(words);
  switch (type.kind) {
    case "Maybe":
      return isAbsent ? null : readTyped(type.value, text, book);
    case "TEXT":
    case "Choice":
      return /^["“].*["”]$/s.test(typed) ? typed.slice(1, -1) : typed;
    case "BOOLEAN":
      if (/^(true|yes|false|no)$/i.test(typed)) return /^(true|yes)$/i.test(typed);
      throw new InvalidInput(`“${words}” is neither yes nor no.`);
    case "DATE":
      return readTypedDate(words);
    case "MONTH":
      return readTypedMonth(words);
    case "TIME":
      return readTypedTime(words);
    case "Quantity":
      return figureText(typedQuantity(words, type, book));
    case "MONEY":
      return typedMoney(words, book);
    default:
      throw new TypeError("Only one value can be read at a time, and not a list or a record.");
  }
}

function typedQuantity(typed, { form, unit: wanted }, book) {
  const { value, unit, isBare } = readTypedFigure(typed, book);
  if (!isBare && unitName(unit) !== unitName(wanted)) {
    const kind = wanted?.powers.length ? `an amount in ${unitName(wanted)}` : "a plain number";
    throw new InvalidInput(`“${typed}” is not ${kind}.`);
  }
  if (form === "INTEGER" && value.n % value.d) throw new InvalidInput(`“${typed}” is not a whole number.`);
  return value;
}

function typedMoney(typed, book) {
  const { value, unit } = readTypedFigure(typed, book);
  const currency = unitName(unit);
  if (book.units.currencies.has(currency)) return { amount: figureText(value), currency };
  const known = [...book.units.currencies].map(([name, prefix]) => prefix || name).join(" or ");
  throw new InvalidInput(`“${typed}” is not an amount of money. Write it with ${known}.`);
}




class Compiler {
  static sort = "plain";

  static versions(program, name) {
    const compiled = (/** @type {Routine} */ routine) => new this(program, name).routine(routine);
    return program.once(this.sort, name, () => program.timeline(name, "routines", compiled));
  }

  static run(program, name, inputs, on, watcher) {
    return this.versions(program, name)
      .inForce(on)
      .body([on, watcher, ...inputs]);
  }

  constructor(program, name) {
    this.program = program;
    this.name = name;
    this.size = FIRST_INPUT_SLOT;
    this.inputs = new Map();
    this.partSlots = new Map();
    this.parts = new Map();
  }

  routine(routine) {
    this.inputs = new Map(routine.interface.parameters.map(({ name }) => [name, this.size++]));
    return { body: this.value(routine.body, this.inputs), size: this.size };
  }

  value(node, scope) {
    switch (node.kind) {
      case "Constant":
        return always(node.value);
      case "Variable":
        return slotReader(/** @type {number} */ (scope.get(node.name)));
      case "DateAsked":
        return slotReader(DATE_SLOT);
      case "PartValue":
        return /** @type {Closure} */ (this.parts.get(`${node.name} ${node.variant}`));
      case "Present":
        return this.value(node.value, scope);
      case "Apply":
      case "OnMoney":
        return this.sized(this.apply(node, scope));
      case "Invoke":
        return this.invoke(node.name, this.values(node.arguments, scope));
      case "If":
      case "BlockIf": {
        const isMet = this.branch(node, scope);
        const [then, otherwise] = this.values([node.then, node.otherwise], scope);
        return (frame) => (isMet(frame) ? then(frame) : otherwise(frame));
      }
      case "Logic":
        return stoppingAt(node.operator === "or", this.values(node.operands, scope));
      case "Lookup":
      case "Portions": {
        const row = this.value(node.row ?? node.amount, scope);
        const column = node.column ? this.value(node.column, scope) : always(null);
        const read = node.kind === "Lookup" ? this.cell(node) : this.portions(node);
        return (frame) => read(frame, row(frame), column(frame));
      }
      case "Keys":
        return this.sized(this.keys(node));
      case "OnOtherDay":
        return this.onOtherDay(node, scope);
      case "MakeList": {
        const items = this.values(node.items, scope).map((item) => this.sized(item));
        return (frame) => items.map((item) => item(frame));
      }
      case "MakeRecord": {
        const names = /** @type {RecordType} */ (node.type).fields.map(([name]) => name);
        return this.sized(recordMaker(names, this.values(node.values, scope)));
      }
      case "GetField": {
        const [record, name] = [this.value(node.record, scope), node.name];
        return (frame) => record(frame).get(name);
      }
      case "Each":
        return this.each(node, scope);
      case "Convert": {
        const [value, widen] = [this.sized(this.value(node.value, scope)), widening(node.value.type, node.type)];
        return widen ? (frame) => widen(value(frame)) : value;
      }
      case "Require": {
        const [isMet, then] = [this.meets(node, scope), this.value(node.then, scope)];
        return (frame) => {
          if (!isMet(frame)) throw new InvalidInput(`${this.name} requires ${node.typed}`);
          return then(frame);
        };
      }
      case "Let":
        return this.block(node, scope);
    }
    throw new TypeError(`${node.kind} is no part of the typed tree`);
  }

  values(nodes, scope) {
    return nodes.map((node) => this.value(node, scope));
  }

  sized(closure) {
    return closure;
  }

  apply(node, scope) {
    const [first] = node.arguments;
    const deciding = DECIDING_ITEMS.get(node.operator);
    const operands =
      deciding !== undefined && first.kind === "Each"
        ? [this.each(first, scope, deciding)]
        : this.values(node.arguments, scope).map((operand) => this.sized(operand));
    const isOfMonth = withoutNone(first.type).kind === "MONTH";
    const site = { signs: node.signs, isOfMonth, days: this.program.businessDays(node.calendars) };
    return node.kind === "OnMoney" ? onMoney(node, operands, site) : OPERATORS[node.operator](operands, site);
  }

  invoke(name, inputs) {
    return invocation(/** @type {typeof Compiler} */ (this.constructor).versions(this.program, name), inputs);
  }

  branch(node, scope) {
    return this.value(node.condition, scope);
  }

  meets(node, scope) {
    return this.value(node.condition, scope);
  }

  block(node, scope) {
    const certain = [];
    for (const part of node.parts) {
      const slot = this.partSlots.get(part.name) ?? this.size++;
      this.partSlots.set(part.name, slot);
      const remembered = rememberedIn(slot, this.part(part));
      this.parts.set(`${part.name} ${part.variant}`, remembered);
      if (!part.lazy) certain.push(remembered);
    }
    return afterEach(certain, this.value(node.then, scope));
  }

  part(part) {
    return this.value(part.value, this.inputs);
  }

  cell(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame, row, column) => versions.inForce(frame[DATE_SLOT]).lookUp(row, column);
  }

  portions(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame, amount, column) => versions.inForce(frame[DATE_SLOT]).portions(amount, column);
  }

  keys(node) {
    const versions = this.program.tableVersions(node.table);
    return (frame) => [...versions.inForce(frame[DATE_SLOT])[node.axis === "rows" ? "rows" : "columns"].keys()];
  }

  onOtherDay(node, scope) {
    const [inputs, day] = [this.values(node.arguments, scope), this.value(node.day, scope)];
    const [inner, slots] = this.declare(node.variables, new Map());
    const asAt = this.asAt(node, inner);
    return (frame) => {
      for (let at = 0; at < inputs.length; at++) frame[slots[at]] = inputs[at](frame);
      return asAt(frame, notAfter(day(frame), frame[DATE_SLOT], node.name));
    };
  }

  asAt(node, scope) {
    return casesByDay(node, scope, (formula) => this.value(formula, scope));
  }

  each(node, scope, deciding) {
    const [inner, slots] = this.declare(node.variables, scope);
    return loopOver(this.value(node.source, scope), slots, this.turn(node, inner), deciding);
  }

  turn(node, scope) {
    const item = this.sized(this.value(node.item, scope));
    if (!node.condition || node.source.kind === "Portions") return item;
    const isMet = this.value(node.condition, scope);
    return (frame) => (isMet(frame) ? item(frame) : undefined);
  }

  declare(variables, scope) {
    const inner = new Map(scope);
    const slots = variables.map(() => this.size++);
    variables.forEach(({ name }, at) => inner.set(name, slots[at]));
    return [inner, slots];
  }
}



class CountingCompiler extends Compiler {
  static sort = "counting";

  value(node, scope) {
    const closure = super.value(node, scope);
    return (frame) => {
      spend(1);
      return closure(frame);
    };
  }

  sized(closure) {
    return (frame) => weighed(closure(frame));
  }

  asAt(node, scope) {
    const asAt = super.asAt(node, scope);
    return (frame, day) => {
      spend(node.cases.length);
      return asAt(frame, day);
    };
  }
}

function runPlain(program, name, inputs, on) {
  return withBudget(() => CountingCompiler.run(program, name, inputs, on));
}




const SUGGESTION_SIMILARITY = 0.6;

const SUBJECTS = new WeakMap();

class Entrance {
  #lastTyped = "0001-01-01";
  #lastDay = 1;

  constructor(program, name) {
    this.program = program;
    this.name = name;
    this.keys = new Set([...program.signature(name).inputs.map((input) => input.name), "on"]);
    this.entries = program.timeline(name, "entries", (/** @type {EntryPoint} */ entry) => ({
      readers: entry.inputs.map(([parameter, check]) => argumentReader(parameter, check)),
      spell: resultSpeller(entry.result, program.units, numberOrRefusal),
    }));
  }

  get citation() {
    return this.program.once("citations", this.name, () => new Citation(this.program, this.name));
  }

  date(given) {
    checkIsObject(given);
    for (const key in given) if (!this.keys.has(key)) throw this.#unknownInput(key);
    const typed = given.on;
    if (typed !== this.#lastTyped) [this.#lastDay, this.#lastTyped] = [SCALAR_CHECKS.DATE(typed, "on"), typed];
    return this.#lastDay;
  }

  entry(on) {
    const entry = this.entries.at(on);
    if (!entry) throw this.citation.notInForce(on);
    return entry;
  }

  #unknownInput(key) {
    const [closest] = [...this.keys].sort((one, other) => similarity(key, other) - similarity(key, one));
    const isClose = similarity(key, closest) >= SUGGESTION_SIMILARITY;
    const advice = isClose ? `did you mean ${closest}?` : `it takes ${[...this.keys].join(", ")}`;
    const error = new InvalidInput(`${this.name} has no input called ${quotedText(key)}; ${advice}`);
    return Object.assign(error, { function: this.name, input: key });
  }
}

const entranceOf = (program, name) => program.once("entrances", name, () => new Entrance(program, name));

function checkIsObject(given) {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new InvalidInput("the inputs go by name in one object, with the date, as in { on: '2008-09-05' }");
  }
}

function argumentReader({ name, default: fallback }, stored) {
  const [read, check] = [propertyReader(name), inputCheck(stored)];
  return (given) => {
    const value = read(given);
    return value === undefined && fallback ? fallback.value : check(value, name);
  };
}

function ruleFunction(program, name, isLimited) {
  let prepared;
  const made = (given) => (prepared ??= preparedFunction(program, name, isLimited))(given);
  SUBJECTS.set(made, { program, name });
  return Object.defineProperty(made, "name", { value: name.slice(name.indexOf(".") + 1) });
}

function preparedFunction(program, name, isLimited) {
  const entrance = entranceOf(program, name);
  const versions = (isLimited ? CountingCompiler : Compiler).versions(program, name);
  const answer = (given) => {
    const on = entrance.date(given);
    const { readers, spell } = entrance.entry(on);
    const { body, size } = versions.inForce(on);
    const frame = new Array(size);
    frame[DATE_SLOT] = on;
    try {
      for (let at = 0; at < readers.length; at++) frame[FIRST_INPUT_SLOT + at] = readers[at](given);
      return spell(body(frame));
    } catch (error) {
      throw entrance.citation.cited(error, on);
    }
  };
  return isLimited ? (given) => withBudget(() => answer(given)) : answer;
}

function subjectOf(made) {
  return SUBJECTS.get(made);
}

function dateAsked(given) {
  checkIsObject(given);
  return SCALAR_CHECKS.DATE(given.on, "on");
}

function call(program, name, given, run) {
  const entrance = entranceOf(program, name);
  const on = entrance.date(given);
  const { readers } = entrance.entry(on);
  try {
    const inputs = readers.map((read) => read(given));
    return withBudget(() => run(inputs, on));
  } catch (error) {
    throw entrance.citation.cited(error, on);
  }
}




const watcherOf = (frame) => frame[WATCHER_SLOT];

class WatchingCompiler extends CountingCompiler {
  static sort = "watching";

  value(node, scope) {
    const closure = super.value(node, scope);
    return (frame) => {
      const value = closure(frame);
      watcherOf(frame).value(node, value);
      return value;
    };
  }

  invoke(name, inputs) {
    return (frame) => {
      const values = inputs.map((input) => input(frame));
      return watcherOf(frame).invoke(name, values, frame[DATE_SLOT]);
    };
  }

  branch(node, scope) {
    const test = super.branch(node, scope);
    return (frame) => {
      const isMet = test(frame);
      watcherOf(frame).branch(node, isMet);
      return isMet;
    };
  }

  meets(node, scope) {
    const test = super.meets(node, scope);
    return (frame) => watcherOf(frame).meets(node, () => test(frame));
  }

  part(part) {
    const work = super.part(part);
    return (frame) => watcherOf(frame).part(part.name, part.value, () => work(frame));
  }

  apply(node, scope) {
    const work = super.apply(node, scope);
    return (frame) => watcherOf(frame).apply(node, () => work(frame));
  }

  cell(node) {
    const read = super.cell(node);
    return (frame, row, column) => watcherOf(frame).cell(node, row, column, () => read(frame, row, column));
  }

  portions(node) {
    return (frame, amount, column) => watcherOf(frame).portions(node, amount, column);
  }

  keys(node) {
    const read = super.keys(node);
    return (frame) => watcherOf(frame).keys(node, () => read(frame));
  }

  asAt(node, scope) {
    const work = super.asAt(node, scope);
    return (frame, day) => watcherOf(frame).asAt(node, day, () => work(frame, day));
  }

  turn(node, scope) {
    const work = super.turn(node, scope);
    const slots = node.variables.map((/** @type {Node} */ variable) => scope.get(variable.name));
    return (frame, count) => {
      const values = slots.map((slot) => frame[slot]);
      return watcherOf(frame).turn(node, values, count, () => work(frame, count));
    };
  }
}

function runWatched(program, name, inputs, on, watcher) {
  return WatchingCompiler.run(program, name, inputs, on, watcher);
}



function openBook(data) {
  return new Book(new StoredProgram(data));
}

class Book {
  constructor(program) {
    this.program = program;
  }

  function(name, { limited = false } = {}) {
    if (!this.program.defines(name)) throw new RangeError(`no definition is called ${name}`);
    return ruleFunction(this.program, name, limited);
  }

  signature(name, on) {
    const { units } = this.program;
    const routine = this.program.defines(name) && this.program.routine(name, dateAsked({ on }));
    if (!routine) return null;
    const inputs = routine.interface.parameters.map(({ name, type, means, default: fallback }) => ({
      name,
      type: plainType(type, units),
      means,
      ...(fallback && { default: resultSpeller(type, units)(fallback.value) }),
    }));
    return { inputs, result: plainType(routine.interface.result, units) };
  }

  show(name, result) {
    return showResult(result, this.program.signature(name).result, this.program);
  }

  read(type, text) {
    return readTyped(type, text, this.program);
  }
}

function plainType(type, units) {
  if (type.kind === "Maybe") return { ...type, value: plainType(type.value, units) };
  if (type.kind === "ListOf") return { ...type, item: plainType(type.item, units) };
  if (type.kind !== "Record") return type;
  const defaults = new Map(type.defaults);
  const optional = type.fields.filter(([name]) => defaults.has(name));
  return {
    ...type,
    fields: type.fields.map(([name, inner]) => [name, plainType(inner, units)]),
    defaults: optional.map(([name, inner]) => [name, resultSpeller(inner, units)(defaults.get(name))]),
  };
}


function changes(rule) {
  const subject = subjectOf(rule);
  if (!subject) throw new InvalidInput("changes takes a function of this package");
  const days = subject.program.reader.read(`${subject.name}:changes`);
  return days.map(({ on, circulars }) => ({ on: dateText(on), circulars: [...circulars] }));
}





class Trace {
  constructor(program, on) {
    this.program = program;
    this.on = on;
    this.steps = [];
    this.worked = new Map();
    this.workedKeys = [];
    this.provisions = new Set();
    this.circulars = new Map();
  }

  add(kind, fields) {
    const step = { kind, ...fields, children: [] };
    this.steps.push(step);
    return step;
  }

  under(step, work) {
    const outer = this.steps;
    this.steps = step.children;
    try {
      return work(step);
    } finally {
      this.steps = outer;
    }
  }

  setValue(step, value, type) {
    step.value = resultSpeller(type, this.program.units)(value);
    step.shown = this.percentage(value) ?? showResult(step.value, type, this.program);
    return value;
  }

  show(value, type) {
    const { program } = this;
    return this.percentage(value) ?? showResult(resultSpeller(type, program.units)(value), type, program);
  }

  percentage(value) {
    return value instanceof Percentage ? `${figureText(new Rational(value.n * 100n, value.d), 0)}%` : null;
  }

  origin(name) {
    const origin = this.program.origin(name, this.on);
    this.provisions.add(origin.address);
    return origin;
  }

  cite(circular) {
    if (!circular) return null;
    const { number, start, through, draft, caveat } = circular;
    const cited = { number, from: dateText(start), through: through ? dateText(through) : null, draft, caveat };
    if (!this.circulars.has(number)) this.circulars.set(number, cited);
    return cited;
  }

  override(origin, cell) {
    for (const [key, { circular, value, replaces, reason }] of origin.overrides) {
      if (!equal(key, cell)) continue;
      this.add("override", { text: value, replaces, reason, circular: this.cite(circular) });
      return true;
    }
    return false;
  }

  definition(name, inputs) {
    const { interface: face, body } = /** @type {import("./tree.js").Routine} */ (this.program.routine(name, this.on));
    const origin = this.origin(name);
    const key = `${name} ${this.on} ${valueKey(inputs)} ${percentagePlaces(inputs)}`;
    const opened = this.add("definition", { name, provision: origin.address, circular: this.cite(origin.circular) });
    return this.under(opened, (step) => {
      if (this.worked.has(key)) {
        step.kind = "repeat";
        return this.setValue(step, this.worked.get(key), face.result);
      }
      const isRate = body.kind === "Constant" && origin.in_per_cent;
      const asTyped = (/** @type {Value} */ value) => (isRate ? asPercentage(value, face.result) : value);
      if (body.kind === "Constant" && !(inputs.length || origin.overrides.size || origin.interpretation)) {
        const constant = this.setValue(step, asTyped(body.value), face.result);
        Object.assign(step, { kind: "constant", shown: origin.shown || step.shown });
        return constant;
      }
      face.parameters.forEach((wanted, index) => {
        const kind = wanted.default && equal(wanted.default.value, inputs[index]) ? "default" : "input";
        this.setValue(this.add(kind, { name: wanted.name, text: wanted.means || null }), inputs[index], wanted.type);
      });
      if (!this.override(origin, null)) this.add("formula", { text: origin.formula });
      if (origin.interpretation) this.add("interpretation", { text: origin.interpretation });
      const value = asTyped(runWatched(this.program, name, inputs, this.on, new TracedFrame(this, origin)));
      this.worked.set(key, value);
      this.workedKeys.push(key);
      return this.setValue(step, value, face.result);
    });
  }

  forgetAfter(count) {
    for (const key of this.workedKeys.splice(count)) this.worked.delete(key);
  }
}



function explain(rule, given) {
  const subject = subjectOf(rule);
  if (!subject) throw blame("function", "must be a rule of this package: the function itself, not its name or result");
  const { program, name } = subject;
  const day = dateAsked(given);
  const on = dateText(day);
  const trace = new Trace(program, day);
  const outcome = { value: null, shown: null, error: null };
  try {
    const { result } = program.signature(name);
    const spell = resultSpeller(result, program.units, numberOrRefusal);
    outcome.value = call(program, name, given, (inputs) => spell(tracedWithinLimits(trace, name, inputs)));
    outcome.shown = showResult(outcome.value, result, program);
  } catch (error) {
    if (error instanceof TooMuchWork) error.message = `${name} is too long to explain on ${on}. ${error.message}`;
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

function tracedWithinLimits(trace, name, inputs) {
  try {
    runPlain(trace.program, name, inputs, trace.on);
  } catch (error) {
    if (!isFailure(error)) throw error;
  }
  return trace.definition(name, inputs);
}

function inputsNotTaken(program, name, on, given) {
  const taken = program.routine(name, on)?.interface.parameters.map((parameter) => parameter.name);
  const names = program.signature(name).inputs.map((input) => input.name);
  return names.filter((key) => taken && !taken.includes(key) && Object.hasOwn(given, key) && given[key] !== undefined);
}

return { openBook, changes, explain, InvalidInput, NotInForce, RuleError, TooMuchWork, Undetermined };
})();
