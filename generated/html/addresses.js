// From an address as it was typed to a provision. This mirrors model/addresses.py and FoldedBook.find.
"use strict";

const Addresses = (() => {
  const QUOTED = /(?<![^/])(["'])(.+?)\1(?=$|[/(])/gu;
  const NUMBERED = /^([^0-9/(]*)([0-9].*)$/su;
  const BRACKETED = /^(\(.+\)|[\p{L}\p{N}_]+(\.[\p{L}\p{N}_]+)*\s*[.)])$/u;
  /** What readers call a provision whose label is only a number. */
  const CITED_AS = ["articles", "clauses", "paragraphs", "regulations", "rules", "sections"];

  const evened = (text) => text.replace(/[“”„‟″]/g, '"').replace(/[‘’‚‛′]/g, "'").replace(/[‐‑‒–—―−]/g, "-");

  /** Unicode case folding, which JavaScript lacks. Dotless i stays apart from i, and Cherokee folds to capitals. */
  function folded(letter) {
    if (letter === "ı") return letter;
    return /\p{Script=Cherokee}/u.test(letter) ? letter.toUpperCase() : letter.toLowerCase().toUpperCase().toLowerCase();
  }

  function key(address) {
    const name = Array.from(evened(address).replace(/[\p{White_Space}\x1c-\x1f\xad]/gu, ""), folded).join("");
    return name.replace(QUOTED, (_, quote, heading) => (heading.includes("/") ? `"${heading}"` : heading));
  }

  /** A provision such as `(a)`, which carries on the words around it. */
  const isClause = ({ label, address }) => Boolean(label) && label !== address && BRACKETED.test(label.trim());

  /** The word before an address's number, and the rest: `rule` and `7.1(a)`. With no such number, it is all the rest. */
  const split = (key) => NUMBERED.exec(key)?.slice(1) ?? ["", key];

  const hash = (text) => [...text].reduce((number, letter) => (number * 131 + letter.codePointAt(0)) % 1000003, 0);

  /** Every address that has the same number as this key. They are all in one shard. */
  async function namesakes(key) {
    const [, number] = split(key);
    const shard = await Store.load(`addresses/${hash(number) % (await Store.book()).addressShards}`);
    return shard.addresses.filter((each) => split(each.address)[1] === number);
  }

  async function loaded(records) {
    await Promise.all(records.flatMap((each) => each.holders).map((holder) => Store.load(`text/${holder.part}`)));
    return records;
  }

  /** Who has had an address, in date order. */
  async function holders(address) {
    const wanted = key(address);
    const [found] = await loaded((await namesakes(wanted)).filter((each) => each.address === wanted));
    return found?.holders ?? [];
  }

  /** The one that has the address on that day, or else the last that had it, or else the first that will. */
  const holderOn = (holders, day) => holders.findLast((holder) => holder.from <= day) ?? holders[0];

  const find = async (address, day) => holderOn(await holders(address), day)?.key;

  /** The address as the book printed it while this provision had it. */
  const printed = (holder) => Store.nearest(holder.key, holder.from).address;

  /**
   * The addresses that the typed one may stand for, each with its holders: itself if the book has it, and otherwise
   * those whose word it leaves out or cuts short. `7.1` and `r. 7.1` both fit `Rule 7.1`. Failing those,
   * `section 7.1` fits a bare `7.1`.
   */
  async function fitting(typed) {
    const wanted = key(typed), all = await namesakes(wanted);
    const letters = (address) => split(address)[0].replace(/[.§¶#]/g, "");
    const word = letters(wanted), same = all.filter((each) => each.address === wanted);
    const short = all.filter(({ address }) => letters(address).startsWith(word) || (letters(address) && word === `${letters(address)}s`));
    const bare = CITED_AS.some((each) => each.startsWith(word)) ? all.filter(({ address }) => !letters(address)) : [];
    return loaded([same, short].find((each) => each.length) ?? bare);
  }

  /** One address for each provision that these lead to on the day. */
  function distinct(records, day) {
    const found = new Map();
    for (const holder of records.map((each) => holderOn(each.holders, day))) {
      if (!found.has(holder.key) || Dates.covers(holder, day)) found.set(holder.key, { key: holder.key, at: printed(holder) });
    }
    return [...found.values()];
  }

  return { evened, folded, key, split, isClause, namesakes, loaded, holders, find, printed, fitting, distinct };
})();
