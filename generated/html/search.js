// The search box and its results. The book's text loads when the reader first comes to the box.
"use strict";

const Search = (() => {
  const MOST_SHOWN = 40, BEFORE = 50, EXCERPT = 170;
  const form = document.getElementById("search");
  const input = form.querySelector("input");
  const panel = document.getElementById("results");
  const [status, list] = panel.children;
  let latest, pending;

  function marked(text, places, start = 0, end = text.length) {
    let done = start;
    const pieces = places.filter(([from]) => start <= from && from < end).map(([from, to]) => [text.slice(done, from), el("mark", text.slice(from, (done = to)))]);
    return [start > 0 && "… ", pieces, text.slice(done, end), Math.max(done, end) < text.length && " …"];
  }

  /** The words around the best match. */
  function excerpt({ text, label }, query) {
    const places = Query.places(text, query.marked);
    const exact = text.search(query.exact);
    const first = exact >= 0 ? exact : (Query.places(text, query.somewhere)[0] ?? places[0])?.[0] ?? 0;
    const start = first > BEFORE ? text.lastIndexOf(" ", first - BEFORE) + 1 || first - BEFORE : 0;
    // A figure cut short would read as another figure.
    const end = (text + " ").indexOf(" ", Math.min(text.length, first + EXCERPT));
    return [label && el("i", `${label}: `), marked(text, places, start, end)];
  }

  function result({ key, edition, passage, fate, link, address }, query, { day, on }) {
    const at = address ?? Store.address(key, day), { label, heading, kind } = edition;
    const mark = (text) => marked(text, Query.places(text, query.marked));
    // With no label, the heading is the end of the address.
    const cut = !label && heading && at?.endsWith(heading) ? at.length - heading.length : at?.length;
    return el("li", el("a", { href: Citation.url({ at, on, view: !at && "all", ...link }) },
      el("b", at ? [at.slice(0, cut), mark(at.slice(cut))] : "A paragraph"), label && heading && [" ", mark(heading)], kind && ` (${kind})`, " ",
      el("span", fate ?? excerpt(passage, query))));
  }

  async function search() {
    const text = input.value.trim(), asked = Citation.asked(), turn = (latest = {});
    panel.hidden = !text;
    if (!text) return fill(list);
    if (!Matches.isReady(asked.day)) {
      status.textContent = "Searching…";
      fill(list);
    }
    try {
      const query = Query.parse(text);
      const found = await Matches.find(query, asked.day, () => turn === latest);
      if (turn !== latest) return;
      const focused = [...list.querySelectorAll("a")].indexOf(document.activeElement);
      fill(list, found.slice(0, MOST_SHOWN).map((each) => result(each, query, asked)));
      // The reader may have gone down into the last results while these were being found.
      if (focused >= 0) (list.querySelectorAll("a")[focused] ?? input).focus();
      const count = found.length === 1 ? "1 result" : `${found.length || "No"} results`;
      status.textContent = `${count} as at ${Dates.long(asked.day)}${found.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : ""}`;
    } catch (error) {
      if (turn !== latest) return;
      fill(list);
      status.textContent = error.message;
    }
  }

  /** Searches afresh, since the date may have changed while the results were closed. */
  function reopen() {
    if (panel.hidden) pending = search();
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
    else if (step) reopen();
    else if (event.key === "Escape" && !panel.hidden) {
      input.focus();
      panel.hidden = true;
    } else return;
    event.preventDefault();
  }

  input.addEventListener("input", () => (pending = search()));
  input.addEventListener("focus", () => Matches.prepare(Citation.asked().day));
  for (const kind of ["focus", "click"]) input.addEventListener(kind, reopen);
  form.addEventListener("keydown", steer);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    for (let awaited; awaited !== pending; ) await (awaited = pending);
    if (input.value.trim()) list.querySelector("a")?.click();
  });
  for (const kind of ["pointerdown", "focusin"]) {
    document.addEventListener(kind, (event) => form.contains(event.target) || (panel.hidden = true));
  }
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("input, textarea, select")) return;
    event.preventDefault();
    input.focus();
  });

  return { ask };
})();
