// Plain words above the text, when it is not simply today's rule or not what was asked for.
"use strict";

const Banners = (() => {
  const { long } = Dates;
  const banner = (kind, lead, ...rest) => el(`p.banner.${kind}`, el("b", lead), " ", parted(rest, " "));
  const link = (words, query) => el("a", { href: Citation.url(query), "data-undated": "yes" }, words);

  /**
   * Says how the day shown stands to today. `events` are the days on which the text changes, with their `causes`,
   * `differs` tells whether it reads otherwise on two days, and `query` cites it on a day. A provision that
   * `isAbsentToday` has no text of today to link to, and its number may be another's.
   */
  function currency({ day, since: isRedline }, events, differs, query, isAbsentToday) {
    const today = Dates.today();
    const next = events.find((each) => each.day > today)?.day;
    const [since, on] = [day, today].sort();
    const links = el("span.onscreen", !isAbsentToday && [link("Read today’s text", query(today)), " · "],
      link("Compare with today", { ...query(on), on, since }));
    const fate = isAbsentToday ? "It has since been removed." : "It has changed since.";
    if (differs(since, on)) {
      if (day < today) return banner("past", "Past text.", `This is how it stood on ${long(day)}. ${fate}`, links);
      return banner("future", "Not yet in force.", `This is how it is due to stand on ${long(day)}.`, links);
    }
    if (next && next > day) {
      const what = link("See what will change", { ...query(next), on: next, since: Dates.eve(next) });
      const causes = events.filter((each) => each.day === next).flatMap((each) => each.causes);
      return banner("future", "A change is coming", `on ${Histories.dayOf(next, causes)}.`, what);
    }
    return day !== today && !isRedline && banner("quiet", day < today ? "A past date." : "A future date.", "The text is the same today.");
  }

  function incomplete({ completeThrough }, day) {
    if (!completeThrough) return null;
    const included = `Every circular issued up to ${long(completeThrough)} is included.`;
    if (day <= completeThrough) return el("p.gloss", included);
    return banner("past", "May be out of date.", included, `Later ones may be missing, so the rules on ${long(day)} may differ.`);
  }

  /** For a provision that is not in the book on the day. */
  function absent(key, day, warned) {
    const { from, to, address, causes = [], endedBy = [] } = Store.nearest(key, day);
    const [lead, rest, on, words, why] = day < from
      ? ["Not yet in force.", `It begins on ${Histories.dayOf(from, causes)}.`, from, "Read its first version", causes]
      : ["No longer in force.", `Its last day was ${Histories.dayOf(Dates.eve(to), endedBy)}.`, Dates.eve(to), "Read its last version", endedBy];
    const kind = day < from ? "future" : "past";
    const read = Histories.link(key, on, words, { on });
    const circulars = why.length && el("div.summary", Histories.described(why, warned));
    return [banner(kind, lead, `${address} is not in the book on ${long(day)}.`, rest, read), circulars];
  }

  function renumbered(typed, holders, key, day) {
    const { address } = Store.edition(key, day);
    if (!address || Addresses.key(address) === Addresses.key(typed)) return null;
    const had = holders.findLast((holder) => holder.from <= day);
    const old = Store.nearest(key, (had ?? holders[0]).from).address;
    if (had) return banner("quiet", "Renumbered.", `What was ${old} is now ${address}.`);
    return banner("quiet", "Another number.", `On ${long(day)} this was ${address}. It becomes ${old} on ${long(holders[0].from)}.`);
  }

  /** The number has meant another provision at another time. A stub, and the provision that left it, say so themselves. */
  function otherBearers(holders, key, day) {
    const isStub = (holder) => Store.nearest(holder.key, holder.from).stub;
    const others = holders.filter((holder) => holder.key !== key && !isStub(holder) && holder.key !== Store.edition(key, day)?.movedTo);
    return others.map((holder) => {
      const term = `from ${long(holder.from)}${holder.to ? ` through ${long(Dates.eve(holder.to))}` : ""}`;
      const on = holder.to && holder.to <= day ? Dates.eve(holder.to) : holder.from;
      return el("p.gloss", "This number belongs to ", Histories.link(holder.key, on, "another provision", { on }), ` ${term}.`);
    });
  }

  return { banner, link, currency, incomplete, absent, renumbered, otherBearers };
})();
