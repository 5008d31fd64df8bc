// The page for an address that names no provision, or several. It offers the nearest, and never picks one.
"use strict";

const Unknown = (() => {
  const MOST_OFFERED = 5, LONGEST = 120;

  /** How many letters must be put in, taken out, changed or swapped. It gives up beyond `limit`. */
  function distance(a, b, limit) {
    if (Math.abs(a.length - b.length) > limit) return Infinity;
    let earlier, last = Array.from({ length: b.length + 1 }, (_, j) => j);
    for (let i = 1; i <= a.length; i++) {
      const row = [i];
      for (let j = 1; j <= b.length; j++) {
        const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? earlier[j - 2] + 1 : Infinity;
        row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] !== b[j - 1]), swapped);
      }
      if (Math.min(...row) > limit) return Infinity;
      [earlier, last] = [last, row];
    }
    return last[b.length];
  }

  /** Sorts first the address that keeps to the typed one longest, and then the nearest number where they part. */
  function divergence(typed, address) {
    const [ours, theirs] = [typed, address].map((each) => each.match(/\d+|\D/g) ?? []);
    const place = ours.findIndex((piece, index) => piece !== theirs[index]);
    const gap = Math.abs(ours[place] - theirs[place]);
    return [place < 0 ? -ours.length : -place, Number.isFinite(gap) ? gap : Number.MAX_VALUE, address.length];
  }

  /** Addresses that are spelt nearly as this key is, whole or without the word or the provisions that lead them. */
  async function lookalikes(wanted) {
    if (!wanted || wanted.length > LONGEST) return [];
    const { addressShards } = await Store.book();
    const shards = await Promise.all(Array.from({ length: addressShards }, (_, number) => Store.load(`addresses/${number}`)));
    const limit = Math.min(3, Math.ceil(wanted.length / 4)), isBare = /^\d/.test(wanted);
    const found = shards.flatMap((shard) => shard.addresses).flatMap((record) => {
      const whole = isBare ? Addresses.split(record.address)[1] : record.address;
      const isTail = !isBare && whole.endsWith(wanted) && /^\p{L}+$|\/$/u.test(whole.slice(0, -wanted.length));
      const last = whole.includes("/") ? distance(wanted, whole.slice(whole.lastIndexOf("/") + 1), limit) : Infinity;
      const apart = isTail ? 0 : Math.min(distance(wanted, whole, limit), last);
      return apart <= limit && apart < wanted.length + isBare ? [{ record, order: [apart, ...divergence(wanted, whole)] }] : [];
    });
    found.sort((a, b) => a.order.map((each, index) => each - b.order[index]).find(Boolean) ?? 0);
    return found.slice(0, MOST_OFFERED).map((each) => each.record);
  }

  /** What comes before each of these marks, longest first. */
  const stems = (at, marks) => [...at.matchAll(marks)].map((mark) => at.slice(0, mark.index)).reverse().slice(0, 8);
  const enclosing = async (stems) => (await Promise.all(stems.map(Addresses.fitting))).find((each) => each.length) ?? [];

  /** The provision that would hold it (`Rule 2` for `Rule 2(z)`), its number under another word, and its lookalikes. */
  async function nearest(at, day) {
    const wanted = Addresses.key(at), outer = stems(at, /[(/,;]|\.$/g);
    const records = [...(await enclosing(outer)), ...(await Addresses.namesakes(wanted)), ...(await lookalikes(wanted))];
    if (!records.length && outer.length) records.push(...(await lookalikes(Addresses.key(outer.at(-1)))));
    const offered = [...records.slice(0, MOST_OFFERED - 1), ...(await enclosing(stems(at, /\./g))), ...records];
    return Addresses.distinct(await Addresses.loaded(offered), day).slice(0, MOST_OFFERED);
  }

  function offer({ key, at }, { day, since }) {
    const { label, heading, address, stub } = Store.nearest(key, day);
    const state = !Store.edition(key, day) ? "Not in force on this date" : stub ? "Deleted" : address && address !== at && `${address} on this date`;
    return el("li", el("a", { href: Citation.url({ at, since }) }, at, label && heading && ` ${heading}`), state && [" ", el("span.gloss", `(${state})`)]);
  }

  /** `fitting` holds the provisions that the address could mean: none, or more than one. */
  async function view(asked, fitting) {
    const { at, day } = asked;
    const offered = fitting.length ? fitting : await nearest(at, day);
    const title = fitting.length ? "Which provision?" : "No such provision";
    return { title, contents: await Contents.tree(null, day), body: [
      el("h1", title),
      fitting.length
        ? Banners.banner("quiet", "More than one fits.", `“${at}” could mean any of these.`)
        : Banners.banner("past", "Not found.", `No provision of this book has had the address “${at}”.`),
      !fitting.length && offered.length && el("p", offered.length > 1 ? "The nearest are:" : "The nearest is:"),
      offered.length && el("ul.offers", offered.map((each) => offer(each, asked))),
      el("p", el("button", { type: "button", click: () => Search.ask(at) }, "Search for it"), " or go to the ", el("a", { href: Citation.url({}) }, "contents"), "."),
    ] };
  }

  return { view };
})();
