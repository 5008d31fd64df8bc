// Times of day. A time is the number of microseconds since midnight.

import { digitsAt, twoDigits } from "./dates.js";
import { InvalidInput } from "./errors.js";
import { floorQuotient } from "./integers.js";
import { Rational } from "./rational.js";

const A_SECOND = 1_000_000;
const A_MINUTE = 60n * BigInt(A_SECOND);
const A_DAY = 24n * 60n * A_MINUTE;
const TIME_PATTERN = /^([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9])(?:\.([0-9]{1,6}))?)?$/;

/**
 * Reads `9:30`, `09:30:15` or `09:30:15.25`. Null for any other text.
 * @param {string} text
 */
export function readIsoTime(text) {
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

/**
 * @param {number} time
 * @param {boolean} [withSeconds] Whether to write them even on the minute.
 */
export function timeText(time, withSeconds = false) {
  const finer = time % A_SECOND;
  const seconds = (time - finer) / A_SECOND;
  const minutes = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  if (!(withSeconds || finer || seconds % 60)) return minutes;
  return `${minutes}:${twoDigits(seconds % 60)}${finer ? `.${`${finer}`.padStart(6, "0")}` : ""}`;
}

/**
 * @param {number} end
 * @param {number} start
 */
export function minutesFrom(end, start) {
  return new Rational(BigInt(end - start), A_MINUTE);
}

/**
 * @param {number} time
 * @param {Rational} minutes
 */
export function addMinutes(time, minutes) {
  const total = BigInt(time) + floorQuotient(minutes.n * A_MINUTE, minutes.d);
  const isSameDay = total >= 0n && total < A_DAY;
  if (isSameDay && (minutes.n * A_MINUTE) % minutes.d === 0n) return Number(total);
  const problem = isSameDay ? "gives a time finer than a microsecond" : "passes midnight";
  throw new InvalidInput(`counting minutes from ${timeText(time, true)} ${problem}`);
}
