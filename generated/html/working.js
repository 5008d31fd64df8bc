// An explanation, for a reader: its steps with links to the rules, and the reason for a refusal.
"use strict";

class Working {
  static MOST_LINES_OPEN = 30;

  static withLongDates = (words) => words.replace(/\b\d{4}-\d\d-\d\d\b/g, (day) => (Dates.isDay(day) ? Dates.long(day) : day));
  static flat = (steps) => steps.flatMap((step) => [step, ...Working.flat(step.children)]);

  /** `circulars` gives the path of each circular's page. */
  constructor(why, circulars) {
    Object.assign(this, { why, circulars });
  }

  provision(at) {
    return el("a", { href: Citation.url({ at, on: this.why.on }) }, at);
  }

  /** The provisions that were used, and the caveats of their circulars. */
  sources() {
    const { provisions, caveats } = this.why;
    return [provisions.length && el("p.gloss", "Under ", parted(provisions.map((at) => this.provision(at)), ", ")),
      [...new Set(caveats)].map((words) => el("p.gloss", el("b", "Caveat"), " ", words))];
  }

  /** Why there is no result, and which of `names`, the inputs, that concerns. */
  refusal(names) {
    const { error, name, on, steps } = this.why;
    const failed = Working.flat(steps).findLast((step) => step.kind === "condition" && step.value === false);
    if (failed) return this.unmet(failed, names);
    // The message opens with the formula's name, its address and the date, which the page has said already.
    const opening = `) on ${on}: `;
    const own = error.message.startsWith(`${name} (`) ? error.message.slice(error.message.indexOf(opening) + opening.length) : error.message;
    const reason = Working.withLongDates(own).replace(/\.?$/, ".");
    const opened = reason.replace(/^(an?|the|each|counting|lists) /, (all, word) => (names.includes(word) ? all : all[0].toUpperCase() + all.slice(1)));
    const words = error.type === "Undetermined" ? `The rules do not say: ${reason}` : opened;
    return { words, inputs: names.filter((each) => each === error.input) };
  }

  /** The condition in `words`, and the `facts`: what each name in it means and came to. */
  unmet(condition, names) {
    const { steps } = this.why;
    const holder = Working.flat(steps).findLast((step) => step.kind === "definition" && Working.flat(step.children).includes(condition));
    const module = holder.name.replace(/[^.]*$/, "");
    const isInput = ({ kind }) => kind === "input" || kind === "default";
    const valued = [...holder.children.filter(isInput), ...condition.children].filter((step) => step.shown !== undefined);
    const known = (name) => valued.find((step) => step.name === name || step.name === module + name);
    const used = Conditions.names(condition.text);
    // A formula that takes inputs has no one value.
    const facts = used.filter((name) => known(name) && !condition.text.includes(`${name}(`)).map((name) => {
      const step = known(name);
      return `${name}${isInput(step) && step.text ? ` (${step.text.replace(/\.$/, "")})` : ""} is ${step.shown}`;
    });
    return {
      words: Working.withLongDates(`The formula in ${holder.provision} applies only if ${Conditions.inWords(condition.text, known)}.`),
      facts: facts.length && Working.withLongDates(`Here ${new Intl.ListFormat("en-GB").format(facts)}.`),
      inputs: holder === steps[0] ? names.filter((each) => used.includes(each)) : [],
    };
  }

  /** The steps in a fold of their own. `isOpen` is the reader's choice, if they have made one. */
  steps(title, isOpen, chosen) {
    const { steps } = this.why;
    const open = (isOpen ?? Working.flat(steps).length <= Working.MOST_LINES_OPEN) && "open";
    const click = ({ currentTarget }) => chosen(!currentTarget.parentNode.open);
    return steps.length && el("details.working", { open }, el("summary", { click }, title), this.list(steps));
  }

  list(steps, last) {
    const items = steps.filter((step) => step.kind !== "interpretation" || !Working.isOnPage(step.text)).map((step) => {
      const { opening: [before, address, after], closing } = step.lines();
      if (step.kind === "condition" && step.value) return el("li", before + after, el("span.origin", " (met)"));
      const origin = address && el("span.origin", "(", this.provision(address), this.withCircular(after, step));
      const words = origin ? [Working.stressed(before.replace(/ \($/, ""), step), " ", origin]
        : step.circular ? this.withCircular(before + after, step) : Working.stressed(before + after, step);
      return el("li", words, (step.children.length || closing) && this.list(step.children, closing && Working.stressed(closing, step)));
    });
    return el("ol", items, last && el("li", last));
  }

  /** A line with its circular as a link. */
  withCircular(words, { circular }) {
    const [before, ...after] = circular ? words.split(`Circular ${circular.number}`) : [words];
    if (!after.length) return words;
    const link = el("a", { href: `${this.circulars.get(circular.number)}?on=${this.why.on}` }, `Circular ${circular.number}`);
    return [before, link, Working.withLongDates(after.join(`Circular ${circular.number}`))];
  }

  /** A line with the figure that it arrives at in bold. */
  static stressed(words, { kind, shown }) {
    const isFound = ["definition", "part", "constant", "cell", "item"].includes(kind) && shown && words.endsWith(` ${shown}`);
    return isFound ? [words.slice(0, -shown.length), el("b", shown)] : words;
  }

  /** An interpretation that stands under its provision need not be read again. */
  static isOnPage(words) {
    const squeezed = (text) => text.replace(/\s/g, "");
    return [...document.querySelectorAll("p.notice.reading")].some((each) => squeezed(each.textContent).endsWith(squeezed(words)));
  }
}
