// What the page's URL asks for, and links that keep it.
"use strict";

const Citation = (() => {
  const home = document.body.dataset.home;

  const isOfCalculation = (parameter) => parameter === "calc" || parameter.startsWith("in.");

  /** `on` and `since` are there only if they are real dates; `day` is `on`, or else today. */
  function asked() {
    const query = new URLSearchParams(location.search);
    const found = { at: query.get("at")?.trim(), view: query.get("view"), unreadable: [] };
    for (const name of ["on", "since"]) {
      const text = query.get(name)?.trim();
      if (Dates.isDay(text)) found[name] = text;
      else if (text) found.unreadable.push(text);
    }
    return { ...found, calculation: [...query].filter(([name]) => isOfCalculation(name)), day: found.on ?? Dates.today() };
  }

  function url({ book, at, on, since, view, calculation = [] }) {
    const query = new URLSearchParams([...Object.entries({ at, on, since, view }).filter(([, value]) => value), ...calculation]);
    return `${home}${book ? `../${encodeURIComponent(book)}/` : ""}index.html${String(query) && "?"}${query}`;
  }

  /** Adds the reader's date to each link to a page of the site that names no date of its own. */
  function keepDate(within) {
    const { on } = asked();
    const site = new URL(document.body.dataset.root || ".", location.href).href;
    for (const link of within.querySelectorAll("a[href]:not([href^='#'], [data-undated], [rel~=external])")) {
      const target = new URL(link.href);
      const isPage = target.href.startsWith(site) && target.pathname.endsWith(".html");
      if (!isPage || (target.searchParams.has("on") && !link.dataset.kept)) continue;
      if (on) target.searchParams.set("on", on);
      else target.searchParams.delete("on");
      link.dataset.kept = "yes";
      if (link.href !== target.href) link.href = target;
    }
  }

  return { home, isOfCalculation, asked, url, keepDate };
})();
