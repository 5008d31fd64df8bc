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

  /** What it corrects, and what later circulars did to it or to any of these parts: a sentence each. */
  function sequels(circular, parts = []) {
    const later = (circular.sequels ?? []).filter((each) => !each.part || parts.includes(each.part));
    return [circular.corrects && `It corrects circular ${circular.corrects}.`, ...later.map((each) => [circularLink(each), ` ${each.words}`])].filter(Boolean);
  }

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

  const between = (found, since, day) => found.filter((event) => since < event.day && event.day <= day);
  const cameAndWent = (cause, since, day) => since < cause.effective && cause.through < day;

  /** A temporary change that came and went between the dates made no difference. */
  function causesBetween(key, since, day, found = events(key, [key])) {
    return between(found, since, day).flatMap((event) => event.causes).filter((cause) => !cameAndWent(cause, since, day));
  }

  /** The changes in one provision's events that began and ended between the dates. This mirrors compare/interim.py. */
  function interim(key, found, since, day, differs) {
    const within = between(found, since, day);
    const isUndone = within.length > 1 && !differs;
    const isInterim = (cause) => !cause.ended && (isUndone || cameAndWent(cause, since, day));
    return within.flatMap((event) => event.causes.filter(isInterim).map((cause) => ({ key, on: event.day, cause })));
  }

  /** Each circular once for what it began, and once for what ended. The rest of the circular may still stand. */
  function distinct(causes) {
    const found = new Map();
    for (const { circular, ended, note, through, part } of causes) {
      const name = `${ended} ${circular}`;
      if (!found.has(name)) found.set(name, { circular: Store.circular(circular), ended, through, notes: new Set(), parts: new Set() });
      if (part) found.get(name).parts.add(part);
      if (note) found.get(name).notes.add(note);
      if (through !== found.get(name).through) found.get(name).through = null;
    }
    return [...found.values()];
  }

  /** `warned` holds the circulars whose caveats the page already shows. */
  function named(causes, warned) {
    return parted(distinct(causes).map(({ circular, ended }) => [
      ended && `the end of ${ended} in `, circularLink(circular), circular.caveat && warned.has(circular.number) && " (see its caveat)",
    ]), ", ");
  }

  function described(causes, warned) {
    return distinct(causes).map(({ circular, ended, through, notes, parts }) => {
      const isNew = !warned.has(circular.number) && warned.add(circular.number);
      const term = !ended && through && ` (temporary, through ${Dates.long(through)})`;
      return [
        el("p", ended && `End of ${ended} in `, circularLink(circular), [...parts].map((part) => `, ${part}`), `: ${circular.title}`, term),
        sequels(circular, [...parts]).map((each) => el("p.gloss", each)),
        [...notes].map((note) => el("p.gloss", `Note: ${note}`)),
        isNew ? caveat(circular) : circular.caveat && el("p.gloss", "Its caveat is given above."),
      ];
    });
  }

  /** What became of one provision on a day. There may be several things. */
  function effects(key, day) {
    const [old, now] = [Dates.eve(day), day].map((each) => Store.edition(key, each));
    if (!now) return ["removed"];
    if (now.stub && !old?.stub) return [now.movedTo ? "left vacant by a renumbering" : "deleted"];
    if (!old) return [now.causes ? "inserted" : "in the base text"];
    if (!now.causes && old !== now && Redline.linksToAnotherBook(old)) return ["a provision that it cites changed number in another book"];
    const words = (edition) => JSON.stringify([edition.heading, edition.text, edition.table, edition.closing, edition.formulas,
      edition.picture, (edition.traits ?? []).filter((each) => each.key !== "address")]);
    const overrides = (edition) => (edition.notices ?? []).filter((each) => each.kind === "override").map((each) => each.circular + JSON.stringify(each.cells));
    const [was, is] = [old, now].map(overrides);
    const hasEnded = now.causes?.some((cause) => cause.ended === "an override");
    const hasBegun = is.length > was.length || (is.some((each) => !was.includes(each)) && !now.causes?.every((cause) => cause.ended));
    const found = [
      old.address !== now.address && old.address && now.address && `renumbered from ${old.address} to ${now.address}`,
      words(old) !== words(now) && "amended",
      (hasEnded || is.length < was.length) && "override ended",
      hasBegun && "overridden",
    ].filter(Boolean);
    return found.length ? found : [old.parent === now.parent ? "amended" : "moved"];
  }

  /** What became of a provision on a day, taking in the changes to `others` under it. */
  function happening(key, day, others = [key]) {
    const found = new Set(others.includes(key) ? effects(key, day) : []);
    const isRenumbered = [...found].some((each) => each.startsWith("renumbered"));
    const stays = [Dates.eve(day), day].every((each) => Store.edition(key, each) && !Store.edition(key, each).stub);
    for (const effect of others.filter((each) => stays && each !== key).flatMap((each) => effects(each, day))) {
      if (effect.startsWith("overrid")) found.add(effect);
      else if (!(isRenumbered && effect.startsWith("renumbered"))) found.add("amended");
    }
    const words = new Intl.ListFormat("en-GB").format(found) || "amended";
    return words[0].toUpperCase() + words.slice(1);
  }

  /** Whether the day of these causes is only the editor's guess. */
  const isAssumed = (causes) => causes.length > 0 && causes.every((cause) => cause.assumed);
  const dayOf = (day, causes) => `${Dates.long(day)}${isAssumed(causes) ? " (assumed)" : ""}`;

  function moment({ day, isShown, isAssumed }, ...contents) {
    const coming = day > Dates.today() && el("span.tag", "Coming");
    return el("li", { "aria-current": isShown && "true" }, el("time", { datetime: day }, Dates.long(day), coming, isAssumed && el("span.tag.assumed", "Assumed")), el("div", contents));
  }

  function timeline(top, found, day, warned) {
    const shown = found.findLast((event) => event.day <= day);
    return el("ol.timeline", found.toReversed().map((event) => {
      const on = event.day;
      const own = event.keys.size && happening(top, on, [...event.keys]);
      return moment({ day: on, isShown: event === shown, isAssumed: isAssumed(event.causes) }, described(event.causes, warned), el("p.gloss", parted([
        own,
        event.isAround && "The words around it changed",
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

  return { link, circularLink, caveat, sequels, events, causesBetween, interim, named, described, happening, dayOf, moment, timeline, referrers, otherNumbers };
})();
