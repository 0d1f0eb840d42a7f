// The section that is being edited. A click selects a thing, and its points can then be dragged.

import { fill, h, svg } from "./dom.js";
import { drawSection, everything } from "./drawing.js";
import { edit } from "./editing.js";
import { short } from "./numbers.js";
import { on, select, state } from "./state.js";
import { isSame, labelOf, ownerOf, startsWith, textAt, valueAt } from "./values.js";
import { ARROWS, Viewport } from "./viewport.js";
import { t } from "./words.js";

/**
 * The edits that move a handle to a point, which is snapped to a `grain`.
 * @param {Handle} handle
 * @param {Point} to
 * @param {number} grain
 * @returns {Edit[]}
 */
function moving({ at, moves, range }, to, grain) {
  const written = (/** @type {number} */ value) => ({ number: String(Number(value.toFixed(3))) });
  /** @type {Edit[]} */
  const edits = range ? [{ op: "set", path: range[0], value: { list: range[1].map(written) } }] : [];
  for (const { path, value, axis, rate } of moves.filter(({ axis }) => to[axis] !== at[axis])) {
    const moved = value + rate * (to[axis] - at[axis]);
    edits.push({ op: "set", path, value: written(Math.round(moved / grain) * grain) });
  }
  return edits;
}

/**
 * When the stage that is drawn ends, if that is known, and whether a run will shape its fill differently.
 * @param {Section} section
 */
function aboutStage(section) {
  const past = section.stages.slice(1, (state.stage ?? 0) + 1);
  const day = short(
    past.reduce((sum, stage) => sum + stage.duration, 0),
    6,
  );
  const sentences = [
    past.length > 0 && !past.some((stage) => stage.waits) && t("stageDays", { day }),
    past.some((_, index) => valueAt(["stages", index, "fill"])) && t("beforeSettling"),
  ];
  return sentences.filter(Boolean).join(" ");
}

export function sectionView() {
  const [picture, note, position] = [svg("svg"), h("p", { class: "note" }), h("p", { class: "position" })];
  /** @type {Handle[]} */
  let handles = [];
  /** The handle that is being dragged, by its first path. */
  let held = /** @type {Path | null} */ (null);
  const view = new Viewport(t("section"), {
    draw,
    grab: (_, target) => {
      const [handle, gesture] = [handles[Number(target.getAttribute("data-handle") ?? -1)], {}];
      if (!handle) return null;
      return {
        move: (to) => {
          held = handle.moves[0].path;
          edit(moving(handle, to, view.grain()), gesture);
        },
        end: () => {
          held = null;
        },
      };
    },
    click: (target) => {
      const path = target.closest("[data-thing]")?.getAttribute("data-thing");
      if (path) select(JSON.parse(path));
    },
  });

  /** @type {(handle: Handle, index: number) => SVGElement} */
  const knob = (handle, index) => {
    const [[cx, cy], { path }] = [view.toScreen(handle.at), handle.moves[0]];
    const values = handle.moves.map((move) => textAt(move.path) || short(move.value)).join(", ");
    const label = `${labelOf(handle.moves.length > 1 ? path.slice(0, -1) : path)}: ${values}`;
    if (held && isSame(held, path)) fill(position, label);
    /** @param {KeyboardEvent} event */
    const onkeydown = (event) => {
      const [arrow, step] = [ARROWS[event.key], view.grain() * (event.shiftKey ? 10 : 1)];
      if (!arrow) return;
      event.preventDefault();
      const reach = step / Math.abs(handle.moves[0].rate);
      edit(moving(handle, [handle.at[0] + arrow[0] * reach, handle.at[1] + arrow[1] * reach], view.grain()));
    };
    const way = handle.moves.length > 1 ? "free" : ["across", "upright"][handle.moves[0].axis];
    const attributes = { cx, cy, r: 6, class: `handle ${way}`, "data-handle": index, "data-id": JSON.stringify(path) };
    return svg(
      "circle",
      { ...attributes, tabindex: 0, role: "button", "aria-label": label, onkeydown },
      svg("title", {}, label),
    );
  };

  function draw() {
    const { section, draft, selection } = state;
    const owner = ownerOf(selection);
    picture.classList.toggle("stale", !draft.section);
    if (!section || view.size[0] === 0) return fill(note, !section && t("noSection"));
    view.fit(section.bounds, [60, 70, 30, 48]);
    const isSelected = (/** @type {Path} */ path) =>
      owner.length > 0 &&
      startsWith(path, owner[0] === "ground" || path[1] === "lifts" ? selection.slice(0, 3) : owner);
    handles = (draft.section || view.dragging ? section.handles : []).filter((handle) => isSame(handle.owner, owner));
    const stage = section.stages[state.stage ?? -1] ?? everything(section);
    fill(picture, drawSection(view, section, stage, isSelected), view.rulers(), handles.map(knob));
    const hint = handles.length > 0 ? t("dragHint") : t("clickHint");
    fill(note, draft.section ? aboutStage(section) || hint : t("staleSection"));
  }

  view.element.append(picture);
  view.element.addEventListener("pointermove", (event) => {
    const [x, y] = view.pointer(event).map((part) => part.toFixed(2));
    if (!held) fill(position, `x ${x}   y ${y}`);
  });
  view.element.addEventListener("pointerleave", () => fill(position));
  on(["draft", "selection"], draw);
  return h("div", { class: "canvas" }, view.element, note, position, view.tools());
}
