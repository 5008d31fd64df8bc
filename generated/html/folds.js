// The fold under a provision that holds its formulas. The URL cites the latest calculation, and the history entry
// keeps the rest, so that what is open and what was typed outlast a reload or a change of date.
"use strict";

const Folds = (() => {
  const INPUT = "in.";
  const SCRIPTS = ["engine", "entries", "fields", "conditions", "working", "thresholds", "chart", "calculator"];
  let opened = new Set();
  /** For each formula, what was typed: a map from an input's path to its text. */
  let typed = new Map();
  let cited, isAwaited, retry, loading;

  /** The URL's parameters for a calculation. A bare `in.` says that every input is left out: with none, an example would fill them. */
  function parameters(name) {
    const inputs = typed.get(name)?.size === 0 ? [["", ""]] : [...(typed.get(name) ?? [])];
    return name ? [["calc", name], ...inputs.map(([path, text]) => [INPUT + path, text])] : [];
  }

  function restore() {
    const kept = history.state?.folds;
    if (kept) ({ opened, typed } = kept);
    const { calculation } = Citation.asked();
    const inputs = calculation.filter(([key]) => key.startsWith(INPUT)).map(([key, text]) => [key.slice(INPUT.length), text]);
    cited = new Map(calculation).get("calc");
    if (cited && inputs.length) typed.set(cited, new Map(inputs.filter(([path]) => path)));
  }

  function withCalculation(href) {
    const url = new URL(href);
    const others = [...url.searchParams].filter(([key]) => !Citation.isOfCalculation(key));
    url.search = new URLSearchParams([...others, ...parameters(cited)]);
    return url.href;
  }

  function save() {
    clearTimeout(retry);
    try {
      history.replaceState({ ...history.state, folds: { opened, typed } }, "", withCalculation(location.href));
    } catch {
      retry = setTimeout(save, 1000); // A browser limits how often the history may change.
    }
  }

  async function loadCalculator() {
    const scripts = SCRIPTS.map((name) => Store.script(`../${name}.js`));
    const [data] = await Promise.all([Store.load("calculator"), ...scripts]);
    return (loading ??= { book: RuleEngine.openBook(data.rules[0]), records: data.records, circulars: new Map(data.circulars) });
  }

  /** A formula that has gone by the end of a redline is shown as it was at the start. */
  async function typeset(key, names, box, { day, since }) {
    try {
      const { formulas } = await Store.load(`formulas/${Store.provision(key).part}`);
      const shown = names.map((name) => {
        const versions = formulas.filter((each) => each.name === name);
        const [version] = [day, since].flatMap((then) => versions.filter((each) => Dates.covers(each, then)));
        return { name, version, versions };
      });
      // The compiler's own markup, in which the rules' words are already escaped.
      box.innerHTML = shown.map(({ version }) => version.html).join("");
      Citation.keepDate(box);
      const rules = await loadCalculator();
      shown.forEach((formula, index) => Calculator.mount(box.children[index], { ...rules, ...formula, day, since }));
      if (isAwaited && names.includes(cited)) {
        isAwaited = false;
        const definition = box.children[names.indexOf(cited)];
        (typed.has(cited) && definition.querySelector(".calculator") || definition).scrollIntoView({ block: "nearest" });
      }
    } catch (error) {
      box.append(el("p.notice", error.message));
    }
  }

  function draw(key, names, dates) {
    const box = el("div");
    function toggle({ target }) {
      if (!target.isConnected) return;
      opened[target.open ? "add" : "delete"](key);
      if (!target.open && names.includes(cited)) cited = null;
      save();
      if (target.open && !box.querySelector(".definition")) typeset(key, names, fill(box), dates);
    }
    const summary = el("summary", names.length > 1 ? "Formulas: " : "Formula: ", parted(names.map((name) => el("code", name)), ", "));
    return el("details.formulas", { toggle, "data-names": names.join(" "), open: (opened.has(key) || names.includes(cited)) && "open" }, summary, box);
  }

  /** `first` gives the entries of a formula that has none yet. */
  function entries(name, first) {
    if (!typed.has(name)) typed.set(name, first());
    return typed.get(name);
  }

  function cite(name) {
    cited = name;
    save();
  }

  /** Says so if the URL cites a calculation whose formula is not among those drawn `within` a page. */
  function missing(within) {
    const isDrawn = [...within.querySelectorAll(".formulas")].some((each) => each.dataset.names.split(" ").includes(cited));
    return cited && !isDrawn && Banners.banner("quiet", "No calculation.", `The link names the formula “${cited}”, which is not on this page on this date.`);
  }

  // These links lead to the same provision on other dates. They were made before the calculation was.
  for (const type of ["click", "auxclick", "contextmenu"]) document.addEventListener(type, ({ target }) => {
    const link = target.closest?.(":is(.toolbar, .banner, #history) a[href]");
    if (link && new URL(link.href).searchParams.has("at")) link.href = withCalculation(link.href);
  });
  addEventListener("popstate", restore);
  restore();
  isAwaited = Boolean(cited) && !location.hash;
  return { draw, entries, cite, parameters, missing };
})();
