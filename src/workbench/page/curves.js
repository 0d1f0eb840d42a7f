// The history at the monitors, as it grows, with earlier runs and the field readings laid over it.

import { ask } from "./api.js";
import { Plot, sample } from "./chart.js";
import { dropdown, fill, h } from "./dom.js";
import { on, state } from "./state.js";
import { fieldText, t } from "./words.js";

const UNITS = /** @type {Record<string, string | undefined>} */ ({ settlement: "m", ux: "m", force: "kN/m" });
const DASHES = ["7 4", "2 3", "10 3 2 3", "14 6"];

/** The earlier runs that are laid over the one that is shown. */
export const compared = /** @type {Set<Job>} */ (new Set());

const chosen = { quantity: "settlement", log: false, hidden: /** @type {Set<string>} */ (new Set()) };

/**
 * The name of a column's monitor or load, and its quantity.
 * @param {string} column
 */
const partsOf = (column) => [column.slice(0, column.lastIndexOf(".")), column.slice(column.lastIndexOf(".") + 1)];

/**
 * The dashes of an earlier run's curves.
 * @param {Job} job
 */
export const dashesOf = (job) => DASHES[job.number % DASHES.length];

export function curvesView() {
  const [plot, toolbar] = [new Plot(), h("div", { class: "toolbar" })];
  /** @type {Record<string, Point[] | undefined>} */
  let readings = {};
  const columns = () => [...new Set([...(state.run?.columns ?? []), ...Object.keys(readings)])];
  const shownColumns = () => columns().filter((column) => partsOf(column)[1] === chosen.quantity);

  /** @type {(job: Job, column: string) => Point[]} */
  const history = (job, column) => {
    const index = job.columns.indexOf(column) + 1;
    return index > 0 ? job.rows.map((row) => [row[0], row[index]]) : [];
  };

  function drawPlot() {
    const others = state.jobs.filter((job) => compared.has(job) && job !== state.run);
    /** @type {Series[]} */
    const series = shownColumns().flatMap((column, colour) => {
      const [name] = partsOf(column);
      /** @type {(job: Job) => Series} */
      const curve = (job) => ({
        name: `${name} · ${t("runNumber", job)}`,
        points: history(job, column),
        mark: "line",
        colour,
      });
      const earlier = others.map((job) => ({ ...curve(job), dashes: dashesOf(job) }));
      /** @type {Series} */
      const measured = { name: t("measured", { name }), points: readings[column] ?? [], mark: "dots", colour };
      return chosen.hidden.has(name) ? [] : [...earlier, ...(state.run ? [curve(state.run)] : []), measured];
    });
    const labels = [t("timeAxis"), `${fieldText(chosen.quantity)} (${UNITS[chosen.quantity] ?? "kPa"})`];
    plot.show({ title: "", labels, log_x: chosen.log, downwards: chosen.quantity === "settlement", series });
  }

  /** @param {() => unknown} change */
  const choose = (change) => {
    change();
    draw();
  };

  function draw() {
    const quantities = new Set([chosen.quantity, ...columns().map((column) => partsOf(column)[1])]);
    /** @type {[string, string][]} */
    const options = [...quantities]
      .sort((a, b) => Number(b === "settlement") - Number(a === "settlement"))
      .map((name) => [name, fieldText(name)]);
    const keys = shownColumns().map((column, colour) => {
      const [name] = partsOf(column);
      const onclick = () => choose(() => chosen.hidden.delete(name) || chosen.hidden.add(name));
      const monitor = state.section?.monitors.some((monitor) => monitor.name === name) && name;
      const attributes = {
        type: "button",
        class: "key",
        "aria-pressed": !chosen.hidden.has(name),
        "data-id": column,
        "data-monitor": monitor,
        onclick,
      };
      return h("button", attributes, sample({ name, points: [], mark: "line", colour }), name);
    });
    const log = { type: "button", class: "chip", "aria-pressed": chosen.log, "data-id": "log" };
    fill(
      toolbar,
      dropdown(options, chosen.quantity, (quantity) => choose(() => Object.assign(chosen, { quantity })), {
        "aria-label": t("quantity"),
        "data-id": "quantity",
      }),
      h("button", { ...log, onclick: () => choose(() => Object.assign(chosen, { log: !chosen.log })) }, t("logTime")),
      keys,
    );
    drawPlot();
  }

  async function fetchReadings() {
    if (state.tab !== "results" || !state.draft.section) return;
    const { text, run } = state;
    const found = await ask("readings", { text, job: run?.number }).catch(() => ({}));
    if (text !== state.text || run !== state.run) return;
    readings = found;
    draw();
  }

  on(["jobs", "draft", "tab"], fetchReadings);
  on(["jobs"], draw);
  on(["progress"], () => (toolbar.querySelector(".key") ? drawPlot() : draw()));
  draw();
  fetchReadings();
  return { element: h("section", { class: "panel", "aria-label": t("curves") }, toolbar, plot.element), plot };
}
