// Draws a section as SVG: its soil, treatment, water, loads and monitors.

import { svg } from "./dom.js";
import { extent, short } from "./numbers.js";

/** @typedef {import("./viewport.js").Viewport} Viewport */

/** The height of a load's arrows, and the distance between them, in pixels. */
const ARROW = [24, 16];

/**
 * A view in which everything is present that any stage has.
 * @param {Section} section
 * @returns {StageView}
 */
export function everything(section) {
  const all = (/** @type {unknown[]} */ things) => things.map(() => true);
  const last = section.stages.toReversed();
  const material = (/** @type {number} */ index) =>
    section.stages[0].regions[index] ?? last.find((it) => it.regions[index] !== null)?.regions[index];
  return {
    ...section.stages[0],
    regions: section.regions.map((region, index) => material(index) ?? region.material),
    drains: all(section.drains),
    columns: all(section.columns),
    geogrids: all(section.geogrids),
    loads: section.loads.map((_, index) => last.find((stage) => stage.loads[index])?.loads[index] ?? null),
  };
}

/**
 * The arrows of a load, which point into the soil.
 * @param {Viewport} view
 * @param {Point[][]} pieces
 */
function arrows(view, pieces) {
  let [data, left] = ["", 0];
  for (const piece of pieces) {
    const [[x0, y0], [x1, y1]] = piece.map((at) => view.toScreen(at));
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [along, out] = [
      [(x1 - x0) / length, (y1 - y0) / length],
      [(y0 - y1) / length, (x1 - x0) / length],
    ];
    /** @type {(at: number, above: number) => string} */
    const point = (at, above) => `${x0 + at * along[0] + above * out[0]} ${y0 + at * along[1] + above * out[1]}`;
    if (!(length > 0 && length < 1e5)) continue;
    data += `M${point(0, ARROW[0])}L${point(length, ARROW[0])}`;
    for (; left <= length; left += ARROW[1]) {
      data += `M${point(left, ARROW[0])}L${point(left, 0)}M${point(left - 3, 6)}L${point(left, 0)}L${point(left + 3, 6)}`;
    }
    left -= length;
  }
  return data;
}

/**
 * Where the name of a region goes: in its thickest part near the right, which is clear of most drains. It is null if the
 * region is too small on the screen.
 * @param {Viewport} view
 * @param {Point[][]} lines
 * @param {number} share How far from the left to the right the name should be.
 */
function placeFor(view, lines, share) {
  const [left, right] = extent(lines.flat().map(([x]) => x));
  const x = left + share * (right - left);
  const sides = lines.flatMap((line) => line.map((from, index) => [from, line[(index + 1) % line.length]]));
  const crossing = sides.filter(([a, b]) => a[0] < x !== b[0] < x);
  const [low, high] = crossing
    .map(([a, b]) => a[1] + ((x - a[0]) * (b[1] - a[1])) / (b[0] - a[0]))
    .sort((a, b) => a - b);
  return (high - low) * view.scale >= 12 && (right - left) * view.scale > 50
    ? view.toScreen([x, (low + high) / 2])
    : null;
}

/**
 * @param {Viewport} view
 * @param {Section} section
 * @param {StageView} stage
 * @param {((path: Path) => boolean) | null} isSelected Without it, the drawing is a small one with no names.
 */
