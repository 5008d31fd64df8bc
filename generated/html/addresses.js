// From an address as it was typed to a provision. This mirrors model/addresses.py and FoldedBook.find.
"use strict";

const Addresses = (() => {
  const QUOTED = /(?<![^/])(["'])(.+?)\1(?=$|[/(])/gu;
  const BRACKETED = /^(\(.+\)|[\p{L}\p{N}_]+(\.[\p{L}\p{N}_]+)*\s*[.)])$/u;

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

  const hash = (text) => [...text].reduce((number, letter) => (number * 131 + letter.codePointAt(0)) % 1000003, 0);

  /** Who has had an address, in date order. */
  async function holders(address) {
    const wanted = key(address);
    const shard = await Store.load(`addresses/${hash(wanted) % (await Store.book()).addressShards}`);
    const found = shard.addresses.find((each) => each.address === wanted)?.holders ?? [];
    await Promise.all(found.map((holder) => Store.load(`text/${holder.part}`)));
    return found;
  }

  /** The provision with that address on that day, or else the last that had it, or else the first that will. */
  async function find(address, day) {
    const found = await holders(address);
    return (found.findLast((holder) => holder.from <= day) ?? found[0])?.key;
  }

  return { evened, key, isClause, holders, find };
})();
