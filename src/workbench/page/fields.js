// The controls of a form. They are made from the description of the keys, so a new key needs nothing here.

import { dropdown, h, icon, iconButton } from "./dom.js";
import { edit } from "./editing.js";
import { canPaste, pasteDialog } from "./paste.js";
import { select, state } from "./state.js";
import { blank, describe, keysAt, namesOf, resolved, startsWith, textAt, valueAt } from "./values.js";
import { choiceText, t } from "./words.js";

/** A table with no more keys than this shows them all. */
const FEW_KEYS = 7;

/** The source of the edits that come from typing, for which the form need not be made again. */
export const TYPING = Symbol("typing");

/** The fields that have come to the front of the form, and the groups that are open. They stay so while it shows. */
export const kept = { fields: new Set(), groups: new Set() };

/** @param {Path} path */
export const idOf = (path) => JSON.stringify(path);

/**
 * Removes a key, and the optional table round it if that is left empty.
 * @param {Path} path
 * @returns {Edit}
 */
function removal(path) {
  const parent = path.slice(0, -1);
  const optional = describe(parent).keys.at(-1)?.required === false;
  const alone = keysAt(parent).every((key) => key === path.at(-1));
  return optional && alone && parent.length > 1 ? removal(parent) : { op: "remove", path };
}

/**
 * Sets a value. An empty key is removed, but an empty item of a list stays for the reader to complain of.
 * @param {Path} path
 * @param {Written} value
 */
function setting(path, value) {
  const empty = (value.list ?? [value]).every((part) => !(part.number ?? part.text ?? "x").trim());
  const isKey = describe(path).keys.at(-1) !== undefined;
  return [empty && isKey ? removal(path) : /** @type {Edit} */ ({ op: "set", path, value })];
}

/**
 * @param {Path} path
 * @param {string} label
 * @param {string} unit
 * @param {(text: string) => Edit[]} edits
 * @param {import("./dom.js").Attributes} attributes
 */
function textBox(path, label, unit, edits, attributes = {}) {
  let gesture = { source: TYPING };
  const input = h("input", {
    value: textAt(path),
    "data-id": idOf(path),
    "aria-label": label,
    "aria-describedby": "help",
    autocomplete: "off",
    spellcheck: "false",
    onfocus: () => {
      gesture = { source: TYPING };
    },
    oninput: () => {
      showUnit();
      edit(edits(input.value), gesture);
    },
    ...attributes,
  });
  const suffix = h("span", { class: "unit" }, unit);
  // A value that has its own unit is not in the usual one.
  const showUnit = () => suffix.toggleAttribute("hidden", !unit || /[^-+\d\s.,e]/i.test(input.value));
  showUnit();
  return h("span", { class: "box" }, input, suffix);
}

/** @param {Key} key */
function placeholder(key) {
  if (key.default === null) return key.required ? t("required") : "";
  return key.computed && key.default.length > 24 ? "" : key.default.replaceAll("`", "");
}

/**
 * @param {Path} path
 * @param {Key} key
 * @param {string[]} words
 */
function choice(path, key, words) {
  const given = textAt(path);
  const shown = (/** @type {string} */ word) => (key.names.length > 0 ? word : choiceText(word));
  const none = key.default ? t("defaultIs", { value: choiceText(key.default.replaceAll("`", "")) }) : "—";
  /** @type {[string, string][]} */
  const options = [...new Set([...words, given])].filter(Boolean).map((word) => [word, shown(word)]);
  const attributes = { "data-id": idOf(path), "aria-label": key.label, "aria-describedby": "help" };
  const list = dropdown([["", none], ...options], given, (text) => edit(setting(path, { text })), attributes);
  const target = key.names.map((kind) => [kind, given]).find((target) => valueAt(target)?.table);
  return [list, target && iconButton("right", t("goTo", { name: given }), () => select(target))];
}

/**
 * A list of names, as a switch for each name that there is.
 * @param {Path} path
 * @param {Key} key
 */
function switches(path, key) {
  const given = () => valueAt(path)?.list?.map((item) => item.text ?? "") ?? [];
  /** @param {string} name */
  const toggle = (name) => {
    const [index, count] = [given().indexOf(name), given().length];
    if (index < 0) edit([{ op: "insert", path: [...path, count], value: { text: name } }]);
    else edit([count > 1 ? { op: "remove", path: [...path, index] } : removal(path)]);
  };
  const buttons = [...new Set([...namesOf(key.names), ...given()])].map((name) => {
    const attributes = { "aria-pressed": given().includes(name), "data-id": idOf([...path, name]) };
    return h("button", { type: "button", class: "chip", onclick: () => toggle(name), ...attributes }, name);
  });
  return h("div", { class: "chips", role: "group", "aria-label": key.label }, buttons);
}

/**
 * @param {PairKind} kind
 * @param {Path} path
 * @param {Key} key
 */
