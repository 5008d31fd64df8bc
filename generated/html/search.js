// Searches the text in force on the reader's date, and rule numbers. The text loads at the first keystroke.
"use strict";

const Search = (() => {
  const MOST_SHOWN = 40, BEFORE = 50, EXCERPT = 170;
  const form = document.getElementById("search");
  const input = form.querySelector("input");
  const panel = document.getElementById("results");
  const [status, list] = panel.children;
  let index = {}, pending;

  /** Letter for letter, so that a place in the result is the same place in the text. */
  const simple = (text) => Addresses.evened(text).replaceAll("İ", "i").toLowerCase();

  const notes = (spans = []) => spans.filter((span) => span.aside && !span.url).map((span) => ` [Footnote: ${Store.plain(span.aside)}]`);
  const plain = (spans) => Store.plain(spans) + notes(spans).join("");

  function words({ text, table, closing }) {
    const head = table?.columns.map((column) => [column.group, plain(column.heading)]);
    const body = table?.rows.map((row) => [row.group, row.cells.map((cell) => plain(cell))]);
    return [plain(text), head, body, plain(closing)].flat(Infinity).filter(Boolean).join(" ").replace(/\s+/g, " ");
  }

  function entry(key, day) {
    const edition = Store.edition(key, day);
    const heading = edition.heading ?? "", text = words(edition), address = Store.address(key, day);
    const number = edition.address ? Addresses.key(edition.address) : "";
    return { key, address, number, text, kind: edition.kind, heading: edition.label && heading, name: simple(heading), all: simple(`${text} ${heading}`) };
  }

  async function entries(day) {
    await Store.loadFamily([Store.BOOK]);
    if (index.day !== day) index = { day, entries: Store.walk(Store.BOOK, day).map((key) => entry(key, day)) };
    return index.entries;
  }

  /** A figure does not match the tail of a longer one: `5` is not in `45`. */
  function holds(text, term) {
    let place = text.indexOf(term);
    while (place > 0 && /^\d\d/.test(text[place - 1] + term)) place = text.indexOf(term, place + 1);
    return place >= 0;
  }

  /** Lower is better, and 0 is no match. */
  function rank({ number, name, all }, { typed, phrase, terms }) {
    const place = /\d/.test(typed) || number.startsWith(typed) ? number.indexOf(typed) : -1;
    if (place >= 0 && !/[\d.]/.test(number[place - 1] ?? "")) return place + typed.length === number.length ? 1 : 2;
    if (holds(name, phrase)) return 3;
    if (holds(all, phrase)) return 4;
    return terms.every((term) => holds(all, term) || holds(number, term)) ? 5 : 0;
  }

  function excerpt(text, { phrase, terms }) {
    const lower = simple(text);
    const first = [phrase, ...terms].map((term) => lower.indexOf(term)).find((place) => place >= 0) ?? 0;
    const start = first > BEFORE ? text.lastIndexOf(" ", first - BEFORE) + 1 || first - BEFORE : 0;
    // A figure cut short would read as another figure.
    const end = (text + " ").indexOf(" ", Math.min(text.length, first + EXCERPT));
    const pieces = [start > 0 && "… "];
    let done = start;
    for (let place = start; place < end; place++) {
      const term = place >= done && [phrase, ...terms].find((each) => lower.startsWith(each, place));
      if (term) pieces.push(text.slice(done, place), el("mark", text.slice(place, (done = place + term.length))));
    }
    return [pieces, text.slice(done, end), end < text.length && " …"];
  }

  function result({ address, heading, kind, text }, query) {
    const href = Citation.url({ at: address, on: Citation.asked().on, view: !address && "all" });
    return el("li", el("a", { href }, el("b", address ?? "A paragraph"), heading && ` ${heading}`, kind && ` (${kind})`, " ", el("span", excerpt(text, query))));
  }

  /** A number that is not in use on the day still leads to the provision that bore it, or will. */
  async function bygone(text, day) {
    const holders = await Addresses.holders(text);
    if (!holders.length || holders.some((holder) => Dates.covers(holder, day))) return [];
    const holder = holders.findLast((each) => each.from <= day) ?? holders[0];
    const now = Store.edition(holder.key, day)?.address;
    return [{ address: Store.address(holder.key, holder.from), text: now ? `Numbered ${now} on this date.` : "Not in force on this date." }];
  }

  async function matches(text, query, day) {
    const ranked = (await entries(day)).map((each) => [rank(each, query), each]).filter(([score]) => score);
    return [...(await bygone(text, day)), ...ranked.sort((a, b) => a[0] - b[0]).map(([, each]) => each)];
  }

  async function search() {
    const text = input.value.trim(), { day } = Citation.asked();
    panel.hidden = !text;
    if (!text) return;
    const phrase = simple(text).replace(/\s+/g, " ").replace(/^"(.*\S.*)"$/, "$1");
    const query = { typed: Addresses.key(text), phrase, terms: /^["“]/.test(text) ? [phrase] : phrase.split(" ") };
    if (!index.day) status.textContent = "Searching…";
    try {
      const found = await matches(text, query, day);
      if (text !== input.value.trim()) return;
      fill(list, found.slice(0, MOST_SHOWN).map((each) => result(each, query)));
      const count = found.length === 1 ? "1 result" : `${found.length || "No"} results`;
      status.textContent = `${count} as at ${Dates.long(day)}${found.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : ""}`;
    } catch (error) {
      fill(list);
      status.textContent = error.message;
    }
  }

  function ask(text) {
    input.value = text;
    input.focus();
    pending = search();
  }

  function steer(event) {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !panel.hidden) stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
    else if (event.key === "Escape" && !panel.hidden) {
      input.focus();
      panel.hidden = true;
    } else return;
    event.preventDefault();
  }

  for (const kind of ["input", "focus"]) input.addEventListener(kind, () => (pending = search()));
  form.addEventListener("keydown", steer);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await pending;
    if (input.value.trim()) list.querySelector("a")?.click();
  });
  for (const kind of ["pointerdown", "focusin"]) {
    document.addEventListener(kind, (event) => form.contains(event.target) || (panel.hidden = true));
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("input")) return;
    event.preventDefault();
    input.focus();
  });

  return { ask };
})();
