// The view of the results: the contours, the curves, the table of stages, the runs and the downloads.

import { askForBytes } from "./api.js";
import { sample } from "./chart.js";
import { compared, curvesView, dashesOf } from "./curves.js";
import { capitalised, fill, h, icon, table, toast } from "./dom.js";
import { fieldView } from "./fieldview.js";
import { problemLine } from "./problems.js";
import { emit, on, state } from "./state.js";
import { shortLabelOf } from "./values.js";
import { t } from "./words.js";

const ENDINGS = { report: "report.html", history: "history.csv", vtk: "vtk.zip" };

/**
 * @param {Job} job
 * @param {keyof typeof ENDINGS} what
 */
async function download(job, what) {
  const href = URL.createObjectURL(new Blob([await askForBytes("download", { job: job.number, what })]));
  h("a", { href, download: `${state.file?.name.replace(/\.toml$/i, "")}-run${job.ordinal}-${ENDINGS[what]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * Each single value of a model, by its path in JSON.
 * @param {Written | null} value
 * @param {Path} path
 * @returns {[string, string][]}
 */
function leaves(value, path = []) {
  const parts = value?.table ?? [...(value?.list ?? []).entries()];
  if (parts.length > 0) return parts.flatMap(([part, item]) => leaves(item, [...path, part]));
  return [[JSON.stringify(path), String(value?.number ?? value?.text ?? value?.flag ?? "")]];
}

/**
 * How the model of a run differs from that of the run before.
 * @param {Job} job
 * @param {Job | undefined} before
 */
function changes(job, before) {
  if (!before) return "";
  const [then, now] = [before, job].map(({ values }) => new Map(leaves(values)));
  const changed = [...new Set([...now.keys(), ...then.keys()])].filter((path) => then.get(path) !== now.get(path));
  const listed = changed
    .slice(0, 3)
    .map((path) => `${shortLabelOf(JSON.parse(path))}: ${then.get(path) ?? "—"} → ${now.get(path) ?? "—"}`);
  if (changed.length > 3) listed.push(t("moreChanges", { count: changed.length - 3 }));
  return listed.join("; ") || t("sameModel");
}

function runList() {
  const runs = state.jobs.filter((job) => job.kind === "run");
  const items = runs.map((job, index) => {
    const choose = () => {
      state.run = job;
      emit("jobs");
    };
    const overlay = () => {
      if (!compared.delete(job)) compared.add(job);
      emit("jobs");
    };
    const mark =
      job.run &&
      h(
        "span",
        { class: job.run.good ? "good" : "bad", role: "img", "aria-label": job.run.outcome },
        icon(job.run.good ? "passed" : "close"),
      );
    const box = h("input", {
      type: "checkbox",
      checked: compared.has(job),
      "data-id": `overlay ${job.number}`,
      "aria-label": t("overlayRun", job),
      onchange: overlay,
    });
    const dashes = compared.has(job)
      ? sample({ name: "", points: [], mark: "line", colour: 6, dashes: dashesOf(job) })
      : t("overlay");
    return h(
      "li",
      {},
      h(
        "button",
        { type: "button", "aria-current": job === state.run, "data-id": job.number, onclick: choose },
        h("strong", {}, mark, t("runNumber", job)),
        h("small", {}, changes(job, runs[index - 1])),
      ),
      job !== state.run && h("label", { title: t("overlayRun", job) }, box, dashes),
    );
  });
  return h("ul", { class: "runs" }, items.reverse());
}

function sidebar() {
  const [job, run] = [state.run, state.run?.run];
  if (!job) return [h("p", { class: "muted" }, t("notRun"))];
  const kinds = /** @type {(keyof typeof ENDINGS)[]} */ (Object.keys(ENDINGS));
  const downloads = kinds.map((what) =>
    h(
      "button",
      { type: "button", disabled: !run, "data-id": what, onclick: () => download(job, what).catch(toast) },
      icon("download"),
      t(`download-${what}`),
    ),
  );
  return [
    run?.message && problemLine({ error: true, text: run.message, help: null }),
    run && h("ul", { class: "figures" }, ...run.figures.map((figure) => h("li", {}, figure))),
    h("div", { class: "downloads" }, downloads),
    job.text !== state.text && problemLine({ error: false, text: t("staleFiles"), help: null }),
    h("h3", {}, t("runs")),
    runList(),
    ...(run && run.warnings.length > 0
      ? [h("h3", {}, t("warnings")), ...run.warnings.map((text) => problemLine({ error: false, text, help: null }))]
      : []),
  ];
}

export function resultsView() {
  const [side, stages, tabs] = [
    h("aside", { class: "sidebar scroll" }),
    h("div", { class: "scroll", tabindex: 0 }),
    h("div", { class: "toolbar" }),
  ];
  const curves = curvesView();
  const onTime = (/** @type {number | null} */ marker) => Object.assign(curves.plot, { marker }).draw();
  const fields = fieldView(onTime, () => showPanel("profile"));

  /** @param {"stages" | "profile"} shown */
  function showPanel(shown) {
    const tab = (/** @type {typeof shown} */ name) =>
      h(
        "button",
        {
          type: "button",
          class: "tab",
          "aria-pressed": name === shown,
          "data-id": name,
          onclick: () => showPanel(name),
        },
        t(name),
      );
    fill(tabs, tab("stages"), tab("profile"));
    [stages.hidden, fields.profile.hidden] = [shown !== "stages", shown !== "profile"];
  }

  stages.addEventListener("click", ({ target }) => {
    const row = target instanceof Element && target.closest("td")?.closest("tr");
    if (row) fields.showEndOf(row.sectionRowIndex);
  });

  const draw = () => {
    if (state.tab !== "results") return;
    fill(side, sidebar());
    fill(stages, state.run?.run && table(state.run.run.stages[0].map(capitalised), state.run.run.stages[1]));
  };
  on(["jobs", "tab", "draft"], draw);
  draw();
  showPanel("stages");
  return h(
    "div",
    { class: "results-view" },
    fields.element,
    curves.element,
    h("section", { class: "panel second" }, tabs, stages, fields.profile),
    side,
  );
}
