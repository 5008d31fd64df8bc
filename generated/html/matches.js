// Finds and ranks the provisions that match a query on a day. The work is done in slices, so that typing never waits.
"use strict";

const Matches = (() => {
  const SLICE_MS = 8, BATCH = 64;
  /** Ranks, best first. Those from `EXACT` on have three steps each: in the heading, in the text, and beside the text. */
  const [NUMBER, OLD_NUMBER, TERM, NAME, NUMBER_BEGUN, TITLE, EXACT, FORM, BEGUN, SOMEWHERE, EXACT_WORDS, WORDS] = Array.from({ length: 12 }, (_, index) => 3 * index);
  let index = {};

  /** A timer would be slowed to a crawl in a tab that is out of sight. */
  const pause = () => new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

  /** Calls `next` until it says that nothing is left, or the work is no longer wanted. */
  async function inSlices(next, isWanted = () => true) {
    for (let count = 1, started = performance.now(); next(); count++) {
      if (count % BATCH || performance.now() - started < SLICE_MS) continue;
      await pause();
      if (!isWanted()) return;
      started = performance.now();
    }
  }

  const footnotes = (spans) => spans.filter((span) => span.aside && !span.url).map((span) => ` [Footnote: ${Store.plain(span.aside)}]`);
  const plain = (spans = []) => (typeof spans === "string" ? spans : Store.plain(spans) + footnotes(spans).join(""));

  function words({ text, table, closing }) {
    if (!table) return closing ? `${plain(text)} ${plain(closing)}`.trim() : plain(text);
    const head = table.columns.map((column) => [column.group, plain(column.heading)]);
    const body = table.rows.map((row) => [row.group, row.cells.map((cell) => plain(cell))]);
    return [plain(text), head, body, plain(closing)].flat(Infinity).filter(Boolean).join(" ");
  }

  function passage(step, printed, label) {
    const text = printed.replace(/[^\S ]\s*| \s+/g, " ");
    return { step, label, text, folded: Query.fold(text) };
  }

  function entry(key, day) {
    const edition = Store.edition(key, day);
    const { address, heading = "", formulas = [], notices = [], traits = [], table } = edition;
    // A notice on a rule is on each of its paragraphs too, and once is enough.
    const above = (notices.length && edition.parent !== Store.BOOK && Store.edition(edition.parent, day).notices) || [];
    const own = notices.filter(({ words }) => !above.some((other) => plain(other.words) === plain(words)));
    const terms = traits.flatMap(({ forms = [] }) => forms).map((form) => passage(2, form, "Defines"));
    const names = formulas.map(({ name, inText }) => passage(2, name, inText ? "Figure" : "Formula"));
    if (table?.name) names.push(passage(2, table.name, "Table"));
    const passages = [
      passage(0, heading), passage(1, words(edition)), ...terms, ...names,
      ...own.map((notice) => passage(2, Notices.text(notice, day), Notices.label(notice))),
      ...formulas.filter((each) => each.interpretation).map((each) => passage(2, plain(each.interpretation), "Interpretation")),
    ];
    return { key, edition, number: address ? Addresses.key(address) : "", terms, names, body: passages[1], passages: passages.filter((each) => each.text) };
  }

  async function indexed(day) {
    await Store.loadFamily([Store.BOOK]);
    const entries = [], waiting = Store.children(Store.BOOK, day).reverse();
    await inSlices(() => {
      const key = waiting.pop();
      if (key && Store.edition(key, day)) {
        entries.push(entry(key, day));
        for (const child of Store.children(key, day).reverse()) waiting.push(child);
      }
      return waiting.length;
    });
    return entries;
  }

  /** The provisions in force, in reading order. A failure to load is not remembered. */
  function prepare(day) {
    if (index.day !== day) {
      const own = (index = { day, entries: indexed(day) });
      own.entries.then(() => (own.isReady = true), () => (own.day = null));
    }
    return index.entries;
  }

  function byNumber({ number }, { key }) {
    const place = !key ? -1 : /\d/.test(key) ? number.indexOf(key) : number.startsWith(key) ? 0 : -1;
    if (place < 0 || /[\d.]/.test(number[place - 1] ?? "")) return null;
    return { rank: place + key.length === number.length ? NUMBER + 1 : NUMBER_BEGUN };
  }

  /** A term or a formula comes first for its own name. A formula's needs no module before it. */
  function byName({ terms, names }, query) {
    const term = terms.filter((each) => query.name.test(each.folded));
    if (term.length) return { rank: TERM + !term.some((each) => query.exact.test(each.text)) };
    const name = names.find(({ folded }) => query.name.test(folded) || query.name.test(folded.slice(folded.indexOf(".") + 1)));
    // One plain word is more likely meant as a word of the text.
    return name && /[a-z\d][-_. ]+[a-z\d]/.test(name.folded.match(query.form)?.[0] ?? "") ? { rank: NAME, passage: name } : null;
  }

  function byPhrase(passage, query) {
    const { step, text, folded } = passage;
    if (query.exact.test(text)) return { rank: step === 0 && query.name.test(folded) ? TITLE : EXACT + step, passage };
    return { rank: (query.form.test(folded) ? FORM : query.begun.test(folded) ? BEGUN : SOMEWHERE) + step, passage };
  }

  function byWords({ passages, number }, { terms, exactTerms }) {
    const count = ({ folded }) => terms.filter((term) => term.test(folded)).length;
    const isHeld = (term) => passages.some((each) => term.test(each.folded)) || term.test(number);
    if (!terms.length || !terms.every(isHeld)) return null;
    const passage = passages.length > 1 ? passages.toSorted((a, b) => count(b) - count(a))[0] : passages[0];
    return { rank: (exactTerms.every(isHeld) ? EXACT_WORDS : WORDS) + (passage?.step ?? 2), passage };
  }

  /** The entry's best match, with the passage that shows it. */
  function best(entry, query) {
    const holding = entry.passages.filter((each) => query.somewhere.test(each.folded));
    const ways = holding.length ? [byName(entry, query), ...holding.map((each) => byPhrase(each, query))] : [byWords(entry, query)];
    return ways.reduce((a, b) => (b && (!a || b.rank < a.rank) ? b : a), byNumber(entry, query));
  }

  /** What became of a provision that bore a number, or what will make one bear it. */
  function fate(holder, isReused, day) {
    const { key, from, to } = holder, address = Addresses.printed(holder), isPast = from <= day;
    const now = Store.edition(key, day), next = isPast && Store.edition(key, to);
    const standing = now ? now.address && `On this date it is ${now.address}.` : "It is not in force on this date.";
    const sentences = isPast
      ? [next?.address ? `Became ${next.address} on ${Dates.long(to)}.` : `Its last day was ${Dates.long(Dates.eve(to))}.`, (!now || now.address !== next?.address) && standing]
      : [`${Store.editions(key)[0].from < from ? "Takes this number" : "Begins"} on ${Dates.long(from)}.`, standing];
    // A number that has had other holders may lead to one of those on the reader's date.
    const link = !isReused ? { at: address } : now?.address ? { at: now.address } : { at: address, on: isPast ? Dates.eve(to) : from };
    const edition = Store.nearest(key, isPast ? Dates.eve(to) : from);
    return { rank: OLD_NUMBER, key, edition, address, link, fate: sentences.filter(Boolean).join(" ") };
  }

  /** The provisions whose number was typed: the keys of those that bear it on the day, and a match for each other. */
  async function bearers(typed, day) {
    const current = new Set(), others = new Map();
    for (const { holders } of await Addresses.fitting(typed)) {
      for (const holder of holders) {
        if (Dates.covers(holder, day)) current.add(holder.key);
        else if (!Store.nearest(holder.key, holder.from).stub) others.set(holder.key, fate(holder, holders.length > 1, day));
      }
    }
    for (const key of current) others.delete(key);
    return { current, others };
  }

  /** Best first, and in reading order within a rank. */
  async function find(query, day, isWanted) {
    const [entries, { current, others }] = await Promise.all([prepare(day), bearers(query.key, day)]);
    const ranks = Array.from({ length: WORDS + 3 }, (_, rank) => (rank === OLD_NUMBER ? [...others.values()] : []));
    let place = 0;
    await inSlices(() => {
      const entry = isWanted() && entries[place++];
      if (!entry) return false;
      const match = current.has(entry.key) ? { rank: NUMBER } : best(entry, query);
      // A stub says less than the match for the provision that left it.
      if (match && !others.has(entry.edition.movedTo)) {
        ranks[match.rank].push({ key: entry.key, edition: entry.edition, passage: match.passage?.step ? match.passage : entry.body });
      }
      return true;
    }, isWanted);
    return ranks.flat();
  }

  return { prepare, find, isReady: (day) => index.day === day && index.isReady };
})();
