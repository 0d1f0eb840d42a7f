// The contours of one field on the deformed mesh, with the value under the pointer, a line for a profile, and the slip
// surfaces.

import { bandsFor, STATES } from "./colours.js";
import { fill, h, svg } from "./dom.js";
import { extent, short } from "./numbers.js";
import { along, displaced, paint, probe } from "./raster.js";
import { Viewport } from "./viewport.js";
import { fieldText, t, unitText } from "./words.js";

/** After this many ms without a change, the picture is painted again with all the pixels of a fine screen. */
const REST = 150;

/**
 * @typedef {object} Shown
 * @property {Picture} picture
 * @property {Field} field
 * @property {Point} range
 * @property {number} times The multiple of the deformation by which the mesh is moved.
 * @property {Frame["surfaces"]} surfaces
 */

/**
 * @param {Field} field
 * @param {Bands} bands
 */
function legend(field, { first, step, colours }) {
  const rows = colours.map((colour, band) => {
    const swatch = h("i");
    swatch.style.background = `rgb(${colour})`;
    if (field.name === "plastic_state") return h("li", { class: "state" }, swatch, t("states").split("|")[band]);
    const limit = (/** @type {number} */ index) => short(Math.round(first / step + index) * step, 7);
    const isLabelled = (/** @type {number} */ index) =>
      colours.length <= 9 || Math.round(first / step + index) % 2 === 0;
    return h(
      "li",
      {},
      swatch,
      isLabelled(band) && h("span", {}, limit(band)),
      band === colours.length - 1 && isLabelled(band + 1) && h("span", { class: "upper" }, limit(band + 1)),
    );
  });
  return [h("strong", {}, unitText(field.unit)), h("ul", {}, field.name === "plastic_state" ? rows : rows.reverse())];
}

export class Contours {
  /** @type {(Shown & { places: Float64Array, bands: Bands }) | null} */
  shown = null;
  /** The bounds of the section at all times. */
  bounds = /** @type {Point[] | null} */ (null);
  /** The ends of the line of the profile, in the undeformed section. */
  line = /** @type {Point[] | null} */ (null);
  /** The points of the profile along that line. */
  profile = /** @type {ReturnType<typeof along>} */ ([]);
  /** Whether a drag draws that line, instead of panning. */
  drawsLine = false;
  pending = { frame: 0, timer: 0 };
  canvas = h("canvas");
  image = new ImageData(1, 1);
  overlay = svg("svg");
  legend = h("div", { class: "legend" });
  tip = h("p", { class: "tip", hidden: true });

  /** @param {(finished: boolean) => unknown} onLine It is told when the user draws the line. */
  constructor(onLine) {
    this.view = new Viewport(t("contours"), {
      draw: () => this.request(),
      grab: (at) => {
        const start = this.undeformed(at);
        /** @param {Point} to */
        const move = (to) => {
          const [end, slack] = [this.undeformed(to), 8 / this.view.scale];
          // A line that is nearly level or upright is made so.
          this.setLine([
            start,
            /** @type {Point} */ (end.map((part, axis) => (Math.abs(part - start[axis]) < slack ? start[axis] : part))),
          ]);
          onLine(false);
        };
        return this.drawsLine ? { move, end: () => onLine(true) } : null;
      },
    });
    this.view.element.append(this.canvas, this.overlay);
    this.view.element.addEventListener("pointermove", (event) => this.read(event));
    this.view.element.addEventListener("pointerleave", () => this.tip.toggleAttribute("hidden", true));
    this.element = h("div", { class: "canvas" }, this.view.element, this.legend, this.tip, this.view.tools());
  }

  /**
   * The place in the undeformed section of the soil that is drawn at a point, rounded.
   * @param {Point} at
   */
  undeformed(at) {
    const [found, grain] = [this.shown && probe(this.shown.picture, this.shown.places, at), this.view.grain()];
    return /** @type {Point} */ (
      (found?.at ?? at).map((part) => Number((Math.round(part / grain) * grain).toFixed(4)))
    );
  }

  /** @param {Point[] | null} line */
  setLine(line) {
    this.line = line;
    this.profile = line && this.shown ? along(this.shown.picture, line) : [];
    this.request();
  }

