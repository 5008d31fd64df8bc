// Marks, on the page of circulars, those that are still to come and the last before the reader's date.
"use strict";

(() => {
  const times = [...document.querySelectorAll(".timeline time")];
  for (const time of times) if (time.dateTime > Dates.today()) time.append(el("span.tag", "Coming"));
  times.find((time) => time.dateTime <= Citation.asked().day)?.parentNode.setAttribute("aria-current", "true");
})();
