// Loads the book's data as it is needed. backends/html/records.py writes what this reads.
"use strict";

const Store = (() => {
  const BOOK = "index";
  const loading = new Map();
  const received = new Map();
  const provisions = new Map();
  const circulars = new Map();

  /** A card stands in for a provision until its own part is loaded. It has names and dates, but no words or children. */
  function receive(name, data) {
    received.set(name, data);
    for (const card of data.cards ?? []) if (!provisions.has(card.key)) provisions.set(card.key, card);
    for (const provision of data.provisions ?? []) provisions.set(provision.key, provision);
    for (const circular of data.circulars ?? []) circulars.set(circular.number, circular);
  }

  /** Runs a script once. `path` leads from the book's folder, and `hasRun` says whether the script did its job. */
  function script(path, hasRun = () => true) {
    if (!loading.has(path)) loading.set(path, new Promise((resolve, reject) => {
      const error = () => {
        loading.delete(path);
        reject(new Error(`The file ${path} could not be loaded.`));
      };
      document.head.append(el("script", { src: Citation.home + path, error, load: () => (hasRun() ? resolve() : error()) }));
    }));
    return loading.get(path);
  }

  async function load(name) {
    await script(`data/${name}.js`, () => received.has(name));
    return received.get(name);
  }

  async function loadWhole(keys) {
    const parts = new Set(keys.map((key) => provisions.get(key)?.part ?? BOOK));
    await Promise.all([...parts].map((part) => load(`text/${part}`)));
  }

  /** Loads these provisions and all that have ever been under them, and gives their keys. */
  async function loadFamily(tops) {
    const family = new Set(tops);
    for (let level = tops; level.length; ) {
      await loadWhole(level);
      const below = level.flatMap((key) => provisions.get(key).children.map((child) => child.key));
      level = below.filter((key) => !family.has(key) && family.add(key));
    }
    return [...family];
  }

  const editions = (key) => provisions.get(key).editions;
  const edition = (key, day) => editions(key).find((each) => Dates.covers(each, day));
  /** That of the day, or else the last before it, or else the first. */
  const nearest = (key, day) => editions(key).findLast((each) => each.from <= day) ?? editions(key)[0];
  const children = (key, day) => provisions.get(key).children.filter((c) => Dates.covers(c, day)).map((c) => c.key);

  /** The provisions around one, outermost first, as it stood on the day or when it was last in the book. */
  function ancestors(key, day) {
    const own = nearest(key, day);
    const then = Dates.covers(own, day) ? day : day < own.from ? own.from : Dates.eve(own.to);
    return own.parent === BOOK ? [] : [...ancestors(own.parent, then), own.parent];
  }

  /** A provision and all under it on a day, in reading order. */
  function walk(key, day) {
    const under = children(key, day).flatMap((child) => walk(child, day));
    return key === BOOK ? under : edition(key, day) ? [key, ...under] : [];
  }

  /** Its own address, or that of the nearest provision around a plain paragraph. */
  function address(key, day) {
    return nearest(key, day).address ?? ancestors(key, day).map((each) => nearest(each, day).address).findLast(Boolean);
  }

  return {
    BOOK, receive, script, load, loadWhole, loadFamily, editions, edition, nearest, children, ancestors, walk, address,
    book: async () => (await load("book")).book[0],
    provision: (key) => provisions.get(key),
    circular: (number) => circulars.get(number),
    plain: (spans = []) => spans.map((span) => span.text ?? span).join(""),
  };
})();
