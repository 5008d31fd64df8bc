// The page behind the citation URL: picks the view that the URL asks for, and shows it.
"use strict";

(() => {
  const reading = document.getElementById("reading");
  const contents = document.getElementById("contents");
  let latest, shown, origin;

  /** A redline runs forwards, and from no earlier than the book. Gives the dates to use, and why if they are others. */
  function settled(asked, book) {
    const [first, day] = [asked.since, asked.day].sort();
    if (!asked.since || day < book.start) return [asked];
    const since = first < book.start ? book.start : first;
    const turned = day !== asked.day;
    return [{ ...asked, since, day, on: turned ? day : asked.on }, [
      turned && Banners.banner("quiet", "Dates reversed.", "A redline runs from the earlier date to the later."),
      since !== first && Banners.banner("quiet", "Before this book begins.", `It has no text for ${Dates.long(first)}, so the redline starts on its first day.`),
    ]];
  }

  async function view(asked, book) {
    if (asked.unreadable.length) return Views.badDate(asked, book);
    if (asked.day < book.start) return Views.tooEarly(asked, book);
    if (!asked.at) return asked.since || asked.view === "all" ? Views.wholeBook(asked, book) : Views.overview(asked, book);
    const fitting = Addresses.distinct(await Addresses.fitting(asked.at), asked.day);
    if (fitting.length !== 1) return Unknown.view(asked, fitting);
    return Views.provision({ ...asked, at: fitting[0].at }, book, fitting[0].key);
  }

  async function draw(isLatest, isUndated) {
    const book = await Store.book();
    const [asked, remarks] = settled(Citation.asked(), book);
    if (asked.on !== Citation.asked().on) history.replaceState(null, "", Citation.url(asked));
    const page = isUndated ? Views.unfinishedDate(book) : await view(asked, book);
    if (!isLatest()) return;
    if (!isUndated) shown = page.key;
    fill(reading, !isUndated && remarks, page.body);
    if (page.key) reading.querySelector(".toolbar")?.after(Folds.missing(reading) || "");
    fill(contents, page.contents).hidden = !page.contents;
    const current = contents.querySelector("[aria-current]");
    if (current) contents.scrollTop = current.offsetTop - contents.clientHeight / 3;
    const dateline = isUndated || asked.unreadable.length ? null : Views.dateline(asked);
    document.title = [page.title, book.title, dateline].filter(Boolean).join(" – ");
  }

  async function show({ isTyping, isUndated } = {}) {
    const turn = (latest = {});
    reading.setAttribute("aria-busy", "true");
    try {
      await draw(() => turn === latest, isUndated);
    } catch (error) {
      // The text of another date must not stay on show.
      if (turn === latest) fill(reading, Banners.banner("past", "The text could not be shown.", error.message));
      console.error(error);
    }
    if (turn !== latest) return;
    Masthead.refresh(isTyping);
    Meanings.refresh();
    reading.setAttribute("aria-busy", "false");
  }

  /**
   * Stays with the provision on show, whatever its number on the new date. A date passes through others as it is typed,
   * so each is applied to the page as it was before the first key, and all share one step in the history.
   */
  Masthead.whenDated(({ on, isFirst, isTyping }) => {
    if (isFirst) origin = { asked: Citation.asked(), key: shown, url: location.href };
    const { asked, key } = origin;
    const day = on || Dates.today();
    const at = (key && Store.edition(key, day)?.address) || asked.at;
    const url = on === null ? origin.url : Citation.url({ ...asked, at, on, since: asked.since < day && asked.since });
    history[isFirst ? "pushState" : "replaceState"](null, "", url);
    show({ isTyping, isUndated: on === null });
  });

  addEventListener("popstate", () => show());
  show().then(() => document.getElementById(location.hash.slice(1))?.scrollIntoView());
})();
