// What is typed in the search box, as patterns that forgive plurals, hyphens, accents and quotes.
"use strict";

const Query = (() => {
  const LONGEST = 200;
  const UNACCENTED = { ø: "o", æ: "ae", œ: "oe", ł: "l", đ: "d", ı: "i", "\xad": "", ʼ: "'" };
  /** Endings of a singular and of its plural. Most of the forms that they give are not words, and so match nothing. */
  const ENDINGS = [
    ["", "s"], ["y", "ies"], ...["s", "x", "z", "ch", "sh", "o"].map((end) => [end, `${end}es`]), ["f", "ves"], ["fe", "ves"],
    ["sis", "ses"], ["ex", "ices"], ["ix", "ices"], ["um", "a"], ["ion", "ia"], ["la", "lae"],
    ["man", "men"], ["child", "children"], ["person", "people"], ["foot", "feet"],
  ];
  const GAP = `(?:[-\\s_'"]{1,3}|\\.)`;
  const letters = new Map();

  function foldLetter(letter) {
    if (!letters.has(letter)) {
      const bare = Array.from(Addresses.evened(letter), Addresses.folded).join("").normalize("NFD").replace(/[\u0300-\u036f]/g, "");
      letters.set(letter, UNACCENTED[bare] ?? bare);
    }
    return letters.get(letter);
  }

  /** In lower case, with no accents, and with one style of quote and of dash. The patterns are for such text. */
  const fold = (text) => text.replace(/[^\0-\x7f]/gu, foldLetter).toLowerCase();

  const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  /** What must not stand next to this character if it is to begin or end a word. `45` is a word of `RM45`. */
  const kin = (character) => (/\d/.test(character) ? "\\d" : /[a-z]/.test(character) ? "[a-z]" : "[]");
  const starting = (text, pattern) => `(?<!${kin(text[0])})${pattern}`;
  const whole = (text, pattern) => `${starting(text, pattern)}(?!${kin(text.at(-1))})`;
  /** A figure does not match the tail of a longer one: `5` is not in `45`. */
  const anywhere = (text) => (/^\d/.test(text) ? starting(text, escaped(text)) : escaped(text));

  /** A word's singular and plural. One with an apostrophe has no other form, but the apostrophe may be missing. */
  function forms(word) {
    if (/[a-z]'[a-z]/.test(word)) return [word.replace(/(?<=[a-z])'(?=[a-z])/g, "")];
    if (!/[a-z]{3}$/.test(word)) return [word];
    const swapped = (from, to) => (word.endsWith(from) ? word.slice(0, word.length - from.length) + to : "");
    return [...new Set([word, ...ENDINGS.flatMap(([one, many]) => [swapped(one, many), swapped(many, one)])])].filter((each) => each.length > 2);
  }

  /** A hyphen may come between any two letters. A space needs three on each side, or `asset` would find "as set out". */
  function broken(word) {
    if (/^\d{1,3}(,?\d{3})+(\.\d+)?$/.test(word)) return escaped(word.replaceAll(",", "")).replace(/(?<=^\d+)(?=(\d{3})+(?!\d))/g, ",?");
    const joint = (index) => (index >= 3 && word.length - index >= 3 ? "[-_' ]?" : "[-_']?");
    return word.split("").map((letter, index) => (index && /[a-z]{2}/.test(word[index - 1] + letter) ? joint(index) : "") + escaped(letter)).join("");
  }

  /** Words in order, run together or apart. Two figures never run together. */
  function joined(words, spell) {
    const gap = (index) => (/\d\d/.test(words[index - 1].at(-1) + words[index][0]) ? "[-\\s]" : `${GAP}?`);
    return words.map((word, index) => (index ? gap(index) : "") + spell(word)).join("");
  }

  /** `dues.berth_share` has three words, and `252.225-7001` has one. */
  const wordsOf = (text) => text.replace(/(?<=[a-z])'(?![a-z])|"/g, "").split(/[\s_]+|(?<=[a-z])-|[-.](?=[a-z])/).filter(Boolean);
  const inflected = (words) => joined(words, (word) => `(?:${forms(word).sort((a, b) => b.length - a.length).map(broken).join("|")})`);

  /** The patterns for a run of words: in any `form`, as the start of longer words, and `somewhere` at all. */
  function patterns(text) {
    const words = wordsOf(text), ends = words.join("");
    if (!ends) return { form: "[]", begun: "[]", somewhere: anywhere(text) };
    const form = whole(ends, inflected(words));
    const begun = starting(ends, joined(words, (word) => broken(word).replaceAll("' ]", "']")));
    return { form, begun, somewhere: `${form}|${anywhere(text)}|${begun}` };
  }

  /** Quotes round the whole ask for those words alone, in that order. */
  function parse(typed) {
    const text = Addresses.evened(typed.slice(0, LONGEST)).replace(/\s+/g, " ");
    const isQuoted = /^"[^"]*[^"\s][^"]*"?$/.test(text);
    const spelt = isQuoted ? text.replaceAll('"', "").trim() : text;
    const phrase = fold(spelt) || spelt;
    const trimmed = phrase.split(" ").map((term) => term.replace(/^["']+|["',;:?!.]+$/g, "")).filter(Boolean);
    const terms = isQuoted || !trimmed.length ? [phrase] : trimmed;
    const literal = { form: whole(phrase, escaped(phrase)), begun: starting(phrase, escaped(phrase)), somewhere: anywhere(phrase) };
    const run = isQuoted ? literal : patterns(terms.join(" "));
    const each = terms.length > 1 ? terms.map((term) => patterns(term).somewhere) : [];
    const anyStyle = escaped(spelt).replace(/["'-]/g, (mark) => ({ '"': '["“”]', "'": "['‘’]", "-": "[-‐‑–—]" })[mark]);
    return {
      key: Addresses.key(spelt),
      /** For text as it is printed: the phrase with its own accents. */
      exact: new RegExp(whole(phrase, anyStyle), "i"),
      name: new RegExp(`^["'_]*(?:${run.form})["'.]*$`),
      form: new RegExp(run.form),
      begun: new RegExp(run.begun),
      somewhere: new RegExp(run.somewhere),
      terms: each.map((pattern) => new RegExp(pattern)),
      exactTerms: terms.map((term) => new RegExp(whole(term, escaped(term)))),
      marked: new RegExp([literal.form, run.somewhere, ...each].join("|"), "g"),
    };
  }

  /** Where a pattern matches in text as it is printed, each as a start and an end. */
  function places(text, pattern) {
    const folded = fold(text), origins = [];
    let place = 0;
    for (const letter of text) {
      for (let count = letter < "\x80" ? 1 : foldLetter(letter).length; count > 0; count--) origins.push(place);
      place += letter.length;
    }
    origins.push(text.length);
    return Array.from(folded.matchAll(new RegExp(pattern, "g")), (match) => [origins[match.index], origins[match.index + match[0].length]]);
  }

  return { fold, parse, places };
})();
