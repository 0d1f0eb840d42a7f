// The list of the things in the model, and of those that could be added.

import { dropdown, fill, h, icon, iconButton } from "./dom.js";
import { idOf } from "./fields.js";
import { editAndSelect } from "./inspector.js";
import { on, select, state } from "./state.js";
import { blank, freshName, isSame, keysAt, namesOf, ownerOf, valueAt } from "./values.js";
import { t } from "./words.js";

/**
 * @param {Path} path
 * @param {string} text
 */
function entry(path, text) {
  const problems = state.draft.problems.filter((it) => it.path.length > 0 && isSame(ownerOf(it.path), path));
  const worst = problems.some((problem) => problem.error) ? "error" : "warning";
  const colour = path[0] === "materials" && state.section?.materials.find(({ name }) => name === path[1])?.colour;
  const swatch = colour && h("span", { class: "swatch" });
  if (swatch) swatch.style.background = colour;
  const attributes = {
    type: "button",
    class: path.length > 1 ? "entry inner" : "entry",
    "aria-current": isSame(ownerOf(state.selection), path),
    "data-id": idOf(path),
    "data-monitor": path[0] === "monitors" && path[1],
    onclick: () => select(path),
  };
  return h(
    "button",
    attributes,
    swatch,
    h("span", { class: "text" }, text),
    problems.length > 0 && h("span", { class: worst }, icon(worst)),
  );
}

/** @param {Key} key */
function branch(key) {
  const [path, kind] = [[key.name], key.kind];
  if (kind.type !== "named") return [entry(path, key.label)];
  /** @param {string} name */
  const add = (name) => editAndSelect([{ op: "set", path: [...path, name], value: blank(kind.item) }], [...path, name]);
  const label = t("addTo", key);
  /** @type {[string, string][]} */
  const free = namesOf(key.keyedBy).flatMap((name) => (valueAt([...path, name]) ? [] : [[name, name]]));
  const button =
    key.keyedBy.length > 0
      ? dropdown([["", "+"], ...free], "", add, { class: "tool", "aria-label": label, title: label })
      : iconButton("add", label, () => add(freshName(path, key.name.replace(/s$/, ""))));
  const items = keysAt(path).map((name) => entry([...path, name], name));
  return [h("div", { class: "branch" }, entry(path, key.label), button), ...items];
}

export function tree() {
  const list = h("nav", { class: "tree scroll", "aria-label": t("contents") });
  const draw = () => {
    // The stages are on the timeline.
    const keys = state.forms.keys.filter((key) => key.kind.type === "table" || key.kind.type === "named");
    const isGiven = (/** @type {Key} */ key) => valueAt([key.name]) !== undefined;
    const unused = keys.filter((key) => !isGiven(key)).flatMap(branch);
    fill(
      list,
      entry([], t("general")),
      keys.filter(isGiven).flatMap(branch),
      h("h3", {}, t("unused")),
      h("div", { class: "unused" }, unused),
    );
  };
  on(["problems", "selection"], draw);
  draw();
  return list;
}