export function drawSection(view, section, stage, isSelected) {
  /** @type {SVGElement[]} */
  const labels = [];
  /** @type {(text: string, at: Point | null, kind: string, anchor?: string) => void} */
  const label = (text, at, kind, anchor = "middle") => {
    if (at && isSelected)
      labels.push(svg("text", { x: at[0], y: at[1] + 4, class: `name ${kind}`, "text-anchor": anchor }, text));
  };
  /** @type {(at: Point, right: number, down: number) => Point} */
  const beside = (at, right, down) => [view.toScreen(at)[0] + right, view.toScreen(at)[1] + down];
  /** @type {(kind: string, path: Path, name: string, present: unknown, ...parts: SVGElement[]) => SVGElement} */
  const thing = (kind, path, name, present, ...parts) => {
    const classes = [kind, "thing", !present && "absent", isSelected?.(path) && "selected"].filter(Boolean).join(" ");
    return svg("g", { class: classes, "data-thing": JSON.stringify(path) }, svg("title", {}, name), parts);
  };
  /** A line with a wider, unseen one that is easy to click. */
  const stroke = (/** @type {string} */ d) => [svg("path", { d, class: "reach" }), svg("path", { d })];

  const regions = section.regions.map(({ name, path, lines }, index) => {
    const material = stage.regions[index];
    // Of the pieces of one lift, the largest has the name.
    if (material !== null && section.regions.findIndex((other) => other.name === name) === index) {
      label(name, placeFor(view, lines, path[0] === "ground" ? 0.93 : 0.4), "soil");
    }
    const fill = material === null ? "none" : section.materials[material].colour;
    return thing("region", path, name, material !== null, svg("path", { d: view.path(lines, "z"), fill }));
  });
  const columns = section.columns.map(({ name, rows, width, material }, index) => {
    /** @type {Point[][]} */
    const walls = rows.map(([[x, head], [, tip]]) => [
      [x - width / 2, head],
      [x + width / 2, head],
      [x + width / 2, tip],
      [x - width / 2, tip],
    ]);
    const fill = stage.columns[index] ? section.materials[material].colour : "none";
    return thing(
      "columns",
      ["columns", name],
      name,
      stage.columns[index],
      svg("path", { d: view.path(walls, "z"), fill }),
    );
  });
  const drains = section.drains.map(({ name, rows }, index) => {
    const [last, suction] = [rows.at(-1), stage.vacuum[index] > 0 ? ` −${short(stage.vacuum[index])} kPa` : ""];
    if (last && stage.drains[index]) label(name + suction, beside(last[1], 6, -10), "drains", "start");
    return thing("drains", ["drains", name], name, stage.drains[index], ...stroke(view.path(rows)));
  });
  const geogrids = section.geogrids.map(({ name, ends }, index) =>
    thing("geogrid", ["geogrids", name], name, stage.geogrids[index], ...stroke(view.path([ends]))),
  );
  const boreholes = section.boreholes.map(({ name, ends }) => {
    label(name, beside(ends[1], 0, 12), "soil");
    return thing("borehole", ["ground", "boreholes"], name, true, ...stroke(view.path([ends])));
  });
  const heads = stage.heads.map(({ name, line }) => {
    label(name, beside(line[line.length - 1], -6, -9), "water", "end");
    return thing("water head", ["water", "heads"], name, true, ...stroke(view.path([line])));
  });
  const water = (stage.water ? [stage.water] : []).map((line) => {
    const [x, y] = beside(line[line.length - 1], -14, 0);
    return thing(
      "water",
      ["water", "level"],
      "",
      true,
      ...stroke(view.path([line])),
      svg("path", { class: "mark", d: `M${x} ${y}l-5 -8h10z` }),
    );
  });
  const loads = section.loads.flatMap(({ name, unit, transient }, index) => {
    const load = isSelected && stage.loads[index];
    if (!load || load.pieces.length === 0) return [];
    label(
      `${name} ${short(load.value, 3)} ${unit}`,
      beside(load.pieces[load.pieces.length >> 1][0], 0, -ARROW[0] - 10),
      "load",
    );
    return [
      thing(transient ? "load transient" : "load", ["loads", name], name, true, ...stroke(arrows(view, load.pieces))),
    ];
  });
  const monitors = (isSelected ? section.monitors : []).map(({ name, at }) => {
    const [cx, cy] = view.toScreen(at);
    label(name, [cx + 9, cy + 11], "monitor", "start");
    const mark = thing(
      "monitor",
      ["monitors", name],
      name,
      true,
      svg("circle", { cx, cy, r: 14, class: "reach" }),
      svg("circle", { cx, cy, r: 5 }),
    );
    mark.setAttribute("data-monitor", name);
    return mark;
  });
  const axis =
    isSelected && section.axis && svg("path", { class: "axis", d: `M${view.toScreen([0, 0])[0]} 30V${view.size[1]}` });
  // What is selected is drawn last, so that its outline is whole.
  regions.sort((a, b) => Number(b.matches(".absent")) - Number(a.matches(".absent")));
  const outlines = regions
    .filter((region) => region.matches(".selected"))
    .map((region) => svg("path", { class: "outline", d: region.querySelector("path")?.getAttribute("d") }));
  return [
    axis,
    ...regions,
    ...outlines,
    ...columns,
    ...drains,
    ...boreholes,
    ...heads,
    ...water,
    ...geogrids,
    ...loads,
    ...monitors,
    ...labels,
  ];
}
