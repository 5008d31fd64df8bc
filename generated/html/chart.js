// A chart of a result against one input. Floats only place the marks: the engine works out each point from exact digits.
"use strict";

const Chart = (() => {
  const [WIDTH, HEIGHT, TOP, RIGHT, BOTTOM] = [400, 210, 22, 20, 38];
  /** Points further apart than this, in the chart's own units, are never joined. */
  const NEAR = 1.5;
  const MOST_MILLISECONDS = 400;
  const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  function svg(tag, attributes, ...contents) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return fill(element, contents);
  }

  /** A result's figure as a float, from any of its spellings. NaN if it has none. */
  function float(value) {
    const [above, below = 1] = String(value?.amount ?? value).split("/");
    return above / below;
  }

  /** Round marks that cover a range. */
  function ticks(low, high, least = 0) {
    const rough = (high - low || Math.abs(high) || 1) / 5;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = Math.max(least, power * [1, 2, 5, 10].find((each) => each * power >= rough * 0.999));
    const [first, last] = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)];
    return Array.from({ length: Math.max(last - first, 1) + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  }

  function label(figure) {
    const size = Math.abs(figure);
    const notation = size >= 1e15 || (size && size < 1e-5) ? "scientific" : size >= 1e6 ? "compact" : "standard";
    return figure.toLocaleString("en", { notation, maximumSignificantDigits: 5 }).replace("-", "−");
  }

  /** Inputs are whole multiples of a power of ten, fine enough to pin a step to its place. `edges` are where one is likely. */
  function grid(own, isWhole, edges) {
    const reach = Math.abs(own) * 2 || 10;
    const marks = ticks(own < 0 ? -reach : 0, own < 0 ? reach : Math.max(reach, isWhole ? 10 : 0), Number(isWhole));
    const exponent = Math.max(Math.floor(Math.log10(marks[1] - marks[0]) + 1e-9) - 5, isWhole ? 0 : -Infinity);
    const [first, last] = [marks[0], marks.at(-1)].map((each) => Math.round(each / 10 ** exponent));
    const stride = Math.max(1, Math.round((last - first) / (marks.length - 1) / 50));
    // Evenly spaced round inputs would all fall on the same tooth of a result that repeats, such as a remainder.
    const spread = Array.from({ length: Math.floor((last - first) / stride) }, (_, index) => first + Math.floor((index + ((index * GOLDEN_RATIO) % 1)) * stride));
    const beside = [own, ...edges].flatMap((edge) => [edge, -edge]).flatMap((edge) => [-1, 0, 1].map((offset) => Math.round(edge / 10 ** exponent) + offset));
    const wanted = new Set([...marks.map((each) => Math.round(each / 10 ** exponent)), ...spread, ...beside]);
    const counts = [...wanted].filter((each) => first <= each && each <= last).sort((a, b) => a - b);
    return { marks, counts, exponent, isDotted: isWhole && last - first <= 60 };
  }

  /** The range of the results, less a spike such as that beside a division by zero, which would flatten the rest. */
  function range(figures, own) {
    const sorted = figures.toSorted((a, b) => a - b);
    const cut = Math.floor(sorted.length / 12);
    const [low, high] = [Math.min(sorted[cut], ...own), Math.max(sorted.at(-1 - cut), ...own)];
    const isNear = (figure) => low === high || Math.abs(figure - (low + high) / 2) <= 3 * (high - low);
    const ends = [isNear(sorted[0]) ? sorted[0] : low, isNear(sorted.at(-1)) ? sorted.at(-1) : high];
    return ticks(Math.min(0, ...ends, low), Math.max(0, ...ends, high));
  }

  /** Halves each interval until its ends are near, or are neighbours on the grid with a step or a gap between them. */
  function runs(points, at, height, isDotted) {
    const found = [[points[0]]];
    const visit = (a, b) => {
      const isJoined = !isDotted && Math.abs(height(a.y) - height(b.y)) <= NEAR;
      if (isJoined) return found.at(-1).push(b);
      if (isDotted || b.count - a.count <= 1 || (isNaN(a.y) && isNaN(b.y))) return found.push([b]);
      const middle = at(Math.floor((a.count + b.count) / 2));
      visit(a, middle);
      visit(middle, b);
    };
    points.slice(1).forEach((point, index) => visit(points[index], point));
    return found.filter(([first]) => !isNaN(first.y));
  }

  /**
   * Each of `series` has a `title`, a `style`, `at(digits)`, which gives a float or NaN, and the reader's `own` result.
   * Null if there is nothing to draw, or if drawing it would hold up the page.
   */
  function draw({ series, own, isWhole, edges, across, up }) {
    if (!(Math.abs(own) < 1e30 && (!own || Math.abs(own) > 1e-30))) return null;
    const { marks, counts, exponent, isDotted } = grid(own, isWhole, edges);
    const deadline = performance.now() + MOST_MILLISECONDS;
    let isLate = false;
    const samplers = series.map((each) => (count) => {
      isLate ||= performance.now() > deadline;
      const y = isLate ? NaN : each.at(`${count}e${exponent}`);
      return { count, x: count * 10 ** exponent, y: isFinite(y) ? y : NaN };
    });
    const sampled = samplers.map((at) => counts.map(at));
    const figures = sampled.flat().map((point) => point.y).filter(isFinite);
    if (!figures.length) return null;
    const levels = range(figures, series.map((each) => each.own).filter(isFinite));
    const left = 12 + 6.5 * Math.max(...levels.map((each) => label(each).length));
    const scale = (ends, from, to) => (figure) => from + ((figure - ends[0]) / (ends.at(-1) - ends[0])) * (to - from);
    const [x, y] = [scale(marks, left, WIDTH - RIGHT), scale(levels, HEIGHT - BOTTOM, TOP)];
    // What lies off the scale is held just outside the plot, which hides it.
    const height = (figure) => Math.min(Math.max(y(figure), TOP - 8), HEIGHT - BOTTOM + 8);
    const spot = (point) => `${x(point.x).toFixed(1)} ${height(point.y).toFixed(1)}`;
    const lines = series.map(({ style }, index) => {
      const all = runs(sampled[index], samplers[index], height, isDotted);
      const [dots, strokes] = [all.filter((run) => run.length === 1), all.filter((run) => run.length > 1)];
      return [svg("path", { class: `line ${style}`, d: strokes.map((run) => `M${run.map(spot).join("L")}`).join("") }),
        svg("path", { class: `dots ${style}`, d: dots.map(([point]) => `M${spot(point)}h0`).join("") })];
    });
    if (isLate) return null;
    const said = series.map(({ title }, index) => {
      const figureAt = (mark) => sampled[index].find((point) => point.count === Math.round(mark / 10 ** exponent))?.y;
      return `${title}: ${marks.map((mark) => `${isFinite(figureAt(mark)) ? label(figureAt(mark)) : "no result"} at ${label(mark)}`).join("; ")}.`;
    });
    const plot = { x: 0, y: TOP - 4, width: WIDTH, height: HEIGHT - BOTTOM - TOP + 8 };
    return svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Chart. ${up}, against ${across}. ${said.join(" ")}` },
      levels.map((level) => [svg("path", { class: level ? "level" : "axis", d: `M${left} ${y(level)}H${WIDTH - RIGHT}` }),
        svg("text", { x: left - 6, y: y(level) + 4, "text-anchor": "end" }, label(level))]),
      marks.map((mark) => [svg("path", { class: "axis", d: `M${x(mark)} ${HEIGHT - BOTTOM}v4` }),
        svg("text", { x: x(mark), y: HEIGHT - BOTTOM + 16, "text-anchor": "middle" }, label(mark))]),
      svg("text", { x: 0, y: 11 }, up), svg("text", { x: (left + WIDTH - RIGHT) / 2, y: HEIGHT - 4, "text-anchor": "middle" }, across),
      svg("path", { class: "own", d: `M${x(own)} ${TOP}V${HEIGHT - BOTTOM}` }),
      svg("svg", { ...plot, viewBox: Object.values(plot).join(" ") }, lines),
      series.filter((each) => isFinite(each.own)).map((each) => svg("circle", { class: each.style, cx: x(own), cy: y(each.own), r: 4 })));
  }

  return { float, draw };
})();
