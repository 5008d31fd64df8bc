// The calculator in a formula's fold. Each edit works the result out again, so none ever stands beside other inputs.
"use strict";

class Calculator {
  /** The ordinal by which the engine knows a day. */
  static ordinal = (day) => new Date(`${day}T00:00:00Z`) / 86400000 + 719163;

  /** Adds to a typeset `definition` the names that it uses, and puts a calculator in place of its list of inputs. */
  static mount(definition, formula) {
    const place = definition.querySelector(".signature");
    if (!place) return;
    const calculator = new Calculator(formula);
    place.replaceWith(fill(el("div"), calculator.uses(), calculator.element));
  }

  constructor({ book, records, circulars, name, version, versions, day, since }) {
    Object.assign(this, { book, records, circulars, name, version, day, since, openWorkings: new Map() });
    this.rule = book.function(name, { limited: true });
    this.sides = [since, day].filter(Boolean).map((on) => ({ on, signature: this.signature(on) }));
    this.inForce = this.sides.filter((side) => side.signature);
    this.inputs = this.inForce.map((side) => side.signature.inputs).reduceRight(Entries.united);
    this.entries = this.inputs.length ? Folds.entries(name, () => this.firstEntries(versions)) : new Map();
    this.fields = new Fields(book, this.inputs, this.entries, () => this.edited());
    [this.answers, this.chart, this.workings, this.link] = [el("div.answers", { role: "status" }), el("div"), el("div"), el("div.onscreen")];
    const submit = (event) => {
      event.preventDefault();
      Folds.cite(name);
      this.calculate(true);
      this.element.querySelector("[aria-invalid=true]")?.focus();
    };
    // The browser submits on Enter only if there is a button.
    const form = this.inputs.length && el("form", { submit, novalidate: "novalidate", autocomplete: "off" },
      this.exampleMenu(), this.fields.element, el("button", { hidden: "hidden" }, "Calculate"));
    this.element = el("div.calculator", { role: "group", "aria-label": `Calculator for ${name}` },
      el("div.caption", el("p.legend", form ? "Calculator" : "Result"), this.link), form, this.answers, this.chart, this.workings);
    this.calculate();
  }

  signature(on) {
    const found = this.book.signature(this.name, on);
    const shown = (value) => (typeof value === "boolean" ? (value ? "yes" : "no") : value?.currency ? `${value.amount} ${value.currency}` : String(value ?? Entries.NONE));
    const input = (each) => ({ ...each, type: this.annotated(each.type, on), hasDefault: each.default !== undefined, shownDefault: shown(each.default) });
    return found && { ...found, inputs: found.inputs.map(input) };
  }

  /** The type, with `notes` on the fields of each record in it. */
  annotated(type, on) {
    if (type.kind === "Maybe") return { ...type, value: this.annotated(type.value, on) };
    if (type.kind === "ListOf") return { ...type, item: this.annotated(type.item, on) };
    if (type.kind !== "Record") return type;
    const notes = this.records.find((each) => each.name === type.name && Dates.covers(each, on))?.fields;
    return { ...type, notes, fields: type.fields.map(([name, inner]) => [name, this.annotated(inner, on)]) };
  }

  /** The nearest worked example that gives a result, on both days if it can. The compiler's sample comes last. */
  firstEntries(versions) {
    const { on } = this.inForce.at(-1);
    const distance = (example) => (example.on <= on ? 0 : 1e7) + Math.abs(Calculator.ordinal(example.on) - Calculator.ordinal(on));
    const nearest = (found) => found.flatMap((each) => each.examples ?? []).sort((a, b) => distance(a) - distance(b));
    const candidates = [...nearest([this.version]), ...nearest(versions), { given: this.version.sample ?? [] }];
    const isTaken = ([path]) => this.inputs.some((input) => input.name === path.split(".")[0]);
    const all = candidates.map((each) => new Map(each.given.filter(isTaken)));
    const worksOn = (sides) => (entries) => sides.every((side) => {
      const { given, faults } = Entries.read(this.book, side.signature.inputs, entries);
      return !faults.size && this.attempt(given, side.on) !== undefined;
    });
    return all.find(worksOn(this.inForce)) ?? all.find(worksOn(this.inForce.slice(-1))) ?? all[0];
  }

  /** The result, or undefined if there is none. */
  attempt(given, on) {
    try {
      return this.rule({ ...given, on });
    } catch (error) {
      if (!Calculator.isRefusal(error)) throw error;
    }
  }

  static isRefusal = (error) => error instanceof RuleEngine.RuleError || error.name === "TooMuchWork";

