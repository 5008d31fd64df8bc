// What has happened to a provision, which circulars did it, and what refers to it.
"use strict";

const Histories = (() => {
  /** A link to a provision under the address that it has on a day. */
  function link(key, day, words, dates = {}) {
    const at = Store.address(key, day);
    return el("a", { href: Citation.url({ at, ...dates }) }, words ?? at);
  }

  function circularLink({ path, draft, number }) {
    return el("a", { href: path }, `${draft ? "Draft circular" : "Circular"} ${number}`);
  }

  const caveat = (circular) => circular.caveat && el("p.notice", el("b", "Caveat"), " ", circular.caveat);

  function isUnder(key, top, day) {
    if (!Store.edition(key, day)) return false;
    return key === top || top === Store.BOOK || Store.ancestors(key, day).includes(top);
  }

  /** The days on which anything under `top` began, changed or ended, each with its causes, in date order. */
  function events(top, family) {
    const days = new Map();
    const note = (day, key, causes = []) => {
      if (!days.has(day)) days.set(day, { day, keys: new Set(), causes: [] });
      days.get(day).keys.add(key);
      days.get(day).causes.push(...causes);
    };
    for (const key of family) {
      for (const { from, to, causes, endedBy } of Store.editions(key)) {
        if (isUnder(key, top, from) || isUnder(key, top, Dates.eve(from))) note(from, key, causes);
        if (to && !Store.edition(key, to) && isUnder(key, top, Dates.eve(to))) note(to, key, endedBy);
      }
    }
    return [...days.values()].sort((a, b) => (a.day < b.day ? -1 : 1));
  }

  /** A temporary change that came and went between the dates has left nothing to explain. */
  function causesBetween(key, since, day) {
    const between = events(key, [key]).filter((event) => since < event.day && event.day <= day);
    return between.flatMap((event) => event.causes).filter((cause) => !(since < cause.effective && cause.through < day));
  }

  /** Each circular once, or twice if it both began and ended. */
  function distinct(causes) {
    const found = new Map();
    for (const { circular, lapsed, note, through } of causes) {
      const name = `${Boolean(lapsed)} ${circular}`;
      if (!found.has(name)) found.set(name, { circular: Store.circular(circular), lapsed, through, notes: new Set() });
      if (note) found.get(name).notes.add(note);
      if (through !== found.get(name).through) found.get(name).through = null;
    }
    return [...found.values()];
  }

  /** `warned` holds the circulars whose caveats the page already shows. */
  function named(causes, warned) {
    return parted(distinct(causes).map(({ circular, lapsed }) => [
      lapsed && "the end of ", circularLink(circular), circular.caveat && warned.has(circular.number) && " (see its caveat)",
    ]), ", ");
  }

  function described(causes, warned) {
    return distinct(causes).map(({ circular, lapsed, through, notes }) => {
      const isNew = !warned.has(circular.number) && warned.add(circular.number);
      const term = !lapsed && through && ` (temporary, through ${Dates.long(through)})`;
      return [
        el("p", lapsed && "End of ", circularLink(circular), `: ${circular.title}`, term),
        [...notes].map((note) => el("p.gloss", `Note: ${note}`)),
        isNew ? caveat(circular) : circular.caveat && el("p.gloss", "Its caveat is given above."),
      ];
    });
  }

  function happening(key, day) {
    const [old, now] = [Dates.eve(day), day].map((each) => Store.edition(key, each));
    if (!now) return "Removed";
    if (now.stub && !old?.stub) return now.movedTo ? "Left vacant by a renumbering" : "Deleted";
    if (!old) return now.causes ? "Inserted" : "In the base text";
    if (old.address !== now.address && old.address && now.address) return `Renumbered from ${old.address} to ${now.address}`;
    const words = (edition) => JSON.stringify([edition.heading, edition.text, edition.table, edition.closing, edition.formulas]);
    const waivers = (edition) => String(edition.notices?.filter((each) => each.kind === "override").map((each) => each.words) ?? "");
    if (words(old) === words(now) && waivers(old) !== waivers(now)) return waivers(now) ? "Overridden" : "Override ended";
    return "Amended";
  }

  function moment(day, isShown, ...contents) {
    const coming = day > Dates.today() && el("span.tag", "Coming");
    return el("li", { "aria-current": isShown && "true" }, el("time", { datetime: day }, Dates.long(day), coming), el("div", contents));
  }

  function timeline(top, found, day, warned) {
    const shown = found.findLast((event) => event.day <= day);
    return el("ol.timeline", found.toReversed().map((event) => {
      const on = event.day;
      const what = event.keys.has(top) ? happening(top, on) : "Amended";
      return moment(on, event === shown, described(event.causes, warned), el("p.gloss", parted([
        what,
        event === shown ? el("b", "Shown here") : Store.edition(top, on) && link(top, on, "Read this version", { on }),
        event !== found[0] && link(top, on, "What changed", { on, since: Dates.eve(on) }),
      ], " · ")));
    }));
  }

  function referrers(key, day) {
    const now = (Store.provision(key).referrers ?? []).filter((each) => Dates.covers(each, day));
    return [...new Set(now.map((each) => each.key))].map((each) => link(each, day));
  }

  /** Its other numbers, earlier and later, each leading to the text under that number. */
  function otherNumbers(key, day) {
    const editions = Store.editions(key);
    return editions.slice(1).flatMap((now, index) => {
      const old = editions[index];
      if (old.address === now.address || !old.address || !now.address) return [];
      const last = Dates.eve(old.to);
      if (now.from <= day) return [["Formerly ", link(key, last, null, { on: last }), `, until ${Dates.long(last)}`]];
      return [["Renumbered ", link(key, now.from, null, { on: now.from }), ` from ${Dates.long(now.from)}`]];
    });
  }

  return { link, circularLink, caveat, events, causesBetween, named, described, happening, moment, timeline, referrers, otherNumbers };
})();
