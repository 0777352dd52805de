// Has uPlot draw each element with a data-plot, which Chart.java fills: {x, y, layers}.

const PLOT_HEIGHT = 286;
const AXIS_FONT = "12px system-ui, sans-serif";

/** uPlot's mode in which each series has its own xs. */
const FACETED = 2;

/** A colour of the style sheet, read at each drawing. An opacity is two hexadecimal digits. */
function colour(name, opacity = "") {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name.toLowerCase()}`).trim() + opacity;
}

const scaleOf = ({ low, high, scale }) => ({ time: false, auto: false, range: [low, high], distr: scale === "LOG" ? 3 : 1 });

function powersOfTen(low, high) {
  const [first, last] = [Math.ceil(Math.log10(low)), Math.floor(Math.log10(high))];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(`1e${first + i}`));
}

function axisOf({ title, low, high, scale }) {
  const style = scale === "PERCENT" ? "percent" : "decimal";
  const format = new Intl.NumberFormat("en-US", { style, useGrouping: false, maximumSignificantDigits: 10 });
  return {
    font: AXIS_FONT,
    stroke: colour("muted"),
    values: (plot, ticks) => ticks.map((tick) => format.format(tick || 0)),
    ...(title && { label: title, labelFont: AXIS_FONT, labelSize: 16 }),
    ...(scale === "YEARS" && { incrs: [1, 2, 5, 10, 20, 50] }),
    ...(scale === "LOG" && { splits: powersOfTen(low, high), filter: (plot, ticks) => ticks }),
  };
}

/** A layer as uPlot's series, each with its values. A band is two: its upper edge, then its lower. */
function seriesOf({ kind, ink, xs, ys, lows, barWidth }) {
  const series = (values, look) => ({
    values: [xs, values],
    options: { facets: [{ scale: "x" }, { scale: "y" }], width: 0, pxAlign: 0, paths: uPlot.paths.linear(), ...look },
  });
  if (kind === "BAND") return [series(ys), series(lows)];
  if (kind === "DOTS") {
    return [series(ys, { fill: colour(ink, "99"), paths: uPlot.paths.points(), points: { size: 5, width: 0 } })];
  }
  if (kind === "BARS") {
    const x0 = { unit: 1, values: () => xs.map((x) => x - 0.45 * barWidth) };
    const size = { unit: 1, values: () => [0.9 * barWidth] };
    return [series(ys, { fill: colour(ink, "47"), paths: uPlot.paths.bars({ disp: { x0, size } }) })];
  }
  // A value with no neighbour makes no line, so it gets a dot.
  const lonely = ys.flatMap((y, i) => (y != null && ys[i - 1] == null && ys[i + 1] == null ? [i] : []));
  return [
    series(ys, {
      stroke: colour(ink),
      width: 1.5,
      dash: kind === "DASHED" ? [5 * devicePixelRatio, 4 * devicePixelRatio] : [],
      points: { show: false, filter: () => lonely, paths: uPlot.paths.points(), fill: colour(ink), size: 4, width: 0 },
    }),
  ];
}

function draw(target) {
  const { x, y, layers } = JSON.parse(target.dataset.plot);
  const series = [];
  const bands = [];
  for (const layer of layers) {
    series.push(...seriesOf(layer));
    // uPlot counts series from 1.
    if (layer.kind === "BAND") bands.push({ series: [series.length - 1, series.length], fill: colour(layer.ink, "47") });
  }
  const size = () => ({ width: target.clientWidth, height: PLOT_HEIGHT });
  const rule = { stroke: colour("rule"), width: 1 };
  const options = {
    ...size(),
    mode: FACETED,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: scaleOf(x), y: scaleOf(y) },
    axes: [
      { ...axisOf(x), size: 26, grid: { show: false }, border: { show: true, ...rule }, ticks: { size: 5, ...rule } },
      { ...axisOf(y), size: 52, grid: rule, ticks: { show: false } },
    ],
    series: [{}, ...series.map((each) => each.options)],
    bands,
  };
  const plot = new uPlot(options, [null, ...series.map((each) => each.values)], target);
  new ResizeObserver(() => plot.setSize(size())).observe(target);
  matchMedia("screen and (prefers-color-scheme: dark)").addEventListener("change", () => plot.redraw(false, true));
}

document.querySelectorAll("[data-plot]").forEach(draw);
