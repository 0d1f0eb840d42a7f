// Reads the cells that were copied from a spreadsheet, and what their header says about them.

import { numberIn } from "./numbers.js";

/** A cell with a number, and perhaps its own unit. */
const QUANTITY = /^([-+−]?[\d.,]*\d[\d.,]*(?:e[-+]?\d+)?)\s*(\p{L}.*)?$/iu;

/** The end of a heading that is a unit: anything in brackets, a quotient, or a usual name. */
const UNIT =
  /[([](.+)[)\]]$|(?:^|[\s,])(\S+\/\S+|[mcdk]?m|ft|in|[km]?pa|[pkt]sf|psi|bar|(?:hour|day|week|month|year)s|giờ|tuần|tháng|năm)$/iu;

/**
 * The number of a cell as it was written, and its own unit. It is null if the cell has no number.
 * @param {string} cell
 */
export function quantityIn(cell) {
  const [, number, unit] = cell.match(QUANTITY) ?? [];
  return number ? { number, unit: /** @type {string | undefined} */ (unit) } : null;
}

/**
 * The rows of cells, and the rows of the header above them. If only spaces divide the cells, the header may not line up
 * with them.
 * @param {string} text
 */
export function split(text) {
  const separator = text.includes("\t") ? "\t" : text.includes(";") ? ";" : null;
  const lines = text
    .normalize()
    .split(/\r?\n/)
    .filter((line) => line.trim());
  const cells = lines.map((line) =>
    (separator ? line.split(separator) : line.trim().split(/\s+(?![([\s])/)).map((cell) => cell.trim()),
  );
  const first = cells.findIndex((row) => row.some(quantityIn));
  const [header, rows] = [cells.slice(0, Math.max(first, 0)), first < 0 ? [] : cells.slice(first)];
  return { header, rows, linesUp: separator !== null || header.every((row) => row.length === rows[0].length) };
}

/**
 * The unit that a header gives for a column.
 * @param {string[][]} header
 * @param {number} column
 */
export const unitOf = (header, column) =>
  header.map((row) => row[column]?.match(UNIT)?.slice(1).find(Boolean)).findLast(Boolean);

/**
 * Whether the first column has depths, not levels. The header decides. Without one, numbers that rise are depths,
 * because tests on site are listed from the top down.
 * @param {ReturnType<typeof split>} cells
 */
export function hasDepths({ header, rows }) {
  const heading = header.map((row) => row[0]).join(" ");
  if (/depth|sâu/iu.test(heading)) return true;
  if (/level|elev|cao độ|cao trình/iu.test(heading)) return false;
  const [first, second] = rows.map((row) => numberIn(quantityIn(row[0])?.number ?? ""));
  return first >= 0 && second > first;
}
