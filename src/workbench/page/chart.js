// Line charts that fit their box, and show the values of the point nearest to the pointer.

import { fill, h, svg } from "./dom.js";
import { extent, multiples, roundStep, short } from "./numbers.js";

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/** The room for the scales, in pixels. */
const MARGIN = { left: 62, top: 8, right: 16, bottom: 36 };

/**
 * @param {Series} series
 * @param {Point[]} pixels
 */
function marks({ mark, colour, dashes }, pixels) {
  const stroke = COLOURS[colour % COLOURS.length];
  if (mark === "dots")
    return pixels.map(([cx, cy]) =>
      svg("circle", { cx, cy, r: 3, stroke, fill: colour % 2 ? "#fff" : stroke, class: "dot" }),
    );
  const d = pixels.length > 0 ? `M${pixels.map((at) => at.map((part) => part.toFixed(1))).join("L")}` : "";
  return [svg("path", { d, stroke, class: "curve", "stroke-dasharray": dashes ?? (mark === "dashes" && "6 4") })];
}

/**
 * A small picture of the mark of a series.
 * @param {Series} series
 */
export function sample(series) {
  /** @type {Point[]} */
  const pixels =
    series.mark === "dots"
      ? [[11, 5]]
      : [
          [0, 5],
          [22, 5],
        ];
  return svg("svg", { class: "sample", viewBox: "0 0 22 10", "aria-hidden": true }, marks(series, pixels));
}

/**
 * An axis that starts and ends on round numbers.
 * @param {number[]} values
 * @param {Point} pixels
 * @param {number} gap The least distance between two numbers, in pixels.
 * @param {boolean} log
 */
function axis(values, [from, to], gap, log) {
  let [low, high] = values.length > 0 ? extent(log ? values.map(Math.log10) : values) : [0, 1];
  if (high - low <= 1e-9 * Math.abs(high) + 1e-12)
    [low, high] = [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
  const step = Math.max(roundStep(((high - low) * gap) / Math.max(Math.abs(to - from), gap)), log ? 1 : 0);
  // A value that only just passes a round number does not earn a whole step.
  [low, high] = [
    Math.min(low, Math.floor(low / step + 0.15) * step),
    Math.max(high, Math.ceil(high / step - 0.15) * step),
  ];
  const place = (/** @type {number} */ value) =>
    from + (((log ? Math.log10(value) : value) - low) / (high - low)) * (to - from);
  return { place, ticks: multiples(low, high, step).map((tick) => (log ? 10 ** tick : tick)) };
}

export class Plot {
  /** @type {Chart | null} */
  chart = null;
  /** The x at which a vertical line is drawn. */
  marker = /** @type {number | null} */ (null);
  /** @type {{ name: string, at: Point, pixel: Point }[]} */
  points = [];

  constructor() {
    this.picture = svg("svg", { role: "img" });
    this.tip = h("p", { class: "tip", hidden: true });
    const onpointerleave = () => this.tip.toggleAttribute("hidden", true);
    this.element = h(
      "div",
      { class: "plot", onpointermove: (event) => this.read(event), onpointerleave },
      this.picture,
      this.tip,
    );
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  /** @param {Chart} chart */
  show(chart) {
    this.chart = chart;
    this.draw();
    return this;
  }

  draw() {
    const [chart, width, height] = [this.chart, this.element.clientWidth, this.element.clientHeight];
    if (!chart || width === 0) return;
    const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
    const finite = chart.series.map(({ points }) => points.filter((at) => at.every(Number.isFinite)));
    // The first steps are very short, and would take most of a logarithmic axis.
    const first = chart.log_x ? Math.min(1e-3 * extent(finite.flat().map(([x]) => x))[1], 1) : Number.NEGATIVE_INFINITY;
    const shown = finite.map((points) => points.filter(([x]) => x > first));
    const xs = axis(
      shown.flat().map(([x]) => x),
      [left, right],
      60,
      chart.log_x,
    );
    const ys = axis(
      shown.flat().map(([, y]) => y),
      chart.downwards ? [top, bottom] : [bottom, top],
      26,
      false,
    );
    /** @type {(at: Point) => Point} */
    const pixel = ([x, y]) => [xs.place(x), ys.place(y)];
    this.points = shown.flatMap((points, index) =>
      points.map((at) => ({ name: chart.series[index].name, at, pixel: pixel(at) })),
    );
    const grid = [
      ...xs.ticks.map((x) => `M${xs.place(x)} ${top}V${bottom}`),
      ...ys.ticks.map((y) => `M${left} ${ys.place(y)}H${right}`),
    ];
    const marker = this.marker !== null && this.marker > first && shown.flat().length > 0 && xs.place(this.marker);
    this.picture.setAttribute("aria-label", chart.labels.toReversed().join(" / "));
    fill(
      this.picture,
      svg("path", { class: "grid", d: grid.join("") }),
      svg("path", { class: "frame", d: `M${left} ${top}V${bottom}H${right}` }),
      xs.ticks.map((x) => svg("text", { x: xs.place(x), y: bottom + 14, "text-anchor": "middle" }, short(x, 7))),
      ys.ticks.map((y) => svg("text", { x: left - 6, y: ys.place(y) + 4, "text-anchor": "end" }, short(y, 7))),
      svg("text", { class: "title", x: (left + right) / 2, y: height - 5, "text-anchor": "middle" }, chart.labels[0]),
      svg(
        "text",
        { class: "title", transform: `translate(16 ${height / 2 - 6})rotate(-90)`, "text-anchor": "middle" },
        chart.labels[1],
      ),
      marker !== false && svg("path", { class: "marker", d: `M${marker} ${top}V${bottom}` }),
      chart.series.flatMap((series, index) => marks(series, shown[index].map(pixel))),
    );
  }

  /** @param {PointerEvent} event */
  read(event) {
    const { left, top, width } = this.element.getBoundingClientRect();
    const away = (/** @type {Point} */ [x, y]) => Math.hypot(x + left - event.clientX, y + top - event.clientY);
    const nearest = this.points.reduce(
      (best, point) => (away(point.pixel) < away(best.pixel) ? point : best),
      this.points[0],
    );
    this.tip.hidden = !nearest || away(nearest.pixel) > 40;
    if (this.tip.hidden) return;
    const [x, y] = nearest.pixel;
    fill(this.tip, nearest.name && h("small", {}, nearest.name), `${short(nearest.at[0])} → ${short(nearest.at[1])}`);
    Object.assign(this.tip.style, {
      left: `${Math.min(x + 8, width - this.tip.offsetWidth)}px`,
      top: `${Math.max(y - 44, 0)}px`,
    });
  }
}
