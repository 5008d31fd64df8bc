// Two editions of a provision as one, with what went and what came marked. This mirrors compare/redlines.py.
"use strict";

const Redline = (() => {
  const NO_GRID = { columns: [], rows: [] };
  const withAsides = (spans) => spans.flatMap((span) => [span, ...withAsides(span.aside ?? [])]);
  const isMarked = (spans) => withAsides(spans).some((span) => span.mark && span.mark !== "same");

  /** Words come as one string, or as a list of strings and spans. */
  const spansOf = (words) => [words ?? []].flat().map((span) => (typeof span === "string" ? { text: span } : span));

  /** The spans that a segment covers, so that links and type survive. */
  function cut(spans, { start, text, mark }) {
    let offset = 0;
    return spans.flatMap((span) => {
      const piece = span.text.slice(Math.max(start - offset, 0), Math.max(start + text.length - offset, 0));
      offset += span.text.length;
      return piece ? [{ ...span, text: piece, mark }] : [];
    });
  }

  /** A footnote or a link's URL counts as one word of its sentence, and is then compared by itself. */
  function prose(before, after) {
    const anchored = (span) => (span.aside ? { ...span, text: span.url ? "\ufdd1" : "\ufdd0" } : span);
    const [old, now] = [before, after].map((side) => spansOf(side).map(anchored));
    const earlier = old.filter((span) => span.aside);
    return words(old, now).map((span) => {
      if (!span.aside) return span;
      const sides = [span.mark === "added" ? null : earlier.shift()?.aside, span.mark === "removed" ? null : span.aside];
      return { ...span, text: "", aside: (span.url ? whole : prose)(...sides) };
    });
  }

  function words(old, now) {
    if (Store.plain(old) === Store.plain(now)) return now;
    return Words.diff(Store.plain(old), Store.plain(now)).flatMap((segment) => cut(segment.inOld ? old : now, segment));
  }

  /** A number is struck out whole: `Rule 2(a)` with one letter marked is easy to misread. */
  const whole = (old, now) => (isMarked(prose(old, now)) ? [...prose(old, null), ...prose(null, now)] : spansOf(now));

  function grid(old = NO_GRID, now = NO_GRID) {
    // The first column stands over the row names, whatever it is called.
    const across = Words.aligned(...[old, now].map((side) => side.columns.map((each, index) => (index ? each.key : null))));
    const down = Words.aligned(...[old, now].map((side) => side.rows.map((row) => row.key)));
    const columns = across.map(([i, j]) => [old.columns[i], now.columns[j]]);
    const rows = down.map(([i, j]) => [old.rows[i], now.rows[j]]);
    const cells = (was, is) => across.map(([i, j]) => prose(was?.cells[i], is?.cells[j]));
    return {
      name: prose(old.name, now.name),
      columns: columns.map(([was, is]) => ({ key: (is ?? was).key, heading: prose(was?.heading, is?.heading), group: prose(was?.group, is?.group) })),
      rows: rows.map(([was, is]) => ({ key: (is ?? was).key, cells: cells(was, is), group: prose(was?.group, is?.group) })),
    };
  }

  function formulas(old = [], now = []) {
    return [...new Set([...old, ...now].map((formula) => formula.name))].map((name) => {
      const [was, is] = [old, now].map((side) => side.find((formula) => formula.name === name) ?? { inText: true });
      const [listing, inputs, interpretation] = ["listing", "inputs", "interpretation"].map((part) => prose(was[part], is[part]));
      return { name, listing, inputs, interpretation, inText: was.inText && is.inText };
    });
  }

  /** Caveats and drafts belong to the circulars, and are no change to the provision. */
  function notices(old = [], now = []) {
    const isOwn = (notice) => ["override", "temporary"].includes(notice.kind);
    const isOnlyHere = (notice, others) => isOwn(notice) && !others.some((other) => other.words === notice.words);
    return [
      ...old.filter((each) => isOnlyHere(each, now)).map((each) => ({ ...each, cells: [], words: prose(each.words, null) })),
      ...now.map((each) => ({ ...each, words: prose(isOnlyHere(each, old) ? null : each.words, each.words) })),
    ];
  }

  /** A sentence is struck out whole. */
  function traits(old = [], now = []) {
    const keys = new Set([...old, ...now].map((each) => each.key));
    return [...keys].map((key) => ({ key, words: whole(...[old, now].map((side) => side.find((each) => each.key === key)?.words)) }));
  }

  function pictures(old, now) {
    if (old && old.path === now?.path) return [{ ...now, alt: prose(old.alt, now.alt), mark: "same" }];
    return [old && { ...old, alt: prose(old.alt, null), mark: "removed" }, now && { ...now, alt: prose(null, now.alt), mark: "added" }].filter(Boolean);
  }

  /** Either edition may be missing. An edition beside itself gives its own words, unmarked. */
  function content(old = {}, now = {}) {
    return {
      address: whole(old.address, now.address),
      label: whole(old.label, now.label),
      heading: prose(old.heading, now.heading),
      text: prose(old.text, now.text),
      table: (old.table || now.table) && grid(old.table, now.table),
      closing: prose(old.closing, now.closing),
      formulas: formulas(old.formulas, now.formulas),
      notices: notices(old.notices, now.notices),
      kind: (now.from ? now : old).kind ?? "rule",
      traits: traits(old.traits, now.traits),
      pictures: pictures(old.picture, now.picture),
    };
  }

  function spans({ address, label, heading, text, closing, table, formulas, notices, traits, pictures }) {
    const cells = table && [table.name, table.columns.map((c) => [c.heading, c.group]), table.rows.map((r) => [r.cells, r.group])];
    const workings = formulas.map((each) => [each.listing, each.inputs, each.interpretation]);
    return [address, label, heading, text, closing, cells ?? [], workings, [...notices, ...traits].map((each) => each.words), pictures.map((each) => each.alt)].flat(Infinity);
  }

  /** How two editions differ, if they do, by the names in compare/differences.py. */
  function kind(old, now, shuffled) {
    if (old === now) return old && shuffled ? "moved" : null;
    if (!old || !now) return now ? "added" : "removed";
    if (isMarked(spans(content(old, now)))) return "changed";
    if (shuffled || old.parent !== now.parent) return "moved";
    const special = (edition) => withAsides(spans(content(edition, edition))).filter((span) => span.styles || span.link || span.url || span.book || span.dated);
    const letters = (span) => [...span.text.replace(/\s/g, "")].map((letter) => [letter, span.styles, span.link, span.url, span.book, span.addresses, span.dated]);
    const [was, is] = [old, now].map((edition) => JSON.stringify(special(edition).flatMap(letters)));
    return was === is ? null : "restyled";
  }

  /** The new order, with each item that has gone after the one that it used to follow. */
  function interleaved(old, now) {
    const following = new Map([null, ...now].map((item) => [item, []]));
    let previous = null;
    for (const item of old) {
      if (following.has(item)) previous = item;
      else following.get(previous).push(item);
    }
    return [...following].flatMap(([kept, gone]) => (kept === null ? gone : [kept, ...gone]));
  }

  /** Those that changed places among their siblings. */
  function shuffled(old, now) {
    const [was, is] = [new Set(old), new Set(now)];
    const [before, after] = [old.filter((item) => is.has(item)), now.filter((item) => was.has(item))];
    return Words.aligned(before, after).filter(([i]) => i === null).map(([, j]) => after[j]);
  }

  /** The kind of each difference under these provisions, by key. */
  function differences(tops, since, day) {
    const keys = new Set([since, day].flatMap((each) => tops.flatMap((top) => Store.walk(top, each))));
    const parents = [...new Set([...tops, ...keys])];
    const moved = new Set(parents.flatMap((key) => shuffled(Store.children(key, since), Store.children(key, day))));
    const kinds = [...keys].map((key) => [key, kind(Store.edition(key, since), Store.edition(key, day), moved.has(key))]);
    return new Map(kinds.filter(([, found]) => found));
  }

  /** Whether two editions differ in more than their numbers. */
  const isReworded = (old, now) => isMarked(spans({ ...content(old, now), address: [], label: [] }));

  const linksToAnotherBook = (edition) => withAsides(spans(content(edition, edition))).some((span) => span.book);

  return { content, differences, interleaved, isMarked, isReworded, linksToAnotherBook };
})();
