// A formula's condition in words: `Nn ≥ No or E = 0` is "Nn is at least No or E is 0".
"use strict";

const Conditions = (() => {
  const QUOTED = /("[^"]*"|“[^”]*”)/;
  const NAME = /(?<![.\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/gu;
  const MOMENT = /^(on|\d{4}-\d\d(-\d\d)?|\d\d?:\d\d(:\d\d)?)$/;
  const SIGNS = { "<=": "≤", ">=": "≥", "!=": "≠" };
  const OF_FIGURES = { "<": "is less than", "≤": "is at most", ">": "is more than", "≥": "is at least", "=": "is", "≠": "is not" };
  const OF_MOMENTS = { ...OF_FIGURES, "<": "is before", "≤": "is no later than", ">": "is after", "≥": "is no earlier than" };
  const OF_LISTS = { count: "the number of", min: "the lowest of", max: "the highest of", sum: "the total of" };

  /** The names in a condition, in order. `order.lots` counts as `order` too. */
  function names(text) {
    const found = text.split(QUOTED).flatMap((piece, index) => (index % 2 ? [] : piece.match(NAME) ?? []));
    return [...new Set(found.flatMap((name) => [name, name.split(".")[0]]))];
  }

  /** `known` gives the step that has a name's value, if the working has one. */
  function inWords(text, known) {
    const isMoment = (side) => MOMENT.test(known(side.trim())?.value ?? side.trim());
    const clause = (words) => {
      const signs = words.split(/[<>=≤≥≠]+/).some(isMoment) ? OF_MOMENTS : OF_FIGURES;
      return words
        .replace(/[<>!]=/g, (sign) => SIGNS[sign])
        .replace(/\s*([<>=≤≥≠])\s*/g, (_, sign) => ` ${signs[sign]} `)
        .replace(/(?<![\w.])(count|min|max|sum)\(([\w.]+)\)/g, (call, name, list) => (known(name) ? call : `${OF_LISTS[name]} ${list}`))
        .replace(/(\bfor [\w, ]+? in )| (not )?in /g, (_, loop, not = "") => loop ?? ` is ${not}among `)
        .replace(/(?<![\w.])on(?![\w.])/g, "the date asked about");
    };
    return text.split(QUOTED).map((piece, index) => (index % 2 ? piece : piece.split(/( and | or )/).map(clause).join(""))).join("");
  }

  return { names, inWords };
})();
