// The words that lead into a clause such as `(a)` and close it. The clause makes no sense without them, so its page
// shows them, and counts a change to them as its own.
"use strict";

const Context = (() => {
  /** The provisions whose words stand around a clause on a day, innermost first. */
  function around(key, day) {
    const edition = Store.edition(key, day) ?? {};
    return Addresses.isClause(edition) && edition.parent !== Store.BOOK ? [edition.parent, ...around(edition.parent, day)] : [];
  }

  /** Loads every provision that has ever stood around this one. */
  async function load(key) {
    const seen = new Set([Store.BOOK]);
    for (let level = [key]; level.length; ) {
      const clauses = level.flatMap(Store.editions).filter(Addresses.isClause);
      level = clauses.map((each) => each.parent).filter((each) => !seen.has(each) && seen.add(each));
      await Store.loadWhole(level);
    }
    seen.delete(Store.BOOK);
    return [...seen];
  }

  /** The lead-in and the closing words on a day, each as one run of paragraphs. */
  function words(key, day, isLabelled) {
    const labelled = (each) => (isLabelled && Addresses.isClause(each) ? { ...each, text: [`${each.label} `, ...(each.text ?? [])] } : each);
    const editions = around(key, day).map((each) => labelled(Terms.edition(each, day)));
    const joined = (all, part) => parted(all.map((each) => each[part]), "\n").flat(Infinity);
    return { text: joined(editions.toReversed(), "text"), closing: joined(editions, "closing") };
  }

  /**
   * As a redline. A clause that is there on only one of the days has the words of that day. Labels are only
   * for show: a new one is a renumbering, and no change to the words.
   */
  function content(key, since, day, isLabelled) {
    const days = [since, day].filter((each) => Store.edition(key, each));
    return Redline.content(...[days[0] ?? day, days.at(-1) ?? day].map((each) => words(key, each, isLabelled)));
  }

  function differs(key, since, day) {
    const { text, closing } = content(key, since, day);
    return Redline.isMarked([...text, ...closing]);
  }

  /** The days on which those words changed, as events of the clause. `outer` is what `load` gave. */
  function events(key, outer) {
    const days = [...new Set([key, ...outer].flatMap(Store.editions).map((each) => each.from))].sort();
    return days.filter((day) => differs(key, Dates.eve(day), day)).map((day) => {
      const begun = [key, ...around(key, day)].map((each) => Store.edition(each, day)).filter((each) => each.from === day);
      return { day, keys: new Set(), causes: begun.flatMap((each) => each.causes ?? []), isAround: true };
    });
  }

  /** A clause's own events together with those of the words around it, in date order. */
  function merged(own, others) {
    const days = new Map(others.map((event) => [event.day, event]));
    for (const event of own) {
      const other = days.get(event.day);
      days.set(event.day, other ? { ...other, keys: event.keys, causes: [...event.causes, ...other.causes] } : event);
    }
    return [...days.values()].sort((a, b) => (a.day < b.day ? -1 : 1));
  }

  return { around, load, content, differs, events, merged };
})();
