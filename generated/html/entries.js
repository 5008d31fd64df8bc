// What a reader has typed into a calculator: a map from each input's path, such as `positions.2.lots`, to its text.
// The form, the URL and the worked examples all hold this, and only `read` turns it into values.
"use strict";

const Entries = (() => {
  const NONE = "none";
  const WANTED = {
    BOOLEAN: "yes or no", TEXT: "text", DATE: "a date, such as 5 Sep 2008", MONTH: "a month, such as 2008-09",
    TIME: "a time, such as 14:30", MONEY: "an amount with its currency", Choice: "one of the choices", ListOf: "a list",
  };

  const core = (type) => (type.kind === "Maybe" ? type.value : type);
  const isNone = (text) => text?.trim().toLowerCase() === NONE;
  const under = (entries, path) => [...entries.keys()].filter((key) => key.startsWith(`${path}.`));

  function unit({ unit }) {
    const powers = unit?.powers ?? [];
    const raised = (sign) => powers.filter(([, power]) => power * sign > 0).map(([name, power]) => (power * sign > 1 ? `${name}^${power * sign}` : name));
    return powers.length ? [raised(1).join(" × ") || "number", ...raised(-1)].join(" per ") : "";
  }

  function wanted(type) {
    if (type.kind !== "Quantity") return WANTED[type.kind] ?? "a value";
    return unit(type) ? `an amount in ${unit(type)}` : type.form === "INTEGER" ? "a whole number" : "a number";
  }

  /** A record's fields, in the shape of a signature's inputs. */
  function fields(record) {
    const defaults = new Set(record.defaults.map(([name]) => name));
    return record.fields.map(([name, type]) => ({ ...record.notes?.find((each) => each.name === name), name, type, hasDefault: defaults.has(name) }));
  }

  /** The paths of a list's rows, in order. */
  function rows(entries, path) {
    const numbers = under(entries, path).map((key) => key.slice(path.length + 1).split(".")[0]).filter((each) => /^\d+$/.test(each));
    return [...new Set(numbers)].sort((a, b) => a - b).map((number) => `${path}.${number}`);
  }

  function clear(entries, path) {
    for (const key of [path, ...under(entries, path)]) entries.delete(key);
  }

  /** Keeps these rows of a list, numbered from 1. A row that has no entries yet is given a blank one. */
  function setRows(entries, path, kept) {
    const moved = kept.flatMap((row, index) => {
      const keys = [row, ...under(entries, row)].filter((key) => entries.has(key));
      return (keys.length ? keys : [row]).map((key) => [`${path}.${index + 1}${key.slice(row.length)}`, entries.get(key) ?? ""]);
    });
    clear(entries, path);
    for (const [key, text] of moved.length ? moved : [[path, ""]]) entries.set(key, text);
  }

  /** The inputs as the engine takes them. `faults` says, by path, what is blank or cannot be read, and `used` has each path that was read. */
  function read(book, inputs, entries) {
    const [faults, used] = [new Map(), new Set()];
    const record = (members, prefix) => Object.fromEntries(members
      .map((each) => [each.name, value(each, prefix + each.name)]).filter(([, found]) => found !== undefined));

    function value({ type, hasDefault }, path) {
      const [text, inner] = [entries.get(path), core(type)];
      const isGroup = ["Record", "ListOf"].includes(inner.kind);
      const isBlank = !text?.trim() && !(isGroup && under(entries, path).length);
      used.add(path);
      if (type !== inner && isNone(text)) return null;
      // A blank entry for a list is a list with no rows, and no entry at all leaves it out.
      if (isBlank && !(inner.kind === "ListOf" && text !== undefined)) {
        if (hasDefault) return undefined;
        if (type !== inner) return null;
      }
      if (isGroup && text?.trim()) return void faults.set(path, { words: `“${text}” is not a set of rows or fields.` });
      if (inner.kind === "Record") return record(fields(inner), `${path}.`);
      if (inner.kind === "ListOf") return rows(entries, path).map((row) => value({ type: inner.item }, row));
      if (isBlank) return inner.kind === "TEXT" ? "" : void faults.set(path, { isBlank });
      try {
        return book.read(inner, text);
      } catch (error) {
        if (!(error instanceof RuleEngine.RuleError)) throw error;
        faults.set(path, { words: error.message });
      }
    }

    return { given: record(inputs, ""), faults, used };
  }

  /** The inputs of two versions together. The later one words an input that both take. */
  function united(later, earlier) {
    const both = later.map((input) => {
      const other = earlier.find((each) => each.name === input.name);
      return other ? { ...input, type: widened(input.type, other.type), shownDefault: bothDefaults(input, other) } : input;
    });
    return [...both, ...earlier.filter((input) => !later.some((each) => each.name === input.name))];
  }

  function bothDefaults(later, earlier) {
    if (!earlier.hasDefault) return `${later.shownDefault} on the later date only`;
    return later.shownDefault === earlier.shownDefault ? later.shownDefault : `${earlier.shownDefault} on the earlier date and ${later.shownDefault} on the later`;
  }

  function widened(type, other) {
    if (type.kind === "Maybe" || other.kind === "Maybe") return { kind: "Maybe", value: widened(core(type), core(other)) };
    if (type.kind !== other.kind) return type;
    if (type.kind === "Choice") return { ...type, values: [...new Set([...type.values, ...other.values])] };
    if (type.kind === "ListOf") return { ...type, item: widened(type.item, other.item) };
    return type.kind === "Record" ? { ...type, fields: united(fields(type), fields(other)).map((each) => [each.name, each.type]) } : type;
  }

  return { NONE, core, isNone, under, unit, wanted, fields, rows, clear, setRows, read, united };
})();
