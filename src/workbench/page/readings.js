// Gives a monitor a file of field readings, which is dropped on it or chosen.

import { upload } from "./api.js";
import { h, toast } from "./dom.js";
import { edit } from "./editing.js";
import { select, showTab, state } from "./state.js";
import { valueAt } from "./values.js";
import { t } from "./words.js";

/**
 * @param {string} monitor
 * @param {File} file
 */
async function attach(monitor, file) {
  const [path, name] = [["monitors", monitor, "readings"], await upload(file)];
  await edit([{ op: "set", path: valueAt(path)?.table ? [...path, "file"] : path, value: { text: name } }]);
  select(path);
  const taken = state.draft.records[monitor];
  if (taken) toast(t("readingsAdded", { name, monitor, taken }));
  showTab(taken && state.run ? "results" : "model");
}

/**
 * The part of a monitor's form that takes a file.
 * @param {string} monitor
 * @param {string} present The name of the file that it has.
 */
export function readingsBox(monitor, present) {
  const onchange = () => input.files?.[0] && attach(monitor, input.files[0]).catch(toast);
  const input = h("input", { type: "file", accept: ".csv,.xlsx,.txt,.tsv", hidden: true, onchange });
  const choose = h("button", { type: "button", onclick: () => input.click() }, t(present ? "otherFile" : "chooseFile"));
  return h("div", { class: "drop", "data-monitor": monitor }, h("p", { class: "taken" }), t("dropHere"), choose, input);
}

/** Lets a file be dropped on any element that has `data-monitor`. */
export function acceptDrops() {
  /** @param {DragEvent} event */
  const targetOf = (event) => (event.target instanceof Element ? event.target.closest("[data-monitor]") : null);
  /** @param {DragEvent} event */
  const mark = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return false;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    return true;
  };
  document.addEventListener("dragover", mark);
  document.addEventListener("dragleave", (event) => event.relatedTarget || mark(event));
  document.addEventListener("drop", (event) => {
    const [monitor, file] = [targetOf(event)?.getAttribute("data-monitor"), event.dataTransfer?.files[0]];
    if (!mark(event) || !file) return;
    if (monitor) attach(monitor, file).catch(toast);
    else toast(t("dropOnMonitor"));
  });
}