  exampleMenu() {
    const { examples = [] } = this.version;
    const change = ({ target: { selectedIndex } }) => {
      if (!selectedIndex) return;
      this.entries.clear();
      for (const entry of examples[selectedIndex - 1].given) this.entries.set(...entry);
      this.fields.reshape();
    };
    this.markExample = () => {
      const isShown = ({ given }) => given.length === this.entries.size && given.every(([path, text]) => this.entries.get(path) === text);
      if (!examples[menu.selectedIndex - 1] || !isShown(examples[menu.selectedIndex - 1])) {
        const own = examples.findLastIndex((each) => each.on <= this.day && isShown(each));
        menu.selectedIndex = (own < 0 ? examples.findIndex(isShown) : own) + 1;
      }
    };
    const menu = el("select", { id: `field-${++Fields.count}`, change }, el("option", "Your own inputs"), examples.map((each) => el("option", each.name)));
    return examples.length && el("div.example.onscreen", el("label", { for: menu.id }, "Start from"), menu);
  }

  edited() {
    Folds.cite(this.name);
    this.calculate();
  }

  /** With `isAsked`, a blank field is marked as a fault, and not just waited for. */
  calculate(isAsked) {
    for (const stale of [this.answers, this.chart, this.workings]) fill(stale);
    const outcomes = this.sides.map((side) => ({ ...side, ...this.outcome(side, isAsked) }));
    this.fields.blame(new Map(outcomes.flatMap((each) => each.blamed ?? [])));
    this.markExample?.();
    fill(this.answers, outcomes.map((each) => this.answer(each)));
    fill(this.workings, outcomes.map(({ on, working }) => working?.steps(
      this.since ? `Working as at ${Dates.long(on)}` : "Working", this.openWorkings.get(on) ?? (this.since ? false : undefined), (isOpen) => this.openWorkings.set(on, isOpen))));
    const at = this.origin(this.name, this.inForce.at(-1).on).address;
    const copy = copyButton({ at, on: this.day, since: this.since, calculation: Folds.parameters(this.name) });
    copy.title = "Copy a link to this calculation";
    fill(this.link, copy);
    // The chart takes far longer than the result, so it waits for a pause in the typing. Its room is kept meanwhile.
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.drawChart(outcomes), 60);
  }

  /** What one date gives: `why` if there is a result, or else a `refusal`, with the fields that are `blamed`. */
  outcome({ on, signature }, isAsked) {
    if (!signature) return { refusal: "This formula is not in force on that date." };
    const { given, faults } = Entries.read(this.book, signature.inputs, this.entries);
    if (faults.size) {
      const named = (isBlank) => [...faults].filter(([, fault]) => Boolean(fault.isBlank) === isBlank).map(([path]) => Calculator.fieldName(path)).join(", ");
      const blamed = [...faults].filter(([, fault]) => isAsked || !fault.isBlank).map(([path, fault]) => [path, fault.words ?? "This is needed."]);
      return { blamed, refusal: parted([named(false) && `Correct ${named(false)}.`, named(true) && `Fill in ${named(true)}.`], " ") };
    }
    try {
      const why = RuleEngine.explain(this.rule, { ...given, on });
      const working = new Working(why, this.circulars);
      if (!why.error) return { given, why, working };
      const { words, facts, inputs } = working.refusal(Object.keys(given));
      return { given, working, refusal: parted([words, facts], " "), blamed: inputs.map((name) => [name, this.since ? `As at ${Dates.long(on)}: ${words}` : words]) };
    } catch (error) {
      if (!Calculator.isRefusal(error)) throw error;
      return { refusal: error.name === "TooMuchWork" ? "This is too large to work out in the page." : error.message };
    }
  }

  /** `positions.2.lots` is “lots” in row 2 of “positions”. */
  static fieldName(path) {
    return path.split(".").reverse().map((each) => (/^\d+$/.test(each) ? `row ${each} of` : `“${each}” in`)).join(" ").slice(0, -3);
  }

  /** Names what is filled in, or is in the URL, that one version does not take. */
  unused({ inputs }) {
    const { used } = Entries.read(this.book, inputs, this.entries);
    const names = [...this.entries].filter(([path, text]) => text && !used.has(path)).map(([path]) => Calculator.fieldName(path));
    return names.length && el("p.gloss.unused", `On this date the formula does not use ${names.join(", ")}.`);
  }

  answer({ on, signature, why, refusal, working }) {
    const value = why?.value;
    const kind = typeof value === "string" && Entries.core(signature.result).kind;
    const [isFraction, isDate] = [kind === "Quantity" && value.includes("/"), kind === "DATE"];
    return el(`div.answer${why ? "" : ".refused"}`, el("p.gloss", `${why ? "Result" : "No result"} as at ${Dates.long(on)}`),
      why ? el("p.result", el("b", why.shown), isFraction && Calculator.otherSpelling(value, why.shown), isDate && el("span.gloss", ` = ${Dates.long(value)}`)) : el("p", refusal),
      signature && this.unused(signature), working?.sources());
  }

  /** The fraction if it is shown in decimals. Otherwise its first six places, cut short and never rounded. */
  static otherSpelling(fraction, shown) {
    if (!shown.includes("/")) return /^-?[\d.]+$/.test(shown) && el("span.gloss", ` = ${fraction}`);
    const [above, below] = fraction.replace("-", "").split("/").map(BigInt);
    const digits = String((above * 1000000n) / below).padStart(7, "0");
    return el("span.gloss", ` = ${fraction[0] === "-" ? "-" : ""}${digits.slice(0, -6)}.${digits.slice(-6)}…`);
  }

  /** The result against one figure, with the other inputs held as given. */
  drawChart(outcomes, focused) {
    const worked = outcomes.filter((each) => each.given);
    const isFigure = ({ type }) => ["Quantity", "MONEY"].includes(Entries.core(type).kind);
    const valueOf = (name) => worked.map((each) => each.given[name]).findLast((value) => value !== undefined);
    const result = Entries.core(this.inForce.at(-1).signature.result);
    const results = (result.kind === "Record" ? Entries.fields(result) : [{ type: result }]).filter(isFigure);
    const inputs = this.inputs.filter((input) => isFigure(input) && isFinite(Chart.float(valueOf(input.name))));
    const [input, part] = [[inputs, this.across], [results, this.up]].map(([all, name]) => all.find((each) => each.name === name) ?? all[0]);
    this.chart.style.minHeight = "";
    if (!input || !part) return fill(this.chart);
    const own = valueOf(input.name);
    const picked = (value) => (part.name ? value?.[part.name] : value);
    // Amounts in different currencies cannot share an axis.
    const currency = worked.map((each) => picked(each.why?.value)?.currency).findLast(Boolean);
    const figure = (value) => (picked(value)?.currency === currency ? Chart.float(picked(value)) : NaN);
    const series = worked.map(({ on, given, why, signature }) => {
      const isTaken = signature.inputs.some((each) => each.name === input.name);
      const at = (digits) => figure(this.attempt(isTaken ? { ...given, [input.name]: own.currency ? { ...own, amount: digits } : digits } : given, on));
      return { title: `As at ${Dates.long(on)}`, style: on === this.day ? "now" : "before", own: figure(why?.value), at };
    });
    const titled = (name, unit) => (unit ? `${name} (${unit})` : name);
    const edges = worked.flatMap(({ on, given }) => [...thresholds(this.book.program, this.name, Calculator.ordinal(on)), ...Object.values(given).map(Chart.float)]);
    const drawing = Chart.draw({
      series, edges, own: Chart.float(own), isWhole: Entries.core(input.type).form === "INTEGER",
      across: titled(input.name, own.currency ?? Entries.unit(Entries.core(input.type))), up: titled(part.name ?? "Result", currency ?? Entries.unit(Entries.core(part.type))),
    });
    const menu = (axis, words, all, chosen) => all.length > 1 && el("label.onscreen", words, " ", el("select", { name: axis, change: ({ target }) => {
      this[axis] = target.value;
      this.drawChart(outcomes, axis);
    } }, all.map(({ name }) => new Option(name, name, false, name === chosen.name))));
    const menus = [menu("up", "Chart of", results, part), menu("across", results.length > 1 ? "against" : "Chart against", inputs, input)].filter(Boolean);
    const keys = this.since && series.map(({ title, style }) => el(`span.key.${style}`, title));
    fill(this.chart, (drawing || menus.length) && el("figure.chart", el("figcaption", menus, drawing && keys), drawing ?? el("p.gloss", "There is no chart for these inputs.")));
    this.chart.style.minHeight = `${this.chart.offsetHeight}px`;
    this.chart.querySelector(`[name=${focused}]`)?.focus();
  }

  origin(name, on) {
    return this.book.program.origin(name, Calculator.ordinal(on));
  }

  /** Each name in the formula, with the provision that gives it, and its value if it is a constant. */
  uses() {
    const { on } = this.inForce.at(-1);
    const module = this.name.replace(/[^.]*$/, "");
    const items = (this.version.uses ?? []).flatMap((name) => {
      const { address, formula, shown, overrides } = this.origin(name, on) ?? {};
      const value = shown !== null && (overrides?.get(null)?.value ?? shown);
      const href = Citation.url({ at: address, on, calculation: formula && !value ? [["calc", name]] : [] });
      return address ? el("li", el("var", name.startsWith(module) ? name.slice(module.length) : name), value && ` = ${value}`,
        el("span.origin", " (", el("a", { href }, address), value && overrides.size && ", as overridden", ")")) : [];
    });
    return items.length && [el("p.legend", this.since ? `Uses, as at ${Dates.long(on)}` : "Uses"), el("ul.uses", items)];
  }
}
