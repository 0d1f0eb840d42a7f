// Fills a list, such as that of the boreholes or of a vane's readings, with cells from a spreadsheet.

import { hasDepths, quantityIn, split, unitOf } from "./cells.js";
import { dialog, dropdown, fill, h, table } from "./dom.js";
import { edit } from "./editing.js";
import { numberIn } from "./numbers.js";
import { state } from "./state.js";
import { t } from "./words.js";

/**
 * @param {Kind} item The kind of the list's items.
 */
export function canPaste(item) {
  return item.type === "pair" || (item.type === "table" && item.keys.every((key) => key.kind.type !== "pair"));
}

/**
 * The name and the kind of each column. A list takes all the columns that are left.
 * @param {Kind} item
 * @param {number} width
 * @returns {{ label: string, kind: Kind }[]}
 */
function columnsOf(item, width) {
  if (item.type === "pair") {
    return t(`pair-${item.meaning}`)
      .split("|")
      .map((label, index) => ({ label, kind: item.parts[index] }));
  }
  return (item.type === "table" ? item.keys : []).flatMap(({ label, kind }, index) => {
    if (kind.type !== "list") return [{ label, kind }];
    return Array.from({ length: Math.max(width - index, 1) }, (_, n) => ({
      label: `${label} ${n + 1}`,
      kind: kind.item,
    }));
  });
}

/**
 * @param {Kind} item
 * @param {string[]} cells
 * @returns {Written}
 */
function itemOf(item, cells) {
  const numbers = (/** @type {string[]} */ cells) => ({ list: cells.map((number) => ({ number })) });
  if (item.type !== "table") return numbers(cells);
  /** @type {(key: Key, index: number) => [string, Written][]} */
  const entry = ({ name, kind }, index) => {
    if (kind.type === "list") return [[name, numbers(cells.slice(index))]];
    return cells[index] ? [[name, kind.type === "quantity" ? { number: cells[index] } : { text: cells[index] }]] : [];
  };
  return { table: item.keys.flatMap(entry) };
}

/**
 * Asks for cells, shows how they are understood, and replaces the list with them.
 * @param {Kind} item
 * @param {Path} path
 * @param {Key} key
 * @param {string} text
 */
export function pasteDialog(item, path, key, text) {
  const names = columnsOf(item, 0).map((column) => column.label.replace(/ 1$/, " 1, 2, …"));
  const area = h("textarea", { rows: 6, "aria-label": t("pasteCells"), spellcheck: "false", oninput: guess }, text);
  const preview = h("div", { class: "scroll preview" });
  /** @type {[string, string][]} */
  const meanings = [
    ["level", t("asLevels")],
    ["depth", t("asDepths")],
  ];
  const meaning = dropdown(meanings, "level", update, { "aria-label": t("firstColumn") });
  const datum = h("input", { value: state.section?.surface ?? 0, "aria-label": t("datum"), size: 6, oninput: update });
  const byLevel = item.type === "pair" && item.meaning === "level";

  /** The cells, with depths as levels, and with any unit that the header gives. */
  function understood() {
    const { header, rows } = split(area.value);
    const width = Math.max(0, ...rows.map((row) => row.findLastIndex(Boolean) + 1));
    const columns = columnsOf(item, width);
    /** @type {(row: string[], index: number) => string} */
    const cell = (row, index) => {
      const [given, { kind }] = [row[index] ?? "", columns[index]];
      const quantity = quantityIn(given);
      if (kind.type !== "quantity") return given;
      const isDepth = byLevel && index === 0 && meaning.value === "depth";
      if (!quantity) return isDepth ? `? ${given}` : given;
      // One merged heading may stand over all the columns of a list.
      const list = columns.flatMap((column, other) =>
        other <= index && column.kind === kind ? [unitOf(header, other)] : [],
      );
      const unit = quantity.unit ?? list.findLast(Boolean) ?? kind.unit;
      if (isDepth) {
        const level = numberIn(datum.value) - numberIn(quantity.number);
        return Number.isFinite(level) && unit === kind.unit
          ? String(Number(level.toFixed(6)))
          : `? ${quantity.number} ${unit}`;
      }
      return unit === kind.unit ? quantity.number : `${quantity.number} ${unit}`;
    };
    return { columns, width, rows: rows.map((row) => columns.map((_, index) => cell(row, index))) };
  }

  function update() {
    const { columns, rows } = understood();
    datum.disabled = meaning.value !== "depth";
    const header = columns.map(({ label, kind }) =>
      kind.type === "quantity" && kind.unit ? `${label} (${kind.unit})` : label,
    );
    fill(preview, rows.length > 0 && table(header, rows));
  }

  function guess() {
    meaning.value = hasDepths(split(area.value)) ? "depth" : "level";
    update();
  }

  guess();
  const content = [
    h("p", { class: "muted" }, t("pasteHow", { columns: names.join(", ") })),
    area,
    byLevel && h("p", { class: "row" }, t("firstColumn"), meaning, datum, "m"),
    preview,
  ];
  dialog(t("pasteInto", key), content, [t("replaceRows"), t("cancel")], () => {
    const { columns, width, rows } = understood();
    if (rows.length === 0) throw new Error(t("pasteNothing"));
    if (!split(area.value).linesUp) throw new Error(t("pasteUnaligned"));
    if (rows.some((row) => row[0].startsWith("? "))) throw new Error(t("pasteDepths"));
    if (width > columns.length) throw new Error(t("pasteTooWide", { width, columns: names.join(", ") }));
    return edit([{ op: "set", path, value: { list: rows.map((cells) => itemOf(item, cells)) } }]);
  });
}
