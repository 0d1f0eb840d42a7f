// Looks things up in the values of the model, and in the description of its keys.

import { state } from "./state.js";

/**
 * @param {Path} path
 * @param {Path} start
 */
export const startsWith = (path, start) => start.every((part, index) => path[index] === part);

/**
 * @param {Path} a
 * @param {Path} b
 */
export const isSame = (a, b) => a.length === b.length && startsWith(a, b);

/** @param {Path} path */
export function valueAt(path) {
  let value = state.draft.values ?? undefined;
  for (const part of path) {
    value = typeof part === "number" ? value?.list?.[part] : value?.table?.find(([key]) => key === part)?.[1];
  }
  return value;
}

/** @param {Path} path */
export function textAt(path) {
  const value = valueAt(path);
  return value?.number ?? value?.text ?? "";
}

/** @param {Path} path */
export const keysAt = (path) => valueAt(path)?.table?.map(([key]) => key) ?? [];

/**
 * The alternative of a kind that a value has the shape of, or else the first.
 * @param {Kind} kind
 * @param {Written | undefined} value
 * @returns {Kind}
 */
export function resolved(kind, value) {
  if (kind.type !== "either") return kind;
  /** @param {Kind} one */
  const fits = (one) => {
    if (value?.table) return one.type === "table" || one.type === "named";
    if (value?.list) return one.type === "list" || one.type === "pair";
    return one.type === "choice" && one.words.includes(value?.text ?? "");
  };
  return kind.kinds.find(fits) ?? kind.kinds[0];
}

/**
 * The kind at a path, and for each part of the path the key that it is, if it is no name or index.
 * @param {Path} path
 */
export function describe(path) {
  /** @type {Kind | undefined} */
  let kind = state.forms;
  const keys = path.map((part, depth) => {
    const parent = kind && resolved(kind, valueAt(path.slice(0, depth)));
    const key = parent?.type === "table" ? parent.keys.find((key) => key.name === part) : undefined;
    kind = parent && "item" in parent ? parent.item : key?.kind;
    return key;
  });
  return { kind: /** @type {Kind | undefined} */ (kind), keys };
}

/**
 * The path of the thing whose form has the field at a path. It is empty for the general settings.
 * @param {Path} path
 */
export function ownerOf(path) {
  const type = state.forms.keys.find((key) => key.name === path[0])?.kind.type;
  return path.slice(0, type === "table" ? 1 : type === "named" || type === "list" ? 2 : 0);
}

/**
 * The names that there are of some kinds of thing.
 * @param {string[]} kinds
 */
export const namesOf = (kinds) => [...new Set(kinds.flatMap((kind) => state.section?.names[kind] ?? keysAt([kind])))];

/**
 * A path in words.
 * @param {Path} path
 */
export function labelOf(path) {
  const { keys } = describe(path);
  const parts = path.map((part, depth) => {
    const item = path.slice(0, depth + 1);
    if (typeof part === "string") return keys[depth]?.label ?? part;
    return textAt([...item, "name"]) || textAt([...item, "material"]) || String(part + 1);
  });
  return parts.join(" › ");
}

/** @param {Path} path */
export const shortLabelOf = (path) => labelOf(path).split(" › ").slice(-2).join(" › ");

/**
 * A name that a table does not have yet.
 * @param {Path} path
 * @param {string} stem
 */
export function freshName(path, stem) {
  const taken = keysAt(path);
  let number = taken.includes(stem) ? 2 : 1;
  while (taken.includes(`${stem} ${number}`)) number += 1;
  return `${stem} ${number}`;
}

/**
 * A value to start from. It has only what can be chosen safely, so the reader asks for the numbers.
 * @param {Kind} kind
 * @param {Key} [key]
 * @returns {Written}
 */
export function blank(kind, key) {
  switch (kind.type) {
    case "table": {
      const chosen = kind.keys.filter((key) => key.required && (key.names.length > 0 || "words" in key.kind));
      const offered = chosen.filter((key) => key.kind.type === "text");
      return { table: offered.map((key) => [key.name, blank(key.kind, key)]) };
    }
    case "named":
      return { table: [] };
    case "either":
      return blank(kind.kinds[0], key);
    case "list":
      return { list: [blank(kind.item, key)] };
    case "pair":
      return { list: [{ number: "" }, { number: "" }] };
    case "choice":
    case "text":
      return { text: kind.words?.at(-1) ?? namesOf(key?.names ?? [])[0] ?? "" };
    default:
      return { number: "" };
  }
}

/**
 * The edits that rename a thing, together with every mention of it.
 * @param {Path} thing
 * @param {string} name
 */
export function renaming(thing, name) {
  const [kind, old] = thing.map(String);
  /** @type {Edit[]} */
  const edits = [];
  /** @type {(path: Path, value: Written) => void} */
  const visit = (path, value) => {
    const key = describe(path).keys.findLast(Boolean);
    for (const [index, item] of (value.list ?? []).entries()) visit([...path, index], item);
    for (const [part, item] of value.table ?? []) visit([...path, part], item);
    if (value.text === old && key?.names.includes(kind)) edits.push({ op: "set", path, value: { text: name } });
    if (path.at(-2) === key?.name && path.at(-1) === old && key?.keyedBy.includes(kind) && !isSame(path, thing)) {
      edits.push({ op: "rename", path, name });
    }
  };
  visit([], state.draft.values ?? {});
  return [...edits, /** @type {Edit} */ ({ op: "rename", path: thing, name })];
}
