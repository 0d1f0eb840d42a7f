// The part of the section that is in view, at the same scale along both axes. It is moved by pointer or by keys.

import { h, iconButton, svg } from "./dom.js";
import { multiples, roundStep } from "./numbers.js";
import { t } from "./words.js";

/** The direction of each arrow key in the section. */
export const ARROWS = /** @type {Record<string, Point | undefined>} */ ({
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
});

/** A press that moves by fewer pixels than this is a click. */
const CLICK = 4;

/** @typedef {{ move: (at: Point) => unknown, end?: () => unknown }} Drag */

export class Viewport {
  /** Pixels for each metre. */
  scale = 1;
  /** The point of the section at the middle of the view. */
  centre = /** @type {Point} */ ([0, 0]);
  /** Whether the view follows the size of the section, as it does until the user moves it. */
  fitted = true;
  dragging = false;
  size = /** @type {Point} */ ([0, 0]);

  /**
   * @param {string} label
   * @param {object} parts
   * @param {() => unknown} parts.draw
   * @param {(at: Point, target: Element) => Drag | null} parts.grab It takes over a drag, which otherwise pans.
   * @param {(target: Element) => unknown} [parts.click]
   */
  constructor(label, { draw, grab, click }) {
    this.draw = draw;
    this.element = h("div", { class: "viewport", tabindex: 0, role: "group", "aria-label": label });
    new ResizeObserver(() => {
      this.size = [this.element.clientWidth, this.element.clientHeight];
      draw();
    }).observe(this.element);
    this.element.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-0.002 * event.deltaY * (event.deltaMode ? 30 : 1)), this.pointer(event));
    });
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.element.addEventListener("pointerdown", (event) => {
      const target = event.target;
      if (event.button === 0 && target instanceof Element)
        this.follow(event, grab(this.pointer(event), target), () => click?.(target));
    });
  }

  /**
   * @param {PointerEvent} press
   * @param {Drag | null} drag
   * @param {() => unknown} click
   */
  follow(press, drag, click) {
    const [start, listening] = [this.pointer(press), new AbortController()];
    const { signal } = listening;
    /** @param {PointerEvent} event */
    const move = (event) => {
      this.dragging ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= CLICK;
      const now = this.pointer(event);
      if (this.dragging && drag) drag.move(now);
      else if (this.dragging) this.pan([start[0] - now[0], start[1] - now[1]]);
    };
    const release = () => {
      const dragged = this.dragging;
      listening.abort();
      this.dragging = false;
      if (dragged) drag?.end?.();
      else click();
      this.draw();
    };
    this.element.setPointerCapture(press.pointerId);
    this.element.addEventListener("pointermove", move, { signal });
    this.element.addEventListener("lostpointercapture", release, { signal });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const [arrow, step] = [ARROWS[event.key], 40 / this.scale];
    if (event.target !== this.element || event.ctrlKey || event.metaKey) return;
    if (arrow) this.pan([arrow[0] * step, arrow[1] * step]);
    else if (["+", "=", "-"].includes(event.key)) this.zoom(event.key === "-" ? 0.8 : 1.25);
    else if (event.key === "0") this.reset();
    else return;
    event.preventDefault();
  }

  /** @param {Point} by */
  pan([x, y]) {
    [this.centre, this.fitted] = [[this.centre[0] + x, this.centre[1] + y], false];
    this.draw();
  }

  /**
   * @param {number} factor
   * @param {Point} about The point that stays in its place.
   */
  zoom(factor, about = this.centre) {
    const scale = Math.min(Math.max(this.scale * factor, 0.05), 1e5);
    const share = 1 - this.scale / scale;
    this.scale = scale;
    this.pan([share * (about[0] - this.centre[0]), share * (about[1] - this.centre[1])]);
  }

  reset() {
    this.fitted = true;
    this.draw();
  }

  /**
   * Shows all of some bounds, unless the user has moved the view or is dragging in it.
   * @param {Point[]} bounds
   * @param {number[]} margins Those at the left, the top, the right and the bottom, in pixels.
   */
  fit([low, high], [left, top, right, bottom]) {
    if (!this.fitted || this.dragging) return;
    const [across, up] = [
      (this.size[0] - left - right) / (high[0] - low[0]),
      (this.size[1] - top - bottom) / (high[1] - low[1]),
    ];
    this.scale = Math.max(Math.min(across, up), 1e-3);
    this.centre = [
      (low[0] + high[0] + (right - left) / this.scale) / 2,
      (low[1] + high[1] + (top - bottom) / this.scale) / 2,
    ];
  }

  /**
   * @param {Point} at
   * @returns {Point}
   */
  toScreen([x, y]) {
    return [this.size[0] / 2 + (x - this.centre[0]) * this.scale, this.size[1] / 2 - (y - this.centre[1]) * this.scale];
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toSection([x, y]) {
    return [this.centre[0] + (x - this.size[0] / 2) / this.scale, this.centre[1] - (y - this.size[1] / 2) / this.scale];
  }

  /** @param {MouseEvent} event */
  pointer(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.toSection([event.clientX - left, event.clientY - top]);
  }

  /** A round length of a few pixels, to which dragged points are snapped. */
  grain() {
    return roundStep(1 / this.scale);
  }

  /**
   * Some lines as the data of an SVG path.
   * @param {Point[][]} lines
   */
  path(lines, close = "") {
    const pixel = (/** @type {Point} */ at) => this.toScreen(at).map((part) => part.toFixed(1));
    return lines.map((line) => (line.length > 0 ? `M${line.map(pixel).join("L")}${close}` : "")).join("");
  }

  /** The scales along the left and the bottom edge, in metres. */
  rulers() {
    const [[left, top], [right, bottom], step] = [
      this.toSection([0, 0]),
      this.toSection(this.size),
      roundStep(44 / this.scale),
    ];
    const [width, height] = this.size;
    const across = multiples(left + 40 / this.scale, right - 30 / this.scale, step).flatMap((value) => {
      const [x] = this.toScreen([value, 0]);
      return [
        svg("path", { d: `M${x} ${height - 22}v5` }),
        svg("text", { x, y: height - 6, "text-anchor": "middle" }, String(value)),
      ];
    });
    const up = multiples(bottom + 28 / this.scale, top - 8 / this.scale, step).flatMap((value) => {
      const [, y] = this.toScreen([0, value]);
      return [svg("path", { d: `M29 ${y}h5` }), svg("text", { x: 26, y: y + 4, "text-anchor": "end" }, String(value))];
    });
    const strips = svg("path", { class: "strip", d: `M-1 -1H34V${height - 22}H${width + 1}V${height + 1}H-1z` });
    return svg(
      "g",
      { class: "rulers", "aria-hidden": true },
      strips,
      across,
      up,
      svg("text", { x: 12, y: height - 6 }, "m"),
    );
  }

  tools() {
    return h(
      "div",
      { class: "zoom" },
      iconButton("add", t("zoomIn"), () => this.zoom(1.5)),
      iconButton("minus", t("zoomOut"), () => this.zoom(1 / 1.5)),
      iconButton("fit", t("zoomToFit"), () => this.reset()),
    );
  }
}
