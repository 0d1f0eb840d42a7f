// What the page shows, and the means by which its parts hear of a change.

export const state = {
  lang: /** @type {Lang} */ ("en"),
  tab: /** @type {Tab} */ ("model"),
  forms: /** @type {TableKind} */ ({ type: "table", keys: [] }),
  /** The file as it was last loaded or saved. */
  file: /** @type {SavedFile | null} */ (null),
  /** Whether another program has changed the file while the page has edits of its own. */
  conflict: false,
  /** The model as it is being edited. */
  text: "",
  draft: /** @type {Draft} */ ({ text: "", values: null, variables: [], problems: [], records: {}, section: null }),
  /** The section of the last model that had no errors. */
  section: /** @type {Section | null} */ (null),
  elements: /** @type {number | null} */ (null),
  /** The path of the thing or the field that is being edited. */
  selection: /** @type {Path} */ ([]),
  /** The stage that is drawn: 0 for the initial state, or null for everything at once. */
  stage: /** @type {number | null} */ (null),
  jobs: /** @type {Job[]} */ ([]),
  /** The run whose results are shown. */
  run: /** @type {Job | null} */ (null),
};

/** @typedef {"page" | "tab" | "file" | "draft" | "problems" | "selection" | "jobs" | "progress"} Topic */
/** @typedef {(source: unknown) => unknown} Listener */

/** @type {[Topic, Listener][]} */
let listeners = [];

/**
 * @param {Topic[]} topics
 * @param {Listener} listener It is told what caused the change, if anything has said so.
 */
export function on(topics, listener) {
  for (const topic of topics) listeners.push([topic, listener]);
}

/**
 * @param {Topic} topic
 * @param {unknown} [source]
 */
export function emit(topic, source) {
  for (const [own, listener] of [...listeners]) if (own === topic) listener(source);
}

/** Forgets the parts of the page, before they are made again. */
export function forgetParts() {
  listeners = listeners.filter(([topic]) => topic === "page");
}

/** @param {Tab} tab */
export function showTab(tab) {
  state.tab = tab;
  emit("tab");
}

/**
 * Opens the form of something. Choosing a stage also draws that stage.
 * @param {Path} path
 */
export function select(path) {
  state.selection = path;
  if (path[0] === "stages" && typeof path[1] === "number") state.stage = path[1] + 1;
  emit("selection");
}
