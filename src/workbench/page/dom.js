// Makes elements. Text only ever becomes a text node, so a user's words cannot become markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes A function is a listener, named as in `onclick`.
 * @param {(Child | Child[])[]} children
 */
function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (name.startsWith("aria-") && typeof value === "boolean") element.setAttribute(name, String(value));
    else if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...present(children));
  return element;
}

/** @param {(Child | Child[])[]} children */
function present(children) {
  return children.flat().flatMap((child) => (child ? [child] : []));
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Replaces the content of an element. If the focus was within it, the element with the same `data-id` gets it.
 * @param {Element} parent
 * @param {(Child | Child[])[]} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement?.getAttribute("data-id");
  parent.replaceChildren(...present(children));
  const again = focused && parent.querySelector(`[data-id="${CSS.escape(focused)}"]`);
  if (again instanceof HTMLElement || again instanceof SVGElement) again.focus({ preventScroll: true });
}

/**
 * Text with a capital letter first, unless it starts with a symbol.
 * @param {string} text
 */
export const capitalised = (text) =>
  text.replace(/^\p{sc=Latin}(?=\p{Ll}+(?:[ ,]|$))/u, (letter) => letter.toUpperCase());

/**
 * A message, with the parts between backticks set as code.
 * @param {string} text
 */
export function rich(text) {
  return capitalised(text)
    .split("`")
    .map((part, index) => (index % 2 ? h("code", {}, part) : part));
}

const ICONS = {
  add: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  close: "M4 4l8 8M12 4l-8 8",
  remove: "M3 4.5h10M6.5 4.5V3h3v1.5M4.5 4.5l.6 8.5h5.8l.6-8.5",
  copy: "M6 6h7v7H6zM3 10V3h7",
  undo: "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H7",
  redo: "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9",
  run: "M5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  stop: "M4 4h8v8H4z",
  up: "M4 10l4-4 4 4",
  left: "M10 4L6 8l4 4",
  right: "M6 4l4 4-4 4",
  fit: "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3",
  download: "M8 2.5v8M4.5 7.5L8 11l3.5-3.5M3 13.5h10",
  paste: "M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M6.5 3.5v9",
  line: "M3.5 12.5l9-9M2.5 11.5h2v2h-2zM11.5 2.5h2v2h-2z",
  passed: "M3 8.5l3.5 3.5L13 4.5",
  warning: "M8 2.5l6 11H2zM8 6.5v3.2M8 11.5v.2",
  error: "M8 2a6 6 0 100 12A6 6 0 008 2zM8 5v3.7M8 10.8v.2",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": true }, svg("path", { d: ICONS[name] }));
}

/**
 * A button that shows only an icon.
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Attributes} attributes
 */
export function iconButton(name, label, onclick, attributes = {}) {
  const own = { type: "button", class: "tool", title: label, "aria-label": label, "data-id": label, onclick };
  return h("button", { ...own, ...attributes }, icon(name));
}

/**
 * @param {[string, string][]} options Each has its value and its text.
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 * @param {Attributes} attributes
 */
export function dropdown(options, chosen, choose, attributes = {}) {
  const items = options.map(([value, text]) => h("option", { value, selected: value === chosen }, text));
  return h("select", { ...attributes, onchange: (event) => choose(event.target.value) }, items);
}

/**
 * A table without the columns that are empty.
 * @param {string[]} header
 * @param {string[][]} rows
 */
export function table(header, rows) {
  const used = header.map((_, column) => column).filter((column) => rows.some((row) => row[column]));
  const style = used.map((column) => ({ class: rows.every((row) => /^($|[-\d>])/.test(row[column])) && "number" }));
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const line = (tag, cells) => h("tr", {}, ...used.map((column, place) => h(tag, style[place], cells[column])));
  return h("table", {}, h("thead", {}, line("th", header)), h("tbody", {}, ...rows.map((row) => line("td", row))));
}

/**
 * Shows a message for a few seconds.
 * @param {unknown} message
 */
export function toast(message) {
  const failed = message instanceof Error;
  const note = h("p", { class: failed ? "toast failed" : "toast" }, rich(failed ? message.message : String(message)));
  note.addEventListener("click", () => note.remove());
  document.getElementById("toasts")?.replaceChildren(note);
  setTimeout(() => note.remove(), failed ? 12000 : 5000);
}

/**
 * Shows a modal dialog. It closes on Escape, or once `submit` has succeeded.
 * @param {string} title
 * @param {Child[]} content
 * @param {[string, string]} labels The words on the buttons that confirm and that cancel.
 * @param {() => unknown} submit
 */
export function dialog(title, content, [confirm, cancel], submit) {
  const failure = h("p", { class: "problem error", hidden: true, role: "alert" });
  /** @param {Event} event */
  const onsubmit = async (event) => {
    event.preventDefault();
    try {
      await submit();
      box.close();
    } catch (error) {
      fill(failure, h("span", {}, rich(error instanceof Error ? error.message : String(error))));
      failure.hidden = false;
    }
  };
  const buttons = h(
    "footer",
    {},
    h("button", { type: "button", onclick: () => box.close() }, cancel),
    h("button", { class: "primary" }, confirm),
  );
  const form = h("form", { onsubmit }, h("h2", {}, title), content, failure, buttons);
  /** @type {HTMLDialogElement} */
  const box = h("dialog", { "aria-label": title, onclose: () => box.remove() }, form);
  document.body.append(box);
  box.showModal();
}
