// The text of the model: its edits, undo, saving, and changes that other programs make to the file.

import { ask } from "./api.js";
import { toast } from "./dom.js";
import { emit, state } from "./state.js";
import { t } from "./words.js";

/** The pause in typing, in ms, after which the model is meshed and checked. */
const CHECK_AFTER = 250;
const MOST_UNDONE = 500;

/** The texts to go back to, and those to go forward to. */
export const history = { undo: /** @type {string[]} */ ([]), redo: /** @type {string[]} */ ([]) };

/**
 * A gesture is the typing in one field, or one drag. Each of its edits replaces the one before, so it is undone as a
 * whole, and a field that is emptied on the way does not lose its comment.
 * @typedef {{ source?: unknown, base?: string, count?: number }} Gesture
 */

/** @type {Gesture | undefined} */
let lastGesture;
let queue = Promise.resolve(true);
let [timer, checking] = [0, false];

/**
 * Changes to the text are made one after another.
 * @param {() => Promise<unknown>} work
 * @returns {Promise<boolean>} Whether it succeeded.
 */
function inTurn(work) {
  const failed = (/** @type {unknown} */ error) => {
    toast(error);
    return false;
  };
  queue = queue.then(() => work().then(() => true, failed));
  return queue;
}

/** Waits for the edits that are under way. */
export const settled = () => queue;

export const isChanged = () => state.file !== null && state.text !== state.file.text;

async function check() {
  const { text, draft } = state;
  if (checking || !draft.section) return;
  checking = true;
  const found = await ask("check", { text }).catch(() => null);
  checking = false;
  if (draft !== state.draft) return void check();
  Object.assign(draft, { problems: found?.problems ?? draft.problems });
  state.elements = found?.elements ?? null;
  emit("problems");
}

/**
 * @param {string} text
 * @param {Draft} draft
 * @param {unknown} [source]
 */
function show(text, draft, source) {
  Object.assign(state, { text, draft, section: draft.section ?? state.section, elements: null });
  emit("draft", source);
  emit("problems");
  clearTimeout(timer);
  timer = setTimeout(check, CHECK_AFTER);
}

/**
 * @param {Gesture} gesture
 * @param {(base: string) => Promise<[string, Draft]>} make
 */
function change(gesture, make) {
  const count = (gesture.count ?? 0) + 1;
  gesture.count = count;
  return inTurn(async () => {
    if (gesture.count !== count) return;
    const goesOn = gesture === lastGesture;
    if (!goesOn) gesture.base = state.text;
    const [text, draft] = await make(gesture.base ?? state.text);
    if (!goesOn && text !== state.text) {
      history.undo = [...history.undo.slice(-MOST_UNDONE), state.text];
      [history.redo, lastGesture] = [[], gesture];
    }
    show(text, draft, gesture.source);
  });
}

/**
 * @param {Edit[]} edits
 * @param {Gesture} gesture
 */
export function edit(edits, gesture = {}) {
  return change(gesture, async (text) => {
    const draft = await ask("edit", { text, edits });
    return [draft.text, draft];
  });
}

/**
 * @param {string} text
 * @returns {Promise<Draft>}
 */
export const read = (text) => ask("edit", { text, edits: [] });

/**
 * @param {string} text
 * @param {Gesture} gesture
 */
export const replaceText = (text, gesture = {}) => change(gesture, async () => [text, await read(text)]);

/** Reads the present text again, in the present language. */
export const refresh = () => inTurn(async () => show(state.text, await read(state.text)));

/** @param {"undo" | "redo"} way */
export function travel(way) {
  return inTurn(async () => {
    const text = history[way].at(-1);
    if (text === undefined) return;
    const draft = await read(text);
    history[way].pop();
    history[way === "undo" ? "redo" : "undo"].push(state.text);
    lastGesture = undefined;
    show(text, draft);
  });
}

/** @param {SavedFile} file */
export function takeAsSaved(file) {
  Object.assign(state, { file, conflict: false });
  sessionStorage.setItem("file", file.name);
  emit("file");
}

/**
 * Starts to work on a file.
 * @param {SavedFile} file
 */
export async function open(file) {
  const draft = await read(file.text);
  Object.assign(history, { undo: [], redo: [] });
  Object.assign(state, { tab: draft.values ? "model" : "text", selection: [], stage: null, section: null });
  takeAsSaved(file);
  show(file.text, draft);
  emit("page");
}

export function save() {
  return inTurn(async () => {
    if (!state.file || !isChanged()) return;
    takeAsSaved(await ask("save", { ...state.file, text: state.text }));
  });
}

/** Takes the file as it now is on the disk. The page's own version can be had back by undo. */
export async function reload() {
  const file = await ask("load", { name: state.file?.name });
  await replaceText(file.text);
  takeAsSaved(file);
}

/** Follows a change that another program has made to the file, unless the page has edits of its own. */
export async function watch() {
  await settled();
  const file = state.file;
  const revision = file && (await ask("revision", { name: file.name }));
  await settled();
  if (!file || file !== state.file) return;
  const differs = revision !== file.revision;
  if (differs && revision && !isChanged()) {
    await reload();
    toast(t("reloaded", { name: file.name }));
  } else if (state.conflict !== differs) {
    state.conflict = differs;
    emit("file");
  }
}
