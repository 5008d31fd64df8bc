// The "As at" control on every page of a book.
"use strict";

const Masthead = (() => {
  const form = document.getElementById("dates");
  const input = form.elements.on;

  function refresh() {
    const { day, unreadable } = Citation.asked();
    const value = unreadable.length ? "" : day;
    if (input.value !== value) input.value = value;
    Citation.keepDate(document);
  }

  /** Left alone, the form opens the reader. The reader redraws in place, with one step in the history for each visit. */
  function whenDated(redraw) {
    let hasStep = false;
    const apply = () => {
      redraw(input.value, hasStep);
      hasStep = true;
    };
    input.addEventListener("focus", () => (hasStep = false));
    // A year passes through 0002, 0020 and 0202 as it is typed.
    input.addEventListener("change", () => input.value >= "1000" && apply());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      apply();
    });
  }

  refresh();
  return { refresh, whenDated };
})();
