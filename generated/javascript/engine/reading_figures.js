// Reads a typed figure with its unit, exactly: `RM1,234.50`, `5 sen per gram`, `30%`, `RM7.5 million`, `1½ per cent`.

import { InvalidInput } from "./errors.js";
import { MOST_DIGITS, figureText } from "./figure_text.js";
import { unsignedFigure } from "./printing.js";
import { Rational } from "./rational.js";

/** @import { Unit } from "./tree.js" */
/** @typedef {{units: import("./tree.js").Units, wording: import("./wording.js").Wording}} Spellings */

// A comma must stand where thousands or lakhs put it, since `1,5` may be meant as a decimal.
const TYPED_DIGITS = /(?:[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?/.source;

/**
 * @param {string} typed With single spaces.
 * @param {Spellings} book
 * @returns {{value: Rational, unit: Unit, isBare: boolean}} It is bare if it is only digits.
 */
export function readTypedFigure(typed, book) {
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
  /** @type {Map<string, number>} */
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

/** @param {Spellings} book */
function typedFigurePattern({ units, wording }) {
  const word = anySpelling(units.words.keys());
  // A word that the project has as a unit is no number. Only these words may be in either case.
  const taken = new Set([...units.words.keys()].map((name) => name.toLowerCase()));
  const scales = Object.keys(wording.scales).filter((name) => !taken.has(name));
  const scale = anySpelling(scales).replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return new RegExp(
    `^(?<sign>[-−–] ?)?(?:(?<prefix>${anySpelling(units.prefixes.keys())}) ?)?` +
      `(?:(?<units>\\d+)? ?(?<fraction>[¼-¾⅐-⅞])|(?<digits>${TYPED_DIGITS}))(?: ?(?<scale>${scale})\\b)?` +
      `(?: ?(?<word>%|${word}))?(?<per>(?: per (?:${word}))*)$`,
  );
}

/** @param {Iterable<string>} spellings */
function anySpelling(spellings) {
  return [...spellings].map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)";
}
