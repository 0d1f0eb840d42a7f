// The results of a sweep, a design or a fit, each of which can be adopted into the model.

import { Plot, sample } from "./chart.js";
import { capitalised, h, icon, table, toast } from "./dom.js";
import { edit } from "./editing.js";
import { problemLine } from "./problems.js";
import { emit, state } from "./state.js";
import { shortLabelOf } from "./values.js";
import { t } from "./words.js";

/**
 * Puts the values that a study has found into the model.
 * @param {Job} job
 * @param {[string, string][]} values
 */
async function adopt(job, values) {
  /** @type {Edit[]} */
  const edits = values.flatMap(([key, number]) =>
    state.draft.variables.filter((it) => it.key === key).map(({ path }) => ({ op: "set", path, value: { number } })),
  );
  // A key with a number in it names a place in a list, where something else may now be.
  const mayHaveMoved = isOutdated(job) && values.some(([key]) => /\.\d+(\.|$)/.test(key));
  if (edits.length < values.length || mayHaveMoved) return toast(new Error(t("cannotAdopt")));
  const wasCurrent = !isOutdated(job);
  if (!(await edit(edits))) return;
  if (wasCurrent) adopted.set(job, state.text);
  emit("jobs");
  toast(t("adopted", { values: inWords(job, values.map((pair) => pair.join(" = ")).join(", ")) }));
}

/** The text of the model after a result of each study was adopted, for which the study still holds. */
const adopted = /** @type {WeakMap<Job, string>} */ (new WeakMap());
const isOutdated = (/** @type {Job} */ job) => job.text !== state.text && adopted.get(job) !== state.text;

/**
 * Text with each dotted key as the forms call it.
 * @param {Job} job
 * @param {string} text
 */
function inWords({ variables }, text) {
  const keys = variables.filter(({ key }) => key.includes(".")).sort((a, b) => b.key.length - a.key.length);
  return keys.reduce((text, { key, path }) => text.replaceAll(key, () => shortLabelOf(path)), capitalised(text));
}

/**
 * @param {Job} job
 * @param {Chart} chart
 */
function figure(job, chart) {
  const labels = chart.labels.map((label) => inWords(job, label));
  const keys = chart.series
    .filter(({ name }) => name)
    .map((series) => h("span", { class: "key" }, sample(series), series.name));
  return h(
    "figure",
    { class: "panel" },
    h("figcaption", { class: "toolbar" }, h("strong", {}, labels[1]), keys),
    new Plot().show({ ...chart, labels }).element,
  );
}

/**
 * @param {Job} job
 * @param {StudyOutcome} study
 */
export function findings(job, { good, summary, header, rows, notes, charts, best }) {
  const grid = table(
    header.map((text) => inWords(job, text)),
    rows.map(({ cells }) => (job.kind === "fit" ? cells.with(0, inWords(job, cells[0])) : cells)),
  );
  grid.tHead?.rows[0].append(h("th"));
  for (const [index, { adopt: values, passed, best }] of rows.entries()) {
    const line = grid.tBodies[0].rows[index];
    const button =
      values &&
      h("button", { type: "button", "data-id": `adopt ${index}`, onclick: () => adopt(job, values) }, t("adopt"));
    const mark =
      passed !== null &&
      h(
        "span",
        { class: passed ? "good" : "bad", role: "img", "aria-label": t(passed ? "passes" : "fails") },
        icon(passed ? "passed" : "close"),
      );
    line.append(h("td", { class: "action" }, mark, button));
    line.classList.toggle("best", best);
  }
  const button =
    best &&
    h(
      "button",
      { type: "button", class: "primary", "data-id": "best", onclick: () => adopt(job, best) },
      t("adoptBest"),
    );
  const drawn = charts.filter((chart) =>
    chart.series.some(({ points }) => points.some((at) => at.every(Number.isFinite))),
  );
  return [
    h(
      "div",
      { class: `summary ${good ? "good" : "bad"}`, role: "status" },
      h("strong", {}, inWords(job, summary)),
      button,
    ),
    isOutdated(job) && problemLine({ error: false, text: t("studyOutdated"), help: null }),
    h(
      "div",
      { class: "charts" },
      drawn.map((chart) => figure(job, chart)),
    ),
    h("div", { class: "panel scroll" }, grid),
    ...notes.map((text) => problemLine({ error: false, text, help: null })),
  ];
}
