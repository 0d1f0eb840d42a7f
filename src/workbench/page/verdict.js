// The bar that is always in sight: the progress of a job, or the verdict and the criteria of the run that is shown.

import { fill, h, icon } from "./dom.js";
import { runningJob } from "./jobs.js";
import { on, showTab, state } from "./state.js";
import { t } from "./words.js";

/** @param {Job} job */
function progress({ share, note, cancelling, kind }) {
  const bar = h("progress", { value: share, "aria-label": t("progress") });
  return h(
    "div",
    { class: "running" },
    h("strong", {}, t(cancelling ? "cancelling" : `running-${kind}`)),
    bar,
    h("span", { class: "muted" }, note),
  );
}

/**
 * @param {Job} job
 * @param {RunOutcome} run
 */
function outcome(job, run) {
  const criteria = run.criteria.map(({ name, value, limit, passed, clause }) =>
    h(
      "li",
      { class: passed ? "criterion good" : "criterion bad", title: clause },
      h("span", { role: "img", "aria-label": t(passed ? "passes" : "fails") }, icon(passed ? "passed" : "close")),
      h("span", {}, h("small", {}, name), h("strong", {}, value), " ", h("span", { class: "muted" }, limit)),
    ),
  );
  const warnings =
    run.warnings.length > 0 &&
    h(
      "button",
      { type: "button", class: "link warning", onclick: () => showTab("results") },
      icon("warning"),
      t("warningCount", { count: run.warnings.length }),
    );
  const stale = job.text !== state.text;
  return [
    h(
      "div",
      { class: `outcome ${run.good ? "good" : "bad"}`, role: "status" },
      h("strong", {}, run.outcome),
      h("small", {}, t("runNumber", job), stale && h("span", { class: "stale-note" }, t("outdated")), warnings),
    ),
    criteria.length > 0
      ? h("ul", { class: "criteria", "aria-label": t("criteria") }, criteria)
      : h("p", { class: "muted figures" }, run.figures.join(" ")),
  ];
}

export function verdictBar() {
  const bar = h("footer", { class: "verdict" });
  const draw = () => {
    const [running, job] = [runningJob(), state.run];
    bar.classList.toggle("outdated", !running && job !== null && job.text !== state.text);
    fill(
      bar,
      running ? progress(running) : job?.run ? outcome(job, job.run) : h("p", { class: "muted figures" }, t("notRun")),
    );
  };
  on(["jobs", "progress", "draft"], draw);
  draw();
  return bar;
}
