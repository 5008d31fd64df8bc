// Marks the uses of defined terms, and lists them under each definition. compare/term_uses.py finds them.
"use strict";

const Terms = (() => {
  const MOST_NAMED = 5;
  const drawn = new WeakMap();
  const users = new Map();

  /** Cuts the spans at the edges of each use, and gives the pieces inside it that use as their `term`. */
  function cut(spans, uses) {
    let offset = 0;
    return spans.flatMap((span) => {
      const [start, end] = [offset, (offset += span.text.length)];
      const piece = (from, to, term) => ({ ...span, text: span.text.slice(Math.max(from - start, 0), to - start), term });
      let done = start;
      const pieces = uses.filter((use) => use.start < end && start < use.end).flatMap((use) => {
        const lead = done < use.start ? [piece(done, use.start)] : [];
        done = use.end;
        return [...lead, piece(use.start, use.end, use)];
      });
      return done < end || !pieces.length ? [...pieces, piece(done, end)] : pieces;
    });
  }

  /** A provision's edition, with the terms of that day marked. Passages are counted as in `term_passages`. */
  function edition(key, day) {
    return withUses(key, day).edition;
  }

  function withUses(key, day) {
    const own = Store.edition(key, day), uses = [];
    const found = own && Store.provision(key).terms?.find((each) => Dates.covers(each, day));
    if (!found) return { edition: own, uses };
    const byPassage = [];
    for (const [passage, ...use] of found.uses) (byPassage[passage] ??= []).push(use);
    let count = 0;
    function marked(words) {
      const here = byPassage[count++] ?? [];
      const spans = [words ?? []].flat().map((span) => (typeof span === "string" ? { text: span } : span))
        .map((span) => (span.aside && !span.url ? { ...span, aside: marked(span.aside) } : span));
      const text = Store.plain(spans);
      const placed = here.map(([start, end, ...keys]) => ({ start, end, keys, day, user: key, words: text.slice(start, end) }));
      uses.push(...placed);
      return words && cut(spans, placed);
    }
    const [text, closing] = [own.text, own.closing].map(marked);
    const table = own.table && {
      ...own.table,
      columns: own.table.columns.map((each) => ({ ...each, group: marked(each.group), heading: marked(each.heading) })),
      rows: own.table.rows.map((each) => ({ ...each, group: marked(each.group), cells: each.cells.map(marked) })),
    };
    return { edition: { ...own, text, closing, table }, uses };
  }

  /** The definitions that the same words had in the same provision on another day. */
  const definersOn = ({ user, words }, day) => withUses(user, day).uses.find((each) => each.words === words)?.keys ?? [];

  /** A button cannot break across lines, so this is an anchor, and `Meanings` gives it a button's role. */
  function element(use, words) {
    const anchor = el("a.term", words);
    if (!anchor.textContent.trim()) return words;
    drawn.set(anchor, use);
    return anchor;
  }

  const defines = (key, day) => Store.edition(key, day)?.traits?.some((each) => each.key === "term");

  /** Loads where the terms that these provisions define on a day are used. */
  async function load(keys, day) {
    const parts = new Set(keys.filter((key) => defines(key, day)).map((key) => Store.provision(key).part));
    for (const { terms } of await Promise.all([...parts].map((part) => Store.load(`uses/${part}`)))) {
      for (const { key, usedIn } of terms) users.set(key, usedIn);
    }
  }

  /** An address stands alone if it uses the term for as long as the book runs. */
  function usedIn(key, day) {
    return (users.get(key) ?? []).flatMap((each) => (typeof each === "string" ? each : Dates.covers(each, day) ? each.at : []));
  }

  const links = (addresses) => parted(addresses.map((at) => el("a", { href: Citation.url({ at }) }, at)), ", ");

  /** Under a definition that is drawn among other provisions. */
  function line(key, day) {
    const all = defines(key, day) ? usedIn(key, day) : [];
    if (!all.length) return null;
    const rest = el("span");
    const click = ({ target }) => {
      target.remove();
      Citation.keepDate(fill(rest, ", ", links(all.slice(MOST_NAMED))));
      rest.querySelector("a").focus();
    };
    if (all.length > MOST_NAMED) fill(rest, " ", el("button.more", { type: "button", click }, `and ${all.length - MOST_NAMED} more`));
    return el("p.source.used", "Used in ", links(all.slice(0, MOST_NAMED)), rest);
  }

  /** On the definition's own page. */
  function section(key, day) {
    if (!defines(key, day)) return null;
    const all = usedIn(key, day);
    return el("section.apparatus", { id: "uses" }, el("h2", "Used in"), el("p", all.length ? links(all) : "No other provision uses the term on this date."));
  }

  return { edition, definersOn, element, load, line, section, useAt: (anchor) => drawn.get(anchor) };
})();
