// Shows what a defined term means, beside the place where it is used.
"use strict";

const Meanings = (() => {
  const SETTING = "rulefold-plain-terms";
  const GAP = 8;
  const reading = document.getElementById("reading");
  const box = el("dialog.meaning", { "aria-labelledby": "meaning-title", tabindex: "-1" });
  /** The term in the text, and the uses followed from it, each inside the meaning of the one before. */
  let opener, trail = [];
  let isPlain = stored(() => localStorage.getItem(SETTING) === "yes");

  /** A browser may refuse storage to a page. The setting then lasts as long as the page. */
  function stored(action) {
    try {
      return action();
    } catch {
      return false;
    }
  }

  /** A definition's own words and all under it, without its history or formulas. */
  function words(key, drawing, href, around, isTop) {
    const edition = Terms.edition(key, drawing.day);
    const content = Redline.content(edition, edition);
    const notices = [...(isTop ? Notices.inherited(key, drawing.day, content.notices) : []), ...content.notices];
    const pending = drawing.pending(key);
    const traits = content.traits.filter((each) => each.key === "kind" || (isTop && each.key === "within"));
    const body = el("div.body",
      Prose.paragraphs(content.text, href),
      content.table && Prose.table(content.table, href, content.notices.flatMap((notice) => notice.cells ?? [])),
      content.pictures.map(Traits.picture),
      Store.children(key, drawing.day).map((child) => words(child, drawing, href, content.kind)),
      Prose.paragraphs(content.closing, href),
      notices.map((notice) => drawing.notice(notice)),
      pending,
      Traits.line({ ...content, traits }, around, href));
    const name = !isTop && [edition.label, edition.heading].filter(Boolean).join(" ");
    const isClause = name && Drawing.isRunOn(edition);
    return el(`div${isClause ? ".clause" : ""}${Traits.box(content, around)}`, name && el(isClause ? "span" : "p.subheading", name), body);
  }

  /** In a redline, says that the words had another meaning on its first day. A new number alone is no new meaning. */
  function change(key, use, { on, since, day }) {
    const others = Terms.definersOn(use, since).filter((each) => !use.keys.includes(each));
    if (others.length) return [`On ${Dates.long(since)}, defined in `, parted(others.map((each) => Histories.link(each, since, null, { on: since })), " and ")];
    const hasChanged = [...Redline.differences([key], since, day)].some(([each, kind]) =>
      (each !== key && kind === "moved") || Redline.isReworded(Store.edition(each, since), Store.edition(each, day)));
    return hasChanged && Histories.link(key, day, `Changed since ${Dates.long(since)}`, { on, since });
  }

  function meaning(key, use) {
    const asked = Citation.asked(), { day } = use;
    const on = day === asked.day ? asked.on : day;
    const drawing = new Drawing({ day, tops: [key] });
    const href = (span) => (span.link && !span.dated ? Citation.url({ at: Store.address(span.link, day), on }) : drawing.href(span));
    return [el("p.gloss", parted([
      ["Defined in ", Histories.link(key, day, null, { on })],
      `As at ${Dates.long(day)}`,
      asked.since && day === asked.day && change(key, use, asked),
    ], " · ")), words(key, drawing, href, "rule", true)];
  }

  /** Roughly, the words without their letter case or plural endings. */
  const stem = (text) => text.toLowerCase().replace(/(ies|y|e?s|e)\b/g, "");

  async function contents(use) {
    const { keys, day, words: used } = use;
    try {
      await Store.loadFamily(keys);
      await Store.loadWhole(keys.flatMap((key) => Store.ancestors(key, day)));
      const { label, heading } = Store.edition(keys[0], day);
      // The heading is the term itself, unless it names a topic or the provision defines several.
      const isNamed = !label && heading && stem(heading) === stem(used);
      const twice = keys.length > 1 && el("p.notice", "The book defines this term more than once.");
      return [isNamed ? heading : used, [twice, keys.map((key) => meaning(key, use))]];
    } catch (error) {
      return [used, el("p.notice", error.message)];
    }
  }

  async function show(uses) {
    trail = uses;
    const [title, body] = await contents(uses.at(-1));
    if (trail !== uses) return;
    const button = (name, click) => el("button", { type: "button", click }, name);
    fill(box, el("div.meaning-head", el("h2", { id: "meaning-title" }, title),
      uses.length > 1 && button("Back", () => show(uses.slice(0, -1))), button("Close", () => close(true))),
    el("div", { id: "meaning-words" }, body));
    box.setAttribute("aria-describedby", "meaning-words");
    Citation.keepDate(box);
    arm(box);
    reading.after(box);
    box.setAttribute("open", "");
    opener.setAttribute("aria-expanded", "true");
    place();
    box.scrollTop = 0;
    box.focus({ preventScroll: true });
    reveal();
  }

  /** Under the term, or over it if it fits only there. On a phone the style sheet puts it at the foot of the screen. */
  function place() {
    const [term, column] = [opener, reading].map((each) => each.getBoundingClientRect());
    const left = Math.max(column.left, Math.min(term.left, column.right - box.offsetWidth));
    const above = term.top - GAP - box.offsetHeight;
    const top = term.bottom + GAP + box.offsetHeight > innerHeight && above > 0 ? above : term.bottom + GAP;
    box.style.setProperty("--left", `${left + scrollX}px`);
    box.style.setProperty("--top", `${top + scrollY}px`);
  }

  /** Scrolls until both the term and its meaning can be seen. */
  function reveal() {
    if (getComputedStyle(box).position !== "fixed") return box.scrollIntoView({ block: "nearest" });
    scrollBy(0, Math.max(0, opener.getBoundingClientRect().bottom + 2 * GAP - box.getBoundingClientRect().top));
  }

  function close(returnsFocus) {
    if (returnsFocus) opener?.focus();
    opener?.setAttribute("aria-expanded", "false");
    [opener, trail] = [null, []];
    box.remove();
  }

  function choose(term) {
    if (box.contains(term)) return show([...trail, Terms.useAt(term)]);
    const wasOpen = term === opener;
    close();
    if (wasOpen) return;
    opener = term;
    show([Terms.useAt(term)]);
  }

  /** Makes the terms buttons, or plain words. Tab stops only at the first use of each meaning. */
  function arm(within) {
    const seen = new Set();
    for (const term of within.querySelectorAll(".term")) {
      const { keys, day } = Terms.useAt(term);
      const name = `${keys} ${day}`;
      const attributes = { role: "button", "aria-haspopup": "dialog", tabindex: seen.has(name) ? "-1" : "0" };
      seen.add(name);
      for (const each of term.getAttributeNames()) if (each !== "class") term.removeAttribute(each);
      if (!isPlain) for (const each in attributes) term.setAttribute(each, attributes[each]);
    }
  }

  /** Call it whenever the text has been drawn. */
  function refresh() {
    close();
    if (!reading.querySelector(".term")) return;
    arm(reading);
    const name = () => (isPlain ? "Mark terms" : "Unmark terms");
    const click = ({ target }) => {
      isPlain = !isPlain;
      stored(() => localStorage.setItem(SETTING, isPlain ? "yes" : "no"));
      target.textContent = name();
      arm(reading);
    };
    const title = "Defined terms have a dotted line. Choose one to see its meaning; ← and → move between them.";
    reading.querySelector(".actions")?.append(el("button.copy", { type: "button", title, click }, name()));
  }

  const termOf = ({ target }) => target.closest?.(".term[role]");

  function step(term, by) {
    const all = [...(box.contains(term) ? box : reading).querySelectorAll(".term")];
    all[all.indexOf(term) + by]?.focus();
  }

  /** The box is at the end of the page, so Tab would leave it for somewhere far from the term. */
  function isLeaving({ target, shiftKey }) {
    const stops = [...box.querySelectorAll("a[href], button, [tabindex='0']")];
    return shiftKey ? target === box || target === stops[0] : target === stops.at(-1);
  }

  document.addEventListener("click", (event) => {
    const term = termOf(event);
    // A drag that selects a term's letters ends in a click too.
    const isSelecting = term && event.detail && !getSelection().isCollapsed && term.contains(getSelection().focusNode);
    if (term && !isSelecting) choose(term);
    else if (!event.composedPath().includes(box)) close();
  });

  document.addEventListener("keydown", (event) => {
    const { key } = event;
    const term = termOf(event);
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (opener && (key === "Escape" || (key === "Tab" && isLeaving(event)))) close(true);
    else if (term && (key === "Enter" || key === " ")) choose(term);
    else if (term && !event.shiftKey && (key === "ArrowLeft" || key === "ArrowRight")) step(term, key === "ArrowLeft" ? -1 : 1);
    else return;
    event.preventDefault();
  });

  document.addEventListener("focusin", ({ target }) => {
    if (opener && target !== opener && !box.contains(target)) close();
  });
  addEventListener("resize", () => box.isConnected && place());

  return { refresh };
})();
