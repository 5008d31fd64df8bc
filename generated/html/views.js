// The reader's pages. Each gives its title, its body, and the provision that it is about.
"use strict";

const Views = (() => {
  const { long } = Dates;
  const { banner, link } = Banners;
  const LATEST_MILESTONES = 5;
  const MOST_PLACES = 10;

  const dateline = ({ day, since }) => (since ? `Changes from ${long(since)} to ${long(day)}` : `As at ${long(day)}`);
  const bookNotice = () => el("p.standfirst", document.getElementById("book-notice")?.textContent);

  /** The date in words, the form that asks for a redline, and a warning if circulars may be missing. */
  function toolbar(asked, book, at) {
    const { on, day, since, view } = asked;
    const submit = (event) => {
      event.preventDefault();
      location.href = Citation.url({ at, on, view, since: event.target.since.value, calculation: Citation.asked().calculation });
    };
    const input = el("input", { type: "date", id: "since", name: "since", value: since, max: "9999-12-31", required: "required" });
    return [el("div.toolbar",
      el("p.dateline", dateline(asked), !since && day === Dates.today() && " (today)"),
      el("form", { submit }, el("label", { for: "since" }, "Changes since"), input, el("button", "Compare")),
      el("div.actions", since && link("Clean text", { at, on, view }), copyButton({ at, on: day, since, view }),
        el("button.copy", { type: "button", click: () => print() }, "Print"))), Banners.incomplete(book, day)];
  }

  /** How many provisions differ, and by which circulars. `context` holds the events of the words around a clause. */
  function summary(drawing, family, key, context = []) {
    const { differences, since, day, warned, tops } = drawing;
    const isAround = context.length && Context.differs(key, since, day);
    const causes = [...drawing.causes, ...(isAround ? Histories.causesBetween(key, since, day, context) : [])];
    const passing = [
      ...tops.flatMap((top) => family.flatMap((each) => Histories.interim(each, Histories.events(top, [each]), since, day, differences.has(each)))),
      ...Histories.interim(key, context, since, day, isAround),
    ];
    const same = `The text is the same on ${long(since)} and ${long(day)}${passing.length ? ", but it differed in between" : ""}.`;
    if (!differences.size && !isAround) return [banner("quiet", "No change.", same), interim(passing, warned)];
    const count = differences.size && (differences.size === 1 ? "1 provision differs." : `${differences.size} provisions differ.`);
    return [el("div.summary",
      el("p", el("b", parted([count, isAround && "The words around this paragraph differ."], " ")),
        " The marks show what was ", el("span.added", "inserted"), " and ", el("span.removed", "deleted"), "."),
      Histories.described(causes.map((cause) => ({ ...cause, note: null })), warned)), interim(passing, warned)];
  }

  /** Names each circular whose changes a redline cannot show, with a link to each change's own redline. */
  function interim(changes, warned) {
    const groups = new Map();
    for (const { key, on, cause } of changes.toSorted((a, b) => a.on.localeCompare(b.on))) {
      const name = `${on} ${cause.through} ${cause.circular}`;
      if (!groups.has(name)) groups.set(name, { on, cause, places: new Map() });
      groups.get(name).places.set(Store.address(key, on), key);
    }
    return groups.size && el("div.summary.interim", el("p", el("b", "Began and ended between these dates,"), " so not marked:"),
      [...groups.values()].map(({ on, cause, places }) => {
        const links = [...places].slice(0, MOST_PLACES).map(([at, key]) => Histories.link(key, on, at ?? "A paragraph", { on, since: Dates.eve(on) }));
        const term = `From ${long(on)}${cause.through ? ` through ${long(cause.through)}` : ""}: `;
        return [Histories.described([{ circular: cause.circular }], warned),
          el("p.gloss", term, parted(links, ", "), places.size > MOST_PLACES && ` and ${places.size - MOST_PLACES} more`)];
      }));
  }

  async function bookBanner({ day, since, view }) {
    const events = (await Store.load("timeline")).milestones.map((each) => ({ day: each.day, causes: [each] }));
    return Banners.currency({ day, since }, events, (from, to) => events.some((each) => from < each.day && each.day <= to), () => ({ view }));
  }

  function milestones(title, found, undated = []) {
    const warned = new Set();
    const named = (circular, parts) => [
      el("p", Histories.circularLink(circular), `: ${circular.title}`),
      Histories.sequels(circular, parts).map((each) => el("p.gloss", each)),
      !warned.has(circular.number) && warned.add(circular.number) && Histories.caveat(circular)];
    return found.length + undated.length && [el("h2", title), el("ol.timeline",
      found.map(({ day, what, circular, parts, assumed }) => Histories.moment({ day, isAssumed: assumed }, named(circular, parts),
        el("p.gloss", `${what} · `, link("What changed that day", { on: day, since: Dates.eve(day) })))),
      undated.map(({ circular, part }) => el("li", el("span.undated", "No date yet"), el("div", named(circular, [part]),
        el("p.gloss", `${part ? `${part} takes` : "Takes"} effect on a date to be notified`)))))];
  }

  async function overview(asked, book) {
    const { milestones: all, undated } = await Store.load("timeline");
    const past = all.filter((each) => each.day <= Dates.today());
    return { body: [
      el("h1", book.title), bookNotice(), toolbar(asked, book), await bookBanner(asked),
      el("h2", "Contents"), el("div.chapters", await Contents.tree(null, asked.day)),
      milestones("What is coming", all.slice(past.length), undated),
      milestones("Latest changes", past.slice(-LATEST_MILESTONES).reverse()),
      past.length > LATEST_MILESTONES && el("p.gloss", el("a", { href: "timeline.html" }, "All circulars")),
    ] };
  }

  async function wholeBook(asked, book) {
    const family = await Store.loadFamily([Store.BOOK]);
    await Terms.load(family, asked.day);
    const onlyChanges = Boolean(asked.since) && asked.view !== "all";
    const drawing = new Drawing({ ...asked, tops: [Store.BOOK], onlyChanges });
    const { on, since } = asked;
    const other = onlyChanges ? link("Show the unchanged text too", { on, since, view: "all" }) : link("Show only the changes", { on, since });
    return { body: [
      el("h1", book.title), bookNotice(), toolbar(asked, book), await bookBanner(asked),
      since && [summary(drawing, family), el("p.gloss.onscreen", other)],
      el("div.text.whole", drawing.children(Store.BOOK, 2)),
    ] };
  }

  function surroundings(key, { since, day, href }) {
    const { text, closing } = Context.content(key, since ?? day, day, true);
    return [text, closing].map((words) => words.length && el("div.context", Prose.paragraphs(words, href)));
  }

  /** A clause keeps its label, as it does among its fellows. */
  function ownWords(key, content, drawing) {
    const [box, body] = [Traits.box(content, "rule"), drawing.body(key, content, 2, true)];
    if (!Addresses.isClause(Store.nearest(key, drawing.day))) return el(`div${box}`, body);
    return el(`div.clause${box}`, el("div.head", el("span.name", el("span.number", Prose.inline(content.label)))), el("div.body", body));
  }

  function title(content) {
    const number = el("span.number", Prose.inline(content.address));
    const isNamedByHeading = !content.label.length && !Redline.isMarked(content.address);
    return el("h1", isNamedByHeading ? Prose.inline(content.heading) : [number, " ", content.label.length && Prose.inline(content.heading)]);
  }

  /** A redline of a number also covers the provision that bore it, if that has gone or has left this stub behind. */
  function compared(key, holders, since, day) {
    const moved = !Store.edition(key, since) && Store.edition(key, day)?.movedTo;
    const gone = holders.map((holder) => holder.key).filter((each) => Store.edition(each, since) && !Store.edition(each, day));
    return [...new Set([key, moved, ...gone].filter(Boolean))];
  }

  async function provision(asked, book, key) {
    const { day, since, at } = asked;
    const holders = await Addresses.holders(at);
    const now = Store.edition(key, day);
    const tops = since ? compared(key, holders, since, day) : [key];
    const family = await Store.loadFamily(tops);
    await Terms.load(family, day);
    const contents = await Contents.tree(key, day, since);
    const drawing = new Drawing({ day, since, tops });
    drawing.drawn.add(key);
    const isDrawn = now || (since && Store.edition(key, since));
    const nearest = Store.nearest(key, day);
    const content = isDrawn ? drawing.content(key) : Redline.content(nearest, nearest);
    const context = Context.events(key, await Context.load(key));
    const events = Context.merged(Histories.events(key, family), context);
    const differs = (from, to) => Redline.differences([key], from, to).size > 0 || Context.differs(key, from, to);
    const query = (then) => ({ at: Store.address(key, then) });
    const [lead, tail] = surroundings(key, drawing);
    const referrers = Histories.referrers(key, day);
    const numbers = Histories.otherNumbers(key, day);
    return { key, contents, title: nearest.address, body: [
      Contents.crumbs(key, day, since), title(content), toolbar(asked, book, now?.address ?? at),
      now ? Banners.renumbered(at, holders, key, day) : Banners.absent(key, day, drawing.warned),
      now && Banners.currency(asked, events, differs, query, !Store.edition(key, Dates.today())),
      since && (isDrawn || tops.length > 1) && summary(drawing, family, key, context),
      (isDrawn || tops.length > 1) && el("div.text", isDrawn && [lead, ownWords(key, content, drawing), tail], tops.slice(1).map((top) => drawing.provision(top, 2))),
      numbers.length && el("p.gloss", parted(numbers, " · ")), Banners.otherBearers(holders, key, day),
      Terms.section(key, day),
      el("section.apparatus", { id: "history" }, el("h2", "History"), Histories.timeline(key, events, day, drawing.warned)),
      referrers.length && el("section.apparatus", el("h2", "Referred to by"), el("p", parted(referrers, ", "))),
      now && Contents.turns(key, day, since),
    ] };
  }

  function tooEarly({ at, day, view }, book) {
    const first = link(`Read it as at ${long(book.start)}`, { at, view, on: book.start });
    const why = `It speaks only from ${long(book.start)}, so it has no text for ${long(day)}.`;
    return { body: [el("h1", book.title), banner("past", "Before this book begins.", why, first)] };
  }

  /** No text is shown, since it could be taken for that of the date which was meant. */
  function badDate({ at, view, unreadable }, book) {
    const how = "Choose one under “As at”, or write it as year-month-day, like 2006-04-28.";
    return { body: [el("h1", book.title), banner("past", `“${unreadable[0]}” is not a date.`, how, link("Read today’s text", { at, view }))] };
  }

  function unfinishedDate(book) {
    const why = "The date under “As at” is unfinished or does not exist.";
    return { body: [el("h1", book.title), banner("past", "Not a date.", why, "Correct it to see the text.")] };
  }

  return { dateline, overview, wholeBook, provision, tooEarly, badDate, unfinishedDate };
})();
