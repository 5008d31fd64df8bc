// The "As at" control on every page of a book, and the head of each page on paper.
"use strict";

const Masthead = (() => {
  const form = document.getElementById("dates");
  const input = form.elements.on;

  /** While the reader `isTyping`, the control is theirs. */
  function refresh(isTyping) {
    const { day, unreadable } = Citation.asked();
    const value = unreadable.length ? "" : day;
    if (!isTyping && input.value !== value) input.value = value;
    Citation.keepDate(document);
    document.documentElement.style.setProperty("--running-head", `"${CSS.escape(document.title)}"`);
  }

  /**
   * Left alone, the form opens the reader. The reader redraws in place at each key. `on` is null while the control
   * holds no date, and `isFirst` is true for the first redraw of each visit to the control.
   */
  function whenDated(redraw) {
    let isFirst = true;
    const apply = (on, isTyping) => {
      redraw({ on, isFirst, isTyping });
      isFirst = false;
    };
    input.addEventListener("focus", () => (isFirst = true));
    addEventListener("popstate", () => (isFirst = true));
    // The value is empty for 30 February, and a year passes through 0002, 0020 and 0202 as it is typed.
    input.addEventListener("change", () => apply(input.value >= "1000" ? input.value : null, true));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      apply(input.value, false);
    });
  }

  refresh();
  return { refresh, whenDated };
})();
