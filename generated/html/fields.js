// The fields of a calculator, made from the types of its inputs.
"use strict";

class Fields {
  static count = 0;

  /** `changed` is called after each edit to `entries`. */
  constructor(book, inputs, entries, changed) {
    Object.assign(this, { book, inputs, entries, changed, element: el("div.fields") });
    this.draw();
  }

  /** `focused` is the path of the field, row or list that is to have the focus. */
  draw(focused) {
    this.places = new Map();
    fill(this.element, this.inputs.map((input) => this.field(input, input.name)));
    this.places.get(focused)?.focusable.focus();
  }

  reshape(focused) {
    this.draw(focused);
    this.changed();
  }

  /** Puts each message beside its field, and clears the others. One that concerns several fields is shown at the first. */
  blame(messages) {
    const said = new Set();
    for (const [path, { control, fault }] of this.places) {
      const words = messages.get(path);
      fill(fault, words).hidden = !words || said.has(words);
      said.add(words);
      control?.setAttribute("aria-invalid", messages.has(path));
    }
  }

  field(input, path) {
    const { kind } = Entries.core(input.type);
    const caption = [input.name && el("var", input.name), input.title, input.means && [" ", el("span.means", input.means)]];
    return (kind === "Record" || kind === "ListOf" ? this.group : this.scalar).call(this, input, path, caption);
  }

  scalar(input, path, caption) {
    const id = `field-${++Fields.count}`;
    const { kind } = Entries.core(input.type);
    const isMenu = kind === "Choice" || kind === "BOOLEAN";
    const control = isMenu ? this.menu(input, path) : this.box(input, path);
    const blank = input.hasDefault ? `${input.shownDefault ?? "the usual value"} if left blank` : input.type.kind === "Maybe" && "blank for none";
    const none = input.hasDefault && input.type.kind === "Maybe" && input.shownDefault !== Entries.NONE && "or type none";
    const hint = el("span.kind", { id: `${id}-kind` }, !isMenu && parted([Entries.wanted(Entries.core(input.type)), blank, none], "; "));
    const fault = el("p.fault", { id: `${id}-fault`, hidden: "hidden" });
    control.id = id;
    control.setAttribute("aria-describedby", `${hint.id} ${fault.id}`);
    this.places.set(path, { control, fault, focusable: control });
    return el("div.field", el("label", { for: id }, caption), el("div.control", control, hint), fault);
  }

  set(path, text) {
    if (text === (this.entries.get(path) ?? "")) return;
    this.entries.delete(path.replace(/\.?[^.]*$/, "")); // A new row's blank entry has done its job.
    this.entries.set(path, text);
    this.changed();
  }

  /** What the text is read as, so that `yes` picks the same option as `true`. */
  canonical(type, text) {
    try {
      return String(this.book.read(type, text));
    } catch {
      return text;
    }
  }

  menu({ type, hasDefault, shownDefault }, path) {
    const [inner, text] = [Entries.core(type), this.entries.get(path)?.trim() ?? ""];
    const options = new Map([
      ["", hasDefault ? `Default${shownDefault ? ` (${shownDefault})` : ""}` : type === inner ? "Choose…" : "None"],
      ...(inner.kind === "BOOLEAN" ? [["true", "Yes"], ["false", "No"]] : inner.values.map((value) => [value, value])),
    ]);
    if (hasDefault && type !== inner) options.set(Entries.NONE, "None");
    const isNone = type !== inner && Entries.isNone(text);
    const chosen = isNone ? (hasDefault ? Entries.NONE : "") : text && this.canonical(inner, text);
    // A choice from another date stays on show, with the refusal beside it.
    if (!options.has(chosen)) options.set(chosen, chosen);
    const change = ({ target }) => this.set(path, target.value);
    return el("select", { change }, [...options].map(([value, words]) => new Option(words, value, false, value === chosen)));
  }

  /** A date is typed as text too. A browser's date control can show one day while it reports another. */
  box({ type, hasDefault }, path) {
    const typed = this.entries.get(path) ?? "";
    const value = type.kind === "Maybe" && !hasDefault && Entries.isNone(typed) ? "" : typed;
    const input = ({ target }) => this.set(path, target.value);
    return el("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false", value, input });
  }

  /** A list or a record. One that need not be given has a menu that says whether it is. */
  group(input, path, caption) {
    const { entries } = this;
    const inner = Entries.core(input.type);
    const ways = [input.hasDefault && ["", "Default"], inner !== input.type && [Entries.NONE, "None"]].filter(Boolean);
    const hasEntries = Entries.under(entries, path).length || (inner.kind === "ListOf" && entries.has(path));
    const way = !ways.length ? "given" : inner !== input.type && Entries.isNone(entries.get(path)) ? Entries.NONE : hasEntries ? "given" : ways[0][0];
    const change = ({ target: { value } }) => {
      Entries.clear(entries, path);
      if (value === Entries.NONE) entries.set(path, value);
      else if (value) entries.set(inner.kind === "ListOf" ? path : `${path}.${inner.fields[0][0]}`, "");
      this.reshape(path);
    };
    const menu = ways.length && el("select", { change, "aria-label": `Whether ${path} is given` },
      [...ways, ["given", "As given below"]].map(([value, words]) => new Option(words, value, false, value === way)));
    const fault = el("p.fault", { hidden: "hidden" });
    const body = way === "given" && (inner.kind === "ListOf" ? this.list(inner, path)
      : el("div.members", Entries.fields(inner).map((each) => this.field(each, `${path}.${each.name}`))));
    const element = el("fieldset", el("legend", caption), menu, body, fault);
    this.places.set(path, { fault, focusable: element.querySelector("input, select, button") });
    return element;
  }

  list({ item }, path) {
    const rows = Entries.rows(this.entries, path);
    const keep = (kept, focused) => {
      Entries.setRows(this.entries, path, kept);
      this.reshape(focused);
    };
    const drawn = rows.map((row, index) => {
      const click = () => keep(rows.filter((each) => each !== row), rows.length > 1 ? `${path}.${Math.min(index + 1, rows.length - 1)}` : path);
      const remove = el("button.copy", { type: "button", click, "aria-label": `Remove row ${index + 1} of ${path}` }, "Remove");
      return el("div.row", this.field({ title: `Row ${index + 1}`, type: item }, row), remove);
    });
    const click = () => keep([...rows, `${path}.new`], `${path}.${rows.length + 1}`);
    return [drawn, !rows.length && el("p.kind", "No rows."), el("button.add", { type: "button", click, "aria-label": `Add a row to ${path}` }, "Add a row")];
  }
}
