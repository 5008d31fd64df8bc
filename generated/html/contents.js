// Ways about the book: the contents, breadcrumbs, and the provisions before and after.
"use strict";

const Contents = (() => {
  const listed = (key, day) => Store.children(key, day).filter((child) => Store.edition(child, day).address);

  function link(key, day, { since, current } = {}) {
    const { address, label, heading, stub, kind } = Store.nearest(key, day);
    const words = parted([label && el("span.number", label), heading, stub && el("i", "Deleted"), kind && kind !== heading?.toLowerCase() && el("i", `(${kind})`)], " ");
    return el("a", { href: Citation.url({ at: address, since }), "aria-current": current && "page" }, words);
  }

  /** The top-level provisions, opened down to `current`. */
  async function tree(current, day, since) {
    const path = [Store.BOOK, ...(current ? [...Store.ancestors(current, day), current] : [])];
    await Store.loadWhole(path.filter((key) => !current || !Store.provision(key).wide));
    const branch = (key) => {
      const index = path.indexOf(key);
      if (index < 0) return null;
      const keys = Store.provision(key).children ? listed(key, day) : path.slice(index + 1, index + 2);
      const item = (child) => el("li", link(child, day, { since, current: child === current }), branch(child));
      return keys.length && el("ul", keys.map(item));
    };
    return branch(Store.BOOK);
  }

  function crumbs(key, day, since) {
    const above = Store.ancestors(key, day).filter((each) => Store.nearest(each, day).address);
    const links = [el("a", { href: Citation.url({}) }, "Contents"), ...above.map((each) => link(each, day, { since }))];
    return el("nav.crumbs", { "aria-label": "Breadcrumbs" }, parted(links, " › "));
  }

  /** Its neighbours, or at either end of a list the provision around it and the one after that. */
  function turns(key, day, since) {
    const beside = (step) => {
      for (const each of [key, ...Store.ancestors(key, day).reverse()]) {
        const { parent } = Store.edition(each, day);
        if (!Store.provision(parent).children) return null;
        const siblings = Store.children(parent, day).filter((other) => other === each || Store.edition(other, day).address);
        const found = siblings[siblings.indexOf(each) + step];
        if (found) return link(found, day, { since });
        if (step < 0 && Store.edition(parent, day)?.address) return link(parent, day, { since });
      }
    };
    const turn = (words, to) => el("p", to && [el("span.gloss", words), to]);
    return el("nav.turns", { "aria-label": "Previous and next" }, turn("Previous", beside(-1)), turn("Next", beside(1)));
  }

  return { tree, crumbs, turns };
})();
