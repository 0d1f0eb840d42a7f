// The stages, side by side in their order. Choosing one draws what is present in it.

import { fill, h, icon, iconButton } from "./dom.js";
import { editAndSelect } from "./inspector.js";
import { short } from "./numbers.js";
import { emit, on, select, state } from "./state.js";
import { startsWith, textAt, valueAt } from "./values.js";
import { t } from "./words.js";

/** @param {StageView} stage */
function length(stage) {
  const days = stage.duration > 0 ? t("days", { count: short(stage.duration) }) : "";
  if (stage.waits) return [days, t("untilTarget")].filter(Boolean).join(" + ");
  return days || t(stage.drained ? "drained" : "atOnce");
}

/** @param {number} index */
function block(index) {
  const [path, stage] = [["stages", index], state.draft.section?.stages[index + 1]];
  const problem = state.draft.problems.find((problem) => startsWith(problem.path, path));
  const adds = valueAt([...path, "activate"])
    ?.list?.map((item) => item.text)
    .join(", ");
  const name = textAt([...path, "name"]) || t("stageNumber", { number: index + 1 });
  const button = h(
    "button",
    {
      type: "button",
      class: adds ? "stage adds" : "stage",
      "aria-pressed": state.stage === index + 1,
      "data-id": index,
      title: adds ? `${name}: ${adds}` : name,
      onclick: () => select(path),
    },
    h("strong", {}, problem && h("span", { class: problem.error ? "error" : "warning" }, icon("warning")), name),
    h(
      "small",
      {},
      h("span", {}, stage ? length(stage) : "…"),
      stage?.safety && h("span", { class: "badge", title: t("hasSafety") }, "F"),
    ),
  );
  // Stages last from hours to years, so the widths only hint at their lengths.
  button.style.flexGrow = String(1 + Math.log10(1 + (stage?.waits ? 100 : (stage?.duration ?? 0))));
  return button;
}

export function timeline() {
  const strip = h("section", { class: "timeline", "aria-label": t("stages") });
  /** @type {(stage: number | null, text: string) => HTMLElement} */
  const view = (stage, text) => {
    const onclick = () => {
      Object.assign(state, { stage, selection: state.selection[0] === "stages" ? [] : state.selection });
      emit("selection");
    };
    return h(
      "button",
      { type: "button", class: "stage plain", "aria-pressed": state.stage === stage, "data-id": text, onclick },
      text,
    );
  };
  const draw = () => {
    const count = valueAt(["stages"])?.list?.length ?? 0;
    // A new stage follows the selected one. If other stages have their safety factors, so does it.
    const [kind, selected] = state.selection;
    const path = ["stages", kind === "stages" && typeof selected === "number" ? Math.min(selected + 1, count) : count];
    /** @type {[string, Written][]} */
    const table = [["name", { text: t("stageNumber", { number: count + 1 }) }]];
    if (state.section?.stages.some((stage) => stage.safety)) table.push(["safety", { flag: true }]);
    const value = { table };
    const add = iconButton("add", t("addStage"), () => editAndSelect([{ op: "insert", path, value }], path));
    fill(
      strip,
      view(null, t("everything")),
      view(0, t("initial")),
      Array.from({ length: count }, (_, index) => block(index)),
      add,
    );
  };
  on(["problems", "selection"], draw);
  draw();
  return strip;
}
