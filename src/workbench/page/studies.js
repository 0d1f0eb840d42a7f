// The form that starts a sweep, a design or a fit.

import { dropdown, fill, h, icon, iconButton } from "./dom.js";
import { findings } from "./findings.js";
import { begin, runningJob } from "./jobs.js";
import { numberIn, roundStep, short } from "./numbers.js";
import { on, state } from "./state.js";
import { describe, labelOf, resolved, valueAt } from "./values.js";
import { t } from "./words.js";

/** @typedef {{ key: string, unit: string, numbers: number[] }} Range */

/** The most keys that each kind of study takes, and the keys with which its form starts, if the model has them. */
const KINDS = {
  sweep: { most: 3, usual: [/\.spacing$/] },
  design: { most: 3, usual: [/\.spacing$/] },
  fit: { most: 6, usual: [/\.(cc|lambda_star|lambda)$/, /\.(ch|kx|cv|k)$/] },
};

/** What is in the form. It outlasts a change of language. */
const chosen = { kind: /** @type {StudyKind} */ ("sweep"), ranges: /** @type {Record<string, Range[]>} */ ({}) };

/**
 * A range round the present value of a key.
 * @param {Variable} variable
 * @returns {Range}
 */
function rangeRound({ key, number, unit }) {
  const size = Math.abs(number) || 1;
  const tidy = (/** @type {number} */ value) => Number(value.toPrecision(6));
  if (chosen.kind === "fit") return { key, unit, numbers: [number - size * 0.6, number + size * 1.5].map(tidy) };
  const step = roundStep(size / 8);
  const [low, high] = [Math.ceil((number - 0.3 * size) / step), Math.ceil((number + 0.4 * size) / step)];
  return { key, unit, numbers: [low * step, high * step, chosen.kind === "design" ? step / 4 : step].map(tidy) };
}

/** The ranges in the form. Any whose key has left the model, or has changed its unit, is dropped. */
function ranges() {
  const { variables } = state.draft;
  const own = (chosen.ranges[chosen.kind] ?? []).filter(({ key, unit }) =>
    variables.some((it) => it.key === key && it.unit === unit),
  );
  const preferred = variables
    .toReversed()
    .sort((a, b) => Number(b.key.endsWith(".ch")) - Number(a.key.endsWith(".ch")));
  const usual = KINDS[chosen.kind].usual.flatMap((pattern) => preferred.find(({ key }) => pattern.test(key)) ?? []);
  chosen.ranges[chosen.kind] =
    own.length > 0 ? own : (usual.length > 0 ? usual : variables.slice(0, 1)).map(rangeRound);
  return chosen.ranges[chosen.kind];
}

/**
 * @param {Range[]} all
 * @param {number} index
 * @param {() => unknown} redraw
 */
function rangeCard(all, index, redraw) {
  const [range, { variables }] = [all[index], state.draft];
  const variable = variables.find(({ key }) => key === range.key);
  const kind = variable && describe(variable.path).kind;
  const own = kind && resolved(kind, valueAt(variable.path));
  const unit = range.unit || (own?.type === "quantity" ? own.unit : "");
  /** @param {string} key */
  const vary = (key) => {
    all.splice(index, 1, ...variables.filter((it) => it.key === key).map(rangeRound));
    redraw();
  };
  const drop = () => vary("");
  const inputs = range.numbers.map((value, place) => {
    const oninput = (/** @type {{ target: HTMLInputElement }} */ { target }) => {
      range.numbers[place] = numberIn(target.value);
      target.setCustomValidity(Number.isFinite(range.numbers[place]) ? "" : t("notANumber"));
    };
    const input = h("input", {
      inputmode: "decimal",
      required: true,
      value: Number.isFinite(value) && value,
      "data-id": `${index} ${place}`,
      oninput,
    });
    return h("label", {}, t("rangeParts").split("|")[place], input);
  });
  /** @type {[string, string][]} */
  const options = variables.map(({ key, path }) => [key, labelOf(path)]);
  return h(
    "div",
    { class: "card" },
    h(
      "div",
      { class: "row" },
      dropdown(options, range.key, vary, { "aria-label": t("vary"), "data-id": `key ${index}` }),
      all.length > 1 && iconButton("close", t("removeRow"), drop),
    ),
    h("div", { class: "range" }, inputs),
    variable && h("small", { class: "muted" }, t("presently", { value: `${short(variable.number, 6)} ${unit}` })),
  );
}

export function studiesView() {
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    begin(chosen.kind, ranges());
  };
  const [form, found] = [h("form", { class: "sidebar scroll", onsubmit }), h("div", { class: "findings scroll" })];

  function draw() {
    if (state.tab !== "studies") return;
    const [all, { kind }, running] = [ranges(), chosen, runningJob()];
    const tabs = /** @type {StudyKind[]} */ (Object.keys(KINDS)).map((own) => {
      const onclick = () => {
        chosen.kind = own;
        draw();
      };
      return h(
        "button",
        { type: "button", class: "tab", "aria-pressed": own === kind, "data-id": own, onclick },
        t(own),
      );
    });
    const add = () => {
      all.push(
        ...state.draft.variables
          .filter(({ key }) => all.every((range) => range.key !== key))
          .slice(0, 1)
          .map(rangeRound),
      );
      draw();
    };
    fill(
      form,
      h("div", { class: "toolbar" }, tabs),
      h("p", { class: "muted" }, t(`about-${kind}`)),
      all.map((_, index) => rangeCard(all, index, draw)),
      all.length < KINDS[kind].most &&
        h("button", { type: "button", class: "link", "data-id": "add", onclick: add }, icon("add"), t("varyAnother")),
      h(
        "button",
        { class: "primary", "data-id": "start", disabled: running !== undefined },
        icon("run"),
        t(`start-${kind}`),
      ),
    );
    const job = state.jobs.findLast((job) => job.kind === kind);
    fill(
      found,
      job?.study ? findings(job, job.study) : h("p", { class: "empty" }, t(job ? `running-${kind}` : "noStudy")),
    );
  }

  on(["jobs", "tab", "draft"], draw);
  draw();
  return h("div", { class: "studies-view" }, form, found);
}
