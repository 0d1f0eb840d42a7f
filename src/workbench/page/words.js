// The page's own words in the present language. The words about the model and its results come from the server.

import { CHOICES, FIELDS, PHRASES } from "./phrases.js";
import { state } from "./state.js";

/**
 * @param {Phrases} phrases
 * @param {string} key
 */
const lookUp = (phrases, key) => (Object.hasOwn(phrases, key) ? phrases[key][state.lang === "vi" ? 1 : 0] : key);

/**
 * A phrase, with each `{name}` in it replaced by that member of `values`.
 * @param {string} key
 * @param {Record<string, any>} values
 */
export const t = (key, values = {}) => lookUp(PHRASES, key).replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** @param {string} word One of the words that a key allows. */
export const choiceText = (word) => lookUp(CHOICES, word);

/** @param {string} name That of a field, or of a quantity in the history. */
export const fieldText = (name) => lookUp(FIELDS, name);

/** @param {string} unit */
export const unitText = (unit) => (state.lang === "vi" ? unit.replace("day", "ngày") : unit);
