// The text of the model file, with the lines that have problems marked.

import { fill, h } from "./dom.js";
import { replaceText } from "./editing.js";
import { problemList } from "./problems.js";
import { on, state } from "./state.js";
import { t } from "./words.js";

/** A pause of this many ms ends one step of undo. */
const PAUSE = 1200;

/** A comment, a string, or the header of a table. */
const TOKEN = /(#.*)|("(?:[^"\\]|\\.)*"|'[^']*')|(^\s*\[\[?[^\],\d-][^\],]*\]\]?)/g;

/** @param {string} line */
function coloured(line) {
  const kinds = ["", "comment", "string", "header"];
  return line
    .split(TOKEN)
    .map((part, index) => part && (index % 4 ? h("span", { class: kinds[index % 4] }, part) : part));
}

export function textView() {
  // The letters of the text area are transparent. A coloured copy lies under it.
  const copy = h("div", { class: "copy", "aria-hidden": true });
  const area = h("textarea", { "aria-label": t("modelText"), spellcheck: "false", wrap: "off", autocapitalize: "off" });
  let [gesture, typedAt] = [{ source: area }, 0];

  function paint() {
    if (state.tab !== "text") return;
    const marks = new Map(state.draft.problems.map(({ line, error }) => [line, error ? "error" : "warning"]));
    const lines = area.value
      .split("\n")
      .map((line, index) => h("div", { class: marks.get(index + 1) }, coloured(line)));
    fill(copy, lines);
  }

  area.addEventListener("input", () => {
    if (Date.now() - typedAt > PAUSE) gesture = { source: area };
    typedAt = Date.now();
    replaceText(area.value, gesture);
    paint();
  });
  on(["draft"], (source) => {
    if (source === area || area.value === state.text) return;
    const caret = area.selectionStart;
    area.value = state.text;
    area.setSelectionRange(caret, caret);
  });
  on(["problems", "tab"], paint);
  area.value = state.text;
  paint();

  /** @param {Problem} problem */
  const go = ({ line }) => {
    const start = area.value.split("\n", (line ?? 1) - 1).reduce((sum, line) => sum + line.length + 1, 0);
    area.setSelectionRange(start, start);
    area.focus({ preventScroll: true });
    copy.children[(line ?? 1) - 1]?.scrollIntoView({ block: "center" });
  };
  return h(
    "div",
    { class: "text-view" },
    h("div", { class: "scroll editor" }, h("div", { class: "sheet" }, copy, area)),
    problemList(go),
  );
}
