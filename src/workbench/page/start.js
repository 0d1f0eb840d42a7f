// The first view, with the models that are in the folder and the examples to start from.

import { ask } from "./api.js";
import { dialog, fill, h, svg, toast } from "./dom.js";
import { drawSection, everything } from "./drawing.js";
import { open } from "./editing.js";
import { Viewport } from "./viewport.js";
import { t } from "./words.js";

/**
 * Asks for a name, and writes a new model file.
 * @param {string} suggestion
 * @param {string} text
 * @param {(file: SavedFile) => unknown} then
 */
export function askForName(suggestion, text, then) {
  const input = h("input", { value: suggestion, required: true, spellcheck: "false" });
  const content = [h("label", {}, t("fileName"), input), h("p", { class: "muted" }, t("whereSaved"))];
  dialog(t("newFile"), content, [t("create"), t("cancel")], async () => {
    await then(await ask("create", { name: `${input.value.trim().replace(/\.toml$/i, "")}.toml`, text }));
  });
}

/** @param {Section} section */
function thumbnail(section) {
  const view = new Viewport("", { draw: () => null, grab: () => null });
  view.size = [240, 104];
  view.fit(section.bounds, [10, 10, 10, 10]);
  return svg(
    "svg",
    { viewBox: `0 0 ${view.size.join(" ")}`, class: "thumbnail", "aria-hidden": true },
    drawSection(view, section, everything(section), null),
  );
}

export function startView() {
  const view = h("main", { class: "start scroll" });
  /** @param {{ examples: { name: string, text: string, section: Section }[], files: string[] }} found */
  const draw = ({ examples, files }) => {
    const own = files.map((name) =>
      h("button", { type: "button", onclick: () => ask("load", { name }).then(open).catch(toast) }, name),
    );
    const cards = examples.map(({ name, text, section }) => {
      const [title, about] = t(`example-${name}`).split("|");
      const onclick = () => askForName(`${name}.toml`, text, open);
      return h(
        "button",
        { type: "button", class: "example", onclick },
        thumbnail(section),
        h("strong", {}, title),
        h("small", {}, about),
      );
    });
    fill(
      view,
      h("h1", {}, t("welcome")),
      h("p", { class: "muted" }, t("welcomeText")),
      own.length > 0 && [h("h2", {}, t("inFolder")), h("div", { class: "files" }, own)],
      h("h2", {}, t("fromExample")),
      h("div", { class: "examples" }, cards),
    );
  };
  ask("examples").then(draw, toast);
  return view;
}
