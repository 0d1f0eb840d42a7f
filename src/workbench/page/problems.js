// The errors and the warnings of the model.

import { fill, h, icon, rich } from "./dom.js";
import { on, state } from "./state.js";
import { t } from "./words.js";

/** @param {Pick<Problem, "error" | "text" | "help">} problem */
export function problemLine({ error, text, help }) {
  const words = h("span", {}, rich(text), help && [". ", ...rich(help)]);
  return h("p", { class: error ? "problem error" : "problem warning" }, icon(error ? "error" : "warning"), words);
}

/**
 * The list of all problems.
 * @param {(problem: Problem) => unknown} go It takes the user to one.
 */
export function problemList(go) {
  const list = h("section", { class: "problems scroll", "aria-label": t("problems") });
  const draw = () => {
    const items = state.draft.problems.map((problem, index) => {
      const line =
        problem.line && state.tab === "text" && h("span", { class: "muted" }, t("line", { number: problem.line }));
      return h(
        "button",
        { type: "button", "data-id": index, onclick: () => go(problem) },
        problemLine(problem),
        line || null,
      );
    });
    const count = state.elements === null ? "" : ` ${t("elements", { count: state.elements })}`;
    fill(list, items.length > 0 ? items : h("p", { class: "problem clean" }, icon("passed"), t("noProblems") + count));
  };
  on(["problems", "tab"], draw);
  draw();
  return list;
}
