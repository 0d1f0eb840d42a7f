// Puts the page together: the bar at the top, the four views, and the keys that work everywhere.

import { ask } from "./api.js";
import { fill, h, icon, iconButton, toast } from "./dom.js";
import { history, isChanged, open, refresh, reload, save, takeAsSaved, travel, watch } from "./editing.js";
import { inspector } from "./inspector.js";
import { begin, cancel, resume, runningJob, translateOutcomes } from "./jobs.js";
import { problemList } from "./problems.js";
import { acceptDrops } from "./readings.js";
import { resultsView } from "./results.js";
import { sectionView } from "./section.js";
import { askForName, startView } from "./start.js";
import { emit, forgetParts, on, select, showTab, state } from "./state.js";
import { studiesView } from "./studies.js";
import { textView } from "./text.js";
import { timeline } from "./timeline.js";
import { tree } from "./tree.js";
import { verdictBar } from "./verdict.js";
import { t } from "./words.js";

/** The time between two looks at the file, in ms. */
const WATCH = 700;
/** @type {Tab[]} */
const TABS = ["model", "text", "results", "studies"];

let serverIsGone = false;

/** @param {Lang} lang */
async function speak(lang) {
  state.lang = lang;
  sessionStorage.setItem("lang", lang);
  document.documentElement.lang = lang;
  state.forms = await ask("forms");
  if (state.file) await Promise.all([refresh(), translateOutcomes()]);
  emit("page");
}

function saveAs() {
  askForName(`${state.file?.name.replace(/\.toml$/i, "")}-2.toml`, state.text, takeAsSaved);
}

function topBar() {
  const bar = h("header", { class: "top" });
  const other = state.lang === "en" ? "vi" : "en";
  const language = h(
    "button",
    { type: "button", class: "quiet", lang: other, "data-id": "lang", onclick: () => speak(other).catch(toast) },
    t("otherLanguage"),
  );
  const brand = h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "softground");
  const draw = () => {
    const { file, draft } = state;
    document.title = file ? `${isChanged() ? "• " : ""}${file.name} – softground` : "softground";
    if (!file) return fill(bar, brand, h("span", { class: "gap" }), language);
    const errors = draft.problems.filter((problem) => problem.error).length;
    const tabs = TABS.map((tab, index) => {
      const attributes = {
        type: "button",
        class: "tab",
        "aria-pressed": tab === state.tab,
        "data-id": tab,
        title: `Alt+${index + 1}`,
      };
      return h(
        "button",
        { ...attributes, onclick: () => showTab(tab) },
        t(tab),
        tab === "model" && errors > 0 && h("span", { class: "count" }, String(errors)),
      );
    });
    const run = runningJob()
      ? h(
          "button",
          { type: "button", class: "primary stop", "data-id": "run", onclick: cancel },
          icon("stop"),
          t("cancel"),
        )
      : h(
          "button",
          { type: "button", class: "primary", "data-id": "run", title: "Ctrl+Enter", onclick: () => begin("run") },
          icon("run"),
          t("run"),
        );
    fill(
      bar,
      brand,
      h("nav", { "aria-label": t("views") }, tabs),
      h(
        "span",
        { class: "gap file" },
        h("strong", {}, file.name),
        h("small", {}, t(isChanged() ? "unsaved" : "saved")),
      ),
      iconButton("undo", `${t("undo")} (Ctrl+Z)`, () => travel("undo"), { disabled: history.undo.length === 0 }),
      iconButton("redo", `${t("redo")} (Ctrl+Y)`, () => travel("redo"), { disabled: history.redo.length === 0 }),
      h(
        "button",
        { type: "button", class: "quiet", "data-id": "save", title: "Ctrl+S", disabled: !isChanged(), onclick: save },
        t("save"),
      ),
      h("button", { type: "button", class: "quiet", "data-id": "save as", onclick: saveAs }, t("saveAs")),
      language,
      run,
    );
  };
  on(["file", "problems", "tab", "jobs"], draw);
  draw();
  return bar;
}

/** Says that the file and the page have gone apart, or that the server has stopped. */
function banner() {
  const bar = h("div", { class: "banner", role: "alert" });
  const draw = () => {
    const choices = [
      h("button", { type: "button", onclick: () => reload().catch(toast) }, t("loadTheirs")),
      h("button", { type: "button", onclick: saveAs }, t("keepMine")),
    ];
    bar.hidden = !serverIsGone && !state.conflict;
    fill(
      bar,
      icon("warning"),
      h("span", {}, serverIsGone ? t("serverGone") : t("conflict", { name: state.file?.name })),
      !serverIsGone && choices,
    );
  };
  on(["file"], draw);
  draw();
  return bar;
}

function views() {
  const centre = h(
    "div",
    { class: "centre" },
    sectionView(),
    timeline(),
    problemList(({ path }) => (state.draft.values ? select(path) : showTab("text"))),
  );
  const parts = [
    h("div", { class: "model-view" }, tree(), centre, inspector()),
    textView(),
    resultsView(),
    studiesView(),
  ];
  const show = () => {
    for (const [index, part] of parts.entries()) part.hidden = TABS[index] !== state.tab;
  };
  on(["tab"], show);
  show();
  return h("main", {}, parts);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (!state.file || document.querySelector("dialog")) return;
  const tab = event.altKey && !event.ctrlKey && TABS[Number(event.code.replace("Digit", "")) - 1];
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  const target = event.target instanceof HTMLInputElement ? event.target : null;
  // A new name is taken when its box is left. A box that is no part of the model has the browser's own undo.
  if ((key === "s" || key === "enter") && target?.dataset.id === "name") target.blur();
  if ((key === "z" || key === "y") && target?.inputMode === "decimal") return;
  if (tab) showTab(tab);
  else if (key === "s") save();
  else if (key === "enter") begin("run");
  else if (key === "z" || key === "y") travel(key === "y" || event.shiftKey ? "redo" : "undo");
  else return;
  event.preventDefault();
}

async function keepWatch() {
  const gone = await watch().then(
    () => false,
    (error) => error.cause === "gone",
  );
  if (gone !== serverIsGone) {
    serverIsGone = gone;
    emit("file");
  }
  setTimeout(keepWatch, WATCH);
}

async function start() {
  const first = await ask("start");
  on(["page"], () => {
    forgetParts();
    fill(
      document.getElementById("app") ?? document.body,
      topBar(),
      state.file ? [banner(), views(), verdictBar()] : opening ? null : startView(),
    );
  });
  const name = sessionStorage.getItem("file") ?? first.name;
  let opening = name !== null;
  await speak(sessionStorage.getItem("lang") ?? first.lang);
  if (name) await ask("load", { name }).then(open).catch(toast);
  opening = false;
  if (name && !state.file) emit("page");
  document.addEventListener("keydown", onKey);
  addEventListener("beforeunload", (event) => isChanged() && event.preventDefault());
  acceptDrops();
  keepWatch();
  if (state.file) await resume();
}

start().catch(toast);
