// Rounds numbers for scales and labels.

/**
 * A number with at most some significant digits.
 * @param {number} value
 */
export function short(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/**
 * The least of 1, 2 or 5 times a power of ten that is at least this large.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

/**
 * The multiples of a step that lie in a range.
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
export function multiples(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count > 0 && count < 500 ? count : 0 }, (_, n) =>
    Number(((first + n) * step).toPrecision(12)),
  );
}

/**
 * The lowest and the highest of some numbers.
 * @param {Iterable<number>} values
 * @returns {Point}
 */
export function extent(values) {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/**
 * A number as it was typed, with a decimal point or a decimal comma. "1,500" could mean either, so it is no number.
 * @param {string} text
 */
export function numberIn(text) {
  const plain = text.trim().replace("−", "-");
  return !plain || /^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain) ? Number.NaN : Number(plain.replace(",", "."));
}
