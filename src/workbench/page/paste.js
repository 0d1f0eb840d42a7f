// Fills a list, such as that of the boreholes or of a vane's readings, with cells from a spreadsheet.

import { dialog, dropdown, fill, h, table } from "./dom.js";
import { edit } from "./editing.js";
import { state } from "./state.js";
import { t } from "./words.js";

/**
 * @param {Kind} item The kind of the list's items.
 */
export function canPaste(item) {
  return item.type === "pair" || (item.type === "table" && item.keys.every((key) => key.kind.type !== "pair"));
}

const NUMBER = /^[-+−]?[\d.,]*\d[\d.,]*(e[-+]?\d+)?$/i;

/** @param {string} cell */
const numberIn = (cell) => (/,\d{3}$/.test(cell) ? Number.NaN : Number(cell.replace(",", ".").replace("−", "-")));

/**
 * The rows of cells, and the rows of the header above them.
 * @param {string} text
 */
function split(text) {
  const separator = text.includes("\t") ? "\t" : text.includes(";") ? ";" : /\s+/;
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const rows = lines.map((line) => (typeof separator === "string" ? line : line.trim()).split(separator));
  const cells = rows.map((row) => row.map((cell) => cell.trim()));
  const first = cells.findIndex((row) => row.some((cell) => NUMBER.test(cell)));
  return { header: cells.slice(0, Math.max(first, 0)), rows: first < 0 ? [] : cells.slice(first) };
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

  /** The cells, with depths as levels, and with any unit that the header gives in brackets. */
  function understood() {
    const { header, rows } = split(area.value);
    const width = Math.max(0, ...rows.map((row) => row.findLastIndex(Boolean) + 1));
    const columns = columnsOf(item, width);
    /** @type {(row: string[], index: number) => string} */
    const cell = (row, index) => {
      const [given, { kind }] = [row[index] ?? "", columns[index]];
      if (kind.type !== "quantity" || !NUMBER.test(given)) return given;
      const unit = header.map((row) => row[index]?.match(/[([](.+)[)\]]$/)?.[1]).find(Boolean) ?? kind.unit;
      if (byLevel && index === 0 && meaning.value === "depth") {
        const level = numberIn(datum.value) - numberIn(given);
        return Number.isFinite(level) && unit === kind.unit ? String(Number(level.toFixed(6))) : `? ${given} ${unit}`;
      }
      return unit === kind.unit ? given : `${given} ${unit}`;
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

  // Tests on site are listed from the top down, so numbers that rise are depths.
  function guess() {
    const firsts = split(area.value).rows.map((row) => numberIn(row[0]));
    meaning.value = firsts.length > 1 && firsts[0] >= 0 && firsts[1] > firsts[0] ? "depth" : "level";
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
    if (width > columns.length) throw new Error(t("pasteTooWide", { width, columns: names.join(", ") }));
    return edit([{ op: "set", path, value: { list: rows.map((cells) => itemOf(item, cells)) } }]);
  });
}
