// Gives a sample Python call the date on show, and the answer for that date.
"use strict";

customElements.define("sample-call", class extends HTMLElement {
  connectedCallback() {
    const { day } = Citation.asked();
    const { from, to, outcomes } = this.dataset;
    const [date, comment] = [this.querySelector(".asked"), this.querySelector(".comment")];
    if (!Dates.covers({ from, to }, day) || date.textContent === day) return;
    const outcome = JSON.parse(outcomes).findLast(([first]) => first <= day)?.[1];
    date.textContent = day;
    if (outcome) comment.textContent = `# ${outcome}`;
    else comment.remove();
  }
});