function pair(kind, path, key) {
  const boxes = t(`pair-${kind.meaning}`).split("|");
  /** @type {HTMLElement[]} */
  const parts = boxes.map((name, index) => {
    // An edit starts from the text before the typing, in which the pair may not be there.
    const both = () => parts.map((part) => ({ number: part.querySelector("input")?.value ?? "" }));
    const edits = () => setting(path, { list: both() });
    return textBox([...path, index], `${key.label}, ${name}`, kind.parts[index].unit, edits, { placeholder: name });
  });
  return h("div", { class: "pair" }, parts);
}

/**
 * @param {Kind} item
 * @param {Path} path
 * @param {Key} key
 */
function list(item, path, key) {
  const items = valueAt(path)?.list ?? [];
  const rows = items.map((_, index) => {
    const own = [...path, index];
    const tool = (/** @type {string} */ name) => ({ "data-id": idOf([...own, name]) });
    const remove = () => edit([items.length > 1 ? { op: "remove", path: own } : removal(path)]);
    const raise = () => edit([{ op: "swap", path: [...path, index - 1] }]);
    const isTable = resolved(item, items[index]).type === "table";
    return h(
      "li",
      { "data-path": idOf(own), class: isTable && "card" },
      h("span", { class: "index" }, String(index + 1)),
      h("div", { class: "control" }, control(item, own, { ...key, label: `${key.label} ${index + 1}`, default: null })),
      h(
        "span",
        { class: "tools" },
        iconButton("close", t("removeRow"), remove, tool("remove")),
        isTable && index > 0 && iconButton("up", t("moveUp"), raise, tool("up")),
      ),
    );
  });
  const add = () => {
    const last = valueAt(path)?.list?.at(-1);
    const value = last && !last.table ? last : blank(item, key);
    edit([{ op: "insert", path: [...path, items.length], value }]);
  };
  const paste = (text = "") => pasteDialog(item, path, key, text);
  /** @param {ClipboardEvent} event */
  const onpaste = (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!canPaste(item) || !/\t|\n./.test(text.trim())) return;
    event.preventDefault();
    event.stopPropagation();
    paste(text);
  };
  const link = (/** @type {string} */ name) => ({ type: "button", class: "link", "data-id": idOf([...path, name]) });
  return h(
    "div",
    { class: "list", onpaste },
    h("ol", {}, rows),
    h("button", { ...link("add"), onclick: add }, icon("add"), t("addRow")),
    canPaste(item) && h("button", { ...link("paste"), onclick: () => paste() }, icon("paste"), t("paste")),
  );
}

/**
 * Values by the names of other things.
 * @param {Kind} item
 * @param {Path} path
 * @param {Key} key
 */
function named(item, path, key) {
  const rows = keysAt(path).map((name) => {
    const own = [...path, name];
    // A load's value is in the unit of that load.
    const unit = key.keyedBy.includes("loads") && state.section?.loads.find((load) => load.name === name)?.unit;
    const kind = unit ? /** @type {Kind} */ ({ type: "quantity", unit, limits: [] }) : item;
    return h(
      "li",
      { "data-path": idOf(own) },
      h("span", { class: "name" }, name),
      h("div", { class: "control" }, control(kind, own, { ...key, label: `${key.label}, ${name}`, default: null })),
      iconButton("close", t("removeRow"), () => edit([removal(own)])),
    );
  });
  /** @type {[string, string][]} */
  const free = namesOf(key.keyedBy).flatMap((name) => (valueAt([...path, name]) ? [] : [[name, name]]));
  const add = (/** @type {string} */ name) => edit([{ op: "set", path: [...path, name], value: blank(item, key) }]);
  const attributes = { "aria-label": key.label, "data-id": idOf(path), disabled: free.length === 0 };
  return h("div", { class: "list" }, h("ol", {}, rows), dropdown([["", t("addFor")], ...free], "", add, attributes));
}

/**
 * A value that may have one of several shapes, with a choice between them.
 * @param {Kind[]} kinds
 * @param {Path} path
 * @param {Key} key
 */
function either(kinds, path, key) {
  const present = resolved({ type: "either", kinds }, valueAt(path));
  /** @type {[string, string][]} */
  const options = kinds.map((kind, index) => {
    const shape = kind.type === "list" && kind.item.type === "pair" ? "rows" : kind.type;
    return [String(index), kind.type === "choice" ? choiceText(kind.words[0]) : t(`shape-${shape}`)];
  });
  /** @param {string} index */
  const reshape = (index) => {
    const [kind, old] = [kinds[Number(index)], valueAt(path)];
    let value = blank(kind, key);
    // A single value becomes the first key of a table, or both ends of a list.
    if (old && !old.list && !old.table) {
      if (kind.type === "table") value = { table: [[kind.keys[0].name, old]] };
      if (kind.type === "list" && kind.item.type === "quantity") value = { list: [old, old] };
    }
    edit([{ op: "set", path, value }]);
  };
  const attributes = { class: "shape", "aria-label": t("shapeOf", key), title: t("shapeOf", key) };
  const shapes = dropdown(options, String(kinds.indexOf(present)), reshape, {
    ...attributes,
    "data-id": idOf([...path, "shape"]),
  });
  const isTall = present.type === "list" || present.type === "table";
  return h(
    "div",
    { class: isTall ? "either tall" : "either" },
    present.type !== "choice" && control(present, path, key),
    shapes,
  );
}

