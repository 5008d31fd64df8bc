// Firefox shows a digit typed over a day, month or year, but reports the old date until that part is complete or left.
// A date control is marked while that may be so, and is made to report before its form is sent.
"use strict";

(() => {
  if (!CSS.supports("-moz-orient", "inline")) return;

  document.addEventListener("keydown", ({ target, key }) => {
    if (target.type === "date" && /^\d$/.test(key)) target.toggleAttribute("data-typing", true);
  }, true);

  for (const type of ["input", "focusout"]) document.addEventListener(type, ({ target }) => target.removeAttribute?.("data-typing"), true);

  document.addEventListener("submit", ({ target }) => {
    const control = target.querySelector("[data-typing]");
    control?.blur();
    control?.focus();
  }, true);
})();