  /** @param {Shown | null} shown */
  show(shown) {
    this.shown = shown && {
      ...shown,
      places: displaced(shown.picture, shown.times),
      bands: shown.field.name === "plastic_state" ? STATES : bandsFor(shown.range),
    };
    fill(this.legend, this.shown && legend(this.shown.field, this.shown.bands));
    this.setLine(this.line);
  }

  /** Asks for the picture to be painted at the next refresh of the screen. */
  request() {
    cancelAnimationFrame(this.pending.frame);
    clearTimeout(this.pending.timer);
    this.pending.frame = requestAnimationFrame(() => this.draw(1));
    if (devicePixelRatio > 1) this.pending.timer = setTimeout(() => this.draw(Math.min(devicePixelRatio, 2)), REST);
  }

  /** @param {number} density The pixels of the image for each of the page. */
  draw(density) {
    const { shown, view, canvas } = this;
    const [width, height] = view.size.map((length) => Math.round(length * density));
    const context = canvas.getContext("2d");
    if (!context || width * height === 0) return;
    if (!shown || !this.bounds) {
      context.clearRect(0, 0, canvas.width, canvas.height);
      return fill(this.overlay);
    }
    view.fit(this.bounds, [46, 14, shown.field.name === "plastic_state" ? 200 : 96, 32]);
    if (this.image.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
      Object.assign(canvas, { width, height });
    }
    const [[left, top], scale, { places, picture }] = [view.toSection([0, 0]), view.scale * density, shown];
    const pixels = new Float64Array(places.length);
    for (let index = 0; index < places.length; index += 2) {
      pixels[index] = (places[index] - left) * scale;
      pixels[index + 1] = (top - places[index + 1]) * scale;
    }
    paint(this.image, picture, pixels, shown.bands);
    context.putImageData(this.image, 0, 0);
    context.beginPath();
    for (let side = 0; side < picture.rim.length; side += 2) {
      context.moveTo(pixels[2 * picture.rim[side]], pixels[2 * picture.rim[side] + 1]);
      context.lineTo(pixels[2 * picture.rim[side + 1]], pixels[2 * picture.rim[side + 1] + 1]);
    }
    Object.assign(context, { strokeStyle: "#ffffff90", lineWidth: 0.8 * density }).stroke();
    this.drawOverlay(shown);
  }

  /** @param {Shown} shown */
  drawOverlay({ surfaces, times }) {
    const view = this.view;
    const cased = (/** @type {string} */ kind, /** @type {string} */ d) => [
      svg("path", { d, class: "casing" }),
      svg("path", { d, class: kind }),
    ];
    const slides = surfaces.flatMap(([method, factor, line], index) => [
      ...cased(`slip ${method}`, view.path([line])),
      ...cased(`slip ${method}`, `M52 ${view.size[1] - 62 + 20 * index}h26`),
      svg("text", { class: "name", x: 84, y: view.size[1] - 58 + 20 * index }, `${method}, F = ${factor}`),
    ]);
    const moved = this.profile.map(
      ({ at, moved }) => /** @type {Point} */ (at.map((part, axis) => part + times * moved[axis])),
    );
    fill(
      this.overlay,
      slides,
      cased("profile", view.path([moved.length > 0 ? moved : (this.line ?? [])])),
      view.rulers(),
    );
  }

  /** @param {PointerEvent} event */
  read(event) {
    const { shown, view, tip } = this;
    const found = shown && !view.dragging && probe(shown.picture, shown.places, view.pointer(event));
    tip.hidden = !found;
    if (!shown || !found) return;
    const { name, unit } = shown.field;
    const value =
      name === "plastic_state" ? t("states").split("|")[found.value] : `${short(found.value, 3)} ${unitText(unit)}`;
    fill(tip, h("small", {}, `${fieldText(name)} · x ${found.at[0].toFixed(2)}, y ${found.at[1].toFixed(2)}`), value);
    const [x, y] = view.toScreen(view.pointer(event));
    Object.assign(tip.style, {
      left: `${Math.min(x + 14, view.size[0] - tip.offsetWidth)}px`,
      top: `${Math.max(y - 48, 0)}px`,
    });
  }
}

/**
 * The bounds of the undeformed mesh of a picture, together with some other bounds.
 * @param {Picture} picture
 * @param {Point[]} others
 * @returns {Point[]}
 */
export function boundsOf({ points }, others) {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    extent([...points.filter((_, index) => index % 2 === axis), ...others.map((at) => at[axis])]),
  );
  return [
    [left, bottom],
    [right, top],
  ];
}