/**
 * @param {Kind} kind
 * @param {Path} path
 * @param {Key} key
 * @returns {import("./dom.js").Child | import("./dom.js").Child[]}
 */
function control(kind, path, key) {
  switch (kind.type) {
    case "quantity":
      return textBox(path, key.label, kind.unit, (number) => setting(path, { number }), {
        placeholder: placeholder(key),
      });
    case "text":
      if (key.names.length > 0) return choice(path, key, namesOf(key.names));
      if (kind.words) return choice(path, key, namesOf(["boundaries"]));
      return textBox(path, key.label, "", (text) => setting(path, { text }), { placeholder: placeholder(key) });
    case "choice":
      return choice(path, key, kind.words);
    case "flag":
      return h("input", {
        type: "checkbox",
        checked: valueAt(path)?.flag ?? key.default === "true",
        "data-id": idOf(path),
        "aria-label": key.label,
        "aria-describedby": "help",
        onchange: (event) => edit([{ op: "set", path, value: { flag: event.target.checked } }]),
      });
    case "pair":
      return pair(kind, path, key);
    case "list":
      return key.names.length > 0 ? switches(path, key) : list(kind.item, path, key);
    case "named":
      return named(kind.item, path, key);
    case "either":
      return either(kind.kinds, path, key);
    case "table":
      return h("div", { class: "fields" }, fields(kind, path));
    default:
      return null;
  }
}

/**
 * A group that can be folded away, and stays as the user has left it.
 * @param {string} id
 * @param {string} summary
 * @param {boolean} open
 * @param {import("./dom.js").Child | import("./dom.js").Child[]} content
 */
function group(id, summary, open, content) {
  const ontoggle = () => (folded.open ? kept.groups.add(id) : kept.groups.delete(id));
  const heading = h("summary", { "data-id": `summary ${id}` }, summary);
  const folded = h("details", { open: open || kept.groups.has(id), ontoggle }, heading, content);
  return folded;
}

/**
 * @param {Key} key
 * @param {Path} path
 */
function field(key, path) {
  const [value, content] = [valueAt(path), control(key.kind, path, key)];
  const type = resolved(key.kind, value).type;
  const attributes = { "data-path": idOf(path), "data-key": true };
  if (key.kind.type === "table") {
    const tool = {
      type: "button",
      class: "link",
      "data-id": idOf([...path, "remove"]),
      onclick: () => edit([{ op: "remove", path }]),
    };
    const remove = value && !key.required && h("button", tool, icon("close"), t("removeGroup"));
    return h(
      "div",
      { ...attributes, class: "field wide" },
      group(idOf(path), key.label, value !== undefined, [content, remove].flat()),
    );
  }
  const focus = () => /** @type {HTMLElement | null} */ (row.querySelector("input, select"))?.focus();
  /** @type {HTMLElement} */
  const row = h(
    "div",
    { ...attributes, class: ["list", "named", "table"].includes(type) ? "field wide" : "field" },
    h("span", { class: "label", onclick: focus }, key.label),
    h("div", { class: "control" }, content),
  );
  return row;
}

/**
 * The fields of a table. In a long one, those that are given, required or complained of come first, and the others are
 * folded away.
 * @param {TableKind} kind
 * @param {Path} path
 */
export function fields(kind, path) {
  const model = textAt([...path, "model"]);
  const problems = state.draft.problems.filter((problem) => problem.error && startsWith(problem.path, path));
  /** @param {Key} key */
  const isInFront = (key) => {
    const own = [...path, key.name];
    const named = (/** @type {Problem} */ it) => startsWith(it.path, own) || it.text.includes(`\`${key.name}\``);
    if (key.required || valueAt(own) || problems.some(named)) kept.fields.add(idOf(own));
    return kept.fields.has(idOf(own));
  };
  const isOwn = (/** @type {Key} */ key) => path.length > 0 || !["table", "named", "list"].includes(key.kind.type);
  const applies = (/** @type {Key} */ key) => isInFront(key) || (key.models?.includes(model) ?? true);
  const keys = kind.keys.filter((key) => key.kind.type !== "format" && isOwn(key) && applies(key));
  // The keys that matter most come first in a table, unless it has some that are required.
  const leading = keys.length <= FEW_KEYS ? keys.length : keys.some((key) => key.required) ? 2 : 5;
  const front = keys.filter((key, index) => index < leading || isInFront(key));
  front.sort((a, b) => Number(a.kind.type === "table") - Number(b.kind.type === "table"));
  const row = (/** @type {Key} */ key) => field(key, [...path, key.name]);
  const rest = keys.filter((key) => !front.includes(key)).map(row);
  const more = rest.length > 0 && group(`more ${idOf(path)}`, t("moreKeys", { count: rest.length }), false, rest);
  if (more) more.className = "more";
  return [...front.map(row), more];
}
