// The form of the selected thing, with its problems at their fields and the help of the field in hand.

import { fill, h, iconButton, rich } from "./dom.js";
import { edit } from "./editing.js";
import { fields, idOf, kept, TYPING } from "./fields.js";
import { problemLine } from "./problems.js";
import { readingsBox } from "./readings.js";
import { emit, on, select, state } from "./state.js";
import { describe, freshName, isSame, keysAt, ownerOf, renaming, resolved, textAt, valueAt } from "./values.js";
import { t } from "./words.js";

/**
 * Makes some edits, and then selects what they have made.
 * @param {Edit[]} edits
 * @param {Path} path
 */
export async function editAndSelect(edits, path) {
  if (await edit(edits)) select(path);
  else emit("selection");
  // The control that had the focus may have gone with the old form.
  if (document.activeElement === document.body)
    /** @type {HTMLElement | null} */ (document.querySelector(".form :is(input, select)"))?.focus();
}

/**
 * The buttons that move, copy and delete a thing.
 * @param {Path} path
 */
function tools(path) {
  const [kind, place] = [path.slice(0, 1), path[1]];
  const remove = iconButton("remove", t("delete"), () => editAndSelect([{ op: "remove", path }], []));
  if (path.length < 2) return [path.length === 1 && valueAt(path) && remove];
  const copy = () => {
    const entries = valueAt(path)?.table?.filter(([key]) => typeof place === "string" || key !== "name") ?? [];
    const to = [...kind, typeof place === "number" ? place + 1 : freshName(kind, place)];
    // The copy joins each list that has the original, so that the same stages activate it.
    const mentions = typeof place === "number" ? [] : renaming(path, String(to[1]));
    /** @type {Edit[]} */
    const joins = mentions.flatMap((it) =>
      it.op === "set" && typeof it.path.at(-1) === "number" ? [{ ...it, op: "insert" }] : [],
    );
    editAndSelect(
      [{ op: typeof place === "number" ? "insert" : "set", path: to, value: { table: entries } }, ...joins],
      to,
    );
  };
  /** @type {(index: number, by: number) => HTMLElement} */
  const move = (index, by) => {
    const swap = () =>
      editAndSelect([{ op: "swap", path: [...kind, Math.min(index, index + by)] }], [...kind, index + by]);
    const disabled = !valueAt([...kind, index + by]);
    return iconButton(by < 0 ? "left" : "right", t(by < 0 ? "moveEarlier" : "moveLater"), swap, { disabled });
  };
  const moves = typeof place === "number" ? [move(place, -1), move(place, 1)] : [];
  return [...moves, iconButton("copy", t("duplicate"), copy), remove];
}

/** @param {Path} path */
function heading(path) {
  const [label, place] = [describe(path).keys[0]?.label ?? t("general"), path[1]];
  if (place === undefined) return h("h2", {}, label);
  if (typeof place === "number") return h("h2", {}, t("stageNumber", { number: place + 1 }));
  const rename = () => {
    const name = input.value.trim().normalize();
    if (name && name !== place) editAndSelect(renaming(path, name), [path[0], name]);
    else input.value = place;
  };
  const input = h("input", {
    value: place,
    "aria-label": t("name"),
    "data-id": "name",
    spellcheck: "false",
    onchange: rename,
  });
  return h("h2", {}, h("small", {}, label), input);
}

/**
 * The innermost part of a form that has the field at a path, with any group round it opened.
 * @param {Element} form
 * @param {Path} path
 */
function reveal(form, path) {
  for (let length = path.length; length >= 0; length--) {
    const part = form.querySelector(`[data-path="${CSS.escape(idOf(path.slice(0, length)))}"]`);
    for (let group = part?.closest("details"); group; group = group.parentElement?.closest("details"))
      group.open = true;
    if (part) return part;
  }
  return null;
}

/**
 * What a key means, with its limits and its default.
 * @param {Path} path
 */
function helpOn(path) {
  const { keys, kind } = describe(path);
  const [key, own] = [keys.at(-1), kind && resolved(kind, valueAt(path))];
  if (!key) return [t("helpHint")];
  const facts = [
    own?.type === "quantity" &&
      own.limits.length > 0 &&
      t("allowed", { limits: `${own.limits.join(", ")} ${own.unit}`.trim() }),
    key.default && t("defaultSentence", { value: key.default }),
    own?.type === "quantity" && own.unit && t("anyUnit"),
  ];
  const title = h("strong", {}, key.label, " ", h("code", {}, key.name));
  return [title, h("span", {}, rich(key.help), " ", rich(facts.filter(Boolean).join(" ")))];
}

export function inspector() {
  const help = h("div", { id: "help" }, helpOn([]));
  /** @param {Event} event */
  const explain = ({ target }) => {
    const path = target instanceof Element && target.closest("[data-key]")?.getAttribute("data-path");
    if (path) fill(help, helpOn(JSON.parse(path)));
  };
  const [form, head] = [h("div", { class: "scroll form", onfocusin: explain, onpointermove: explain }), h("header")];
  let owner = /** @type {Path} */ (["none"]);

  function showProblems() {
    for (const old of form.querySelectorAll(".problem")) old.remove();
    for (const input of form.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    for (const problem of state.draft.problems.filter((problem) => isSame(ownerOf(problem.path), owner))) {
      const own = [problem.path, problem.path.slice(0, -1)].map((path) => `[data-id="${CSS.escape(idOf(path))}"]`);
      const control = problem.error ? (form.querySelector(own[0]) ?? form.querySelector(own[1])) : null;
      control?.setAttribute("aria-invalid", "true");
      // The reader's message about a missing key tells how to write it in the file, which an empty box does not need.
      const isEmpty = control instanceof HTMLInputElement && control.matches(own[0]) && !valueAt(problem.path);
      const shown = isEmpty ? { error: true, text: t("enterValue"), help: null } : problem;
      if (owner.length > 0 || problem.path.length > 0) reveal(form, problem.path)?.append(problemLine(shown));
    }
    fill(form.querySelector(".taken") ?? h("p"), state.draft.records[owner[1]]);
  }

  function draw() {
    const wanted = ownerOf(state.selection);
    const now = wanted.length === 2 && !valueAt(wanted) ? [] : wanted;
    if (!isSame(now, owner)) {
      for (const set of Object.values(kept)) set.clear();
      form.scrollTop = 0;
      fill(help, helpOn([]));
    }
    owner = now;
    const { kind, keys } = describe(owner);
    // A thing that is new has all its keys in view.
    if (owner.length > 0 && keysAt(owner).length <= 1 && !keysAt(owner).includes("name"))
      kept.groups.add(`more ${idOf(owner)}`);
    fill(head, heading(owner), tools(owner));
    if (!state.draft.values) return fill(form, h("p", { class: "muted" }, t("mendTheText")));
    fill(
      form,
      h(
        "div",
        { "data-path": idOf(owner) },
        kind?.type !== "table" && h("p", { class: "muted" }, rich(keys[0]?.help ?? "")),
      ),
      kind?.type === "table" && fields(kind, owner),
      owner[0] === "monitors" && owner.length === 2 && readingsBox(String(owner[1]), textAt([...owner, "readings"])),
    );
    showProblems();
  }

  on(["draft"], (source) => source !== TYPING && draw());
  on(["problems"], showProblems);
  on(["selection"], () => {
    draw();
    const part = state.selection.length > owner.length && reveal(form, state.selection);
    if (!part) return;
    part.scrollIntoView({ block: "nearest" });
    part.classList.add("found");
  });
  draw();
  return h("aside", { class: "inspector", "aria-label": t("form") }, head, form, help);
}
