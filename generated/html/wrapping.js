// Lets long formulas break across lines in Firefox, which lays MathML out by its own rules whatever the style sheet says.
"use strict";

(() => {
  if (!CSS.supports("-moz-orient", "inline")) return;
  const BREAKABLE = ".wrap, .hang, .drop, .tall";
  const main = document.querySelector("main");

  /** What may break becomes an HTML element of the same name, to which the style sheet applies. The rest stays MathML. */
  function copy(node) {
    const holdsRows = node.matches("mrow, msqrt") && node.querySelector(BREAKABLE);
    if (holdsRows || node.matches(`${BREAKABLE}, .long, mtable, mtr, mtd`)) {
      return el(node.localName, { class: node.getAttribute("class") }, [...node.children].map(copy));
    }
    const piece = document.createElementNS(node.namespaceURI, "math");
    piece.setAttribute("displaystyle", "true");
    return el("span", fill(piece, node.cloneNode(true)));
  }

  /** A screen reader is given the whole formula, and not the pieces. */
  function wrap() {
    for (const math of main.querySelectorAll(".math > math")) {
      if (!math.querySelector(BREAKABLE)) continue;
      fill(math.parentNode, el("div.pieces", { "aria-hidden": "true" }, [...math.children].map(copy)), el("div.spoken", math));
    }
  }

  wrap();
  new MutationObserver(wrap).observe(main, { childList: true, subtree: true });
})();
