// The page behind the citation URL: picks the view that the URL asks for, and shows it.
"use strict";

(() => {
  const reading = document.getElementById("reading");
  const contents = document.getElementById("contents");
  let latest, shown;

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
    const key = await Addresses.find(asked.at, asked.day);
    return key ? Views.provision(asked, key) : Views.unknown(asked);
  }

  async function draw(isLatest) {
    const book = await Store.book();
    const [asked, remarks] = settled(Citation.asked(), book);
    if (asked.on !== Citation.asked().on) history.replaceState(null, "", Citation.url(asked));
    const page = await view(asked, book);
    if (!isLatest()) return;
    shown = page.key;
    fill(reading, remarks, page.body);
    fill(contents, page.contents).hidden = !page.contents;
    const current = contents.querySelector("[aria-current]");
    if (current) contents.scrollTop = current.offsetTop - contents.clientHeight / 3;
    const dateline = asked.unreadable.length ? null : Views.dateline(asked);
    document.title = [page.title, book.title, dateline].filter(Boolean).join(" – ");
    document.documentElement.style.setProperty("--running-head", `"${CSS.escape(document.title)}"`);
  }

  async function show() {
    const turn = (latest = {});
    reading.setAttribute("aria-busy", "true");
    try {
      await draw(() => turn === latest);
    } catch (error) {
      // The text of another date must not stay on show.
      if (turn === latest) fill(reading, Banners.banner("past", "The text could not be shown.", error.message));
      console.error(error);
    }
    if (turn !== latest) return;
    Masthead.refresh();
    reading.setAttribute("aria-busy", "false");
  }

  /** Stays with the provision on show, whatever its number on the new date. */
  Masthead.whenDated((on, replace) => {
    const asked = Citation.asked();
    const day = on || Dates.today();
    const at = (shown && Store.edition(shown, day)?.address) || asked.at;
    const url = Citation.url({ ...asked, at, on, since: asked.since < day && asked.since });
    history[replace ? "replaceState" : "pushState"](null, "", url);
    show();
  });

  addEventListener("popstate", show);
  show().then(() => document.getElementById(location.hash.slice(1))?.scrollIntoView());
})();
