// Wide tables. On screen, one says how many columns are out of sight. On paper, its type shrinks until all fit.
"use strict";

(() => {
  /** In ems. A table that is any wider would need type too small to read, so its words are broken instead. */
  const WIDEST_ON_PAPER = 100;

  function sayWhatIsHidden(box) {
    const { left, right } = box.getBoundingClientRect();
    const headings = [...box.querySelectorAll("thead tr:last-child > *")].map((cell) => cell.getBoundingClientRect());
    const count = (isCut) => headings.filter(isCut).length;
    const [before, after] = [count((cell) => cell.left < left - 2), count((cell) => cell.right > right + 2)];
    const more = (number) => `${number} more column${number === 1 ? "" : "s"}`;
    const words = [before && `← ${more(before)}`, after && `Scroll for ${more(after)} →`].filter(Boolean).join(" · ");
    const attributes = { "data-hidden": words, role: "group", "aria-label": "Table that scrolls sideways" };
    for (const [name, value] of Object.entries(attributes)) {
      if (words) box.setAttribute(name, value);
      else box.removeAttribute(name);
    }
  }

  // The words change the box's height, which an observer of its size must not do within the same frame.
  const sizes = new ResizeObserver((entries) => requestAnimationFrame(() => {
    const boxes = entries.map((entry) => entry.target);
    boxes.filter((box) => box.scrollWidth > box.clientWidth || box.dataset.hidden).forEach(sayWhatIsHidden);
  }));
  const main = document.querySelector("main");
  const boxes = () => [...main.querySelectorAll(".table")];

  function watch() {
    sizes.disconnect();
    for (const box of boxes()) sizes.observe(box);
  }

  watch();
  new MutationObserver(watch).observe(main, { childList: true, subtree: true });
  main.addEventListener("scroll", ({ target }) => target.matches(".table") && sayWhatIsHidden(target), true);

  // Only the style sheet knows the width of the paper, so it is told how narrow each table can be.
  addEventListener("beforeprint", () => {
    const tables = boxes().map((box) => box.querySelector("table"));
    for (const table of tables) table.className = "squeezed";
    const widths = tables.map((table) => table.offsetWidth / parseFloat(getComputedStyle(table).fontSize));
    tables.forEach((table, index) => {
      table.className = widths[index] > WIDEST_ON_PAPER ? "too-wide" : "";
      table.style.setProperty("--least-width", Math.min(widths[index], WIDEST_ON_PAPER));
    });
  });
})();
