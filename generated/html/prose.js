// Draws words and tables, in the same markup as backends/html/prose.py. `href` gives the URL for a span that links.
"use strict";

const Prose = (() => {
  const MARKS = { removed: "del", added: "ins" };

  /** Neighbours that share a key, as lists. */
  function runs(items, key) {
    const found = [];
    for (const item of items) {
      if (found.length && key(found.at(-1)[0]) === key(item)) found.at(-1).push(item);
      else found.push([item]);
    }
    return found;
  }

  function split(spans) {
    const found = [[]];
    for (const span of spans) {
      if (span.aside) found.at(-1).push(span);
      else span.text.split("\n").forEach((text, index) => {
        if (index) found.push([]);
        if (text) found.at(-1).push({ ...span, text });
      });
    }
    return found.filter((paragraph) => paragraph.length);
  }

  function set(span, href) {
    if (span.aside && !span.url) return el("sup.marker", `[${span.text}]`);
    // A link's URL shows where it has changed, and on paper.
    if (span.aside) return el("span.destination", { "data-url": span.url }, Redline.isMarked(span.aside) && [" <", inline(span.aside), ">"]);
    const link = span.url ? { href: span.url, rel: "external noreferrer" } : (span.link || span.book || span.dated) && href && { href: href(span) };
    const words = link ? el("a", link, span.text) : span.text;
    return (span.styles ?? []).reduceRight((inner, style) => el(style, inner), words);
  }

  function inline(spans, href) {
    return runs(spans, (span) => MARKS[span.mark]).map((run) => {
      const words = runs(run, (span) => span.term).map((pieces) => {
        const drawn = pieces.map((span) => set(span, href));
        return pieces[0].term ? Terms.element(pieces[0].term, drawn) : drawn;
      });
      return MARKS[run[0].mark] ? el(MARKS[run[0].mark], words) : words;
    });
  }

  /** Draws each paragraph with its footnotes numbered, and then the footnotes. */
  function footnoted(spans, href, tag, draw) {
    const notes = [];
    const numbered = spans.map((span) => (span.aside && !span.url ? { ...span, text: String(notes.push(span.aside)) } : span));
    const note = (words, index) => el(`${tag}.footnote`, { role: "note" }, el("sup", String(index + 1)), " ", inline(words, href));
    return [...split(numbered).map(draw), ...notes.map(note)];
  }

  const paragraphs = (spans, href) => footnoted(spans, href, "p", (each) => el("p", inline(each, href)));
  const lines = (spans, href) => footnoted(spans, href, "span", (each, index) => [index > 0 && el("br"), inline(each, href)]);

  /** `overridden` holds pairs of row and column keys. */
  function table({ columns, rows }, href, overridden) {
    const tag = (row, { key }) => overridden.some((cell) => cell[0] === row && cell[1] === key) && [" ", el("span.tag.overridden", "Overridden")];
    const header = (spans, scope, colspan) => (spans.length ? el("th", { scope, colspan }, lines(spans, href)) : el("td", { colspan }));
    const grouped = (items) => runs(items, (item) => JSON.stringify(item.group.map((span) => [span.text, MARKS[span.mark]])));
    const head = [
      columns.some((each) => each.group.length) && el("tr", grouped(columns).map((run) => header(run[0].group, "colgroup", run.length))),
      el("tr", columns.map((each) => header(each.heading, "col"))),
    ];
    const body = grouped(rows).map((run, index) => [
      (index || run[0].group.length) && el("tr.group", el("td", { colspan: columns.length }, lines(run[0].group))),
      run.map(({ key, cells }) => el("tr", header(cells[0], "row"), cells.slice(1).map((cell, i) => el("td", lines(cell, href), tag(key, columns[i + 1]))))),
    ]);
    return el("div.table", { tabindex: "0" }, el("table", el("thead", head), el("tbody", body)));
  }

  return { inline, paragraphs, lines, table };
})();
